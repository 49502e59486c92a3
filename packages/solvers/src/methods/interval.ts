import type { Problem } from "@seriatim/problem";
import { add, ONE, residualOf, unknownsOf, ZERO, type Expr } from "@seriatim/symbolic";

/** The interval of the first variable; without one, the unit interval from the first condition on. */
export function intervalOf(problem: Problem): readonly [Expr, Expr] {
  const start = unknownsOf(...problem.conditions.map(residualOf)).find((term) => term.at)?.at?.[0] ?? ZERO;
  return problem.domain ?? [start, add(start, ONE)];
}
