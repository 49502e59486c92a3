import { absInteger } from "../integer.js";
import { abs, magnitude, mul, toFixed, type BigFloat } from "./arithmetic.js";
import { bitsForDigits, floats } from "./field.js";

/** The number integer * 10^exponent. */
export interface DecimalDigits {
  readonly integer: bigint;
  readonly exponent: number;
}

/** The nearest multiple of 10^-places. */
export function roundToPlaces(value: BigFloat, places: number): DecimalDigits {
  const bits = 96 + Math.max(0, Math.ceil(magnitude(value)) + bitsForDigits(places));
  const field = floats(bits);
  const power = field.powRational(field.fromNumber(10), { n: BigInt(places), d: 1n });
  const nearest = (toFixed(mul(abs(value), power, bits), 1) + 1n) >> 1n;
  return { integer: value.m < 0n ? -nearest : nearest, exponent: -places };
}

/** The nearest decimal with exactly `digits` significant digits. */
export function roundToDigits(value: BigFloat, digits: number): DecimalDigits {
  if (value.size === 0) return { integer: 0n, exponent: 0 };
  // The estimate of the leading place errs on the low side; too many digits then show that it must rise.
  for (let leading = Math.floor(magnitude(value) * Math.log10(2) - 0.1); ; leading++) {
    const result = roundToPlaces(value, digits - 1 - leading);
    if (absInteger(result.integer) < 10n ** BigInt(digits)) return result;
  }
}

/** Plain notation, unless that needs zeros that are not significant or more than `leadingZeros` after the point. */
export function decimalToString({ integer, exponent }: DecimalDigits, leadingZeros = 6): string {
  const sign = integer < 0n ? "-" : "";
  const digits = absInteger(integer).toString();
  if (exponent === 0) return sign + digits;
  if (exponent > 0 || -exponent - digits.length > leadingZeros) {
    return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${exponent + digits.length - 1}`;
  }
  const padded = digits.padStart(1 - exponent, "0");
  return `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

export function formatFloat(value: BigFloat, digits: number): string {
  return decimalToString(roundToDigits(value, digits));
}
