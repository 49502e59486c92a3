import { dividePolynomials, fallingFactorial, rational, type Polynomial } from "@seriatim/numbers";
import {
  add,
  call,
  div,
  factorsOf,
  mul,
  num,
  pow,
  simplify,
  sub,
  termsOf,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { combination, z } from "../combination.js";
import { completeSquare, polynomialExpr, realFactors, squareFreeParts, type PolynomialFactor } from "../factors.js";
import { expandApproximant } from "../pade.js";

/**
 * The function with the first Taylor coefficients `start` whose next derivative is a rational function of z, with a
 * denominator that is 1 at 0. Its form is known (Hermite), so only the weights are sought; the denominator is factored
 * only if its square-free parts do not suffice.
 */
export async function antiderivative(
  field: ExactField,
  [numerator, denominator]: readonly Polynomial<Exact>[],
  start = [field.zero],
): Promise<Expr | undefined> {
  const times = start.length;
  const powers = (count: number): Expr[] => Array.from({ length: count }, (_, k) => pow(z, num(k)));
  const { quotient } = dividePolynomials(field, numerator, denominator);
  const slopes = expandApproximant(field, { numerator, denominator }, quotient.length + denominator.length + 1);
  const target = [
    ...start,
    ...slopes.map((value, k) => field.scale(value, rational(1, fallingFactorial(k + times, times)))),
  ];
  const fitted = (factors: readonly PolynomialFactor[], withAngles: boolean): Expr | undefined => {
    const basis = factors.flatMap(({ factor, multiplicity }) => {
      const f = polynomialExpr(
        field,
        factor.map((value) => field.div(value, factor[0])),
        z,
      );
      const fractions = Array.from({ length: multiplicity - times }, (_, i) =>
        powers(factor.length - 1).map((power) => div(power, pow(f, num(i + 1)))),
      );
      const square = withAngles && factor.length === 3 ? completeSquare(field, factor) : undefined;
      const angles = square ? [call("atan", simplify(div(sub(z, square.centre), square.width)))] : [];
      const transcendental = powers(times).flatMap((power) =>
        [call("log", f), ...angles].map((term) => mul(power, term)),
      );
      return [...fractions.flat(), ...transcendental];
    });
    return combination(field, [...powers(quotient.length + times), ...basis], target);
  };
  return fitted(squareFreeParts(field, denominator), false) ?? fitted(await realFactors(field, denominator), true);
}

/** exp of a sum, with each c*log(f) written as f^c. */
export function exponentialOf(sum: Expr): Expr {
  const factors: Expr[] = [];
  const rest = termsOf(sum).filter((term) => {
    const parts = factorsOf(term);
    const last = parts[parts.length - 1];
    return !(
      last.kind === "call" &&
      last.name === "log" &&
      factors.push(pow(last.argument, mul(...parts.slice(0, -1))))
    );
  });
  return mul(...factors, call("exp", add(...rest)));
}
