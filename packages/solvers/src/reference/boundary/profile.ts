import type { BigFloat, RealField } from "@seriatim/numbers";

/** A function to start from, with the constants of the series at the two ends. */
export interface Profile<T> {
  jetAt(x: T): T[];
  readonly constants: readonly (readonly BigFloat[])[];
}

/** The interval of increasing nodes that holds x, or the nearest one. */
export function intervalHolding<T>(field: RealField<T>, nodes: readonly T[], x: T): number {
  let [low, high] = [0, nodes.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (field.compare(nodes[middle], x) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}
