import { dividePolynomials, rational, type Polynomial } from "@seriatim/numbers";
import { add, call, div, mul, num, pow, sub, type Exact, type ExactField, type Expr } from "@seriatim/symbolic";
import { combination, z } from "../combination.js";
import { completeSquare, polynomialExpr, realFactors, squareFreeParts, type PolynomialFactor } from "../factors.js";
import { expandApproximant } from "../pade.js";

/**
 * The integral of a rational function of z that has the value `start` at 0, where the denominator is 1. Its form is known
 * (Hermite), so only the weights are sought; the denominator is factored only if its square-free parts do not suffice.
 */
export async function antiderivative(
  field: ExactField,
  [numerator, denominator]: readonly Polynomial<Exact>[],
  start = field.zero,
): Promise<Expr | undefined> {
  const powers = (count: number): Expr[] => Array.from({ length: count }, (_, k) => pow(z, num(k)));
  const { quotient } = dividePolynomials(field, numerator, denominator);
  const slopes = expandApproximant(field, { numerator, denominator }, quotient.length + denominator.length + 1);
  const target = [start, ...slopes.map((value, k) => field.scale(value, rational(1, k + 1)))];
  const fitted = (factors: readonly PolynomialFactor[], withAngles: boolean): Expr | undefined => {
    const basis = factors.flatMap(({ factor, multiplicity }) => {
      const f = polynomialExpr(
        field,
        factor.map((value) => field.div(value, factor[0])),
        z,
      );
      const fractions = Array.from({ length: multiplicity - 1 }, (_, i) =>
        powers(factor.length - 1).map((power) => div(power, pow(f, num(i + 1)))),
      );
      const square = withAngles && factor.length === 3 ? completeSquare(field, factor) : undefined;
      const angles = square ? [call("atan", div(sub(z, square.centre), square.width))] : [];
      return [...fractions.flat(), call("log", f), ...angles];
    });
    return combination(field, [...powers(quotient.length + 1), ...basis], target);
  };
  return fitted(squareFreeParts(field, denominator), false) ?? fitted(await realFactors(field, denominator), true);
}

/** exp of a sum, with each c*log(f) written as f^c. */
export function exponentialOf(sum: Expr): Expr {
  const factors: Expr[] = [];
  const rest = (sum.kind === "add" ? sum.terms : [sum]).filter((term) => {
    const parts = term.kind === "mul" ? term.factors : [term];
    const last = parts[parts.length - 1];
    return !(
      last.kind === "call" &&
      last.name === "log" &&
      factors.push(pow(last.argument, mul(...parts.slice(0, -1))))
    );
  });
  return mul(...factors, call("exp", add(...rest)));
}
