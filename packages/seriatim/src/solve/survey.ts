import { attempt, floats, hasCode, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  along,
  BeyondEnding,
  findZeros,
  givenValue,
  PiecewiseSolution,
  roughly,
  valueIn,
  type Ending,
  type NumericSolution,
} from "@seriatim/solvers";
import {
  differentiate,
  infiniteSign,
  keyOf,
  residualOf,
  toText,
  unknown,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";
import { pointText, roundPoints } from "./grid.js";
import { shownRange, searchStopsOf } from "./range.js";
import type { Question, Questions } from "./questions.js";

const SHORT_TABLE_ROWS = 5;

/** The names under which the numbers of one run are compared with those of another. */
export const names = {
  entry: (name: string, point: Expr): string => `${name}(${pointText(point)})`,
  zero: (key: string, index: number): string => `zero ${index + 1} of ${key}`,
  atZero: (column: string, key: string, index: number): string => `${column} at zero ${index + 1} of ${key}`,
};

/** Whether a value is still growing just before the solution ends. */
function isUnboundedAt({ x, direction }: Ending, valueAt: (x: BigFloat) => BigFloat[], bits: number): boolean {
  const field = floats(bits + 16);
  const before = field.sub(x, field.ldexp(field.mul(field.abs(x), field.fromNumber(direction)), -(bits >> 1)));
  return field.magnitude(valueAt(x)[0]) > field.magnitude(valueAt(before)[0]) + 0.1;
}

/** Reads off each run every number that the questions ask for. */
export class Survey {
  /** The values asked for; if none were, those at the ends that the conditions leave open. */
  values: readonly Question[];
  rows: readonly Expr[];

  private planned = false;

  constructor(
    private readonly problem: Problem,
    readonly questions: Questions,
    readonly domain: readonly Expr[],
    private readonly control: Control,
  ) {
    this.values = questions.values;
    this.rows = questions.grid ?? [];
  }

  /** What is shown beside a zero: the state and the first derivatives, and the slope of the formula itself. */
  columnsAt({ expr }: Question): Question[] {
    const slope = differentiate(expr, this.problem.variables[0]);
    const exprs = [...this.derivatives(2), ...(slope.kind === "unknown" ? [slope] : [])].filter(
      (column) => keyOf(column) !== keyOf(expr),
    );
    return [...new Map(exprs.map((column) => [toText(column), column]))].map(([key, column]) => ({
      key,
      expr: column,
    }));
  }

  measure(solution: NumericSolution): Map<string, BigFloat> {
    const { bare, zeros } = this.questions;
    if (bare && !this.planned) this.plan(solution);
    const numbers = new Map<string, BigFloat>();
    const entries = this.rows.flatMap((point) =>
      this.problem.unknowns.map((name) => ({ key: names.entry(name, point), expr: unknown(name, 0, [point]) })),
    );
    for (const { key, expr } of [...this.values, ...entries]) {
      this.control.check();
      try {
        numbers.set(key, valueIn(solution, expr));
      } catch (error) {
        // What nobody asked for may be missing: an infinite slope, or a value beyond the end of the real solution.
        if (!bare || !hasCode(error, "undefined", "singularity", "outside-domain")) throw error;
      }
    }
    for (const question of zeros) this.measureZeros(solution, question, numbers);
    return numbers;
  }

  private measureZeros(solution: NumericSolution, question: Question, numbers: Map<string, BigFloat>): void {
    const { problem, domain, control } = this;
    const [variable] = problem.variables;
    const points = unknownsOf(...problem.conditions.map(residualOf)).flatMap((term) => term.at ?? []);
    const isSkipped = (end: Expr): boolean =>
      infiniteSign(end) !== 0 || points.some((point) => roughly(point) === roughly(end));
    const endings = solution instanceof PiecewiseSolution ? solution.endings : [];
    const skips = (side: 0 | 1): boolean =>
      isSkipped(domain[side]) && !endings.some(({ direction }) => direction === 2 * side - 1);
    const count = this.questions.first ?? Infinity;
    const found = findZeros(solution, {
      expr: question.expr,
      variable,
      stops: searchStopsOf(solution, domain),
      skipsEnd: [skips(0), skips(1)],
      count,
      control,
    });
    const blowUp = endings.find(({ blowsUp }) => blowsUp);
    if (blowUp && found.length < count) throw new BeyondEnding(blowUp, variable);
    const field = floats(solution.bits + 16);
    const columns = this.columnsAt(question).map(({ key, expr }) => ({ key, valueAt: along(solution, [expr], field) }));
    found.forEach(({ x, gap }, index) => {
      if (gap) numbers.set(names.atZero(question.key, question.key, index), gap);
      numbers.set(names.zero(question.key, index), x);
      for (const { key, valueAt } of columns) {
        const value = attempt(() => valueAt(x)[0], "undefined");
        const ending = endings.find((candidate) => field.compare(candidate.x, x) === 0);
        if (value && !(ending && isUnboundedAt(ending, valueAt, solution.bits)))
          numbers.set(names.atZero(key, question.key, index), value);
      }
    });
  }

  /** Each unknown and its derivatives below its order in the equations, and at least `least` of them. */
  private derivatives(least: number, at?: readonly Expr[]): Extract<Expr, { kind: "unknown" }>[] {
    const terms = unknownsOf(...this.problem.equations.map(residualOf));
    return this.problem.unknowns.flatMap((name) => {
      const order = Math.max(...terms.filter((term) => term.name === name).map((term) => term.order));
      const count = this.problem.unknowns.length > 1 ? Math.max(1, order) : Math.max(least, order);
      return Array.from({ length: count }, (_, k) => unknown(name, k, at));
    });
  }

  /** Chooses what a bare request shows, from the first run. */
  private plan(solution: NumericSolution): void {
    const field = floats(64);
    const ends = this.domain.filter((end) => !infiniteSign(end));
    const stated = new Set(
      this.problem.conditions.flatMap(({ left, right }) => (unknownsOf(right).length === 0 ? [keyOf(left)] : [])),
    );
    const isOpen = (term: Extract<Expr, { kind: "unknown" }>): boolean =>
      solution instanceof PiecewiseSolution ? !givenValue(solution.model, term, field) : !stated.has(keyOf(term));
    const [from, to] = shownRange(solution, this.domain);
    if (!(from < to))
      throw new SeriatimError(
        "singularity",
        "The solution does not leave its starting point.",
        "Check the conditions.",
      );
    const inner = roundPoints(from, to, SHORT_TABLE_ROWS);
    this.rows = [...this.domain.slice(0, 1), ...inner, ...this.domain.slice(1)].filter((point) => !infiniteSign(point));
    const places = ends.length > 0 ? ends : inner.slice(inner.length >> 1, (inner.length >> 1) + 1);
    this.values = places
      .flatMap((end) => this.derivatives(1, [end]))
      .filter(isOpen)
      .map((expr) => ({ key: names.entry(toText({ ...expr, at: undefined }), (expr.at as Expr[])[0]), expr }));
    this.planned = true;
  }
}
