import { undefinedValue } from "../errors.js";
import { bitLength, integerRoot, quickBitLength } from "../integer.js";
import { rational, type Rational } from "../rational/rational.js";

/**
 * The number m * 2^e. It carries no precision of its own, so it can pass between fields of different precision.
 * `size` is the bit length of m, or one more.
 */
export interface BigFloat {
  readonly m: bigint;
  readonly e: number;
  readonly size: number;
}

export const ZERO: BigFloat = { m: 0n, e: 0, size: 0 };
export const ONE: BigFloat = { m: 1n, e: 0, size: 1 };

/** Converting a shift count to bigint costs as much as a short shift, so the usual counts are kept. */
const SHIFT_COUNTS = Array.from({ length: 2048 }, (_, count) => BigInt(count));

/** m * 2^count, rounded down. */
export function shifted(m: bigint, count: number): bigint {
  if (count === 0) return m;
  return count > 0 ? m << (SHIFT_COUNTS[count] ?? BigInt(count)) : m >> (SHIFT_COUNTS[-count] ?? BigInt(-count));
}

/** m * 2^e cut to `bits` bits, where m has at most `bound` bits. */
export function rounded(m: bigint, e: number, bound: number, bits: number): BigFloat {
  if (m === 0n) return ZERO;
  const size = quickBitLength(m, bound);
  const excess = size - bits - 2;
  return excess <= 0 ? { m, e, size } : { m: shifted(m, -excess), e: e + excess, size: size - excess };
}

export function exactFloat(m: bigint, e = 0): BigFloat {
  return m === 0n ? ZERO : { m, e, size: bitLength(m) };
}

export function round(a: BigFloat, bits: number): BigFloat {
  return rounded(a.m, a.e, a.size + 1, bits);
}

/** |a| is at most 2^top(a), and at least a quarter of that. */
export function top(a: BigFloat): number {
  return a.size === 0 ? -Infinity : a.e + a.size;
}

export function neg(a: BigFloat): BigFloat {
  return { m: -a.m, e: a.e, size: a.size };
}

export function abs(a: BigFloat): BigFloat {
  return a.m < 0n ? neg(a) : a;
}

export function ldexp(a: BigFloat, exponent: number): BigFloat {
  return a.size === 0 ? a : { m: a.m, e: a.e + exponent, size: a.size };
}

export function add(a: BigFloat, b: BigFloat, bits: number): BigFloat {
  if (a.size === 0) return b;
  if (b.size === 0) return a;
  const gap = a.e + a.size - b.e - b.size;
  if (gap > bits + 8) return a;
  if (gap < -bits - 8) return b;
  const e = Math.min(a.e, b.e);
  const bound = Math.max(a.e + a.size, b.e + b.size) - e + 2;
  return rounded(shifted(a.m, a.e - e) + shifted(b.m, b.e - e), e, bound, bits);
}

export function sub(a: BigFloat, b: BigFloat, bits: number): BigFloat {
  return b.size === 0 ? a : add(a, neg(b), bits);
}

export function mul(a: BigFloat, b: BigFloat, bits: number): BigFloat {
  if (a.size === 0 || b.size === 0) return ZERO;
  if (b.m === 1n && a.size <= bits + 2) return ldexp(a, b.e);
  return rounded(a.m * b.m, a.e + b.e, a.size + b.size + 1, bits);
}

export function div(a: BigFloat, b: BigFloat, bits: number): BigFloat {
  if (b.size === 0) throw undefinedValue("A division by zero");
  if (a.size === 0) return ZERO;
  if (b.m === 1n) return ldexp(a, -b.e);
  const shift = Math.max(0, bits + 4 + b.size - a.size);
  return rounded(shifted(a.m, shift) / b.m, a.e - shift - b.e, a.size + shift - b.size + 4, bits);
}

export function sqrt(a: BigFloat, bits: number): BigFloat {
  if (a.m < 0n) throw undefinedValue("The square root of a negative number");
  let shift = Math.max(0, 2 * bits + 8 - a.size);
  if ((a.e - shift) % 2 !== 0) shift++;
  return round(exactFloat(integerRoot(shifted(a.m, shift), 2), (a.e - shift) / 2), bits);
}

/** Aligns every product to the largest and rounds once. */
export function dot(a: readonly BigFloat[], b: readonly BigFloat[], bits: number): BigFloat {
  let highest = -Infinity;
  for (let i = 0; i < a.length; i++) highest = Math.max(highest, top(a[i]) + top(b[i]));
  if (highest === -Infinity) return ZERO;
  const unit = highest - bits - 24;
  let sum = 0n;
  for (let i = 0; i < a.length; i++) {
    if (top(a[i]) + top(b[i]) > unit) sum += shifted(a[i].m * b[i].m, a[i].e + b[i].e - unit);
  }
  return rounded(sum, unit, bits + 56, bits);
}

export function sign(a: BigFloat): number {
  return a.m < 0n ? -1 : a.m > 0n ? 1 : 0;
}

export function compare(a: BigFloat, b: BigFloat): number {
  return sign(sub(a, b, 8));
}

export function fromInteger(value: bigint): BigFloat {
  const approximate = Math.abs(Number(value));
  if (approximate > 0x7fffffff) return exactFloat(value);
  return approximate === 0 ? ZERO : { m: value, e: 0, size: 32 - Math.clz32(approximate) };
}

export function fromRational(value: Rational, bits: number): BigFloat {
  const numerator = fromInteger(value.n);
  if (value.d === 1n) return round(numerator, bits);
  if ((value.d & (value.d - 1n)) === 0n) return round(ldexp(numerator, 1 - bitLength(value.d)), bits);
  return div(numerator, fromInteger(value.d), bits);
}

export function toRational(a: BigFloat): Rational {
  return a.e >= 0 ? rational(shifted(a.m, a.e)) : rational(a.m, shifted(1n, -a.e));
}

export function fromNumber(value: number): BigFloat {
  if (!Number.isFinite(value)) throw undefinedValue("An overflowed number");
  if (value === 0) return ZERO;
  let e = Math.floor(Math.log2(Math.abs(value))) - 53;
  let scaled = value * 2 ** -(e >> 1) * 2 ** ((e >> 1) - e);
  for (; scaled % 2 === 0; scaled /= 2) e++;
  return exactFloat(BigInt(scaled), e);
}

export function toNumber(a: BigFloat): number {
  const excess = Math.max(0, a.size - 64);
  const e = a.e + excess;
  const half = Math.trunc(e / 2);
  return a.size === 0 ? 0 : Number(shifted(a.m, -excess)) * 2 ** half * 2 ** (e - half);
}

/** log2 |a| to double precision, whatever the exponent. */
export function magnitude(a: BigFloat): number {
  const excess = Math.max(0, a.size - 1000);
  return Math.log2(Math.abs(Number(shifted(a.m, -excess)))) + a.e + excess;
}

/** a * 2^point as an integer, rounded down. */
export function toFixed(a: BigFloat, point: number): bigint {
  return shifted(a.m, a.e + point);
}

export function isInteger(a: BigFloat): boolean {
  return a.e >= 0 || (top(a) > 0 && shifted(toFixed(a, 0), -a.e) === a.m) || a.size === 0;
}
