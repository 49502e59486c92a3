import type { Problem, Statement } from "@seriatim/problem";
import { replace, unknown, type Expr, type UnknownExpr } from "@seriatim/symbolic";

/** A problem in which some unknowns have been replaced, and what each of them now stands for. */
export interface Chained {
  readonly problem: Problem;
  readonly aliases: ReadonlyMap<string, UnknownExpr>;
}

/** For an equation that only names a derivative, as u' = v does, the derivative and its name. */
function linkIn({ left, right }: Statement): { derivative: UnknownExpr; name: string } | undefined {
  if (left.kind !== "unknown" || right.kind !== "unknown" || left.name === right.name) return undefined;
  const [plain, derivative] = left.order === 0 ? [left, right] : [right, left];
  return plain.order === 0 && derivative.order > 0 ? { derivative, name: plain.name } : undefined;
}

/**
 * Undoes the reduction to first order: with u' = v, every v becomes u'. The behaviour at infinity of one equation of
 * higher order can be found where that of the system cannot.
 */
export function withChainsJoined(problem: Problem, aliases: Chained["aliases"] = new Map()): Chained {
  const equation = problem.equations.find(linkIn);
  const link = equation && linkIn(equation);
  // A guess for v alone could not be carried over.
  if (!link || (problem.guess.has(link.name) && !problem.guess.has(link.derivative.name))) return { problem, aliases };
  const { derivative, name } = link;
  const renamed = (term: UnknownExpr): UnknownExpr =>
    term.name === name ? unknown(derivative.name, derivative.order + term.order, term.at) : term;
  const inFormula = (expr: Expr): Expr =>
    replace(expr, (node) => (node.kind === "unknown" ? renamed(node) : undefined));
  const inStatement = ({ left, right, text }: Statement): Statement => ({
    left: inFormula(left),
    right: inFormula(right),
    text,
  });
  const joined = {
    ...problem,
    unknowns: problem.unknowns.filter((other) => other !== name),
    equations: problem.equations.filter((other) => other !== equation).map(inStatement),
    conditions: problem.conditions.map(inStatement),
  };
  return withChainsJoined(
    joined,
    new Map([...[...aliases].map(([old, term]) => [old, renamed(term)] as const), [name, derivative]]),
  );
}
