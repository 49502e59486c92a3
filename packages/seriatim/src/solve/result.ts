import { attempt, floats, SeriatimError } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import {
  agreeingDigits,
  along,
  domainOf,
  PiecewiseSolution,
  showDigits,
  valueIn,
  type Accuracy,
} from "@seriatim/solvers";
import { quoted, unknown } from "@seriatim/symbolic";
import type { Decimal } from "decimal.js";
import { problemBlocks } from "../output/problem.js";
import type { Block, Presentable } from "../output/report.js";
import type { Plot } from "../plot/index.js";
import { toDecimal } from "../public-numbers.js";
import { pointQuestions } from "./questions.js";
import type { Evidence } from "./reference.js";
import { answerBlocks, answerJson, type AnyAnswer } from "./report.js";
import { shownRange } from "./range.js";

/** One solution of the problem. */
export interface Solution {
  /** By the texts given for `at`. */
  readonly values: Readonly<Record<string, Decimal>>;
  /** A bound on each absolute error before rounding. Empty for a named method. */
  readonly errors: Readonly<Record<string, Decimal>>;
  readonly zeros: Readonly<Record<string, readonly Decimal[]>>;
  /** The rows of the table, each by column name. */
  readonly table: readonly Readonly<Record<string, string>>[];
  /** Absent for a named method, whose digits are those of its approximation. */
  readonly evidence?: Evidence;
  readonly notes: readonly string[];
  /**
   * A formula in point values, such as "u'(0.3)", anywhere in the domain and without solving again. It gives the digits
   * asked for, or as many of them as the two runs agree on.
   */
  evaluate(text: string): Decimal;
  /** The unknowns at evenly spaced points, as doubles for drawing. */
  sample(count?: number): { readonly x: number[]; readonly values: Readonly<Record<string, number[]>> };
}

export interface SolveResult extends Solution, Presentable {
  readonly method: string;
  readonly digits: number;
  /** This solution first, then with `all` any others that were found. */
  readonly solutions: readonly Solution[];
  plot(): Plot;
}

const PLOT_POINTS = 241;

function solutionOf(problem: Problem, answer: AnyAnswer, accuracy: Accuracy): Solution {
  const { values, zeros, table, notes, runs } = answer;
  const field = floats(64);
  return {
    values: Object.fromEntries(values.map(({ key, text }) => [key, toDecimal(text)])),
    errors: Object.fromEntries(values.flatMap(({ key, error }) => (error ? [[key, toDecimal(error)]] : []))),
    zeros: Object.fromEntries(zeros.map(({ key, rows }) => [key, rows.map(([place]) => toDecimal(place))])),
    table: table?.rows.map((row) => Object.fromEntries(table.columns.map((column, k) => [column, row[k]]))) ?? [],
    evidence: "evidence" in answer ? answer.evidence : undefined,
    notes,
    evaluate: (text) => {
      const [{ expr }] = pointQuestions(problem, text);
      const [earlier, value = earlier] = runs.map((run) => valueIn(run, expr));
      const digits = agreeingDigits(earlier, value, Infinity);
      const wanted =
        accuracy.places === undefined
          ? accuracy.digits
          : accuracy.places + Math.ceil(field.magnitude(value) * Math.log10(2));
      if (digits >= wanted) return toDecimal(showDigits(value, accuracy));
      if (digits >= 1) return toDecimal(showDigits(value, { digits }));
      if (Math.max(field.magnitude(earlier), field.magnitude(value)) * Math.log10(2) < -accuracy.digits)
        return toDecimal("0");
      throw new SeriatimError(
        "unconfirmed",
        `The two runs agree on no digit of ${quoted(text)}.`,
        "Solve again with it among the points.",
      );
    },
    sample: (count = PLOT_POINTS) => {
      const [run] = runs;
      if (problem.variables.length > 1)
        throw new SeriatimError(
          "unsupported",
          "A partial differential equation has no curve to draw.",
          "Ask for point values.",
        );
      const domain = run instanceof PiecewiseSolution ? run.model.domain : domainOf(bindParameters(problem), {});
      const [from, to] = shownRange(run, domain);
      const valuesAt = along(
        run,
        problem.unknowns.map((name) => unknown(name)),
        field,
      );
      const points = Array.from({ length: count }, (_, k) => from + ((to - from) * k) / Math.max(1, count - 1)).flatMap(
        (x) => {
          const found = attempt(
            () => valuesAt(field.fromNumber(x)).map(field.toNumber),
            "undefined",
            "outside-domain",
            "singularity",
            "blow-up",
          );
          return found ? [{ x, found }] : [];
        },
      );
      return {
        x: points.map(({ x }) => x),
        values: Object.fromEntries(problem.unknowns.map((name, j) => [name, points.map(({ found }) => found[j])])),
      };
    },
  };
}

export function resultOf(
  problem: Problem,
  answers: readonly AnyAnswer[],
  method: string,
  accuracy: Accuracy,
  all: boolean,
): SolveResult {
  const solutions = answers.map((answer) => solutionOf(problem, answer, accuracy));
  const shown = answers[0].values.map(({ text }) => text.replace(/^[-0.]+|\./g, "").length);
  const digits = accuracy.places === undefined || shown.length === 0 ? accuracy.digits : Math.max(...shown);
  const heading = (k: number): Block[] =>
    all ? [{ kind: "heading", text: `Solution ${k + 1} of ${answers.length} found` }] : [];
  return {
    ...solutions[0],
    method,
    digits,
    solutions,
    toJSON: () => ({
      status: "ok",
      method,
      digits,
      places: accuracy.places,
      ...answerJson(answers[0]),
      solutions: all ? answers.map(answerJson) : undefined,
    }),
    report: () => [
      ...problemBlocks(problem),
      ...answers.flatMap((answer, k) => [...heading(k), ...answerBlocks(problem, answer, method, accuracy)]),
    ],
    plot: () => ({
      title: problem.title,
      x: { label: problem.variables[0] },
      y: { label: problem.unknowns.join(", ") },
      curves: solutions.flatMap((solution, k) => {
        const { x, values } = solution.sample();
        return problem.unknowns.map((name) => ({
          label: solutions.length > 1 ? `${name}, solution ${k + 1}` : name,
          points: x.map((place, i): [number, number] => [place, values[name][i]]),
        }));
      }),
    }),
  };
}
