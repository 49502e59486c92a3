import {
  dividePolynomials,
  factorial,
  polynomialRing,
  rational,
  trimPolynomial,
  type Control,
  type Field,
  type Polynomial,
} from "@seriatim/numbers";

/** A rational function in lowest terms whose denominator is 1 at the origin. */
export interface PadeApproximant<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: Polynomial<T>;
  /** How many leading coefficients it is sure to share with the series: m + n + 1, or fewer at a degenerate entry. */
  readonly contact: number;
}

/** r = t f modulo x^length, for the series f of that length. */
export interface Remainder<T> {
  readonly r: Polynomial<T>;
  readonly t: Polynomial<T>;
}

/** The extended Euclidean algorithm on x^length and f. It walks along one antidiagonal of the Pade table. */
export function* remainders<T>(field: Field<T>, series: readonly T[], control?: Control): Generator<Remainder<T>> {
  const ring = polynomialRing(field);
  let previous: Remainder<T> = { r: [...series.map(() => field.zero), field.one], t: [] };
  let current: Remainder<T> = { r: trimPolynomial(field, series), t: [field.one] };
  for (;;) {
    yield current;
    if (current.r.length === 0) return;
    control?.check();
    const { quotient, remainder } = dividePolynomials(field, previous.r, current.r);
    const t = ring.sub(previous.t, ring.mul(quotient, current.t));
    // Dividing by one of their coefficients keeps the others short. Floats are short anyway.
    const scaled = (p: Polynomial<T>): Polynomial<T> =>
      field.magnitude ? p : p.map((value) => field.div(value, t[t.length - 1]));
    [previous, current] = [current, { r: scaled(remainder), t: scaled(t) }];
  }
}

/**
 * The [m/n] entry of the Pade table over an exact field, from the first m + n + 1 coefficients. Where no rational
 * function of these degrees matches them all, as for [1/1] of cos, it is the entry in the sense of Frobenius.
 */
export function pade<T>(
  field: Field<T>,
  coefficients: readonly T[],
  m: number,
  n: number,
  control?: Control,
): PadeApproximant<T> {
  const series = Array.from({ length: m + n + 1 }, (_, k) => coefficients[k] ?? field.zero);
  const walk = remainders(field, series, control);
  let step: Remainder<T> = walk.next().value;
  while (step.r.length > m + 1) step = walk.next().value;
  const common = step.t.findIndex((value) => !field.isZero(value));
  const reduced = (p: Polynomial<T>): T[] => p.slice(common).map((value) => field.div(value, step.t[common]));
  return { numerator: reduced(step.r), denominator: reduced(step.t), contact: series.length - common };
}

/**
 * The [m/n] approximant of the Laplace transform of a series, written in r = 1/s: the sum of k! c_k r^(k + 1).
 * It reads m + n coefficients.
 */
export function laplacePade<T>(
  field: Field<T>,
  coefficients: readonly T[],
  m: number,
  n: number,
  control?: Control,
): PadeApproximant<T> {
  const transform = coefficients.slice(0, m + n).map((value, k) => field.scale(value, rational(factorial(k))));
  return pade(field, [field.zero, ...transform], m, n, control);
}

/** The first `count` Taylor coefficients of an approximant. */
export function expandApproximant<T>(
  field: Field<T>,
  { numerator, denominator }: Omit<PadeApproximant<T>, "contact">,
  count: number,
): T[] {
  const values: T[] = [];
  for (let k = 0; k < count; k++) {
    const earlier = values.slice(Math.max(0, k + 1 - denominator.length)).reverse();
    values.push(field.sub(numerator[k] ?? field.zero, field.dot(earlier, denominator.slice(1))));
  }
  return values;
}
