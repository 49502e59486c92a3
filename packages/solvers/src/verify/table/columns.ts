import { attempt, SeriatimError } from "@seriatim/numbers";
import {
  contextOf,
  freeSymbols,
  type PrintedNumber,
  type PrintedTable,
  type Problem,
  type TableCell,
} from "@seriatim/problem";
import {
  neg,
  num,
  parseExpression,
  quoted,
  replace,
  substitute,
  symbol,
  symbolsOf,
  toText,
  unknown,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";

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

type Column =
  | { readonly kind: "coordinate"; readonly name: string }
  | { readonly kind: "quantity"; readonly expr: Expr; readonly isGuessed: boolean }
  | { readonly kind: "other" };

const NOT_VALUES = /err|diff|resid|time|cpu|\brate\b|\border\b|iter|\||Δ|\\Delta|^[NMJnk]$|^(AE|RE|E)\b/i;
const HINT = `Name the columns, as in --columns "x,u,u'", with - for one to pass over.`;

function parsed(text: string, problem: Problem): Expr | undefined {
  return attempt(
    () => parseExpression(text, contextOf(problem)),
    "syntax",
    "unknown-name",
    "ambiguous",
    "unsupported",
    "undefined",
    "invalid-problem",
  );
}

/** What a heading names. With one unknown, a heading such as "Exact" or y'(x) is taken to be about that. */
function columnOf(heading: string, problem: Problem, isFirst: boolean, isStated: boolean): Column {
  const { variables, unknowns } = problem;
  const known = [...variables, ...problem.parameters.keys(), ...freeSymbols(problem)];
  const expr = parsed(heading, problem);
  if (expr?.kind === "symbol" && known.includes(expr.name)) return { kind: "coordinate", name: expr.name };
  const isQuantity =
    expr && unknownsOf(expr).length > 0 && unknownsOf(expr).every(({ name }) => unknowns.includes(name));
  if (isQuantity && symbolsOf(expr).every((name) => known.includes(name)))
    return { kind: "quantity", expr, isGuessed: false };
  if (heading.trim() === "-") return { kind: "other" };
  if (isStated)
    throw new SeriatimError(
      "invalid-option",
      `The column ${quoted(heading)} is neither a variable nor a formula in the unknowns.`,
      HINT,
    );
  if (isFirst) return { kind: "coordinate", name: variables[0] };
  const words: string[] = heading.match(/[\p{L}\d]+/gu) ?? [];
  const name = unknowns.length === 1 ? unknowns[0] : unknowns.find((candidate) => words.includes(candidate));
  if (!name || NOT_VALUES.test(heading.trim())) return { kind: "other" };
  const primes = /(?<=\p{L}|\})['′″]+(?!\p{L})/u.exec(heading)?.[0].replaceAll("″", "''").length ?? 0;
  const term = unknown(name, variables.length === 1 ? primes : 0);
  return { kind: "quantity", expr: /^\W*[-−]/.test(heading) ? neg(term) : term, isGuessed: true };
}

function headingsOf(
  { headings, rows }: PrintedTable,
  { variables, unknowns }: Problem,
  given?: readonly string[],
): readonly string[] {
  const width = rows[0].cells.length;
  const names = given ?? (headings.length > 0 ? headings : [...variables, ...unknowns]);
  if (names.length === width) return names;
  const cause = given
    ? `${given.length} columns are named`
    : `it has no heading, and ${names.join(", ")} would make ${names.length}`;
  throw new SeriatimError("invalid-table", `The table has ${width} columns, but ${cause}.`, HINT);
}

/** The quantity at a point. */
function placed(expr: Expr, coordinates: ReadonlyMap<string, Expr>, { variables }: Problem, line: number): Expr {
  const point = variables.map((name) => coordinates.get(name) ?? symbol(name));
  const result = substitute(
    replace(expr, (node) => (node.kind === "unknown" && !node.at ? { ...node, at: point } : undefined)),
    coordinates,
  );
  const open = symbolsOf(result).find((name) => variables.includes(name));
  if (open) throw new SeriatimError("invalid-table", `Line ${line} of the table gives no value of ${open}.`, HINT);
  return result;
}

/** The entries of a table, and sentences on how headings that are not formulas were understood. */
export function entriesOf(
  table: PrintedTable,
  problem: Problem,
  given?: readonly string[],
): { entries: Entry[]; notes: string[] } {
  const headings = headingsOf(table, problem, given);
  const columns = headings.map((heading, i) => columnOf(heading, problem, i === 0, !!given));
  const valueOf = ({ text, number }: TableCell, line: number): Expr => {
    const value = number ? num(number.value) : parsed(text, problem);
    if (value && symbolsOf(value).length === 0) return value;
    throw new SeriatimError("invalid-table", `On line ${line} of the table, ${quoted(text)} is not a point.`, HINT);
  };
  // A coordinate holds for the columns after it, and through gaps in later rows.
  const latest = new Map<number, Expr>();
  const entries = table.rows.flatMap(({ line, cells }) => {
    const coordinates = new Map<string, Expr>();
    let named: Expr | undefined;
    return columns.flatMap((column, i): Entry[] => {
      const { text, number: printed } = cells[i];
      if (column.kind === "coordinate") {
        if (text !== "") latest.set(i, valueOf(cells[i], line));
        const value = latest.get(i);
        if (value && unknownsOf(value).length > 0) named = value;
        else if (value) coordinates.set(column.name, value);
      }
      if (column.kind !== "quantity" || !printed) return [];
      const parameters = new Map([...coordinates].filter(([name]) => !problem.variables.includes(name)));
      return [
        {
          line,
          column: headings[i],
          printed,
          quantity: placed(named ?? column.expr, coordinates, problem, line),
          parameters,
        },
      ];
    });
  });
  if (entries.length === 0)
    throw new SeriatimError("invalid-table", "No column of the table holds values of an unknown.", HINT);
  const namesRows = [...latest.values()].some((value) => unknownsOf(value).length > 0);
  const notes = columns.flatMap((column, i) => {
    if (column.kind === "other" && !given) return [`The column ${quoted(headings[i])} was passed over.`];
    return column.kind === "quantity" && column.isGuessed && !namesRows
      ? [`The column ${quoted(headings[i])} was taken to be ${toText(column.expr)}.`]
      : [];
  });
  return { entries, notes };
}
