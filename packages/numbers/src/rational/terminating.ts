import { decimalToString } from "../float/decimal.js";
import type { Rational } from "./rational.js";

/** The value as a plain decimal, if that is exact within `mostPlaces` places. */
export function terminatingDecimal({ n, d }: Rational, mostPlaces: number): string | undefined {
  for (let places = 0, scaled = n; places <= mostPlaces; places++, scaled *= 10n) {
    if (scaled % d === 0n) return decimalToString({ integer: scaled / d, exponent: -places }, Infinity);
  }
  return undefined;
}
