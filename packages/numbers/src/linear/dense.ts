import type { Field, Ring } from "../algebra.js";
import { SeriatimError } from "../errors.js";

export type Matrix<T> = readonly (readonly T[])[];

/** A factored matrix A, as the function that solves A x = b. */
export type LinearSolver<T> = (rightSide: readonly T[]) => T[];

export function singularMatrix(): SeriatimError {
  return new SeriatimError(
    "singular-matrix",
    "A linear system has no unique solution.",
    "Check that the conditions determine the solution.",
  );
}

export function identityMatrix<T>(ring: Ring<T>, size: number): T[][] {
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? ring.one : ring.zero)),
  );
}

export function transpose<T>(matrix: Matrix<T>): T[][] {
  return (matrix[0] ?? []).map((_, column) => matrix.map((row) => row[column]));
}

export function multiplyVector<T>(ring: Ring<T>, matrix: Matrix<T>, vector: readonly T[]): T[] {
  return matrix.map((row) => ring.dot(row, vector));
}

export function multiplyMatrices<T>(ring: Ring<T>, left: Matrix<T>, right: Matrix<T>): T[][] {
  const columns = transpose(right);
  return left.map((row) => multiplyVector(ring, columns, row));
}

/** The index of the best pivot: the largest relative to its row's size, or in an exact field the first nonzero. */
export function choosePivot<T>(field: Field<T>, candidates: readonly T[], rowSizes?: readonly number[]): number {
  let best = -1;
  let bestSize = -Infinity;
  for (let i = 0; i < candidates.length; i++) {
    if (field.isZero(candidates[i])) continue;
    if (!field.magnitude) return i;
    const size = field.magnitude(candidates[i]) - (rowSizes?.[i] ?? 0);
    if (size > bestSize) [best, bestSize] = [i, size];
  }
  return best;
}

/** log2 of the largest entry; -Infinity if all are zero, and 0 in an exact field. */
export function largestMagnitude<T>(field: Field<T>, values: readonly T[]): number {
  let largest = -Infinity;
  for (const value of values) largest = Math.max(largest, field.magnitude?.(value) ?? 0);
  return largest;
}

/**
 * Factors a square matrix once and returns the function that solves A x = b. Doolittle's ordering makes every entry
 * of L and U one dot product. Fails with `singular-matrix` on a pivot that is exactly zero.
 */
export function factorize<T>(field: Field<T>, matrix: Matrix<T>): LinearSolver<T> {
  const size = matrix.length;
  const rows = matrix.map((entries, index) => ({
    entries,
    index,
    size: largestMagnitude(field, entries),
    lower: [] as T[],
    reversedUpper: [] as T[],
  }));
  const upperColumns: T[][] = rows.map(() => []);
  for (let k = 0; k < size; k++) {
    const rest = rows.slice(k);
    const column = rest.map((row) => field.sub(row.entries[k], field.dot(row.lower, upperColumns[k])));
    const chosen = choosePivot(
      field,
      column,
      rest.map((row) => row.size),
    );
    if (chosen < 0) throw singularMatrix();
    [rows[k], rows[k + chosen]] = [rows[k + chosen], rows[k]];
    [column[0], column[chosen]] = [column[chosen], column[0]];
    const pivotRow = rows[k];
    for (let j = size - 1; j > k; j--) {
      const entry = field.sub(pivotRow.entries[j], field.dot(pivotRow.lower, upperColumns[j]));
      upperColumns[j].push(entry);
      pivotRow.reversedUpper.push(entry);
    }
    upperColumns[k].push(column[0]);
    for (let i = k + 1; i < size; i++) rows[i].lower.push(field.div(column[i - k], column[0]));
  }
  return (rightSide) => {
    const forward: T[] = [];
    for (const row of rows) forward.push(field.sub(rightSide[row.index], field.dot(row.lower, forward)));
    const reversed: T[] = [];
    for (let k = size - 1; k >= 0; k--) {
      reversed.push(field.div(field.sub(forward[k], field.dot(rows[k].reversedUpper, reversed)), upperColumns[k][k]));
    }
    return reversed.reverse();
  };
}

export function solveLinear<T>(field: Field<T>, matrix: Matrix<T>, rightSide: readonly T[]): T[] {
  return factorize(field, matrix)(rightSide);
}

export function invert<T>(field: Field<T>, matrix: Matrix<T>): T[][] {
  return transpose(identityMatrix(field, matrix.length).map(factorize(field, matrix)));
}

/** The reduced row echelon form of any matrix, and the column of each pivot. It relies on `isZero` for the rank. */
export function rowReduce<T>(field: Field<T>, matrix: Matrix<T>): { rows: T[][]; pivots: number[] } {
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  for (let column = 0; column < (rows[0]?.length ?? 0); column++) {
    const rank = pivots.length;
    const chosen = choosePivot(
      field,
      rows.slice(rank).map((row) => row[column]),
    );
    if (chosen < 0) continue;
    const source = rows[rank + chosen];
    const pivotRow = source.map((entry, j) => (j === column ? field.one : field.div(entry, source[column])));
    rows[rank + chosen] = rows[rank];
    rows[rank] = pivotRow;
    rows.forEach((row, i) => {
      if (i === rank || field.isZero(row[column])) return;
      rows[i] = row.map((entry, j) => field.sub(entry, field.mul(row[column], pivotRow[j])));
    });
    pivots.push(column);
  }
  return { rows, pivots };
}

/** A basis of the vectors x with A x = 0, one for each column without a pivot, in column order. */
export function nullSpace<T>(field: Field<T>, matrix: Matrix<T>): T[][] {
  const { rows, pivots } = rowReduce(field, matrix);
  const columns = (matrix[0] ?? []).map((_, column) => column);
  return columns
    .filter((free) => !pivots.includes(free))
    .map((free) =>
      columns.map((column) => {
        const row = pivots.indexOf(column);
        return row >= 0 ? field.neg(rows[row][free]) : column === free ? field.one : field.zero;
      }),
    );
}
