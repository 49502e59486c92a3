import type { Ring } from "@seriatim/numbers";

/** The Haar functions h_1, h_2, ... by their values on `size` equal cells, a power of two. They are not normalised. */
export function haarValues<T>(ring: Ring<T>, size: number): T[][] {
  const rows = [new Array<T>(size).fill(ring.one)];
  for (let span = size; span > 1; span /= 2) {
    for (let start = 0; start < size; start += span) {
      const row = new Array<T>(size).fill(ring.zero);
      rows.push(row.fill(ring.one, start, start + span / 2).fill(ring.neg(ring.one), start + span / 2, start + span));
    }
  }
  return rows;
}

/** The Haar coefficients of the function with these values on equal cells, by averages and differences of pairs. */
export function haarCoefficients<T>(ring: Ring<T>, values: readonly T[]): T[] {
  if (values.length === 1) return [...values];
  const halved = (combine: (a: T, b: T) => T): T[] =>
    Array.from({ length: values.length / 2 }, (_, i) =>
      ring.scale(combine(values[2 * i], values[2 * i + 1]), { n: 1n, d: 2n }),
    );
  return [...haarCoefficients(ring, halved(ring.add)), ...halved(ring.sub)];
}
