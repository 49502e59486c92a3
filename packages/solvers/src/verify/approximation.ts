import { attempt, floats, rational, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { bind, compile, evaluate, infiniteSign, num, unknown, type Expr } from "@seriatim/symbolic";
import { confirm, referenceRunner, type Confirmed, type Measure } from "../reference/index.js";
import type { NumericSolution } from "../solution.js";
import { claimOf, type Assumptions, type Claim } from "./claim.js";
import { pointIn, rangeOf } from "./domain/region.js";
import type { Finding, Point } from "./finding.js";
import { checkRegularity } from "./regularity.js";

export interface LargestError {
  /** Its absolute value. */
  readonly error: Confirmed;
  readonly at: Point;
  readonly reference: BigFloat;
}

export interface ApproximationVerification {
  /** A pole or a stretch without real values, which no finite error describes. */
  readonly irregularity?: Finding;
  readonly errors: ReadonlyMap<string, LargestError>;
  readonly notes: readonly string[];
}

const ERROR_DIGITS = 3;
/** Shares of a range are multiples of one over this. */
const RESOLUTION = 1_000_000;
const GRID = { ode: 200, pde: 6 };
const REFINED_PEAKS = 3;
/** An infinite range is searched up to this share, which is 1000 units out. */
const FAR = 0.999;

/** Shares for one axis, closer together toward the ends, where layers and singular behaviour are. */
function sharesOf(claim: Claim, variable: string): number[] {
  const { from, to } = rangeOf(claim.region, variable);
  const count = claim.region.variables.length === 1 ? GRID.ode : GRID.pde;
  const [low, high] = [infiniteSign(from) ? 1 - FAR : 0, infiniteSign(to) ? FAR : 1];
  return Array.from({ length: count + 1 }, (_, j) => low + (high - low) * Math.sin((Math.PI * j) / (2 * count)) ** 2);
}

function pointAt({ region }: Claim, shares: readonly number[]): Expr[] {
  return region.variables.map((name, axis) => {
    const range = rangeOf(region, name);
    const steps = Math.round(shares[axis] * RESOLUTION);
    return steps === 0
      ? range.from
      : steps === RESOLUTION
        ? range.to
        : num(pointIn(range, rational(steps, RESOLUTION)));
  });
}

const gridOf = (claim: Claim): number[][] =>
  claim.region.variables.reduce<number[][]>(
    (grid, name) => grid.flatMap((point) => sharesOf(claim, name).map((share) => [...point, share])),
    [[]],
  );

interface Trial {
  readonly shares: readonly number[];
  readonly error: BigFloat;
  readonly reference: BigFloat;
  /** log2 of the absolute error. */
  readonly size: number;
}

/** The largest error on the grid. In one variable, the highest peaks are then narrowed down by ternary search. */
function largestIn(solution: NumericSolution, claim: Claim, name: string): Trial {
  const field = floats(2 * solution.bits);
  const program = compile([claim.candidates.get(name) as Expr]);
  const formula = bind(program, field);
  const trialAt = (shares: readonly number[]): Trial => {
    claim.region.control.check();
    const point = pointAt(claim, shares);
    const inputs = program.leaves.map((leaf) =>
      evaluate(point[claim.region.variables.indexOf((leaf as { name: string }).name)], field),
    );
    const value = attempt(() => formula(inputs)[0], "undefined");
    const reference = value ? solution.valueOf(unknown(name, 0, point)) : field.zero;
    const error = field.sub(value ?? reference, reference);
    return { shares, error, reference, size: field.magnitude(error) };
  };
  const bySize = (a: Trial, b: Trial): number => b.size - a.size || 0;
  const trials = gridOf(claim).map(trialAt);
  const isPeak = (trial: Trial, i: number): boolean =>
    i > 0 && trial.size > trials[i - 1].size && trial.size >= trials[i + 1]?.size;
  const peaks = claim.region.variables.length === 1 ? trials.filter(isPeak).sort(bySize).slice(0, REFINED_PEAKS) : [];
  for (const index of peaks.map((peak) => trials.indexOf(peak))) {
    for (let [low, high] = [trials[index - 1].shares[0], trials[index + 1].shares[0]]; high - low > 3 / RESOLUTION;) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3].map((share) => trialAt([share]));
      trials.push(left, right);
      if (left.size < right.size) low = left.shares[0];
      else high = right.shares[0];
    }
  }
  return trials.sort(bySize)[0];
}

function checkMeasurable({ region, parameters }: Claim): void {
  const open = region.variables.find((name) => !rangeOf(region, name).given);
  if (parameters.length > 0) {
    throw new SeriatimError(
      "missing-parameter",
      `An error cannot be measured while ${parameters.join(", ")} has no value.`,
      "Put numbers in.",
    );
  }
  if (!open) return;
  const hint = open === region.variables[0] ? "Give the domain." : `Assume a range, as in "0 < ${open} < 1".`;
  throw new SeriatimError("invalid-option", `An error can be measured only over a stated range of ${open}.`, hint);
}

/** The largest error of each formula against the reference solution, found by search and confirmed like any value. */
export async function measureErrors(
  problem: Problem,
  formulas: ReadonlyMap<string, Expr>,
  { assumptions, control }: { assumptions?: Assumptions; control: Control },
): Promise<ApproximationVerification> {
  const claim = claimOf(problem, formulas, { assumptions, control, digits: ERROR_DIGITS });
  checkMeasurable(claim);
  const { finding } = checkRegularity({ ...claim, problem: { ...claim.problem, equations: [] } });
  if (finding.verdict === "refuted" && !finding.isJump) return { irregularity: finding, errors: new Map(), notes: [] };
  const names = [...formulas.keys()];
  const grid = gridOf(claim);
  const terms = [grid[0], grid[grid.length - 1]].map((shares) => unknown(names[0], 0, pointAt(claim, shares)));
  const { from, to } = rangeOf(claim.region, problem.variables[0]);
  const runner = await referenceRunner({ ...problem, domain: [from, to] }, { control, terms });
  let trials: Trial[] = [];
  const measure: Measure = (solution) => {
    trials = names.map((name) => largestIn(solution, claim, name));
    return new Map(names.map((name, i) => [`the error of ${name}`, floats(solution.bits).abs(trials[i].error)]));
  };
  const { values, runs } = await confirm(runner, measure, { digits: ERROR_DIGITS }, control);
  const errors = [...values.values()].map((error, i): [string, LargestError] => {
    const { shares, reference } = trials[i];
    const at = new Map(pointAt(claim, shares).map((value, axis) => [problem.variables[axis], value]));
    return [names[i], { error, at, reference }];
  });
  return { errors: new Map(errors), notes: [...(finding.reason ? [finding.reason] : []), ...(runs[1].notes ?? [])] };
}
