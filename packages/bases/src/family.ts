import { polynomialRing, type Field, type Polynomial } from "@seriatim/numbers";
import type { Expr } from "@seriatim/symbolic";

/** P[m+1] = (a v + b) P[m] - c P[m-1], with P[0] = 1. */
export interface RecurrenceStep<T> {
  readonly a: T;
  readonly b: T;
  readonly c: T;
}

export type Recurrence<T> = (m: number) => RecurrenceStep<T>;

export interface FamilyParameter {
  readonly name: string;
  readonly meaning: string;
  readonly default: string;
  /** The parameter must be greater than this. */
  readonly above: number;
  readonly nonzero?: boolean;
}

interface Description {
  readonly name: string;
  readonly summary: string;
  readonly parameters: readonly FamilyParameter[];
  /** A cell is mapped onto [lower, 1] of the family's own variable v. */
  readonly lower: -1 | 0;
}

/** Polynomials that are orthogonal under a weight. */
export interface OrthogonalFamily extends Description {
  recurrence<T>(field: Field<T>, parameters: readonly T[]): Recurrence<T>;
  /** The integral of the weight. */
  mass(parameters: readonly Expr[]): Expr;
  /** Where the weight lives: (1 - v)^a (1 + v)^b on [-1, 1], for which this gives a and b, or an infinite range. */
  readonly weight: ((parameters: readonly Expr[]) => [Expr, Expr]) | "half-line" | "line";
}

/** Any other linearly independent polynomials. Their degree need not equal their index. */
export interface ListedFamily extends Description {
  list<T>(field: Field<T>, count: number): Polynomial<T>[];
  /** Whether an expansion is cut by dropping its higher terms, and not by least squares. */
  readonly truncates?: boolean;
}

export type Family = OrthogonalFamily | ListedFamily;

/** A family, with values for its parameters. */
export interface FamilyChoice<Kind extends Family = Family> {
  readonly family: Kind;
  readonly parameters: readonly Expr[];
}

export function isOrthogonal(choice: FamilyChoice): choice is FamilyChoice<OrthogonalFamily> {
  return "recurrence" in choice.family;
}

/** The monomial coefficients of the first `count` polynomials of a recurrence. */
export function unrollRecurrence<T>(field: Field<T>, recurrence: Recurrence<T>, count: number): Polynomial<T>[] {
  const ring = polynomialRing(field);
  const polynomials = [ring.one];
  for (let m = 0; m + 1 < count; m++) {
    const { a, b, c } = recurrence(m);
    polynomials.push(ring.dot([[b, a], [field.neg(c)]], [polynomials[m], polynomials[m - 1] ?? ring.zero]));
  }
  return polynomials.slice(0, count);
}

/** The squared norms under the weight of total mass 1: h[m] = h[m-1] c[m] a[m-1] / a[m]. */
export function squaredNorms<T>(field: Field<T>, recurrence: Recurrence<T>, count: number): T[] {
  const norms = [field.one];
  for (let m = 1; m < count; m++) {
    const { a, c } = recurrence(m);
    norms.push(field.div(field.mul(norms[m - 1], field.mul(c, recurrence(m - 1).a)), a));
  }
  return norms;
}
