import type { Convolution } from "../algebra.js";
import { integerConvolution } from "../integer-convolution.js";
import { gcd } from "../integer.js";
import { rational, type Rational } from "./rational.js";

/** Sums over a common denominator and reduces once. */
export function rationalDot(a: readonly Rational[], b: readonly Rational[]): Rational {
  let numerator = 0n;
  let denominator = 1n;
  for (let i = 0; i < a.length; i++) {
    if (a[i].n === 0n || b[i].n === 0n) continue;
    const d = a[i].d * b[i].d;
    const missing = d / gcd(d, denominator % d);
    denominator *= missing;
    numerator = numerator * missing + a[i].n * b[i].n * (denominator / d);
  }
  return rational(numerator, denominator);
}

/** A growing list of rationals, held as integers over one denominator. */
class CommonDenominator {
  readonly numerators: bigint[] = [0n];
  denominator = 1n;

  constructor(private readonly source: readonly Rational[]) {}

  extend(length: number): void {
    const { numerators } = this;
    while (numerators.length < length) {
      const { n, d } = this.source[numerators.length];
      const missing = d / gcd(d, this.denominator % d);
      if (missing !== 1n) {
        for (let i = 1; i < numerators.length; i++) numerators[i] *= missing;
        this.denominator *= missing;
      }
      numerators.push(n * (this.denominator / d));
    }
  }
}

export function rationalConvolution(a: readonly Rational[], b: readonly Rational[]): Convolution<Rational> {
  const left = new CommonDenominator(a);
  const right = a === b ? left : new CommonDenominator(b);
  return (k) => {
    left.extend(k);
    right.extend(k);
    return rational(integerConvolution(left.numerators, right.numerators, k), left.denominator * right.denominator);
  };
}
