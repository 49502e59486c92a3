import type { Ring } from "../algebra.js";
import type { Matrix } from "./dense.js";

/**
 * The determinant by Laplace's expansion, each minor once. It needs no division, which suits entries that are
 * polynomials, and takes about n 2^n products.
 */
export function determinantByMinors<T>(ring: Ring<T>, matrix: Matrix<T>): T {
  const minors = new Map<string, T>([["", ring.one]]);
  /** The minor of these columns and as many of the first rows. */
  const minorOf = (columns: readonly number[]): T => {
    const key = columns.join();
    let minor = minors.get(key);
    if (minor === undefined) {
      const row = columns.length - 1;
      const [entries, cofactors]: T[][] = [[], []];
      columns.forEach((column, place) => {
        const entry = matrix[row][column];
        if (ring.isZero(entry)) return;
        entries.push((row + place) % 2 === 0 ? entry : ring.neg(entry));
        cofactors.push(minorOf(columns.toSpliced(place, 1)));
      });
      minor = ring.dot(entries, cofactors);
      minors.set(key, minor);
    }
    return minor;
  };
  return minorOf([...matrix.keys()]);
}
