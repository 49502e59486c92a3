import { attempt } from "@seriatim/numbers";
import { bindParameters, isFunctional, type Problem } from "@seriatim/problem";
import { add, infiniteSign, ONE, residualOf, symbolsOf, unknownsOf, ZERO, type Expr } from "@seriatim/symbolic";
import { factorizeHighest, floatExpansions } from "../local/index.js";
import type { Runner } from "../solution.js";
import { withChainsJoined } from "./chains.js";
import { isSingularPoint } from "./ends/family.js";
import { initialValueRunner } from "./initial/runner.js";
import { Model, pointOf, roughly } from "./model.js";
import type { ReferenceRequest } from "./request.js";

export interface ReferenceRunner extends Runner {
  /** Runners for further solutions, once this one has run. Absent where there can be only one. */
  others?(): Promise<Runner[]>;
}

/** The domain as given, or else the span of the conditions and of the points asked for; failing that, a unit interval. */
export function domainOf(problem: Problem, { terms = [] }: Pick<ReferenceRequest, "terms">): readonly [Expr, Expr] {
  if (problem.domain) return problem.domain;
  const given = unknownsOf(...problem.conditions.map(residualOf)).filter(
    (term) => term.at && symbolsOf(pointOf(term)).length === 0,
  );
  const points = [...(given.length > 0 ? given.map(pointOf) : [ZERO]), ...terms.map(pointOf)].sort(
    (a, b) => roughly(a) - roughly(b) || 0,
  );
  const [first, last] = [points[0], points[points.length - 1]];
  return [first, roughly(first) < roughly(last) ? last : add(first, ONE)];
}

/** Too few conditions at one point still make a boundary value problem if a singular far end supplies the rest. */
function isInitialValueProblem(model: Model): boolean {
  const { points, domain, conditions, system } = model;
  if (points.length > 1 || points.some(infiniteSign)) return false;
  if (conditions.length >= system.structure.degreesOfFreedom) return true;
  const start = points[0] ?? domain[0];
  return domain.every((end) => model.compare(end, start) === 0 || (!infiniteSign(end) && !isSingularPoint(model, end)));
}

/** Whether the equations fail to give the highest derivatives at an arbitrary point, and so everywhere. */
function isDegenerate({ system }: Model): boolean {
  if (system.explicit) return false;
  const field = floatExpansions(64);
  const jet = system.slots.map((_, position) => field.fromNumber(0.6 + 1 / (3 + position)));
  const isRegular = (): unknown =>
    attempt(() => factorizeHighest(system, field, { x: field.fromNumber(0.4321), jet }), "singular-matrix") ?? false;
  return attempt(isRegular, "undefined") === false;
}

async function modelOf(problem: Problem, domain: readonly [Expr, Expr]): Promise<Model> {
  const model = new Model(problem, domain);
  const rewritten =
    isDegenerate(model) && (await import("./hidden-index.js")).withCancellationExposed(problem, model.system);
  return rewritten ? modelOf(rewritten, domain) : model;
}

/** The method `auto`: it sees only the equations and the conditions, and chooses the rest. */
export async function referenceRunner(unbound: Problem, request: ReferenceRequest): Promise<ReferenceRunner> {
  const problem = bindParameters(unbound);
  if (problem.variables.length > 1)
    return (await import("../evolution/index.js")).evolutionRunner(problem, request.control);
  if (isFunctional(problem))
    return (await import("../functional/index.js")).functionalRunner(problem, request.control, request);
  const model = await modelOf(problem, domainOf(problem, request));
  request.terms?.forEach((term) => model.requireInside(pointOf(term)));
  if (isInitialValueProblem(model)) return initialValueRunner(model, request);
  const chained = model.domain.some(infiniteSign) ? withChainsJoined(model.problem) : undefined;
  const posed = chained?.aliases.size ? new Model(chained.problem, model.domain, chained.aliases) : model;
  return (await import("./boundary/surplus.js")).runnerAllowingSurplus(posed, request);
}
