import { type AnalyticField, type BigFloat, type Control, type RealField } from "@seriatim/numbers";
import { seriesField, type ExpansionField } from "@seriatim/series";
import { evaluate, num, type Exact, type ExactField, type Expr } from "@seriatim/symbolic";
import { floatExpansions } from "../../local/index.js";

/** What the coefficients of an approximation are: exact constants, functions of the space variables, or floats. */
export interface Coefficients<T, F extends AnalyticField<T> = AnalyticField<T>> {
  readonly field: F & ExpansionField<T>;
  fromExpr(expr: Expr): T;
  toExpr(value: T): Expr;
  /** By a space variable. */
  differentiate(value: T, name: string): T;
}

export type FloatCoefficients = Coefficients<BigFloat, RealField<BigFloat>>;

export function exactCoefficients(control: Control): Coefficients<Exact, ExactField> {
  const field = seriesField(control);
  return {
    field,
    fromExpr: (expr) => field.fromExpr(expr),
    toExpr: (value) => field.toExpr(value),
    differentiate: (value, name) => field.differentiate(value, name),
  };
}

/** Floats in which terms that cancel leave an exact zero, and not a spurious term of the size of the rounding. */
export function floatCoefficients(bits: number): FloatCoefficients {
  const field = floatExpansions(bits);
  return {
    field,
    fromExpr: (expr) => evaluate(expr, field),
    toExpr: (value) => num(field.toRational(value)),
    differentiate: () => field.zero,
  };
}
