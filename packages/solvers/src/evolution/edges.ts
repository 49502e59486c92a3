import { SeriatimError, type Control } from "@seriatim/numbers";
import type { Statement } from "@seriatim/problem";
import { exactField } from "@seriatim/symbolic";
import { checkEdges, EvolutionSeries, type EdgeCheck, type EvolutionForm } from "../exact/index.js";

const EXACT_TERMS = 5;

export function violatedEdge({ text }: Statement, time: string, how: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `The series in ${time} of the initial data misses the condition ${text} ${how}, so it is not the solution.`,
    "Check the condition. If it is right, the solution is not analytic in time and needs a time-stepping solver.",
  );
}

/** Fails if an edge condition is violated in the first terms of the exact series in time. */
export function requireEdges(form: EvolutionForm, control: Control, count = EXACT_TERMS): readonly EdgeCheck[] {
  if (form.edges.length === 0) return [];
  const field = exactField();
  const checks = checkEdges(new EvolutionSeries(form, field, control), (value) => field.toExpr(value), count);
  const failed = checks.find(({ verdict }) => verdict === "fails");
  if (failed) throw violatedEdge(failed.condition, form.time, `in its term of degree ${failed.power}`);
  return checks;
}
