import { hasCode } from "@seriatim/numbers";
import { freeSymbols, isFunctional, type Problem, type Statement } from "@seriatim/problem";
import { infiniteSign, residualOf, unknownsOf, type Expr } from "@seriatim/symbolic";
import { comparePoints } from "../../constant-signs.js";
import { evolutionForm } from "../../exact/index.js";
import { isLinear } from "../../local/index.js";
import { intervalOf } from "../interval.js";
import { explicitEquations } from "./splitting.js";

/** `implicit` is an initial value problem that is not solved for its highest derivatives, as a DAE is not. */
export type ProblemClass = "evolution" | "implicit" | "initial" | "boundary" | "half-line";

export const pointsOf = (condition: Statement): Expr[] =>
  unknownsOf(residualOf(condition)).flatMap(({ at }) => at?.slice(0, 1) ?? []);

export const isAt = (condition: Statement, point: Expr): boolean =>
  pointsOf(condition).every((other) => comparePoints(other, point) === 0);

/** The point of expansion of an ODE: where a full set of initial values is given, or else the left end. */
export function originOf(problem: Problem): Expr {
  const { conditions } = problem;
  const [point] = conditions.flatMap(pointsOf);
  const needed = explicitEquations(problem)?.reduce((sum, { order }) => sum + order, 0) ?? 0;
  const isInitial = point && conditions.length >= needed && conditions.every((condition) => isAt(condition, point));
  return isInitial ? point : intervalOf(problem)[0];
}

export function classOf(problem: Problem): ProblemClass {
  if (problem.variables.length > 1) return "evolution";
  if (!explicitEquations(problem)) return "implicit";
  if (problem.conditions.flatMap(pointsOf).some(infiniteSign)) return "half-line";
  const origin = originOf(problem);
  return problem.conditions.every((condition) => isAt(condition, origin)) ? "initial" : "boundary";
}

/** What rules out every decomposition method, and the neural one. */
export function generalObjection(problem: Problem): string | undefined {
  if (isFunctional(problem)) return "it takes no delayed argument and no Caputo term";
  const [open] = freeSymbols(problem);
  return open && `the parameter ${open} has no value`;
}

/** What rules out every method that starts from a series at one point. */
export function seriesObjection(problem: Problem): string | undefined {
  const general = generalObjection(problem);
  if (general) return general;
  if (problem.variables.length > 1) {
    try {
      evolutionForm(problem);
      return undefined;
    } catch (error) {
      if (hasCode(error, "unsupported", "missing-conditions"))
        return error.message.replace(/^./, (c) => c.toLowerCase());
      throw error;
    }
  }
  const origin = originOf(problem);
  if (infiniteSign(origin)) return "it expands about the left end, which must be finite";
  const near = problem.conditions.filter((condition) => isAt(condition, origin));
  if (classOf(problem) !== "implicit") {
    return near.map(residualOf).every(isLinear) ? undefined : "the conditions at the starting point must be linear";
  }
  if (near.length === problem.conditions.length) return undefined;
  return "in a boundary value problem each equation must hold one highest derivative, and linearly";
}
