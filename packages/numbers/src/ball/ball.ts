import { undefinedValue } from "../errors.js";
import * as float from "../float/arithmetic.js";
import { ONE, ZERO, type BigFloat } from "../float/arithmetic.js";
import { positivePower } from "../algebra.js";
import type { Rational } from "../rational/rational.js";
import {
  addBounds,
  boundSign,
  divideFloats,
  highest,
  lowest,
  mulBounds,
  negateBound,
  type Bound,
  type Direction,
} from "./bounds.js";

/** A set of reals that is certain to hold the true value. It is kept by its ends, so it may be wide or unbounded. */
export interface Ball {
  readonly lower: Bound;
  readonly upper: Bound;
}

export const WHOLE_LINE: Ball = { lower: -Infinity, upper: Infinity };

export const pointBall = (value: BigFloat): Ball => ({ lower: value, upper: value });

export function hull(a: Ball, b: Ball): Ball {
  return { lower: lowest(a.lower, b.lower), upper: highest(a.upper, b.upper) };
}

export function intersection(a: Ball, b: Ball): Ball {
  return { lower: highest(a.lower, b.lower), upper: lowest(a.upper, b.upper) };
}

/** The sign that all members share, if they do. */
export function ballSign({ lower, upper }: Ball): number | undefined {
  return boundSign(lower) === boundSign(upper) ? boundSign(lower) : undefined;
}

export function midpoint({ lower, upper }: Ball): BigFloat | undefined {
  if (typeof lower === "number" || typeof upper === "number") return undefined;
  return float.ldexp(float.add(lower, upper, Math.max(lower.size, upper.size) + 64), -1);
}

/** About log2 of the width. */
export function widthMagnitude({ lower, upper }: Ball): number {
  return typeof lower === "number" || typeof upper === "number" ? Infinity : float.top(float.sub(upper, lower, 16));
}

/** How many leading bits all members share, at least. */
export function accurateBits(a: Ball): number {
  const [middle, width] = [midpoint(a), widthMagnitude(a)];
  return width === -Infinity ? Infinity : middle && ballSign(a) ? float.top(middle) - 2 - width : 0;
}

export function rationalBall({ n, d }: Rational, bits: number): Ball {
  const [numerator, denominator] = [float.fromInteger(n), float.fromInteger(d)];
  if (d === 1n) return pointBall(numerator);
  return {
    lower: divideFloats(numerator, denominator, bits, -1),
    upper: divideFloats(numerator, denominator, bits, 1),
  };
}

export const negateBall = (a: Ball): Ball => ({ lower: negateBound(a.upper), upper: negateBound(a.lower) });

export function absBall(a: Ball): Ball {
  const mirrored = negateBall(a);
  return { lower: highest(ZERO, a.lower, mirrored.lower), upper: highest(a.upper, mirrored.upper) };
}

export function addBalls(a: Ball, b: Ball, bits: number): Ball {
  return { lower: addBounds(a.lower, b.lower, bits, -1), upper: addBounds(a.upper, b.upper, bits, 1) };
}

export function mulBalls(a: Ball, b: Ball, bits: number): Ball {
  if (boundSign(a.lower) >= 0 && boundSign(b.lower) >= 0) {
    return { lower: mulBounds(a.lower, b.lower, bits, -1), upper: mulBounds(a.upper, b.upper, bits, 1) };
  }
  if (boundSign(a.lower) < 0 && boundSign(a.upper) <= 0) return negateBall(mulBalls(negateBall(a), b, bits));
  if (boundSign(b.lower) < 0 && boundSign(b.upper) <= 0) return negateBall(mulBalls(a, negateBall(b), bits));
  const corners = (way: Direction): Bound[] =>
    [a.lower, a.upper].flatMap((x) => [b.lower, b.upper].map((y) => mulBounds(x, y, bits, way)));
  return { lower: lowest(...corners(-1)), upper: highest(...corners(1)) };
}

/** a^exponent for an exponent of at least 1. */
export function powerOfBall(a: Ball, exponent: bigint, bits: number): Ball {
  const power = (x: Bound, way: Direction): Bound =>
    boundSign(x) < 0
      ? negateBound(power(negateBound(x), way > 0 ? -1 : 1))
      : positivePower((p, q) => mulBounds(p, q, bits, way), x, exponent);
  const base = exponent % 2n === 0n ? absBall(a) : a;
  return { lower: power(base.lower, -1), upper: power(base.upper, 1) };
}

/** The reciprocals of the nonzero members. */
export function invertBall(a: Ball, bits: number): Ball {
  if (ballSign(a) === 0) throw undefinedValue("A division by zero");
  if (boundSign(a.lower) * boundSign(a.upper) < 0) return WHOLE_LINE;
  const invert = (x: Bound, way: Direction): Bound =>
    typeof x === "number" ? ZERO : x.size === 0 ? way * Infinity : divideFloats(ONE, x, bits, way);
  return { lower: invert(a.upper, -1), upper: invert(a.lower, 1) };
}
