import { bitLength, parseDecimal, rationalToNumber, type FunctionName, type Rational } from "@seriatim/numbers";
import { differentiate } from "../../derivative.js";
import { add, call, factorsOf, isNumber, mul, neg, num, pow, type Expr } from "../../expression.js";
import { children, memoized } from "../../traverse.js";
import { checkLimit } from "../limits.js";
import { divisorOf, isSingleFactor } from "../printing/layout.js";

// The operations by which the parser builds formulas. Each refuses a result beyond the limits before working it out.

const digitsOf = (n: bigint): number => Math.max(0, bitLength(n) - 1) * Math.log10(2);

/** The exact value of a decimal, or undefined if the text is not one. */
export function exactDecimal(text: string): Rational | undefined {
  const [mantissa, exponent = "0"] = text.split(/e/i);
  checkLimit("numberDigits", Math.max(mantissa.length - 2, Math.abs(Number(exponent)) || 0));
  return parseDecimal(text);
}

function checkTogether(parts: readonly Expr[], side: keyof Rational): void {
  const digits = parts.reduce((sum, part) => sum + (part.kind === "number" ? digitsOf(part.value[side]) : 0), 0);
  checkLimit("numberDigits", digits);
}

export function sumOf(terms: readonly Expr[]): Expr {
  if (terms.length === 1) return terms[0];
  checkTogether(terms, "d");
  return add(...terms);
}

export function productOf(factors: readonly Expr[]): Expr {
  if (factors.length === 1) return factors[0];
  const coefficients = factors.map((factor) => factorsOf(factor)[0]);
  checkTogether(coefficients, "n");
  checkTogether(coefficients, "d");
  return mul(...factors);
}

/** 1/(2*x^3) is held as (1/2)*x^(-3), so that it has one form however it is typed. */
export function reciprocalOf(divisor: Expr): Expr {
  const factors = factorsOf(divisor);
  if (factors.some(divisorOf)) return pow(divisor, num(-1));
  return mul(
    ...factors.map((factor) =>
      factor.kind === "pow" && factor.exponent.kind === "number" && isSingleFactor(factor)
        ? pow(factor.base, neg(factor.exponent))
        : pow(factor, num(-1)),
    ),
  );
}

export function powerOf(base: Expr, exponent: Expr): Expr {
  if (exponent.kind !== "number") return pow(base, exponent);
  if (base.kind === "number") {
    const digits = Math.max(digitsOf(base.value.n), digitsOf(base.value.d));
    if (digits > 0) checkLimit("numberDigits", digits * Math.abs(rationalToNumber(exponent.value)));
  }
  // sech(x)^2 is 1/cosh(x)^2.
  if (base.kind === "pow" && isNumber(base.exponent, -1) && exponent.value.d === 1n && exponent.value.n > 1n) {
    return pow(base.base, neg(exponent));
  }
  return exponent.value.n === -1n && exponent.value.d === 1n && base.kind !== "constant"
    ? reciprocalOf(base)
    : pow(base, exponent);
}

export function valueOfFunction(name: FunctionName, argument: Expr): Expr {
  if (name === "gamma" && argument.kind === "number" && argument.value.d === 1n && argument.value.n > 1n) {
    const n = Number(argument.value.n);
    checkLimit("numberDigits", n * Math.log10(n / Math.E));
  }
  return call(name, argument);
}

/** Refuses a formula that is too large or too deep when its shared parts are written out. */
export function checkFormula(expr: Expr): Expr {
  const { size, depth } = memoized<{ size: number; depth: number }>((node, recur) => {
    if (node.kind === "unknown") checkLimit("derivativeOrder", node.order + node.partials.length);
    if (node.kind === "number") checkLimit("numberDigits", Math.max(digitsOf(node.value.n), digitsOf(node.value.d)));
    return children(node)
      .map(recur)
      .reduce((all, part) => ({ size: all.size + part.size, depth: Math.max(all.depth, part.depth + 1) }), {
        size: 1,
        depth: 0,
      });
  })(expr);
  checkLimit("formulaSize", size);
  checkLimit("nesting", depth / 2);
  return expr;
}

/** The size that the derivative will have, by the product rule, or a little more. */
function sizeOfDerivative(expr: Expr): number {
  return memoized<{ size: number; derived: number }>((node, recur) => {
    const parts = children(node).map(recur);
    const size = parts.reduce((sum, part) => sum + part.size, 1);
    const copies = node.kind === "add" ? 0 : parts.length;
    return { size, derived: parts.reduce((sum, part) => sum + part.derived, 1 + copies * size) };
  })(expr).derived;
}

export function derivativeOf(expr: Expr, wrt: readonly string[], variables: readonly string[]): Expr {
  return wrt.reduce((result, variable) => {
    checkLimit("formulaSize", sizeOfDerivative(result));
    return differentiate(result, variable, variables);
  }, expr);
}
