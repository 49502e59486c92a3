import { floats, formatFloat, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import { bindParameters, requireParameterValues, type Problem, type Statement } from "@seriatim/problem";
import {
  evaluate,
  infiniteSign,
  keyOf,
  num,
  pointBetween,
  residualOf,
  sub,
  substitute,
  toText,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { comparePoints } from "../constant-signs.js";
import { evolutionForm, type EvolutionForm } from "../exact/index.js";
import type { NumericSolution, Runner } from "../solution.js";
import { branchesOnUnknowns, requireAnalytic } from "./analytic.js";
import { requireEdges, violatedEdge } from "./edges.js";
import { PointSeries } from "./point-series.js";
import { contains, spaceExtents, type Extent } from "./region.js";
import { canFormShocks, requireNoShock } from "./shocks.js";
import { Sources } from "./sources.js";

/** Conditions are checked at these hundredths of the time elapsed. */
const CHECK_TIMES = [100, 89, 73, 59, 47, 31, 17, 7];
/** A condition at infinity is checked this far out, on this many terms, to this many bits. */
const FAR = { distance: 2 ** 20, terms: 6, bits: 14 };
const CHECK_SLACK_BITS = 8;
/** Each series holds all its jets, so only the latest are kept. */
const KEPT_SERIES = 12;

/** Values of the solution of an evolution PDE, from its series in time at each point that is asked for. */
class EvolutionSolution implements NumericSolution {
  readonly facts = { series: "in time", terms: 0 };
  readonly notes: string[];
  private readonly series = new Map<string, PointSeries>();
  private readonly checked = new Set<string>();
  private readonly form: EvolutionForm;
  private readonly extents: readonly Extent[];

  constructor(
    private readonly problem: Problem,
    private readonly sources: Sources,
    readonly bits: number,
    private readonly run: number,
    private readonly control: Control,
  ) {
    const form = (this.form = sources.form);
    this.extents = spaceExtents(form);
    this.notes = [
      form.edges.length > 0
        ? `The values sum the series in ${form.time} of the initial data, which was checked against the other conditions.`
        : `The values sum the series in ${form.time} of the initial data; no edge condition was given.`,
    ];
  }

  valueOf(term: UnknownExpr): BigFloat {
    const { form, extents, problem } = this;
    const at = term.at ?? [];
    const region: Extent[] = [[form.start, problem.domain?.[1]], ...extents];
    if (at.length !== region.length || at.some((x, i) => infiniteSign(x) || !contains(region[i], x))) {
      throw new SeriatimError(
        "outside-domain",
        `${toText(term)} lies outside the region of the problem.`,
        `Give a finite ${problem.variables.join(", ")}, with ${form.time} in the domain and the rest between the edges.`,
      );
    }
    const key = at.map(keyOf).join(" ");
    if (comparePoints(at[0], form.start) === 0 || this.checked.has(key)) return this.sum(term);
    const reached: Extent[] = [[form.start, at[0]], ...extents];
    requireAnalytic(form, new Map(problem.variables.map((name, i) => [name, reached[i]])));
    const value = this.sum(term);
    this.requireConditions(at);
    if (canFormShocks(form)) requireNoShock(this.sources, extents, at.slice(1), sub(at[0], form.start), this.control);
    this.checked.add(key);
    return value;
  }

  private sum(term: UnknownExpr): BigFloat {
    const [time, ...given] = term.at ?? [];
    const point = given.map((x) => (infiniteSign(x) ? num(infiniteSign(x) * FAR.distance) : x));
    const key = point.map(keyOf).join(" ");
    const series = this.series.get(key) ?? new PointSeries(this.sources, point, this.bits, 2 * this.run, this.control);
    this.series.delete(key);
    this.series.set(key, series);
    if (this.series.size > KEPT_SERIES) this.series.delete([...this.series.keys()][0]);
    const elapsed = sub(time, this.form.start);
    const value = given.some(infiniteSign) ? series.partialSum(term, elapsed, FAR.terms) : series.sum(term, elapsed);
    this.facts.terms = Math.max(this.facts.terms, series.longest);
    return value;
  }

  /** The edge conditions up to the time of `at`, and the equations too where the solution may cross a branch point. */
  private requireConditions([time, ...point]: readonly Expr[]): void {
    const { form, problem } = this;
    const mismatch = (statement: Statement): string | undefined => {
      for (const share of CHECK_TIMES) {
        const moment = pointBetween(form.start, time, num(share, 100));
        const gap = this.gapOf(statement, [moment, ...point]);
        if (gap) return `by ${formatFloat(gap, 2)} at ${form.time} = ${toText(moment)}`;
      }
      return undefined;
    };
    for (const edge of form.edges) {
      const found = mismatch(edge);
      if (found) throw violatedEdge(edge, form.time, found);
    }
    for (const equation of branchesOnUnknowns(form) ? problem.equations : []) {
      const found = mismatch(equation);
      if (!found) continue;
      throw new SeriatimError(
        "singularity",
        `The series in ${form.time} has passed a branch point of ${equation.text}, and misses that equation ${found}.`,
        "Take an earlier time.",
      );
    }
  }

  /** left - right, unless that is zero within the accuracy of the sums. */
  private gapOf(statement: Statement, at: readonly Expr[]): BigFloat | undefined {
    const field = floats(this.bits + 64);
    const place = new Map(this.problem.variables.map((name, i) => [name, at[i]]));
    const [left, right] = [statement.left, statement.right].map((side) =>
      evaluate(substitute(side, place), field, (leaf) =>
        leaf.kind === "unknown" ? this.sum({ ...leaf, at: leaf.at ?? at }) : undefined,
      ),
    );
    const isFar = unknownsOf(residualOf(statement)).some((term) => term.at?.some(infiniteSign));
    const gap = field.sub(left, right);
    const allowed = Math.max(0, field.magnitude(left)) - (isFar ? FAR.bits : this.bits - CHECK_SLACK_BITS);
    return field.magnitude(gap) > allowed ? gap : undefined;
  }
}

/** Point values of an evolution PDE. Each run sums more terms than the one before, at a higher precision. */
export function evolutionRunner(given: Problem, control: Control): Runner {
  const problem = bindParameters(given);
  requireParameterValues(problem);
  const form = evolutionForm(problem);
  requireEdges(form, control);
  const sources = new Sources(form, control);
  let runs = 0;
  return async (bits) => {
    control.report(`summing the series in ${form.time}`);
    await control.breathe();
    return new EvolutionSolution(problem, sources, bits, runs++, control);
  };
}
