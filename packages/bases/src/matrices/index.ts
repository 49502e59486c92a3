import { attempt, Q, type Control } from "@seriatim/numbers";
import { div, exactField, isNumber, mul, num, ONE, pow, sqrt, symbolsOf, type Expr } from "@seriatim/symbolic";
import { isOrthogonal } from "../family.js";
import { scalarsOf, type Scalars } from "../polynomials.js";
import { assemble, cellGram, type Assembled, type Operation } from "./assemble.js";
import { CellPolynomials, type Basis } from "./basis.js";

export type { Operation } from "./assemble.js";
export type { Basis, BasisMap } from "./basis.js";
export type { Argument } from "./operators.js";

export interface MatrixOptions {
  /** Add columns, for further functions of the family, until nothing is cut off. */
  readonly widened?: boolean;
  /** Divide each function by its norm. */
  readonly normalized?: boolean;
  readonly control: Control;
}

export interface ExactMatrix extends Assembled<Expr> {
  /** For a normalised basis: the factor of each function, and the matrix of the functions without it. */
  readonly scaling?: { readonly factors: readonly Expr[]; readonly unscaled: readonly (readonly Expr[])[] };
}

/** Runs a computation in rationals, or in the exact field if it meets a symbol or an irrational number. */
function exactly(compute: <T>(scalars: Scalars<T>) => Assembled<T>, control: Control): Assembled<Expr> {
  const rational = attempt(() => compute(scalarsOf(Q)), "inexact", "missing-parameter");
  if (rational) return { ...rational, rows: rational.rows.map((row) => row.map((entry) => num(entry))) };
  const field = exactField({ control });
  const general = compute({ field, value: (expr) => field.fromExpr(expr) });
  return { ...general, rows: general.rows.map((row) => row.map((entry) => field.toExpr(entry))) };
}

/** Under the family's weight where it has one. */
function squaredNormsOf(basis: Basis, control: Control): readonly Expr[] {
  const diagonal = <T>(scalars: Scalars<T>): Assembled<T> => {
    const cellBasis = new CellPolynomials(scalars, basis, control);
    const { rows, ...rest } = basis.haar
      ? assemble(cellBasis, { kind: "gram", weighted: false }, false)
      : { rows: cellGram(cellBasis, isOrthogonal(basis.choice)), factor: ONE, exact: true };
    return {
      ...rest,
      rows: [Array.from({ length: basis.count * basis.cells }, (_, i) => rows[i % rows.length][i % rows.length])],
    };
  };
  return exactly(diagonal, control).rows[0];
}

/** The operational matrix, with exact entries. */
export function exactMatrix(basis: Basis, operation: Operation, options: MatrixOptions): ExactMatrix {
  const { widened = false, normalized = false, control } = options;
  const compute = (wanted: Operation): Assembled<Expr> =>
    exactly((scalars) => assemble(new CellPolynomials(scalars, basis, control), wanted, widened), control);
  const unscaled = compute(operation);
  if (!normalized) return unscaled;

  const field = exactField({ control });
  const tidy = (expr: Expr): Expr => field.toExpr(field.fromExpr(expr));
  // A root of symbols is left alone, since splitting it would need their signs.
  const timesRoot = (entry: Expr, square: Expr): Expr => {
    if (isNumber(entry, 0)) return entry;
    const radicand = tidy(square);
    return symbolsOf(radicand).length > 0 ? mul(entry, sqrt(radicand)) : tidy(mul(entry, sqrt(radicand)));
  };
  const norms = squaredNormsOf(basis, control);
  const factors = norms.map((norm) => timesRoot(ONE, div(ONE, norm)));
  const { kind } = operation;
  const { rows } =
    kind === "product"
      ? compute({ kind, coefficients: operation.coefficients.map((c, i) => mul(c, factors[i])) })
      : unscaled;
  const isInverse = kind === "monomial" && operation.inverse;
  const columnPower = kind === "gram" ? -1 : kind === "values" || (kind === "monomial" && !isInverse) ? 0 : 1;
  const columnNorms =
    columnPower === 0 || rows[0].length === norms.length
      ? norms
      : squaredNormsOf({ ...basis, count: rows[0].length / basis.cells }, control);
  const scaled = rows.map((row, i) =>
    row.map((entry, j) =>
      timesRoot(
        entry,
        div(columnPower === 0 ? ONE : pow(columnNorms[j], num(columnPower)), isInverse ? ONE : norms[i]),
      ),
    ),
  );
  return { ...unscaled, rows: scaled, scaling: { factors, unscaled: unscaled.rows } };
}
