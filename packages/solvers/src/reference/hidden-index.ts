import { nullSpace, transpose } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  add,
  differentiate,
  exactField,
  mul,
  partialDerivative,
  residualOf,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import type { OdeSystem } from "../local/index.js";

/**
 * Where the highest derivatives cancel in some combination of the equations, their pattern understates the index. That
 * combination then replaces one of its equations (Tan, Nedialkov and Pryce 2017). Undefined if there is none to be found.
 */
export function withCancellationExposed(problem: Problem, system: OdeSystem): Problem | undefined {
  const field = exactField();
  const { equationOffsets, unknownOffsets } = system.structure;
  const residuals = problem.equations.map(residualOf);
  const jacobian = residuals.map((residual, i) =>
    system.unknowns.map((name, j) =>
      field.fromExpr(partialDerivative(residual, unknown(name, unknownOffsets[j] - equationOffsets[i]))),
    ),
  );
  const [weights] = nullSpace(field, transpose(jacobian));
  if (!weights) return undefined;
  const used = weights.flatMap((weight, i) => (field.isZero(weight) ? [] : [i]));
  const least = Math.min(...used.map((i) => equationOffsets[i]));
  const candidates = used.filter((i) => equationOffsets[i] === least);
  // With a constant weight on the equation that goes, the new system has exactly the old solutions.
  const replaced = candidates.find((i) => field.symbols(weights[i]).length === 0) ?? candidates[0];
  const terms = used.map((i) => {
    let derived: Expr = residuals[i];
    for (let times = least; times < equationOffsets[i]; times++) derived = differentiate(derived, system.variable);
    return mul(field.toExpr(weights[i]), derived);
  });
  const left = field.toExpr(field.fromExpr(add(...terms)));
  const isLower = unknownsOf(left).every(
    (term) => term.order < unknownOffsets[system.unknowns.indexOf(term.name)] - least,
  );
  if (!isLower) return undefined;
  const text = `a combination of ${used.map((i) => problem.equations[i].text).join(" and ")}`;
  return { ...problem, equations: problem.equations.with(replaced, { left, right: ZERO, text }) };
}
