import type { AnalyticField, Rational } from "@seriatim/numbers";
import { uniformGrading, type Grading } from "./grading.js";
import { Ledger, Series } from "./series.js";

/** Sums, products and quotients of lazy series with coefficients in `field`. */
export class SeriesArithmetic<T> {
  readonly ledger = new Ledger();

  constructor(
    readonly field: AnalyticField<T>,
    readonly grading: Grading<T> = uniformGrading(field),
  ) {}

  /** The series whose coefficient k is rule(k). The rule may read earlier coefficients of the series itself. */
  define(rule: (k: number) => T, length = Infinity): Series<T> {
    return new Series(this.ledger, this.field.zero, rule, length);
  }

  polynomial(coefficients: readonly T[]): Series<T> {
    return this.define((k) => coefficients[k], coefficients.length);
  }

  /** A series of which `known` holds the coefficients found so far. The others read as a provisional zero. */
  open(known: readonly T[]): Series<T> {
    return this.define((k) => {
      if (k < known.length) return known[k];
      this.ledger.tainted = true;
      return this.field.zero;
    });
  }

  fromRational(value: Rational): Series<T> {
    return this.polynomial(value.n === 0n ? [] : [this.field.fromRational(value)]);
  }

  add(a: Series<T>, b: Series<T>): Series<T> {
    return this.define((k) => this.field.add(a.at(k), b.at(k)), Math.max(a.length, b.length));
  }

  sub(a: Series<T>, b: Series<T>): Series<T> {
    return this.define((k) => this.field.sub(a.at(k), b.at(k)), Math.max(a.length, b.length));
  }

  neg(a: Series<T>): Series<T> {
    return this.define((k) => this.field.neg(a.at(k)), a.length);
  }

  times(a: Series<T>, factor: T): Series<T> {
    return this.define((k) => this.field.mul(a.at(k), factor), a.length);
  }

  /** c[k] = a[0] b[k] + a[k] b[0] + inner(a, b) */
  mul(a: Series<T>, b: Series<T>): Series<T> {
    const { field } = this;
    const length = this.grading.productLength(a.length, b.length);
    if (a.length === 1) return this.define((k) => field.mul(a.at(0), b.at(k)), length);
    if (b.length === 1) return this.mul(b, a);
    const inner = this.grading.innerProduct(a, b);
    // A factor that starts with zero leaves the other's newest coefficient unread, which recursive rules rely on.
    const edge = (first: T, other: Series<T>, k: number): T =>
      field.isZero(first) ? first : field.mul(first, other.at(k));
    return this.define((k) => {
      const one = edge(a.at(0), b, k);
      if (k === 0) return one;
      return field.add(field.add(one, a === b ? one : edge(b.at(0), a, k)), inner(k));
    }, length);
  }

  /** c[k] = (a[k] - b[k] c[0] - inner(b, c)) / b[0] */
  div(a: Series<T>, b: Series<T>): Series<T> {
    const { field } = this;
    const overLeading = this.divisionBy(() => b.at(0));
    if (b.length <= 1) return this.define((k) => overLeading(a.at(k)), Math.max(1, a.length));
    const quotient: Series<T> = this.define((k) =>
      overLeading(k === 0 ? a.at(0) : field.sub(a.at(k), field.add(field.mul(b.at(k), quotient.at(0)), inner(k)))),
    );
    const inner = this.grading.innerProduct(b, quotient);
    return quotient;
  }

  /** The k-th derivative of an ordinary power series. */
  derivative(a: Series<T>, order = 1): Series<T> {
    if (order === 0) return a;
    const lower = this.derivative(a, order - 1);
    return this.define((k) => this.grading.timesExponent(lower.at(k + 1), k + 1), Math.max(0, lower.length - 1));
  }

  /** Division by one value many times. An inexact field multiplies by the reciprocal, which is quicker. */
  protected divisionBy(divisor: () => T): (value: T) => T {
    const { field } = this;
    if (!field.magnitude) return (value) => field.div(value, divisor());
    let known: { divisor: T; reciprocal: T } | undefined;
    return (value) => {
      const current = divisor();
      if (known?.divisor !== current) known = { divisor: current, reciprocal: field.div(field.one, current) };
      return field.mul(value, known.reciprocal);
    };
  }
}
