import type { Problem, Statement } from "@seriatim/problem";
import { expandFormula, sumOfTerms, type ExactTerm } from "@seriatim/series";
import {
  call,
  hasUnknown,
  infiniteSign,
  mul,
  nodesOf,
  nthDerivative,
  partialDerivative,
  pow,
  replace,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { describedConstant, type ExactExpansion, type NamedConstant } from "./expansion.js";
import type { LocalProblem } from "./local-problem.js";

// A solution led by a logarithm, as u = log(2/x^2) + ... of u'' = exp(u), is the logarithm of one led by a power.

/** The first term of exp(u) is looked for below this exponent. */
const LEADING_REACH = 8;

/**
 * The problem for exp(u), under the same name, if the one unknown stands in an exponential. Conditions at the point
 * must say that u is infinite.
 */
export function exponentiated({ problem, residuals, conditions, poles, unused }: LocalProblem): Problem | undefined {
  const [name, ...others] = problem.unknowns;
  const [variable] = problem.variables;
  const isExponential = (node: Expr): boolean =>
    node.kind === "call" && node.name === "exp" && unknownsOf(node).some(({ order }) => order === 0);
  if (others.length > 0 || conditions.length > 0 || !nodesOf(...residuals).some(isExponential)) return undefined;
  const rewritten = (expr: Expr): Expr =>
    replace(expr, (node) => {
      if (node.kind === "unknown") return nthDerivative(call("log", unknown(name)), variable, node.order);
      if (!isExponential(node) || node.kind !== "call") return undefined;
      // exp(k u + rest) is the k-th power of the new unknown, times exp(rest).
      const k = partialDerivative(node.argument, unknown(name));
      const rest = replace(node.argument, (term) => (term.kind === "unknown" && term.order === 0 ? ZERO : undefined));
      return hasUnknown(k) ? undefined : mul(pow(unknown(name), k), call("exp", rewritten(rest)));
    });
  const equations = problem.equations.map(({ left, right, text }): Statement => ({
    left: rewritten(left),
    right: rewritten(right),
    text,
  }));
  const limits = poles.length > 0 ? problem.conditions.filter((condition) => !unused.includes(condition)) : [];
  return {
    ...problem,
    equations,
    conditions: limits.map((limit) => (infiniteSign(limit.right) < 0 ? { ...limit, right: ZERO } : limit)),
  };
}

function ofExponential({ name, meaning, wording = [meaning] }: NamedConstant): NamedConstant {
  const raised = (part: Expr | string): Expr | string =>
    typeof part !== "string" && part.kind === "unknown" ? call("exp", part) : part;
  return describedConstant(name, ...wording.map(raised));
}

/** The logarithm of a family, if that is led by a positive multiple of a power other than a constant. */
export function logarithmOf(family: ExactExpansion, { unused }: LocalProblem): ExactExpansion | undefined {
  const { field, place } = family;
  const [[part, ...others]] = family.parts;
  const [first] = part.terms(LEADING_REACH);
  if (others.length > 0 || !first || first.size === 0 || first.log > 0) return undefined;
  if ((field.estimate(first.coefficient) ?? 1) < 0) return undefined;
  const terms = (order: number): ExactTerm[] => {
    const known = part.terms(first.size + Math.max(order, 1));
    return expandFormula(field, place, call("log", sumOfTerms(field, place, known)), order);
  };
  return { ...family, parts: [[{ ...part, terms }]], free: family.free.map(ofExponential), unused };
}
