import {
  differentiatePolynomial,
  fromInteger,
  powersOf,
  type AnalyticField,
  type Field,
  type Polynomial,
} from "@seriatim/numbers";
import { evaluate, type Expr } from "@seriatim/symbolic";
import { isOrthogonal, unrollRecurrence, type FamilyChoice, type OrthogonalFamily, type Recurrence } from "./family.js";

/** A field together with the way exact constants enter it. */
export interface Scalars<T> {
  readonly field: AnalyticField<T>;
  value(expr: Expr): T;
}

export function scalarsOf<T>(field: AnalyticField<T>): Scalars<T> {
  return { field, value: (expr) => evaluate(expr, field) };
}

/** Some functions at one point: entry [d][m] is derivative d of function m, for d up to `order`. */
export type Jets<T> = (t: T, order: number) => T[][];

/**
 * How the family's own variable v follows from t. A `cell` maps t in [0, 1] onto the family's standard interval;
 * `natural` leaves v = t.
 */
export type Placement = "cell" | "natural";

/** The recurrence in t. */
export function recurrenceOf<T>(
  { field, value }: Scalars<T>,
  { family, parameters }: FamilyChoice<OrthogonalFamily>,
  placement: Placement,
): Recurrence<T> {
  const own = family.recurrence(field, parameters.map(value));
  const steps: ReturnType<Recurrence<T>>[] = [];
  const placed: Recurrence<T> = (m) => {
    const { a, b, c } = own(m);
    return placement === "cell" && family.lower < 0 ? { a: field.add(a, a), b: field.sub(b, a), c } : { a, b, c };
  };
  return (m) => (steps[m] ??= placed(m));
}

/** The first `count` polynomials of the family, by their coefficients in t. */
export function polynomialsOf<T>(
  scalars: Scalars<T>,
  choice: FamilyChoice,
  count: number,
  placement: Placement = "cell",
): Polynomial<T>[] {
  if ("list" in choice.family) return choice.family.list(scalars.field, count);
  return unrollRecurrence(scalars.field, recurrenceOf(scalars, { ...choice, family: choice.family }, placement), count);
}

/** Differentiating the recurrence d times adds the term d a P[m]^(d-1). */
export function recurrenceJets<T>(field: Field<T>, recurrence: Recurrence<T>, count: number): Jets<T> {
  const steps = Array.from({ length: Math.max(0, count - 1) }, (_, m) => recurrence(m));
  const minusC = steps.map(({ c }) => field.neg(c));
  const slopes: T[][] = [];
  return (t, order) => {
    const factors = steps.map(({ a, b }) => field.add(field.mul(a, t), b));
    const jets: T[][] = [];
    for (let d = 0; d <= order; d++) {
      const slope = (slopes[d] ??= steps.map(({ a }) => field.mul(a, fromInteger(field, d))));
      const row = [d === 0 ? field.one : field.zero];
      for (let m = 0; m + 1 < count; m++) {
        const earlier = [row[m], row[m - 1] ?? field.zero, d === 0 ? field.zero : jets[d - 1][m]];
        row.push(field.dot([factors[m], minusC[m], slope[m]], earlier));
      }
      jets.push(count === 0 ? [] : row);
    }
    return jets;
  };
}

export function polynomialJets<T>(field: Field<T>, polynomials: readonly Polynomial<T>[]): Jets<T> {
  const derivatives = [polynomials];
  const length = Math.max(...polynomials.map((polynomial) => polynomial.length));
  return (t, order) => {
    const powers = powersOf(field, t, length);
    return Array.from({ length: order + 1 }, (_, d) => {
      derivatives[d] ??= derivatives[d - 1].map((polynomial) => differentiatePolynomial(field, polynomial));
      return derivatives[d].map((polynomial) => field.dot(polynomial, powers));
    });
  };
}

/** The first `count` polynomials of the family and their derivatives in t, by the recurrence where there is one. */
export function familyJets<T>(
  scalars: Scalars<T>,
  choice: FamilyChoice,
  count: number,
  placement: Placement = "cell",
): Jets<T> {
  if (isOrthogonal(choice)) return recurrenceJets(scalars.field, recurrenceOf(scalars, choice, placement), count);
  return polynomialJets(scalars.field, polynomialsOf(scalars, choice, count));
}
