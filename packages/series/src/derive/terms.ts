import { add, call, div, infiniteSign, mul, neg, num, pow, symbol, type Exact, type Expr } from "@seriatim/symbolic";
import type { Term } from "../generalized/algebra.js";
import { EXPONENT_GAP } from "../generalized/exponent.js";
import type { SeriesField } from "./field.js";

/** Where a series is taken, and from which side. */
export interface Place {
  readonly variable: string;
  /** It may be inf or -inf. */
  readonly point: Expr;
  readonly direction: 1 | -1;
}

/** coefficient * t^exponent * log(t)^log, in the small variable t. `size` is the exponent as a double. */
export interface ExactTerm {
  readonly exponent: Exact;
  readonly size: number;
  readonly log: number;
  readonly coefficient: Exact;
}

const negated = (expr: Expr): Expr => (expr.kind === "add" ? add(...expr.terms.map(neg)) : neg(expr));

/** The variable that the series is in: x, x - 1, 1 - x or 1/x. */
export function smallVariable({ variable, point, direction }: Place): Expr {
  const x = symbol(variable);
  if (infiniteSign(point)) return div(num(direction), x);
  return direction > 0 ? add(x, negated(point)) : add(point, mul(num(-1), x));
}

/** t^exponent * log(t)^log, written in the user's variable: at infinity, x^(-exponent) * (-log(x))^log. */
export function powerOf(place: Place, exponent: Expr, log = 0): Expr {
  if (!infiniteSign(place.point)) {
    const t = smallVariable(place);
    return mul(pow(t, exponent), pow(call("log", t), num(log)));
  }
  const large = mul(num(place.direction), symbol(place.variable));
  return mul(num(log % 2 === 0 ? 1 : -1), pow(call("log", large), num(log)), pow(large, negated(exponent)));
}

/** The sum of some terms. */
export function sumOfTerms(field: SeriesField, place: Place, terms: readonly ExactTerm[]): Expr {
  return add(
    ...terms.map((term) => mul(field.toExpr(term.coefficient), powerOf(place, field.toExpr(term.exponent), term.log))),
  );
}

/** One term for each power of the logarithm. */
export function termsBelow(field: SeriesField, terms: readonly Term<Exact>[], order: number): ExactTerm[] {
  return terms
    .filter(({ exponent }) => exponent.size < order - EXPONENT_GAP)
    .flatMap(({ exponent: { value, size }, coefficient }) =>
      coefficient.map((part, log) => ({ exponent: value, size, log, coefficient: part })).reverse(),
    )
    .filter(({ coefficient }) => !field.isZero(coefficient));
}
