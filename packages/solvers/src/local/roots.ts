import {
  attempt,
  differentiatePolynomial,
  dividePolynomials,
  doubles,
  evaluatePolynomial,
  fromInteger,
  polynomialRing,
  rational,
  realRoots,
  simplestRationalNear,
  trimPolynomial,
  type Polynomial,
} from "@seriatim/numbers";
import type { ExpansionField } from "@seriatim/series";

export interface Roots<T> {
  /** Real roots, repeated by multiplicity. */
  readonly roots: T[];
  /** The monic factor that is left: its roots are complex, or cannot be written in the field. */
  readonly rest: Polynomial<T>;
}

const RATIONAL_TOLERANCE = rational(1, 10 ** 10);
const SMALL_INTEGERS = Array.from({ length: 21 }, (_, k) => k - 8);

function estimates<T>(field: ExpansionField<T>, polynomial: Polynomial<T>): number[] | undefined {
  const values = polynomial.map((coefficient) => field.estimate(coefficient));
  return values.every((value) => value !== undefined) ? values : undefined;
}

/** Candidates for the roots of a monic polynomial that has no rational one. */
function irrationalRoots<T>(field: ExpansionField<T>, polynomial: Polynomial<T>): T[] {
  const degree = polynomial.length - 1;
  if (degree === 1) return [field.neg(polynomial[0])];
  const root = (value: T, n: number): T[] =>
    attempt(() => [field.powRational(value, rational(1, n))], "undefined") ?? [];
  if (degree === 2) {
    const middle = field.scale(polynomial[1], rational(-1, 2));
    const halfGaps = root(field.sub(field.mul(middle, middle), polynomial[0]), 2);
    return halfGaps.flatMap((halfGap) => [field.sub(middle, halfGap), field.add(middle, halfGap)]);
  }
  if (polynomial.slice(1, degree).every((coefficient) => field.isZero(coefficient))) {
    return [...root(field.neg(polynomial[0]), degree), ...root(polynomial[0], degree)].flatMap((r) => [
      r,
      field.neg(r),
    ]);
  }
  if (!field.magnitude) return [];
  const slope = differentiatePolynomial(field, polynomial);
  return realRoots(doubles, estimates(field, polynomial) ?? []).map((estimate) => {
    let x = field.fromRational(doubles.toRational(estimate));
    // Each Newton step doubles the digits, so sixteen are more than any precision needs.
    for (let step = 0; step < 16; step++) {
      const rate = evaluatePolynomial(field, slope, x);
      if (!field.isZero(rate)) x = field.sub(x, field.div(evaluatePolynomial(field, polynomial, x), rate));
    }
    return x;
  });
}

/** The real roots of a polynomial that lie in its field. Doubles only suggest them; the field checks each one. */
export function rootsInField<T>(field: ExpansionField<T>, coefficients: Polynomial<T>): Roots<T> {
  const trimmed = trimPolynomial(field, coefficients);
  let rest: Polynomial<T> = trimmed.map((coefficient) => field.div(coefficient, trimmed[trimmed.length - 1]));
  const roots: T[] = [];
  const deflate = (candidate: T): void => {
    while (rest.length > 1 && field.isZero(evaluatePolynomial(field, rest, candidate))) {
      roots.push(candidate);
      rest = dividePolynomials(field, rest, [field.neg(candidate), field.one]).quotient;
    }
  };
  deflate(field.zero);
  const numeric = estimates(field, rest);
  if (!numeric) SMALL_INTEGERS.forEach((k) => deflate(fromInteger(field, k)));
  else if (rest.length > 2 && numeric.every(Number.isFinite)) {
    for (const estimate of realRoots(doubles, numeric)) {
      deflate(field.fromRational(simplestRationalNear(doubles.toRational(estimate), RATIONAL_TOLERANCE)));
    }
  }
  if (rest.length > 1) irrationalRoots(field, rest).forEach(deflate);
  return { roots, rest };
}

/** Whether every root has a real part below `bound`, by Routh's test; false if the coefficients hold symbols. */
export function rootsLieBelow<T>(field: ExpansionField<T>, monic: Polynomial<T>, bound: number): boolean {
  const numeric = estimates(field, monic);
  if (!numeric) return false;
  const ring = polynomialRing(doubles);
  const shifted = evaluatePolynomial(
    ring,
    numeric.map((coefficient) => [coefficient]),
    [bound, 1],
  ).toReversed();
  let [upper, lower] = [0, 1].map((parity) => shifted.filter((_, k) => k % 2 === parity));
  while (lower.length > 0) {
    if (!(lower[0] > 0)) return false;
    const ratio = upper[0] / lower[0];
    const previous = lower;
    [upper, lower] = [lower, upper.slice(1).map((entry, k) => entry - ratio * (previous[k + 1] ?? 0))];
  }
  return true;
}

/** The polynomial through the points, by Newton's divided differences. */
export function interpolate<T>(field: ExpansionField<T>, xs: readonly T[], ys: readonly T[]): Polynomial<T> {
  const ring = polynomialRing(field);
  const differences = [...ys];
  for (let level = 1; level < xs.length; level++) {
    for (let i = xs.length - 1; i >= level; i--) {
      differences[i] = field.div(field.sub(differences[i], differences[i - 1]), field.sub(xs[i], xs[i - level]));
    }
  }
  return differences.reduceRight(
    (inner, difference, i) => ring.add(ring.mul(inner, [field.neg(xs[i]), field.one]), [difference]),
    ring.zero,
  );
}
