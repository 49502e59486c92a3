import { plainConvolution, rational, type Field, type Ring } from "@seriatim/numbers";
import type { Series } from "./series.js";

/** The exponents 0 = e(0) < e(1) < ... that index a series, and the operations that depend on them. */
export interface Grading<T> {
  /** k -> the sum of a[i] b[j] over e(i) + e(j) = e(k), with i and j both positive. It computes what it reads. */
  innerProduct(a: Series<T>, b: Series<T>): (k: number) => T;
  /** A bound on the length of a product. */
  productLength(a: number, b: number): number;
  /** value * e(k). Any fixed multiple of the exponents serves as well. */
  timesExponent(value: T, k: number): T;
  overExponent(value: T, k: number): T;
}

/** Up to this length a factor is a short polynomial, and a product needs only a few terms. */
const SHORT = 8;

/** Equally spaced exponents: ordinary power series. */
export function uniformGrading<T>(ring: Field<T>): Grading<T> {
  return {
    innerProduct: (a, b) => {
      if (Math.min(a.length, b.length) <= SHORT) {
        return a.length <= b.length ? shortProduct(ring, a, b) : shortProduct(ring, b, a);
      }
      const [left, right] = [padded(ring, a), a === b ? undefined : padded(ring, b)];
      const arrays = [left.values, (right ?? left).values] as const;
      const plain = plainConvolution(ring, ...arrays);
      const quick = ring.convolution?.(...arrays) ?? plain;
      let cached = { k: 0, value: ring.zero };
      return (k) => {
        if (k < 2) return ring.zero;
        if (k === cached.k) return cached.value;
        const leftIsFirm = left.fill(k);
        const rightIsFirm = right?.fill(k) ?? true;
        if (!leftIsFirm || !rightIsFirm || k < cached.k) return plain(k);
        cached = { k, value: quick(k) };
        return cached.value;
      };
    },
    productLength: (a, b) => (a === 0 || b === 0 ? 0 : a + b - 1),
    timesExponent: (value, k) => ring.scale(value, rational(k)),
    overExponent: (value, k) => ring.scale(value, { n: 1n, d: BigInt(k) }),
  };
}

function shortProduct<T>(ring: Ring<T>, short: Series<T>, other: Series<T>): (k: number) => T {
  return (k) => {
    let sum = ring.zero;
    for (let i = Math.max(1, k - other.length + 1); i < Math.min(k, short.length); i++) {
      sum = ring.add(sum, ring.mul(short.at(i), other.at(k - i)));
    }
    return sum;
  };
}

/** The coefficients as an array that `fill(k)` makes k long; it says whether those k are all final. */
function padded<T>(ring: Ring<T>, series: Series<T>): { values: T[]; fill(k: number): boolean } {
  const values = series.length === Infinity ? series.coefficients : [];
  return {
    values,
    fill: (k) => {
      const needed = Math.min(k, series.length);
      series.at(needed - 1);
      if (values !== series.coefficients) for (let i = 0; i < k; i++) values[i] = series.coefficients[i] ?? ring.zero;
      return series.firm >= needed;
    },
  };
}
