import { gcd, lcm, Q, rational, type Rational } from "@seriatim/numbers";
import { nodesOf, symbolsOf } from "@seriatim/symbolic";
import type { Model } from "./model.js";
import { hasUnknown, leadingTerm } from "./terms.js";

/** The largest rational of which all are whole multiples; zero for none. */
export function commonMeasure(values: readonly Rational[]): Rational {
  return values.reduce((a, b) => rational(gcd(a.n, b.n), lcm(a.d, b.d)), Q.zero);
}

/** The largest mu <= 1 such that the coefficients of the equations are series in (x - a)^mu, as far as their powers show. */
export function coefficientPower(model: Model): Rational {
  const powers = nodesOf(...model.residuals).filter(
    (node) => node.kind === "pow" && !hasUnknown(node) && symbolsOf(node).includes(model.variable),
  );
  return commonMeasure([Q.one, ...powers.map((node) => leadingTerm(node, model).order)]);
}
