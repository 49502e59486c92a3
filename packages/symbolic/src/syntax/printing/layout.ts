import { Q } from "@seriatim/numbers";
import { factorsOf, isNumber, num, termsOf, type Expr } from "../../expression.js";

/** Factors above and below one fraction bar. Numbers among them are whole and not negative. */
export interface Quotient {
  readonly above: Expr[];
  readonly below: Expr[];
}

/** A term as it is written: a sign, then quotients side by side. */
export interface Layout {
  readonly negative: boolean;
  readonly quotients: readonly Quotient[];
}

/** For a power with a negative numerical exponent, what stands under the bar. */
export function divisorOf(expr: Expr): Expr | undefined {
  if (expr.kind !== "pow" || expr.exponent.kind !== "number" || expr.exponent.value.n >= 0n) return undefined;
  return isNumber(expr.exponent, -1) ? expr.base : { ...expr, exponent: num(Q.neg(expr.exponent.value)) };
}

/** Whether the expression is written without a sign, a fraction bar or a product. */
export function isSingleFactor(expr: Expr): boolean {
  if (expr.kind === "number") return expr.value.d === 1n && expr.value.n >= 0n;
  return expr.kind !== "mul" && !divisorOf(expr);
}

/**
 * Factors keep their order, so that a formula is shown as it was typed. The denominator of the coefficient joins the
 * first divisor, as in 3/(2*x)*u'; where there is none, it is x^2/6 but 4/3*x^2.
 */
function layoutOf(term: Expr): Layout {
  const quotients: Quotient[] = [{ above: [], below: [] }];
  let coefficient = Q.one;
  for (const factor of factorsOf(term)) {
    const divisor = divisorOf(factor);
    const last = quotients[quotients.length - 1];
    if (factor.kind === "number") coefficient = factor.value;
    else if (divisor) last.below.push(...(factorsOf(divisor).every(isSingleFactor) ? factorsOf(divisor) : [divisor]));
    else if (last.below.length > 0) quotients.push({ above: [factor], below: [] });
    else last.above.push(factor);
  }
  const negative = coefficient.n < 0n;
  const numerator = negative ? -coefficient.n : coefficient.n;
  if (numerator !== 1n && coefficient.d !== 1n && quotients[0].below.length === 0 && term.kind !== "number") {
    quotients.unshift({ above: [], below: [] });
  }
  const [first] = quotients;
  if (coefficient.d !== 1n) first.below.unshift(num(coefficient.d));
  if (numerator !== 1n || first.above.length === 0) first.above.unshift(num(numerator));
  return { negative, quotients };
}

/** The terms of a sum, each with its sign in front: "a", " - b", " + c". */
export function signedTerms(expr: Expr, write: (quotients: readonly Quotient[]) => string): string[] {
  return termsOf(expr).map((term, i) => {
    const { negative, quotients } = layoutOf(term);
    return (i === 0 ? (negative ? "-" : "") : negative ? " - " : " + ") + write(quotients);
  });
}

export function isSquareRoot(expr: Extract<Expr, { kind: "pow" }>): boolean {
  return expr.exponent.kind === "number" && expr.exponent.value.n === 1n && expr.exponent.value.d === 2n;
}

/** A higher derivative is written with its order, as in y^(5)(0). */
export const MOST_PRIMES = 4;
