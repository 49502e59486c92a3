import { SeriatimError } from "@seriatim/numbers";
import type { PrintedNumber, PrintedTable, Problem, TableCell } from "@seriatim/problem";
import { hasUnknown, num, quoted, replace, substitute, symbol, symbolsOf, toText, type Expr } from "@seriatim/symbolic";
import { columnsOf, formulaIn, NAME_THE_COLUMNS, type Column } from "./columns.js";

/** One printed number and the value that it claims to be. */
export interface Entry {
  readonly line: number;
  readonly column: string;
  readonly printed: PrintedNumber;
  /** A formula in point values. */
  readonly quantity: Expr;
  /** The parameters that its row sets. */
  readonly parameters: ReadonlyMap<string, Expr>;
}

function invalidLine(line: number, cause: string): SeriatimError {
  const hint = "Give its point, or remove the line.";
  return new SeriatimError("invalid-table", `Line ${line} of the table ${cause}.`, hint, {
    details: { line: `${line}` },
  });
}

/** A point, or a quantity of the row's own such as u'(0). */
function coordinateIn({ text, number }: TableCell, problem: Problem, line: number): Expr {
  const value = number ? num(number.value) : formulaIn(text, problem);
  if (value && symbolsOf(value).length === 0) return value;
  throw invalidLine(line, `has ${quoted(text)} where a point should be`);
}

/** The columns that place a column of values: for each name the last one before it, or else the first one after. */
function coordinateColumns(columns: readonly Column[], index: number): Map<string, number> {
  const chosen = new Map<string, number>();
  columns.forEach((column, i) => {
    if (column.kind === "coordinate" && (i < index || !chosen.has(column.name))) chosen.set(column.name, i);
  });
  return chosen;
}

/** The quantity at a point. */
function placed(expr: Expr, coordinates: ReadonlyMap<string, Expr>, { variables }: Problem, line: number): Expr {
  const point = variables.map((name) => coordinates.get(name) ?? symbol(name));
  const result = substitute(
    replace(expr, (node) => (node.kind === "unknown" && !node.at ? { ...node, at: point } : undefined)),
    coordinates,
  );
  const open = symbolsOf(result).find((name) => variables.includes(name));
  if (open) throw invalidLine(line, `gives no value of ${open}`);
  return result;
}

/** The entries of a table, and sentences on how headings that are not formulas were understood. */
export function entriesOf(
  table: PrintedTable,
  problem: Problem,
  given?: readonly string[],
): { entries: Entry[]; notes: string[] } {
  const columns = columnsOf(table, problem, given);
  const latest: (Expr | undefined)[] = [];
  const guessed = new Set<string>();
  const entries = table.rows.flatMap(({ line, cells }) => {
    columns.forEach((column, i) => {
      if (column.kind !== "coordinate") return;
      // A parameter, or the time of a PDE, is often printed once for a block of rows. The point of an ODE never is.
      const carriesOn = problem.variables.length > 1 || column.name !== problem.variables[0];
      latest[i] = cells[i].text !== "" ? coordinateIn(cells[i], problem, line) : carriesOn ? latest[i] : undefined;
    });
    return columns.flatMap((column, i): Entry[] => {
      const printed = cells[i].number;
      if (column.kind !== "quantity" || !printed) return [];
      const values = [...coordinateColumns(columns, i)].flatMap(([name, j]): [string, Expr][] =>
        latest[j] ? [[name, latest[j]]] : [],
      );
      const own = values.find(([, value]) => hasUnknown(value))?.[1];
      const coordinates = new Map(values.filter(([, value]) => value !== own));
      const parameters = new Map([...coordinates].filter(([name]) => !problem.variables.includes(name)));
      if (column.isGuessed && !own)
        guessed.add(`The column ${quoted(column.heading)} was taken to be ${toText(column.expr)}.`);
      return [
        {
          line,
          column: column.heading,
          printed,
          quantity: placed(own ?? column.expr, coordinates, problem, line),
          parameters,
        },
      ];
    });
  });
  if (entries.length === 0)
    throw new SeriatimError("invalid-table", "No column of the table holds values of an unknown.", NAME_THE_COLUMNS);
  const passed = columns.filter(({ kind }) => kind === "other" && !given);
  return {
    entries,
    notes: [...guessed, ...passed.map(({ heading }) => `The column ${quoted(heading)} was passed over.`)],
  };
}
