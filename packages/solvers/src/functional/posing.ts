import { SeriatimError } from "@seriatim/numbers";
import { bindParameters, requireParameterValues, type Problem } from "@seriatim/problem";
import { add, infiniteSign, num, ONE, residualOf, sub, unknownsOf, ZERO, type Expr } from "@seriatim/symbolic";
import { checkConditions } from "../methods/spectral/conditions.js";
import { modelOf, type Model } from "../methods/spectral/model.js";
import { objectionOf } from "../methods/spectral/objection.js";
import { signOf } from "../methods/spectral/sign.js";
import type { ReferenceRequest } from "../reference/request.js";
import { domainOf } from "../reference/runner.js";
import { splitHistory, withInitialValues, type History } from "./history.js";

export function unsupported(clause: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `This equation with Caputo terms or deviating arguments cannot be solved: ${clause}.`,
    "See docs/functional-equations.md for the forms that can.",
  );
}

export type Wanted = Pick<ReferenceRequest, "terms" | "zeros">;

/** How far a solution is followed on a half line when no point is asked for. */
const DEFAULT_REACH = 10;

/** The domain, or of a half line the part that holds the conditions and the points asked for. */
function finiteDomain(problem: Problem, { terms = [], zeros }: Wanted): readonly [Expr, Expr] {
  const [from, to] = domainOf(problem, { terms });
  const conditions = unknownsOf(...problem.conditions.map(residualOf));
  if (infiniteSign(from) || [...conditions, ...terms].some(({ at }) => at?.some(infiniteSign))) {
    throw unsupported("a point at infinity is involved");
  }
  if (!infiniteSign(to)) return [from, to];
  const reach = add(from, terms.length === 0 || zeros ? num(DEFAULT_REACH) : ZERO);
  const points = [reach, ...[...conditions, ...terms].flatMap(({ at }) => at ?? [])];
  const last = points.reduce((a, b) => (signOf(sub(b, a)) === 1 ? b : a));
  return [from, signOf(sub(last, from)) === 1 ? last : add(from, ONE)];
}

/** The model on a finite interval, with one condition for each order, and the history. */
export function pose(given: Problem, wanted: Wanted): { model: Model; history: History } {
  const { problem: posed, history } = splitHistory(bindParameters(given));
  const problem = { ...posed, domain: finiteDomain(posed, wanted) };
  requireParameterValues(problem);
  const unfit = objectionOf(() => modelOf(problem));
  if (unfit) throw unsupported(unfit);
  const model = withInitialValues(modelOf(problem), history);
  const miscounted = objectionOf(() => checkConditions(model));
  if (!miscounted) return { model, history };
  const tooFew = model.conditions.length < model.orders.reduce((sum, order) => sum + order, 0);
  throw new SeriatimError(
    tooFew ? "missing-conditions" : "invalid-problem",
    `The conditions do not fit: ${miscounted}.`,
    "Give one condition for each order, a Caputo order being rounded up.",
  );
}
