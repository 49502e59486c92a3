import { factorial, rational } from "@seriatim/numbers";
import {
  call,
  mul,
  num,
  pow,
  substituteValue,
  toText,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { combination, z, Z } from "./combination.js";
import { completeSquare, realFactors } from "./factors.js";
import { expandApproximant, type PadeApproximant } from "./pade.js";
import { likelySign } from "./radicals.js";

/**
 * The function of `time` whose Laplace transform, written in r = 1/s, is the given approximant: a sum of powers times
 * exponentials and sinusoids. Undefined if its poles are not found in closed form.
 */
export async function inverseLaplace(
  field: ExactField,
  transform: Omit<PadeApproximant<Exact>, "contact">,
  time: Expr,
): Promise<Expr | undefined> {
  const degree = Math.max(transform.numerator.length, transform.denominator.length) - 1;
  const characteristic = Array.from({ length: degree + 1 }, (_, k) => transform.denominator[degree - k] ?? field.zero);
  const factors = await realFactors(field, characteristic);
  if (factors.some(({ factor }) => factor.length > 3)) return undefined;
  const taylor = expandApproximant(field, transform, degree + 2)
    .slice(1)
    .map((value, k) => field.scale(value, rational(1, factorial(k))));
  const written = (growth: (rate: Exact) => Expr): Expr | undefined => {
    const basis = factors.flatMap(({ factor, multiplicity }) => {
      const pair = factor.length === 3 ? completeSquare(field, factor) : undefined;
      const waves = pair ? [call("cos", mul(pair.width, z)), call("sin", mul(pair.width, z))] : [num(1)];
      const size = growth(pair ? field.fromExpr(pair.centre) : field.neg(factor[0]));
      return Array.from({ length: multiplicity }, (_, k) =>
        waves.map((wave) => mul(pow(z, num(k)), size, wave)),
      ).flat();
    });
    return combination(field, basis, taylor);
  };
  const forms = [written((rate) => call("exp", mul(field.toExpr(rate), z)))];
  // Where the poles come in opposite pairs, cosh and sinh may be shorter.
  if (characteristic.every((value, k) => (degree - k) % 2 === 0 || field.isZero(value))) {
    const hyperbolic = (rate: Exact): Expr =>
      likelySign(field, rate) === -1
        ? call("sinh", mul(field.toExpr(field.neg(rate)), z))
        : call("cosh", mul(field.toExpr(rate), z));
    forms.push(written(hyperbolic));
  }
  const [formula] = forms.filter((form) => form !== undefined).sort((a, b) => toText(a).length - toText(b).length);
  return formula && substituteValue(formula, Z, time);
}
