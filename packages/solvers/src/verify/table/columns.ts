import { attempt, SeriatimError } from "@seriatim/numbers";
import { contextOf, freeSymbols, type PrintedTable, type Problem } from "@seriatim/problem";
import { keyOf, neg, parseExpression, quoted, symbolsOf, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";

export type Column = { readonly heading: string } & (
  | { readonly kind: "coordinate"; readonly name: string }
  | { readonly kind: "quantity"; readonly expr: Expr; readonly isGuessed: boolean }
  | { readonly kind: "other" }
);

const NOT_VALUES = /err|diff|resid|time|cpu|\brate\b|\border\b|iter|\||Δ|\\Delta|^[NMJnk]$|^(AE|RE|E)\b/i;
/** du, dy/dx, d2y/dx2, d^2u and y_xx. */
const LEIBNIZ = /^\W*(?:[dD]\^?(\d?)\s*\p{L}(?:\s*\/\s*d\p{L}\^?\d?)?|\p{L}_\{?([xtrz]+)\}?)\s*$/u;
export const NAME_THE_COLUMNS = `Name the columns, as in --columns "x,u,u'", with - for one to pass over.`;

/** A heading or a cell as a formula, if it is one. */
export function formulaIn(text: string, problem: Problem): Expr | undefined {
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

/** The column, if its heading is a variable, a parameter or a formula in the unknowns. */
function statedColumn(heading: string, problem: Problem): Column | undefined {
  if (heading.trim() === "-") return { heading, kind: "other" };
  const known = [...problem.variables, ...problem.parameters.keys(), ...freeSymbols(problem)];
  const expr = formulaIn(heading, problem);
  if (!expr || !symbolsOf(expr).every((name) => known.includes(name))) return undefined;
  if (expr.kind === "symbol") return { heading, kind: "coordinate", name: expr.name };
  const terms = unknownsOf(expr);
  const isQuantity = terms.length > 0 && terms.every(({ name }) => problem.unknowns.includes(name));
  return isQuantity ? { heading, kind: "quantity", expr, isGuessed: false } : undefined;
}

/** With one unknown, a heading such as "Exact" or y'(x) is taken to be about that. */
function guessedColumn(heading: string, { variables, unknowns }: Problem): Column {
  const words: string[] = heading.match(/[\p{L}\d]+/gu) ?? [];
  const name = unknowns.length === 1 ? unknowns[0] : unknowns.find((candidate) => words.includes(candidate));
  const leibniz = LEIBNIZ.exec(heading.normalize("NFKC"));
  const primes = /(?<=\p{L}|\})['′″]+(?!\p{L})/u.exec(heading)?.[0].replaceAll("″", "''").length ?? 0;
  const order = leibniz ? (leibniz[2]?.length ?? Number(leibniz[1] || 1)) : primes;
  if (!name || NOT_VALUES.test(heading.trim()) || (order > 0 && variables.length > 1))
    return { heading, kind: "other" };
  const term = unknown(name, order);
  return { heading, kind: "quantity", expr: /^\W*[-−]/.test(heading) ? neg(term) : term, isGuessed: true };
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
  throw new SeriatimError("invalid-table", `The table has ${width} columns, but ${cause}.`, NAME_THE_COLUMNS);
}

/** What each column holds. `given` replaces the headings, and leaves nothing to be guessed. */
export function columnsOf(table: PrintedTable, problem: Problem, given?: readonly string[]): Column[] {
  const headings = headingsOf(table, problem, given);
  const stated = headings.map((heading) => statedColumn(heading, problem));
  const hasVariable = stated.some((column) => column?.kind === "coordinate" && column.name === problem.variables[0]);
  const quantities = stated.flatMap((column) => (column?.kind === "quantity" ? [keyOf(column.expr)] : []));
  return headings.map((heading, i): Column => {
    const column = stated[i];
    if (column) return column;
    if (given) {
      throw new SeriatimError(
        "invalid-option",
        `The column ${quoted(heading)} is neither a variable nor a formula in the unknowns.`,
        NAME_THE_COLUMNS,
      );
    }
    if (i === 0 && !hasVariable) return { heading, kind: "coordinate", name: problem.variables[0] };
    // Beside a column that is headed u, one with another heading is probably something else.
    const guess = guessedColumn(heading, problem);
    return guess.kind === "quantity" && quantities.includes(keyOf(guess.expr)) ? { heading, kind: "other" } : guess;
  });
}
