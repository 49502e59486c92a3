import { exactFloat, ldexp, neg, shifted, sign, top, ZERO, type BigFloat } from "../float/arithmetic.js";
import * as float from "../float/arithmetic.js";
import { bitLength, integerRoot } from "../integer.js";

/** An end of an interval. Only the two infinities are held as doubles. */
export type Bound = BigFloat | number;

/** 1 rounds up and -1 down. */
export type Direction = 1 | -1;

/** Exponents beyond this are replaced by a cruder bound, so that they stay exact in a double. */
const LARGEST_EXPONENT = 2 ** 44;

export const boundSign = (a: Bound): number => (typeof a === "number" ? Math.sign(a) : sign(a));
export const negateBound = (a: Bound): Bound => (typeof a === "number" ? -a : neg(a));

export function compareBounds(a: Bound, b: Bound): number {
  if (typeof a !== "number" && typeof b !== "number") return float.compare(a, b);
  return a === b ? 0 : typeof a === "number" ? Math.sign(a) : -boundSign(b);
}

export const lowest = (...bounds: Bound[]): Bound => bounds.reduce((a, b) => (compareBounds(a, b) <= 0 ? a : b));
export const highest = (...bounds: Bound[]): Bound => bounds.reduce((a, b) => (compareBounds(a, b) >= 0 ? a : b));

/** m * 2^e, cut to `bits` bits in the given direction. */
function directed(m: bigint, e: number, bits: number, way: Direction): Bound {
  if (m === 0n) return ZERO;
  if (Math.abs(e) > LARGEST_EXPONENT) {
    const unit = m < 0n ? -1n : 1n;
    const outward = m < 0n === way < 0;
    if (e > 0) return outward ? way * Infinity : exactFloat(unit, LARGEST_EXPONENT / 2);
    return outward ? exactFloat(unit, -LARGEST_EXPONENT / 2) : ZERO;
  }
  const excess = Math.max(0, bitLength(m) - bits);
  return exactFloat(way < 0 ? shifted(m, -excess) : -shifted(-m, -excess), e + excess);
}

export function addBounds(a: Bound, b: Bound, bits: number, way: Direction): Bound {
  if (typeof a === "number") return a;
  if (typeof b === "number" || a.size === 0) return b;
  if (b.size === 0) return a;
  const [large, small] = top(a) >= top(b) ? [a, b] : [b, a];
  // A term far below the last place matters only by its sign.
  const floor = top(large) - bits - 8;
  if (top(small) < floor)
    return sign(small) === way ? addBounds(large, exactFloat(BigInt(way), floor), bits, way) : large;
  const e = Math.min(a.e, b.e);
  return directed(shifted(a.m, a.e - e) + shifted(b.m, b.e - e), e, bits, way);
}

/** Zero times infinity is zero, since an infinite end is never attained. */
export function mulBounds(a: Bound, b: Bound, bits: number, way: Direction): Bound {
  if (typeof a !== "number" && typeof b !== "number") return directed(a.m * b.m, a.e + b.e, bits, way);
  const product = boundSign(a) * boundSign(b);
  return product === 0 ? ZERO : product * Infinity;
}

export function divideFloats(a: BigFloat, b: BigFloat, bits: number, way: Direction): Bound {
  const shift = Math.max(0, bits + 4 + b.size - a.size);
  const dividend = shifted(a.m, shift);
  const quotient = dividend / b.m;
  const falls = quotient * b.m !== dividend && sign(a) * sign(b) === way;
  return directed(falls ? quotient + BigInt(way) : quotient, a.e - shift - b.e, bits, way);
}

export function sqrtBound(a: Bound, bits: number, way: Direction): Bound {
  if (typeof a === "number") return a;
  let shift = Math.max(0, 2 * bits + 4 - a.size);
  if ((a.e - shift) % 2 !== 0) shift++;
  const square = shifted(a.m, shift);
  const root = integerRoot(square, 2);
  return directed(way > 0 && root * root !== square ? root + 1n : root, (a.e - shift) / 2, bits, way);
}

/** A bound on a number of which `value` is an approximation with a relative error below 2^-bits. */
export function widened(value: BigFloat, bits: number, way: Direction): Bound {
  const slack = ldexp(float.abs(value), -bits);
  return addBounds(value, way > 0 ? slack : neg(slack), bits, way);
}
