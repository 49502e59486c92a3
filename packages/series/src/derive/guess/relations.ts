import { nullSpace, type Field, type Polynomial } from "@seriatim/numbers";
import { remainders } from "../pade.js";

/** Polynomials that tie a series down, and how many of its coefficients it took to find them. */
export interface Fit<T> {
  readonly polynomials: readonly Polynomial<T>[];
  readonly used: number;
}

/** A relation counts only if it also holds for this many coefficients that played no part in finding it. */
export const SPARE_TERMS = 5;

/** The numerator and the denominator of the simplest rational function with these coefficients. */
export function rationalFit<T>(field: Field<T>, series: readonly T[]): Fit<T> | undefined {
  for (const { r, t } of remainders(field, series)) {
    const used = r.length + t.length - 1;
    if (used + SPARE_TERMS > series.length || field.isZero(t[0])) continue;
    return { polynomials: [r, t].map((p) => p.map((value) => field.div(value, t[0]))), used };
  }
  return undefined;
}

/**
 * Polynomials p_i of the least degree, up to `mostDegree`, that make the sum of p_i f_i vanish. `entry(i, j, k)` is
 * coefficient k of f_i under the j-th power of the polynomials' variable.
 */
export function linearFit<T>(
  field: Field<T>,
  { functions, length, mostDegree }: { functions: number; length: number; mostDegree: number },
  entry: (i: number, j: number, k: number) => T,
): Fit<T> | undefined {
  for (let size = 1; size <= mostDegree + 1 && functions * size - 1 + SPARE_TERMS <= length; size++) {
    const matrix = Array.from({ length }, (_, k) =>
      Array.from({ length: functions * size }, (_, column) =>
        entry(column % functions, Math.floor(column / functions), k),
      ),
    );
    const [vector] = nullSpace(field, matrix);
    if (!vector) continue;
    const polynomials = Array.from({ length: functions }, (_, i) =>
      vector.filter((_, column) => column % functions === i),
    );
    return { polynomials, used: functions * size };
  }
  return undefined;
}

/** A linear relation between some series, with polynomial coefficients. */
export function seriesFit<T>(
  field: Field<T>,
  series: readonly (readonly T[])[],
  mostDegree: number,
): Fit<T> | undefined {
  const length = Math.min(...series.map((coefficients) => coefficients.length));
  return linearFit(
    field,
    { functions: series.length, length, mostDegree },
    (i, j, k) => series[i][k - j] ?? field.zero,
  );
}
