import { attempt, Q, SeriatimError } from "@seriatim/numbers";
import { SeriesAlgebra } from "@seriatim/series";
import { add, call, hasUnknown, mul, num, polynomialIn, pow, replace, type Expr } from "@seriatim/symbolic";
import type { Model } from "./model.js";

function rewritten(model: Model, rule: (node: Expr, recur: (inner: Expr) => Expr) => Expr | undefined): Model {
  const recur = (expr: Expr): Expr => replace(expr, (node) => (hasUnknown(node) ? rule(node, recur) : node));
  return { ...model, residuals: model.residuals.map(recur) };
}

/** Replaces each function of the unknowns, such as exp(u), by its Maclaurin polynomial. */
export function withMaclaurin(model: Model, degree: number): Model {
  const algebra = new SeriesAlgebra(Q);
  return rewritten(model, (node, recur) => {
    if (node.kind !== "call") return undefined;
    const polynomial = (): Expr => {
      const series = algebra.apply(node.name, algebra.polynomial([Q.zero, Q.one]));
      const coefficients = Array.from({ length: degree + 1 }, (_, k) => num(series.at(k)));
      return polynomialIn(recur(node.argument), coefficients);
    };
    const result = attempt(polynomial, "undefined", "inexact", "unsupported");
    if (result) return result;
    throw new SeriatimError(
      "invalid-option",
      `${node.name} has no rational Maclaurin series.`,
      "Leave maclaurin_degree out.",
    );
  });
}

/** Continues a fractional power above 1 to a negative base, by zero or as an odd function, so that an iterate may cross zero. */
export function withContinuedPowers(model: Model, how: "zero" | "odd"): Model {
  let continued = false;
  const result = rewritten(model, (node, recur) => {
    if (node.kind !== "pow" || node.exponent.kind !== "number") return undefined;
    const { n, d } = node.exponent.value;
    if (d === 1n || n < d) return undefined;
    continued = true;
    const base = recur(node.base);
    if (how === "odd") return mul(call("sign", base), pow(call("abs", base), node.exponent));
    return pow(mul(num(1, 2), add(base, call("abs", base))), node.exponent);
  });
  const note = `A fractional power is taken as ${how} at nodes where its base is negative.`;
  return continued ? { ...result, notes: [...model.notes, note] } : model;
}
