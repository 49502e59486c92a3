import {
  plainConvolution,
  polynomialRing,
  trimPolynomial,
  type AnalyticField,
  type Polynomial,
} from "@seriatim/numbers";
import { noExpansion } from "./exponent.js";

/** Coefficients that are polynomials in log t. Only those free of the logarithm can be divided by or put in a function. */
export function logarithmicCoefficients<T>(base: AnalyticField<T>): AnalyticField<Polynomial<T>> {
  const ring = polynomialRing(base);
  const lift = (value: T): Polynomial<T> => trimPolynomial(base, [value]);
  const plain = (a: Polynomial<T>): T => {
    if (a.length > 1) throw noExpansion("a logarithm leads a denominator or the argument of a function");
    return a[0] ?? base.zero;
  };
  return {
    ...ring,
    div: (a, b) => (a.length === 0 ? lift(base.div(base.zero, plain(b))) : a.map((c) => base.div(c, plain(b)))),
    constant: (name) => [base.constant(name)],
    powRational: (a, exponent) => lift(base.powRational(plain(a), exponent)),
    pow: (a, exponent) => lift(base.pow(plain(a), plain(exponent))),
    apply: (name, a) => lift(base.apply(name, plain(a))),
    // Until a logarithm turns up, the base field's own kernel does the work.
    convolution: (a, b) => {
      const left: T[] = [];
      const right = a === b ? left : [];
      const quick = base.convolution?.(left, right) ?? plainConvolution(base, left, right);
      const general = plainConvolution(ring, a, b);
      return (k) => {
        for (let i = left.length; i < k; i++) {
          if (i > 0 && (a[i].length > 1 || b[i].length > 1)) return general(k);
          left[i] = a[i][0] ?? base.zero;
          right[i] = b[i][0] ?? base.zero;
        }
        return lift(quick(k));
      };
    },
  };
}
