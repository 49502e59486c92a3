import { SeriatimError, type Control } from "@seriatim/numbers";
import { bindParameters, freeSymbols, type Problem, type Statement } from "@seriatim/problem";
import {
  infiniteSign,
  INFINITY,
  keyOf,
  residualOf,
  sub,
  substitute,
  symbol,
  symbolsOf,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";
import { comparePoints } from "../constant-signs.js";
import { ANYWHERE, fixed, isNumeric, rangeOf, type Range, type Region } from "./domain/region.js";
import type { Point } from "./finding.js";

/** What may be taken for granted about parameters and space variables. */
export interface Assumptions {
  readonly ranges?: ReadonlyMap<string, { readonly from?: Expr; readonly to?: Expr }>;
  readonly positive?: readonly Expr[];
  readonly integers?: readonly string[];
}

/** That the candidates solve the problem on the region. */
export interface Claim {
  readonly problem: Problem;
  readonly candidates: ReadonlyMap<string, Expr>;
  readonly region: Region;
  /** The symbols that have no value. */
  readonly parameters: readonly string[];
  /** Whether values have been put in for the parameters, only to try the claim out. */
  readonly isSample: boolean;
  /** To how many decimal places a residual must vanish to agree. */
  readonly digits: number;
}

/** Without a stated domain, an initial value problem runs from its initial point for as long as the candidate exists. */
export function isOpenEnded({ problem, region }: Claim): boolean {
  const range = rangeOf(region, problem.variables[0]);
  return problem.variables.length === 1 && !range.given && !infiniteSign(range.from);
}

/** The one variable, if there is only one and its range has constant ends that mean something. */
export function soleVariable(claim: Claim, region = claim.region): string | undefined {
  const [variable, ...others] = region.variables;
  const range = rangeOf(region, variable);
  return variable && others.length === 0 && isNumeric(range) && (range.given || isOpenEnded(claim))
    ? variable
    : undefined;
}

/** Between the points at which conditions fix the variable, or onward from the only one. */
function spannedRange(problem: Problem, axis: number): Range {
  const places = unknownsOf(...problem.conditions.map(residualOf)).flatMap(({ at }) => at?.[axis] ?? []);
  const constants = places.filter((place) => !symbolsOf(place).some((name) => problem.variables.includes(name)));
  const order = (a: Expr, b: Expr): number => comparePoints(a, b) ?? symbolsOf(a).length - symbolsOf(b).length;
  const points = [...new Map(constants.map((place) => [keyOf(place), place])).values()].sort(order);
  if (points.length > 1) return { from: points[0], to: points[points.length - 1], given: true };
  return points.length === 1 && !infiniteSign(points[0]) ? { from: points[0], to: INFINITY, given: false } : ANYWHERE;
}

export function claimOf(
  given: Problem,
  formulas: ReadonlyMap<string, Expr>,
  { assumptions = {}, digits, control }: { assumptions?: Assumptions; digits: number; control: Control },
): Claim {
  const problem = bindParameters(given);
  const { variables, domain } = problem;
  const bound = (expr: Expr): Expr => substitute(expr, problem.parameters);
  const candidates = new Map([...formulas].map(([name, formula]) => [name, bound(formula)]));
  const ranges = new Map(variables.map((name, axis) => [name, spannedRange(problem, axis)]));
  if (domain) ranges.set(variables[0], { from: domain[0], to: domain[1], given: true });
  for (const [name, { from, to }] of assumptions.ranges ?? []) {
    const known = ranges.get(name) ?? ANYWHERE;
    ranges.set(name, { from: bound(from ?? known.from), to: bound(to ?? known.to), given: true });
  }
  for (const [name, { from, to }] of ranges) {
    if ((comparePoints(from, to) ?? -1) < 0) continue;
    throw new SeriatimError(
      "invalid-option",
      `The assumptions leave no value of ${name}.`,
      "Check them against each other and the domain.",
    );
  }
  // An end with a parameter in it, as in 0 < x < L, lies on its proper side.
  const orderings = [...ranges].flatMap(([name, range]) => {
    const { from, to } = range;
    const gaps = [
      [from, to],
      [from, symbol(name)],
      [symbol(name), to],
    ];
    return isNumeric(range) ? [] : gaps.flatMap(([a, b]) => (infiniteSign(a) || infiniteSign(b) ? [] : [sub(b, a)]));
  });
  const positive = [...orderings, ...(assumptions.positive ?? []).map(bound)];
  const symbols = [...freeSymbols(problem), ...symbolsOf(...candidates.values(), ...positive)];
  const parities = new Map(assumptions.integers?.map((name) => [name, 0]));
  return {
    problem,
    candidates,
    region: { variables, ranges, positive, parities, control },
    parameters: [...new Set(symbols)].filter((name) => !variables.includes(name)),
    isSample: false,
    digits,
  };
}

/** The claim for these values of its parameters. */
export function sampleOf(claim: Claim, values: Point): Claim {
  const put = (expr: Expr): Expr => substitute(expr, values);
  const statement = ({ left, right, text }: Statement): Statement => ({ left: put(left), right: put(right), text });
  const { equations, conditions } = claim.problem;
  return {
    ...claim,
    problem: { ...claim.problem, equations: equations.map(statement), conditions: conditions.map(statement) },
    candidates: new Map([...claim.candidates].map(([name, formula]) => [name, put(formula)])),
    region: fixed(claim.region, values),
    parameters: [],
    isSample: true,
  };
}
