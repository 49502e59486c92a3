import { factorial, rational } from "@seriatim/numbers";
import { call, mul, num, pow, substitute, type Exact, type ExactField, type Expr } from "@seriatim/symbolic";
import { combination, z, Z } from "./combination.js";
import { completeSquare, realFactors } from "./factors.js";
import { expandApproximant, type PadeApproximant } from "./pade.js";

/**
 * The function of `time` whose Laplace transform, written in r = 1/s, is the given approximant: a sum of powers times
 * exponentials and sinusoids. Undefined if its poles cannot be written in radicals.
 */
export async function inverseLaplace(
  field: ExactField,
  transform: Omit<PadeApproximant<Exact>, "contact">,
  time: Expr,
): Promise<Expr | undefined> {
  const degree = Math.max(transform.numerator.length, transform.denominator.length) - 1;
  const characteristic = Array.from({ length: degree + 1 }, (_, k) => transform.denominator[degree - k] ?? field.zero);
  const basis: Expr[] = [];
  for (const { factor, multiplicity } of await realFactors(field, characteristic)) {
    if (factor.length > 3) return undefined;
    const pair = factor.length === 3 ? completeSquare(field, factor) : undefined;
    const growth = call("exp", mul(pair?.centre ?? field.toExpr(field.neg(factor[0])), z));
    const waves = pair ? [call("cos", mul(pair.width, z)), call("sin", mul(pair.width, z))] : [num(1)];
    for (let k = 0; k < multiplicity; k++) basis.push(...waves.map((wave) => mul(pow(z, num(k)), growth, wave)));
  }
  const taylor = expandApproximant(field, transform, degree + 2)
    .slice(1)
    .map((value, k) => field.scale(value, rational(1, factorial(k))));
  const formula = combination(field, basis, taylor);
  return formula && substitute(formula, new Map([[Z, time]]));
}
