import type { SweepRecord } from "./record.js";
import type { SweepSolution } from "./types.js";

/** The cells of one line, by column. */
export type Line = ReadonlyMap<string, string>;
type Cell = [column: string, text: string];

export interface Table {
  readonly columns: readonly string[];
  /** The columns that tell one line from another, and of those the one to plot against. */
  readonly keys: readonly string[];
  readonly abscissa: string;
  /** The columns to plot. */
  readonly quantities: readonly string[];
  /** One for each point; more where a point has several solutions, or a grid. */
  readonly lines: readonly Line[];
}

// No parameter has a name with a space in it.
export const SOLUTION = "solution number";
const FAILURE = "failed with";

const filled = (record: Readonly<Record<string, string | null>>): Cell[] =>
  Object.entries(record).filter((cell): cell is Cell => cell[1] !== null);

function zeroCells({ zeros }: SweepSolution): Cell[] {
  return Object.entries(zeros).flatMap(([of, places]) =>
    places.map((place, k): Cell => [`zero ${k + 1} of ${of}`, place]),
  );
}

function cellsAtZeros({ atZeros = {} }: SweepSolution, variable: string): Cell[] {
  return Object.entries(atZeros).flatMap(([of, records]) =>
    records.flatMap((record, k) =>
      filled(record).flatMap(([name, text]): Cell[] =>
        name === variable ? [] : [[`${name} at zero ${k + 1} of ${of}`, text]],
      ),
    ),
  );
}

const columnsOf = (cells: readonly Cell[]): string[] => [...new Set(cells.map(([column]) => column))];

export function tabulate({ plan: { problem, options, over }, rows }: SweepRecord): Table {
  const variable = problem.variables?.[0] ?? "";
  const solutions = rows.flatMap((row) => (row.status === "ok" ? (row.solutions ?? [row]) : []));
  const askedCells = (solution: SweepSolution): Cell[] => [...filled(solution.values), ...zeroCells(solution)];
  const asked = columnsOf(solutions.flatMap(askedCells));
  // A bare solve adds a short table to its values, which would only get in the way here.
  const gridOf = ({ table = [] }: SweepSolution): Cell[][] =>
    options.grid || asked.length === 0 ? table.map(filled) : [];
  const onGrid = columnsOf(solutions.flatMap(gridOf).flat()).filter((column) => column !== variable);
  const atZeros = columnsOf(solutions.flatMap((solution) => cellsAtZeros(solution, variable)));

  const lines = rows.flatMap((row): Cell[][] => {
    const point = filled(row.parameters);
    if (row.status === "error") return [[...point, [FAILURE, row.code]]];
    return (row.solutions ?? [row]).flatMap((solution, k) => {
      const cells: Cell[] = [
        ...point,
        [SOLUTION, `${k + 1}`],
        ...askedCells(solution),
        ...cellsAtZeros(solution, variable),
      ];
      const grid = gridOf(solution);
      return grid.length > 0 ? grid.map((more) => [...cells, ...more]) : [cells];
    });
  });

  const hasGrid = onGrid.length > 0;
  const names = over.map(({ name }) => name);
  const keys = [...names, ...(options.all ? [SOLUTION] : []), ...(hasGrid ? [variable] : [])];
  const failure = rows.some((row) => row.status === "error") ? [FAILURE] : [];
  return {
    columns: [...new Set([...keys, ...onGrid, ...asked, ...atZeros, ...failure])],
    keys,
    abscissa: hasGrid ? variable : names[names.length - 1],
    quantities: hasGrid ? onGrid : asked,
    lines: lines.map((cells) => new Map(cells)),
  };
}
