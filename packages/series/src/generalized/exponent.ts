import { SeriatimError, type AnalyticField, type Rational } from "@seriatim/numbers";

/** Coefficients of an expansion. `isZero` must see through rounding, since it decides which terms exist. */
export interface ExpansionField<T> extends AnalyticField<T> {
  /** The value as a double, or undefined if it holds symbols. It only puts exponents in order. */
  estimate(a: T): number | undefined;
}

/** A real exponent: its value in the field, and a double by which it is sorted. */
export interface Exponent<T> {
  readonly value: T;
  readonly size: number;
}

/** Exponents nearer than this must be equal. */
export const EXPONENT_GAP = 1e-9;

export function noExpansion(
  reason: string,
  hint = "Expand about another point, or change the variable.",
): SeriatimError {
  return new SeriatimError("no-expansion", `There is no series in powers and logarithms here: ${reason}.`, hint);
}

export class Exponents<T> {
  readonly zero: Exponent<T>;

  constructor(readonly field: ExpansionField<T>) {
    this.zero = { value: field.zero, size: 0 };
  }

  of(value: T): Exponent<T> {
    const size = this.field.estimate(value);
    if (size === undefined)
      throw noExpansion("an exponent depends on a parameter that has no value", "Give it one with --param.");
    return { value, size };
  }

  rational(value: Rational): Exponent<T> {
    return this.of(this.field.fromRational(value));
  }

  integer(value: number): Exponent<T> {
    return { value: this.field.fromRational({ n: BigInt(value), d: 1n }), size: value };
  }

  add(a: Exponent<T>, b: Exponent<T>): Exponent<T> {
    return { value: this.field.add(a.value, b.value), size: a.size + b.size };
  }

  sub(a: Exponent<T>, b: Exponent<T>): Exponent<T> {
    return { value: this.field.sub(a.value, b.value), size: a.size - b.size };
  }

  scale(a: Exponent<T>, factor: Rational): Exponent<T> {
    return { value: this.field.scale(a.value, factor), size: (a.size * Number(factor.n)) / Number(factor.d) };
  }

  same(a: Exponent<T>, b: Exponent<T>): boolean {
    if (Math.abs(a.size - b.size) > EXPONENT_GAP) return false;
    if (this.field.isZero(this.field.sub(a.value, b.value))) return true;
    throw noExpansion("two exponents are too close to be put in order");
  }

  /** The exponent as an integer, if it is one. */
  toInteger(a: Exponent<T>): number | undefined {
    const nearest = Math.round(a.size) + 0;
    return this.same(a, this.integer(nearest)) ? nearest : undefined;
  }
}
