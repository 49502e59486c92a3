import { floats, formatFloat } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { agreeingDigits, describeEnding, PiecewiseSolution, type NumericSolution } from "@seriatim/solvers";
import { infiniteSign, type Expr } from "@seriatim/symbolic";
import { pointText } from "./grid.js";
import { searchStopsOf } from "./range.js";
import { names, type Survey } from "./survey.js";

/** Digits, and for confirmed ones a bound on the error before rounding. */
export interface Digits {
  readonly text: string;
  readonly error?: string;
}

export interface TextTable {
  readonly columns: readonly string[];
  /** An entry that has no value is empty. */
  readonly rows: readonly (readonly string[])[];
}

/** Everything found about one solution, as text. */
export interface Answer {
  readonly values: readonly (Digits & { readonly key: string; readonly expr: Expr })[];
  readonly table?: TextTable;
  /** For each formula, a row for each zero: its place, then the derivatives there. */
  readonly zeros: readonly (TextTable & { readonly key: string; readonly expr: Expr })[];
  readonly notes: readonly string[];
  /** Two runs that agree, or the one approximation of a named method. */
  readonly runs: readonly NumericSolution[];
}

function endingNotes(problem: Problem, runs: readonly NumericSolution[], digits: number): string[] {
  const [earlier, later = earlier] = runs.map((run) => (run instanceof PiecewiseSolution ? run.endings : []));
  return later.flatMap((ending) => {
    const other = earlier.find(({ direction }) => direction === ending.direction);
    const known = other ? agreeingDigits(other.x, ending.x, digits) : 0;
    return known > 1 ? [describeEnding(ending, problem.variables[0], known)] : [];
  });
}

export function answerOf(
  problem: Problem,
  survey: Survey,
  numbers: ReadonlyMap<string, Digits>,
  runs: readonly NumericSolution[],
): Answer {
  const [variable] = problem.variables;
  const { questions, domain } = survey;
  const textOf = (name: string): string => numbers.get(name)?.text ?? "";
  const rows = survey.rows
    .map((point) => [pointText(point), ...problem.unknowns.map((name) => textOf(names.entry(name, point)))])
    .filter((row) => row.slice(1).some((entry) => entry !== ""));
  const zeros = questions.zeros.map((question) => {
    const columns = survey.columnsAt(question).map(({ key }) => key);
    const found: string[][] = [];
    for (let k = 0; numbers.has(names.zero(question.key, k)); k++) {
      found.push([
        textOf(names.zero(question.key, k)),
        ...columns.map((column) => textOf(names.atZero(column, question.key, k))),
      ]);
    }
    return { ...question, columns: [variable, ...columns], rows: found };
  });
  const last = runs[runs.length - 1];
  const endings = endingNotes(problem, runs, questions.accuracy.digits);
  const notes = [...(last.notes ?? []), ...endings];
  if (
    domain.some(infiniteSign) &&
    endings.length === 0 &&
    zeros.some((list) => list.rows.length < (questions.first ?? Infinity))
  ) {
    const stops = searchStopsOf(runs[0], domain);
    const [from, to] = [stops[0], stops[stops.length - 1]].map((x) => (floats(53).isZero(x) ? "0" : formatFloat(x, 3)));
    notes.push(`Zeros were looked for from ${variable} = ${from} to about ${to}.`);
  }
  return {
    values: survey.values.flatMap((question) =>
      numbers.has(question.key) ? [{ ...question, ...(numbers.get(question.key) as Digits) }] : [],
    ),
    table: rows.length > 0 ? { columns: [variable, ...problem.unknowns], rows } : undefined,
    zeros,
    notes,
    runs,
  };
}
