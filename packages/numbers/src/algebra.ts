import type { Rational } from "./rational/rational.js";

export const FUNCTION_NAMES = [
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "sinh",
  "cosh",
  "tanh",
  "asin",
  "acos",
  "atan",
  "asinh",
  "acosh",
  "atanh",
  "erf",
  "gamma",
  "abs",
  "sign",
] as const;
export type FunctionName = (typeof FUNCTION_NAMES)[number];
export type ConstantName = "pi" | "e";

/**
 * The inner part of a series product: k -> sum of a[i] * b[k - i] over 0 < i < k. It reads the two arrays as they
 * grow. Calls come with k never decreasing, and entries below k never change afterwards, so it may keep state.
 */
export type Convolution<T> = (k: number) => T;

/** A commutative ring that contains the rationals, as an object of operations over plain immutable values. */
export interface Ring<T> {
  readonly zero: T;
  readonly one: T;
  fromRational(value: Rational): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  mul(a: T, b: T): T;
  scale(a: T, factor: Rational): T;
  isZero(a: T): boolean;
  /** The sum of a[i] * b[i] over the length of a. This is where the time goes. */
  dot(a: readonly T[], b: readonly T[]): T;
  /** A quicker way to a long series product than one `dot` for each coefficient. */
  convolution?(a: readonly T[], b: readonly T[]): Convolution<T>;
}

export interface Field<T> extends Ring<T> {
  /** Fails with the code `undefined` if b is zero. */
  div(a: T, b: T): T;
  /** About log2 |a|, and -Infinity at zero. Inexact fields have it, and elimination then pivots by size. */
  magnitude?(a: T): number;
}

/**
 * Whatever a formula can be evaluated in: numbers, series, exact expressions. An operation fails with the code
 * `undefined` where it has no real value, and with `inexact` where the value lies outside the algebra.
 */
export interface Algebra<T> {
  fromRational(value: Rational): T;
  constant(name: ConstantName): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  /** A negative base is allowed only with an integer exponent. */
  powRational(base: T, exponent: Rational): T;
  pow(base: T, exponent: T): T;
  apply(name: FunctionName, a: T): T;
}

export interface AnalyticField<T> extends Field<T>, Algebra<T> {}

/** Real numbers at one working precision. Comparisons are of the stored values. */
export interface RealField<T> extends AnalyticField<T> {
  /** Each operation has a relative error of about 2^-bits. */
  readonly bits: number;
  magnitude(a: T): number;
  sign(a: T): number;
  compare(a: T, b: T): number;
  abs(a: T): T;
  /** a * 2^exponent, exactly. */
  ldexp(a: T, exponent: number): T;
  /** For step sizes, tolerances and starting guesses; never for a user's number. */
  fromNumber(value: number): T;
  toNumber(a: T): number;
  /** The stored value, exactly. */
  toRational(a: T): Rational;
}

export function plainDot<T>(ring: Pick<Ring<T>, "zero" | "add" | "mul">, a: readonly T[], b: readonly T[]): T {
  let sum = ring.zero;
  for (let i = 0; i < a.length; i++) sum = ring.add(sum, ring.mul(a[i], b[i]));
  return sum;
}

export function plainConvolution<T>(ring: Ring<T>, a: readonly T[], b: readonly T[]): Convolution<T> {
  return (k) => ring.dot(a.slice(1, k), b.slice(1, k).reverse());
}

/** base^exponent for an exponent of at least 1, by repeated squaring. */
export function positivePower<T>(mul: (a: T, b: T) => T, base: T, exponent: bigint): T {
  if (exponent === 1n) return base;
  const half = positivePower(mul, base, exponent >> 1n);
  const square = mul(half, half);
  return exponent & 1n ? mul(square, base) : square;
}

export function fromInteger<T>(ring: Pick<Ring<T>, "fromRational">, value: number | bigint): T {
  return ring.fromRational({ n: BigInt(value), d: 1n });
}
