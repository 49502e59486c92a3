import type { Field } from "../algebra.js";
import { choosePivot, largestMagnitude, singularMatrix } from "./dense.js";

/** The nonzero entries of a row, by column. */
export type SparseRow<T> = Map<number, T>;

export interface SparseOptions<T> {
  /** log2 of the expected size of each unknown. Pivots are then chosen as if all were of size one. */
  readonly columnSizes?: readonly number[];
  /** Stands in for a pivot that is exactly zero, which otherwise fails with `singular-matrix`. */
  readonly tinyPivot?: T;
}

/**
 * Gaussian elimination with row pivoting, column by column, touching only nonzero entries. A banded matrix with a few
 * full rows or columns, as multiple shooting gives, costs time in proportion to its size. The rows are overwritten.
 */
export function factorizeSparse<T>(
  field: Field<T>,
  rows: SparseRow<T>[],
  { columnSizes, tinyPivot }: SparseOptions<T> = {},
): (rightSide: readonly T[]) => T[] {
  const rowSizes = rows.map((row) =>
    Math.max(...[...row].map(([column, entry]) => largestMagnitude(field, [entry]) + (columnSizes?.[column] ?? 0))),
  );
  // Each row waits at the column of its first entry; empty rows wait beyond the last.
  const waiting = Array.from({ length: rows.length + 1 }, (): number[] => []);
  const enqueue = (index: number): void => void waiting[Math.min(rows.length, ...rows[index].keys())].push(index);
  rows.forEach((_, index) => enqueue(index));
  const steps = rows.map((_, column) => {
    const candidates = waiting[column];
    let chosen = choosePivot(
      field,
      candidates.map((index) => rows[index].get(column) as T),
      candidates.map((index) => rowSizes[index]),
    );
    if (chosen < 0) {
      if (tinyPivot === undefined) throw singularMatrix();
      if (candidates.length === 0) candidates.push(waiting.findLast((list) => list.length > 0)?.pop() as number);
      rows[candidates[(chosen = 0)]].set(column, tinyPivot);
    }
    const [source] = candidates.splice(chosen, 1);
    const pivot = rows[source].get(column) as T;
    rows[source].delete(column);
    const updates = candidates.splice(0).map((target) => {
      const row = rows[target];
      const factor = field.div(row.get(column) as T, pivot);
      row.delete(column);
      for (const [other, entry] of rows[source])
        row.set(other, field.sub(row.get(other) ?? field.zero, field.mul(factor, entry)));
      enqueue(target);
      return { target, factor };
    });
    return { source, pivot, updates };
  });
  return (rightSide) => {
    const values = [...rightSide];
    for (const { source, updates } of steps) {
      for (const { target, factor } of updates)
        values[target] = field.sub(values[target], field.mul(factor, values[source]));
    }
    const solution = values.map(() => field.zero);
    for (let column = steps.length - 1; column >= 0; column--) {
      const { source, pivot } = steps[column];
      let rest = values[source];
      for (const [other, entry] of rows[source]) rest = field.sub(rest, field.mul(entry, solution[other]));
      solution[column] = field.div(rest, pivot);
    }
    return solution;
  };
}
