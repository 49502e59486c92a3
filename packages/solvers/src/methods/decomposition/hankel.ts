import type { Ring } from "@seriatim/numbers";

/**
 * det [c_(i+j)] for i, j from 0 to `order`. Laplace expansion with shared minors needs no division, which suits entries
 * that are polynomials; it takes about order * 2^order products.
 */
export function hankelDeterminant<T>(ring: Ring<T>, c: readonly T[], order: number): T {
  const minors = new Map<string, T>([["", ring.one]]);
  const minorOf = (columns: readonly number[]): T => {
    const key = columns.join();
    let minor = minors.get(key);
    if (minor === undefined) {
      const row = columns.length - 1;
      minor = ring.dot(
        columns.map((column, place) => ((row + place) % 2 === 0 ? c[row + column] : ring.neg(c[row + column]))),
        columns.map((column) => minorOf(columns.filter((other) => other !== column))),
      );
      minors.set(key, minor);
    }
    return minor;
  };
  return minorOf(Array.from({ length: order + 1 }, (_, column) => column));
}
