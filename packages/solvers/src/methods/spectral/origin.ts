import { attempt, compareRationals, Q, rational, type Rational } from "@seriatim/numbers";
import {
  add,
  differentiate,
  hasUnknown,
  mul,
  num,
  pow,
  substituteValue,
  symbolsOf,
  type Expr,
} from "@seriatim/symbolic";
import { signOf } from "./sign.js";
import { splitTerms } from "./terms.js";

/** The left end of the interval, and the variable that runs from it. */
export interface Origin {
  readonly variable: string;
  readonly from: Expr;
}

/** A zero at the left end is looked for up to this order. */
const HIGHEST_ZERO = 6;

/**
 * The first term c (x - a)^order of a function of the variable. Cancellation between singular terms is not seen, so
 * the order may be too low; a function without such a term, as log x, counts as order 0.
 */
export function leadingTerm(expr: Expr, origin: Origin): { order: Rational; coefficient: Expr } {
  const { variable, from } = origin;
  if (!symbolsOf(expr).includes(variable)) return { order: Q.zero, coefficient: expr };
  if (expr.kind === "mul") {
    const parts = expr.factors.map((factor) => leadingTerm(factor, origin));
    return {
      order: parts.map((part) => part.order).reduce(Q.add),
      coefficient: mul(...parts.map((part) => part.coefficient)),
    };
  }
  if (expr.kind === "pow" && expr.exponent.kind === "number") {
    const { order, coefficient } = leadingTerm(expr.base, origin);
    return { order: Q.mul(order, expr.exponent.value), coefficient: pow(coefficient, expr.exponent) };
  }
  let taylor: Expr | undefined = expr;
  for (let k = 0; taylor && k <= HIGHEST_ZERO; k++) {
    const coefficient = substituteValue(taylor, variable, from);
    const sign = signOf(coefficient);
    if (sign === undefined) break;
    if (sign !== 0) return { order: rational(k), coefficient };
    const current: Expr = taylor;
    taylor = attempt(() => mul(num(1, k + 1), differentiate(current, variable)), "unsupported");
  }
  if (expr.kind !== "add") return { order: Q.zero, coefficient: substituteValue(expr, variable, from) };
  const parts = expr.terms.map((term) => leadingTerm(term, origin));
  const [order] = parts.map((part) => part.order).sort(compareRationals);
  const lowest = parts.filter((part) => compareRationals(part.order, order) === 0);
  return { order, coefficient: add(...lowest.map((part) => part.coefficient)) };
}

/** The least whole m for which (x - a)^m times the formula has no pole at a. */
export function poleOrder(expr: Expr, origin: Origin): number {
  const orders = splitTerms(expr).map(({ coefficient }) => leadingTerm(coefficient, origin).order);
  return Math.max(0, ...orders.map(({ n, d }) => Math.ceil(-Number(n) / Number(d))));
}

/**
 * A bound on the degree of a polynomial in x and 1/(x - a), in which the unknowns and any other symbol have at most the
 * degree `degree`. Undefined for any other formula.
 */
function degreeBound(expr: Expr, origin: Origin, degree: number): number | undefined {
  const bound = (part: Expr): number => {
    if (part.kind === "symbol") return part.name === origin.variable ? 1 : degree;
    if (part.kind === "unknown") return degree;
    if (symbolsOf(part).length === 0 && !hasUnknown(part)) return 0;
    if (part.kind === "add") return Math.max(...part.terms.map(bound));
    if (part.kind === "mul") return part.factors.reduce((sum, factor) => sum + bound(factor), 0);
    if (part.kind !== "pow" || part.exponent.kind !== "number" || part.exponent.value.d !== 1n) return NaN;
    const [base, exponent] = [bound(part.base), Number(part.exponent.value.n)];
    const isMonomial = (): boolean => !hasUnknown(part.base) && Number(leadingTerm(part.base, origin).order.n) === base;
    return exponent > 0 || isMonomial() ? base * exponent : NaN;
  };
  const result = bound(expr);
  return Number.isNaN(result) ? undefined : result;
}

/** The degree of a formula that is a polynomial when its unknowns are of degree `degree`. */
export function polynomialDegree(expr: Expr, origin: Origin, degree: number): number | undefined {
  return poleOrder(expr, origin) === 0 ? degreeBound(expr, origin, degree) : undefined;
}
