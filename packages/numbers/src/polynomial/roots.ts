import type { RealField } from "../algebra.js";
import { differentiatePolynomial, evaluatePolynomial, trimPolynomial, type Polynomial } from "./arithmetic.js";

/**
 * The root of f between two points at which it has opposite signs. Regula falsi with the Illinois rule, and a
 * bisection whenever three steps have not halved the bracket.
 */
export function bracketedRoot<T>(field: RealField<T>, f: (x: T) => T, from: T, to: T): T {
  let [a, b, valueAtA, valueAtB] = [from, to, f(from), f(to)];
  if (field.isZero(valueAtA)) return a;
  const floor = field.magnitude(field.sub(to, from)) - 2 * field.bits;
  let checkpoint = Infinity;
  for (let step = 0; !field.isZero(valueAtB); step++) {
    const width = field.magnitude(field.sub(b, a));
    if (width <= Math.max(floor, field.magnitude(b) + 3 - field.bits)) break;
    const stalled = step % 3 === 0 && width > checkpoint - 1;
    if (step % 3 === 0) checkpoint = width;
    const share = stalled ? field.ldexp(field.one, -1) : field.div(valueAtB, field.sub(valueAtB, valueAtA));
    const x = field.add(b, field.mul(share, field.sub(a, b)));
    const value = f(x);
    if (field.sign(value) === field.sign(valueAtB)) valueAtA = field.ldexp(valueAtA, -1);
    else [a, valueAtA] = [b, valueAtB];
    [b, valueAtB] = [x, value];
  }
  return b;
}

/**
 * The distinct real roots in increasing order. Between two roots of the derivative there is at most one; a root of the
 * derivative at which the value is lost in rounding is a multiple root.
 */
export function realRoots<T>(field: RealField<T>, coefficients: Polynomial<T>): T[] {
  const polynomial = trimPolynomial(field, coefficients);
  const degree = polynomial.length - 1;
  if (degree < 1) return [];
  if (field.isZero(polynomial[0])) {
    const others = realRoots(field, polynomial.slice(1)).filter((root) => !field.isZero(root));
    return [...others, field.zero].sort((a, b) => field.compare(a, b));
  }
  if (degree === 1) return [field.neg(field.div(polynomial[0], polynomial[1]))];
  // Fujiwara's bound on the size of the roots.
  const sizes = polynomial.map((coefficient) => field.magnitude(coefficient));
  const bound = Math.max(...sizes.slice(0, degree).map((size, k) => (size - sizes[degree]) / (degree - k)));
  const edge = field.ldexp(field.one, Math.ceil(bound) + 2);
  const points = [field.neg(edge), ...realRoots(field, differentiatePolynomial(field, polynomial)), edge];
  const absolute = polynomial.map((coefficient) => field.abs(coefficient));
  const valueAt = (x: T): T => evaluatePolynomial(field, polynomial, x);
  const signs = points.map((x) => {
    const noise = field.magnitude(evaluatePolynomial(field, absolute, field.abs(x))) - 0.85 * field.bits;
    const value = valueAt(x);
    return field.magnitude(value) <= noise ? 0 : field.sign(value);
  });
  return points.flatMap((x, i) => {
    if (signs[i] === 0) return [x];
    return signs[i] * signs[i + 1] < 0 ? [bracketedRoot(field, valueAt, x, points[i + 1])] : [];
  });
}
