import { rowReduce } from "@seriatim/numbers";
import { add, evaluate, mul, symbol, type Exact, type ExactField, type Expr } from "@seriatim/symbolic";
import { SeriesAlgebra } from "../engine/algebra.js";

/** The variable of a formula that is being fitted to a series. No user can write its name. */
export const Z = "#z";
export const z = symbol(Z);

/** The combination of some formulas in z that has the given Taylor coefficients, if there is one. */
export function combination(field: ExactField, basis: readonly Expr[], target: readonly Exact[]): Expr | undefined {
  const algebra = new SeriesAlgebra(field);
  const columns = basis.map((formula) =>
    evaluate(formula, algebra, (leaf) =>
      algebra.polynomial(leaf.kind === "symbol" && leaf.name === Z ? [field.zero, field.one] : [field.fromExpr(leaf)]),
    ),
  );
  const { rows, pivots } = rowReduce(
    field,
    target.map((value, k) => [...columns.map((column) => column.at(k)), value]),
  );
  if (pivots.includes(basis.length)) return undefined;
  return add(...pivots.map((column, row) => mul(field.toExpr(rows[row][basis.length]), basis[column])));
}
