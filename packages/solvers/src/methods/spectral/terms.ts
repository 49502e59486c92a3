import { attempt, compareRationals, floats, Q, rational, type Rational } from "@seriatim/numbers";
import {
  add,
  differentiate,
  evaluate,
  keyOf,
  mul,
  num,
  ONE,
  pow,
  substitute,
  symbolsOf,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";

/** coefficient * rest, where only the rest holds unknowns. */
export interface SplitTerm {
  readonly coefficient: Expr;
  readonly rest: Expr;
}

/** The left end of the interval, and the variable that runs from it. */
export interface Origin {
  readonly variable: string;
  readonly from: Expr;
}

export const hasUnknown = (expr: Expr): boolean => unknownsOf(expr).length > 0;

function distribute(expr: Expr): SplitTerm[] {
  if (!hasUnknown(expr)) return [{ coefficient: expr, rest: ONE }];
  if (expr.kind === "add") return expr.terms.flatMap(distribute);
  if (expr.kind !== "mul") return [{ coefficient: ONE, rest: expr }];
  return expr.factors
    .map(distribute)
    .reduce((left, right) =>
      left.flatMap((a) =>
        right.map((b) => ({ coefficient: mul(a.coefficient, b.coefficient), rest: mul(a.rest, b.rest) })),
      ),
    );
}

/** The formula as a sum of terms with different rests. */
export function splitTerms(expr: Expr): SplitTerm[] {
  const terms = new Map<string, SplitTerm>();
  for (const { coefficient, rest } of distribute(expr)) {
    const earlier = terms.get(keyOf(rest));
    terms.set(keyOf(rest), { coefficient: earlier ? add(earlier.coefficient, coefficient) : coefficient, rest });
  }
  return [...terms.values()];
}

export function joinTerms(terms: readonly SplitTerm[]): Expr {
  return add(...terms.map(({ coefficient, rest }) => mul(coefficient, rest)));
}

export function valueAt(expr: Expr, variable: string, point: Expr): Expr {
  return substitute(expr, new Map([[variable, point]]));
}

/** The sign of a constant, with 0 for whatever is below 2^-200; undefined if it has no value. */
export function signOf(constant: Expr): number | undefined {
  const field = floats(256);
  const value = attempt(() => evaluate(constant, field), "undefined", "missing-parameter");
  return value && (field.magnitude(value) < -200 && constant.kind !== "number" ? 0 : field.sign(value));
}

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
    const coefficient = valueAt(taylor, variable, from);
    const sign = signOf(coefficient);
    if (sign === undefined) break;
    if (sign !== 0) return { order: rational(k), coefficient };
    const current: Expr = taylor;
    taylor = attempt(() => mul(num(1, k + 1), differentiate(current, variable)), "unsupported");
  }
  if (expr.kind !== "add") return { order: Q.zero, coefficient: valueAt(expr, variable, from) };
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
export function degreeBound(expr: Expr, origin: Origin, degree: number): number | undefined {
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
