import { commonMeasure, compareRationals, Q, type Rational } from "@seriatim/numbers";
import { hasUnknown, nodesOf, symbolsOf, unknownsOf } from "@seriatim/symbolic";
import type { Model } from "./model.js";
import { leadingTerm } from "./origin.js";
import { splitTerms } from "./terms.js";

/** The largest mu <= 1 such that the coefficients of the equations are series in (x - a)^mu, as far as their powers show. */
export function coefficientPower(model: Model): Rational {
  const powers = nodesOf(...model.residuals).filter(
    (node) => node.kind === "pow" && !hasUnknown(node) && symbolsOf(node).includes(model.variable),
  );
  return commonMeasure([Q.one, ...powers.map((node) => leadingTerm(node, model).order)]);
}

/**
 * Whether unknown j has a finite slope at the left end, as it does where its equation is of order 2 or more and, solved
 * for the highest derivative, has only integrable singularities.
 */
export function hasFiniteSlope(model: Model, j: number): boolean {
  const terms = splitTerms(model.residuals[j]).map(({ coefficient, rest }) => ({
    derivative: Math.max(0, ...unknownsOf(rest).map(({ order }) => order)),
    exponent: leadingTerm(coefficient, model).order,
  }));
  const top = terms.find(({ derivative }) => derivative === model.orders[j]);
  if (!top || model.orders[j] < 2) return false;
  return terms.every(({ exponent }) => compareRationals(Q.add(exponent, Q.one), top.exponent) > 0);
}
