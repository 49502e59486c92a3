import { attempt, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  add,
  infiniteSign,
  INFINITY,
  mul,
  nthDerivative,
  num,
  replace,
  residualOf,
  substitute,
  substituteValue,
  type Expr,
} from "@seriatim/symbolic";
import { verifyCandidates } from "../verify/index.js";
import { eliminate } from "./elimination.js";
import type { ExactExpansion } from "./expansion.js";

/** `failed` means that some residual is certainly not zero. */
export type ProofOutcome = "proved" | "open" | "failed";

/** A series speaks only of a neighbourhood of its point, so the proof is asked for on one this narrow. */
const NEIGHBOURHOOD = 2n ** 20n;
const BEYOND_REACH = ["undefined", "inexact", "unsupported", "work-limit", "input-limit"] as const;

function outcomeOf(problem: Problem, formulas: readonly Expr[], control: Control): ProofOutcome {
  const candidates = new Map(problem.unknowns.map((name, j) => [name, formulas[j]]));
  const result = attempt(() => verifyCandidates(problem, candidates, { control }), ...BEYOND_REACH);
  if (result?.verdict === "proved") return "proved";
  return result?.checks.some(({ verdict, residual }) => verdict === "refuted" && residual) ? "failed" : "open";
}

/** Substitutes one formula for each unknown in the equations, near the point, and in the conditions that the series used. */
export function proveNearPoint(
  problem: Problem,
  { place: { point, direction }, unused }: ExactExpansion,
  formulas: readonly Expr[],
  control: Control,
): ProofOutcome {
  const [near, far] = infiniteSign(point)
    ? [mul(num(direction), INFINITY), num(BigInt(direction) * NEIGHBOURHOOD)]
    : [point, add(point, num(direction, NEIGHBOURHOOD))];
  const domain = direction > 0 === !infiniteSign(point) ? ([near, far] as const) : ([far, near] as const);
  const conditions = problem.conditions.filter(({ text }) => !unused.some((other) => other.text === text));
  return outcomeOf({ ...problem, conditions, domain }, formulas, control);
}

export function solvesWholeProblem(problem: Problem, formulas: readonly Expr[], control: Control): boolean {
  return outcomeOf(problem, formulas, control) === "proved";
}

/** Values of the free constants with which the formulas are proved to solve the whole problem, if some are found. */
export function fitConstants(
  problem: Problem,
  { field, place, free, unused }: ExactExpansion,
  formulas: readonly Expr[],
  control: Control,
): ReadonlyMap<string, Expr> | undefined {
  if (free.length === 0 || unused.length === 0) return undefined;
  const valueOf = (node: Expr): Expr | undefined => {
    if (node.kind !== "unknown" || !node.at) return undefined;
    const formula = nthDerivative(formulas[problem.unknowns.indexOf(node.name)], place.variable, node.order);
    return substituteValue(formula, place.variable, node.at[0]);
  };
  const relations = unused.map((condition) => ({
    expr: replace(residualOf(condition), valueOf),
    source: condition.text,
  }));
  const solve = (): ReturnType<typeof eliminate> =>
    eliminate(
      field,
      relations,
      free.map(({ name }) => name),
    );
  return (attempt(solve, "contradictory-conditions", "invalid-problem", ...BEYOND_REACH) ?? [])
    .map((solution) => new Map([...solution].map(([name, value]) => [name, field.toExpr(value)])))
    .find(
      (values) =>
        values.size > 0 &&
        solvesWholeProblem(
          problem,
          formulas.map((f) => substitute(f, values)),
          control,
        ),
    );
}
