import type { Field, Ring } from "../algebra.js";
import { undefinedValue } from "../errors.js";
import { rational } from "../rational/rational.js";

/** Coefficients from the constant term up. Results carry no trailing zeros, so zero is the empty list. */
export type Polynomial<T> = readonly T[];

export function trimPolynomial<T>(ring: Ring<T>, coefficients: Polynomial<T>): Polynomial<T> {
  let length = coefficients.length;
  while (length > 0 && ring.isZero(coefficients[length - 1])) length--;
  return length === coefficients.length ? coefficients : coefficients.slice(0, length);
}

export function evaluatePolynomial<T>(ring: Ring<T>, polynomial: Polynomial<T>, x: T): T {
  let value = ring.zero;
  for (let k = polynomial.length - 1; k >= 0; k--) value = ring.add(ring.mul(value, x), polynomial[k]);
  return value;
}

export function differentiatePolynomial<T>(ring: Ring<T>, polynomial: Polynomial<T>): Polynomial<T> {
  return polynomial.slice(1).map((coefficient, k) => ring.scale(coefficient, rational(k + 1)));
}

/** The integral from 0. */
export function integratePolynomial<T>(ring: Ring<T>, polynomial: Polynomial<T>): Polynomial<T> {
  if (polynomial.length === 0) return polynomial;
  return [ring.zero, ...polynomial.map((coefficient, k) => ring.scale(coefficient, rational(1, k + 1)))];
}

/** 1, t, t^2, ... */
export function powersOf<T>(ring: Ring<T>, t: T, count: number): T[] {
  const powers = [ring.one];
  while (powers.length < count) powers.push(ring.mul(powers[powers.length - 1], t));
  return powers;
}

/** The ring of polynomials in one variable over `base`. */
export function polynomialRing<T>(base: Ring<T>): Ring<Polynomial<T>> {
  const trim = (coefficients: Polynomial<T>): Polynomial<T> => trimPolynomial(base, coefficients);
  const termwise = (combine: (a: T, b: T) => T) => (a: Polynomial<T>, b: Polynomial<T>) =>
    trim((a.length > b.length ? a : b).map((_, k) => combine(a[k] ?? base.zero, b[k] ?? base.zero)));
  // Each coefficient of a sum of products is one dot product in the base ring.
  const dot = (a: readonly Polynomial<T>[], b: readonly Polynomial<T>[]): Polynomial<T> => {
    const left: T[][] = [];
    const right: T[][] = [];
    a.forEach((factor, index) =>
      factor.forEach((x, i) =>
        b[index].forEach((y, j) => {
          (left[i + j] ??= []).push(x);
          (right[i + j] ??= []).push(y);
        }),
      ),
    );
    return trim(left.map((terms, k) => base.dot(terms, right[k])));
  };
  return {
    zero: [],
    one: [base.one],
    fromRational: (value) => trim([base.fromRational(value)]),
    add: termwise((a, b) => base.add(a, b)),
    sub: termwise((a, b) => base.sub(a, b)),
    neg: (a) => a.map((coefficient) => base.neg(coefficient)),
    mul: (a, b) => (a.length === 1 && b.length === 1 ? trim([base.mul(a[0], b[0])]) : dot([a], [b])),
    scale: (a, factor) => trim(a.map((coefficient) => base.scale(coefficient, factor))),
    isZero: (a) => a.every((coefficient) => base.isZero(coefficient)),
    dot,
  };
}

export function dividePolynomials<T>(
  field: Field<T>,
  dividend: Polynomial<T>,
  by: Polynomial<T>,
): { quotient: Polynomial<T>; remainder: Polynomial<T> } {
  const divisor = trimPolynomial(field, by);
  if (divisor.length === 0) throw undefinedValue("A division by zero");
  const degree = divisor.length - 1;
  const rest = [...trimPolynomial(field, dividend)];
  const quotient: T[] = [];
  for (let k = rest.length - 1 - degree; k >= 0; k--) {
    const factor = field.div(rest[k + degree], divisor[degree]);
    quotient.push(factor);
    for (let j = 0; j < degree; j++) rest[k + j] = field.sub(rest[k + j], field.mul(factor, divisor[j]));
  }
  return { quotient: quotient.reverse(), remainder: trimPolynomial(field, rest.slice(0, degree)) };
}

/** The monic greatest common divisor, over an exact field. */
export function polynomialGcd<T>(field: Field<T>, a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> {
  const monic = (p: Polynomial<T>): Polynomial<T> => p.map((coefficient) => field.div(coefficient, p[p.length - 1]));
  let [larger, smaller] = [monic(trimPolynomial(field, a)), monic(trimPolynomial(field, b))];
  while (smaller.length > 0) [larger, smaller] = [smaller, monic(dividePolynomials(field, larger, smaller).remainder)];
  return larger;
}
