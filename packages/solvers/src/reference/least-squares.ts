import {
  factorize,
  multiplyMatrices,
  multiplyVector,
  newton,
  transpose,
  type BigFloat,
  type RealField,
} from "@seriatim/numbers";
import { floatExpansions } from "../local/index.js";

export type Residuals = (values: readonly BigFloat[]) => BigFloat[];

/** The derivatives of `residuals` by each value, column by column, from a step of 2^stepSizes[k] in value k. */
export function differenceColumns(
  field: RealField<BigFloat>,
  residuals: Residuals,
  values: readonly BigFloat[],
  stepSizes: readonly number[],
  base = residuals(values),
): BigFloat[][] {
  return stepSizes.map(Math.round).map((size, k) => {
    const moved = residuals(
      values.map((value, i) => (i === k ? field.add(value, field.ldexp(field.one, size)) : value)),
    );
    return moved.map((entry, i) => field.ldexp(field.sub(entry, base[i]), -size));
  });
}

/**
 * Gauss-Newton for a small consistent system that may have more equations than unknowns. `residualsIn` gives the
 * equations at a precision. Fails with `singular-matrix` if they leave a direction open.
 */
export function leastSquares(
  residualsIn: (bits: number) => Residuals,
  start: readonly BigFloat[],
  bits: number,
): BigFloat[] {
  if (start.length === 0) return [];
  // The differences are far more accurate than the field of the normal equations, which therefore sees a true zero as one.
  const normal = floatExpansions(bits);
  const wide = floatExpansions(2 * normal.bits);
  const residual = residualsIn(wide.bits);
  const linearize = (values: readonly BigFloat[]): Residuals => {
    const rows = transpose(
      differenceColumns(
        wide,
        residual,
        values,
        values.map((value) => Math.max(0, wide.magnitude(value)) - wide.bits / 2),
      ),
    );
    const weights = rows.map((row) => -Math.round(Math.max(-bits, ...row.map(wide.magnitude))));
    const columns = transpose(rows.map((row, i) => row.map((entry) => wide.ldexp(entry, weights[i]))));
    const solve = factorize(normal, multiplyMatrices(normal, columns, transpose(columns)));
    return (values) =>
      solve(
        multiplyVector(
          normal,
          columns,
          values.map((value, i) => wide.ldexp(value, weights[i])),
        ),
      );
  };
  return newton(wide, { residual, linearize }, start, { accuracy: bits + 16 });
}
