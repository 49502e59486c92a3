import { polynomialRing, trimPolynomial, type Control, type Field, type Ring } from "@seriatim/numbers";
import type { Recurrence } from "../family.js";
import { recurrenceJets } from "../polynomials.js";

/** A polynomial in t, by its coefficients in some graded basis, without trailing zeros. */
export type Vector<T> = readonly T[];

/** The first `length` coefficients, with zeros where the vector has ended. */
export function padded<T>(ring: Ring<T>, vector: Vector<T>, length: number): T[] {
  return Array.from({ length }, (_, j) => vector[j] ?? ring.zero);
}

/** The recurrence of the powers of t. */
export function powerRecurrence<T>(field: Field<T>): Recurrence<T> {
  return () => ({ a: field.one, b: field.zero, c: field.zero });
}

/**
 * Calculus on polynomials written in the basis W of a three-term recurrence. Each operation takes a number of steps
 * proportional to the entries it makes, and never passes through powers of t, whose coefficients are far larger.
 */
export class Coordinates<T> {
  private readonly vectors: Ring<Vector<T>>;
  private readonly derivatives: Vector<T>[] = [[]];
  private atZero: readonly T[] = [];

  constructor(
    readonly field: Field<T>,
    readonly recurrence: Recurrence<T>,
    private readonly control: Control,
  ) {
    this.vectors = polynomialRing(field);
  }

  unit(m: number): Vector<T> {
    return [...new Array<T>(m).fill(this.field.zero), this.field.one];
  }

  /** The sum of weights[k] * vectors[k]. */
  combine(weights: readonly T[], vectors: readonly Vector<T>[]): Vector<T> {
    const { field } = this;
    this.control.check();
    const used = weights.flatMap((weight, k) => (field.isZero(weight) ? [] : [k]));
    const factors = used.map((k) => weights[k]);
    const length = Math.max(0, ...used.map((k) => vectors[k].length));
    return trimPolynomial(
      field,
      Array.from({ length }, (_, j) =>
        field.dot(
          factors,
          used.map((k) => vectors[k][j] ?? field.zero),
        ),
      ),
    );
  }

  /** t W[m] = (W[m+1] - b W[m] + c W[m-1]) / a */
  timesT(vector: Vector<T>): Vector<T> {
    const { field, recurrence } = this;
    const shares = vector.map((value, m) => field.div(value, recurrence(m).a));
    const product = Array.from({ length: vector.length + 1 }, (_, m) =>
      field.dot(
        [field.one, field.neg(recurrence(m).b), recurrence(m + 1).c],
        [m - 1, m, m + 1].map((k) => shares[k] ?? field.zero),
      ),
    );
    return trimPolynomial(field, product);
  }

  /** From the values of a linear functional on the W[m], its values on the t W[m], of which there is one fewer. */
  functionalTimesT(values: Vector<T>): Vector<T> {
    const { field, recurrence } = this;
    return values.slice(1).map((next, m) => {
      const { a, b, c } = recurrence(m);
      return field.div(field.dot([field.one, field.neg(b), c], [next, values[m], values[m - 1] ?? field.zero]), a);
    });
  }

  /** W[m](operator) applied to `first`, for m < count. */
  run(count: number, first: Vector<T>, operator: (vector: Vector<T>) => Vector<T>): Vector<T>[] {
    const rows = [first];
    for (let m = 0; m + 1 < count; m++) {
      const { a, b, c } = this.recurrence(m);
      rows.push(this.combine([a, b, this.field.neg(c)], [operator(rows[m]), rows[m], rows[m - 1] ?? []]));
    }
    return rows;
  }

  /** The derivatives of the first `count` basis polynomials. */
  private derivativeRows(count: number): Vector<T>[] {
    const rows = this.derivatives;
    for (let m = rows.length - 1; m + 1 < count; m++) {
      const { a, b, c } = this.recurrence(m);
      rows.push(
        this.combine([a, b, this.field.neg(c), a], [this.timesT(rows[m]), rows[m], rows[m - 1] ?? [], this.unit(m)]),
      );
    }
    return rows;
  }

  differentiate(vector: Vector<T>): Vector<T> {
    return this.combine(vector, this.derivativeRows(vector.length));
  }

  /** The antiderivative with the value `start` at t = 0. */
  integrate(vector: Vector<T>, start: T): Vector<T> {
    const { field } = this;
    const rows = this.derivativeRows(vector.length + 1);
    const result = new Array<T>(vector.length + 1).fill(field.zero);
    for (let rest = vector; rest.length > 0;) {
      const m = rest.length;
      result[m] = field.div(rest[m - 1], rows[m][m - 1]);
      rest = trimPolynomial(field, this.combine([field.one, field.neg(result[m])], [rest, rows[m]]).slice(0, m - 1));
    }
    if (this.atZero.length < result.length) this.atZero = this.valuesAt(field.zero, 2 * result.length);
    result[0] = field.sub(start, field.dot(result, this.atZero));
    return trimPolynomial(field, result);
  }

  valuesAt(t: T, count: number): T[] {
    return recurrenceJets(this.field, this.recurrence, count)(t, 0)[0];
  }

  /** The basis polynomials in powers of s, where t = slope s + shift. */
  inPowers(count: number, slope = this.field.one, shift = this.field.zero): Vector<T>[] {
    return this.run(count, [this.field.one], (vector) => this.vectors.mul([shift, slope], vector));
  }

  /** The powers of t in this basis. */
  powers(count: number): Vector<T>[] {
    const rows: Vector<T>[] = [[this.field.one]];
    while (rows.length < count) rows.push(this.timesT(rows[rows.length - 1]));
    return rows;
  }
}
