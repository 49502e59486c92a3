import {
  factorizeRefined,
  factorizeRoughly,
  factorizeSparse,
  largestMagnitude,
  ROUGH_BITS,
  seededRandom,
  singularMatrix,
  type BigFloat,
  type Field,
  type LinearSolver,
  type RealField,
} from "@seriatim/numbers";
import type { Segment } from "./space.js";

export type Vector = readonly BigFloat[];
export type Columns = readonly [from: number, to: number];

/** The nonzero entries in some columns of a row, by their place among those columns. */
export function sparseRow<T>(field: Field<T>, segments: readonly Segment<T>[], [from, to]: Columns): Map<number, T> {
  const row = new Map<number, T>();
  for (const { start, entries } of segments) {
    if (start < from || start >= to) continue;
    entries.forEach((entry, j) => {
      if (!field.isZero(entry)) row.set(start - from + j, field.add(row.get(start - from + j) ?? field.zero, entry));
    });
  }
  return row;
}

export function denseRow<T>(field: Field<T>, segments: readonly Segment<T>[], [from, to]: Columns): T[] {
  const row = new Array<T>(to - from).fill(field.zero);
  for (const { start, entries } of segments) {
    if (start < from || start >= to) continue;
    entries.forEach((entry, j) => (row[start - from + j] = field.add(row[start - from + j], entry)));
  }
  return row;
}

/** A factored matrix, and the bits that it lost on a system with a known solution. */
export interface Factored {
  readonly solve: LinearSolver<BigFloat>;
  readonly lostBits: number;
}

/** Builds the right side for a known solution row by row, to measure what the conditioning costs. */
class Trial {
  private readonly known: BigFloat[];
  private readonly image: BigFloat[] = [];

  constructor(
    private readonly field: RealField<BigFloat>,
    private readonly columns: Columns,
  ) {
    const random = seededRandom(1);
    this.known = Array.from({ length: columns[1] - columns[0] }, () =>
      field.div(field.one, field.fromNumber(1 + random())),
    );
  }

  addRow(segments: readonly Segment<BigFloat>[]): void {
    const { field, known } = this;
    const [from, to] = this.columns;
    const parts = segments
      .filter(({ start }) => start >= from && start < to)
      .map(({ start, entries }) => field.dot(entries, known.slice(start - from, start - from + entries.length)));
    this.image.push(parts.reduce(field.add, field.zero));
  }

  /** log2 of the largest error. */
  errorOf(solve: (rightSide: Vector) => BigFloat[] | undefined): number {
    const errors = solve(this.image)?.map((value, j) => this.field.sub(value, this.known[j]));
    return errors ? largestMagnitude(this.field, errors) : Infinity;
  }
}

/** Sparse elimination of the columns in the order of their `places`, which keeps the fill within a band. */
function factorBanded(
  field: RealField<BigFloat>,
  rows: readonly Map<number, BigFloat>[],
  places: readonly number[],
): LinearSolver<BigFloat> {
  const ranks: number[] = [];
  [...places.keys()].sort((a, b) => places[a] - places[b]).forEach((column, rank) => (ranks[column] = rank));
  const solve = factorizeSparse(
    field,
    rows.map((row) => new Map([...row].map(([column, entry]) => [ranks[column], entry]))),
  );
  return (rightSide) => {
    const solution = solve(rightSide);
    return ranks.map((rank) => solution[rank]);
  };
}

/** A solver at the working precision. For a sparse matrix, `places` tells where on the interval each coefficient acts. */
export function factorFully(
  field: RealField<BigFloat>,
  rows: readonly (readonly Segment<BigFloat>[])[],
  columns: Columns,
  places?: readonly number[],
): Factored {
  const solve = places
    ? factorBanded(
        field,
        rows.map((row) => sparseRow(field, row, columns)),
        places.slice(...columns),
      )
    : factorizeRefined(
        field,
        rows.map((row) => denseRow(field, row, columns)),
      );
  const trial = new Trial(field, columns);
  rows.forEach((row) => trial.addRow(row));
  return { solve, lostBits: field.bits + trial.errorOf(solve) };
}

/** With fewer right bits than this in a step, Newton's method would need too many. */
const LEAST_USEFUL_BITS = 40;

/** A solver in pairs of doubles, which is all that Newton's method needs; undefined if it is not accurate enough. */
export function factorRoughly(
  field: RealField<BigFloat>,
  rows: Iterable<readonly Segment<BigFloat>[]>,
  columns: Columns,
): Factored | undefined {
  const trial = new Trial(field, columns);
  function* denseRows(): Generator<BigFloat[]> {
    for (const row of rows) {
      trial.addRow(row);
      yield denseRow(field, row, columns);
    }
  }
  const solve = factorizeRoughly(columns[1] - columns[0], denseRows());
  const error = solve ? trial.errorOf(solve) : Infinity;
  if (!solve || error > -LEAST_USEFUL_BITS) return undefined;
  const checked: LinearSolver<BigFloat> = (rightSide) => {
    const solution = solve(rightSide);
    if (!solution) throw singularMatrix();
    return solution;
  };
  return { solve: checked, lostBits: ROUGH_BITS + error };
}
