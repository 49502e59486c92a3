import { scalarsOf, type Scalars } from "@seriatim/bases";
import {
  compareRationals,
  floats,
  Q,
  SeriatimError,
  type BigFloat,
  type Control,
  type Rational,
  type RealField,
} from "@seriatim/numbers";

/** The numbers that a discretization is built in: rationals, or big floats at one precision. */
export interface Stage<T> extends Scalars<T> {
  readonly control: Control;
  readonly exact: boolean;
  /** In floats, two numbers that differ only by rounding compare as equal. */
  compare(a: T, b: T): number;
  /** The field, for what cannot be done in rationals. The exact stage fails here with `inexact`. */
  real(): RealField<T>;
}

export function exactStage(control: Control): Stage<Rational> {
  const real = (): never => {
    throw new SeriatimError("inexact", "The nodes or the data are not rational.", "Work in floating point.");
  };
  return { ...scalarsOf(Q), control, exact: true, compare: compareRationals, real };
}

export function floatStage(bits: number, control: Control): Stage<BigFloat> {
  const field = floats(bits);
  const compare = (a: BigFloat, b: BigFloat): number => {
    const difference = field.sub(a, b);
    return field.magnitude(difference) < field.magnitude(a) + 6 - bits ? 0 : field.sign(difference);
  };
  return { ...scalarsOf(field), control, exact: false, compare, real: () => field };
}
