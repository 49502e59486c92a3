import { rational, solveLinear, transpose, type RealField } from "@seriatim/numbers";
import type { FamilyChoice, OrthogonalFamily } from "./family.js";
import type { Rule } from "./gauss.js";
import { familyJets, type Scalars } from "./polynomials.js";

/** The rule on the given nodes of [0, 1] that is exact below their count in degree, for the family's weight of mass 1. */
export function interpolatoryRule<T>(
  scalars: Scalars<T>,
  choice: FamilyChoice<OrthogonalFamily>,
  nodes: readonly T[],
): Rule<T> {
  const { field } = scalars;
  const jets = familyJets(scalars, choice, nodes.length);
  const integrals = nodes.map((_, m) => (m === 0 ? field.one : field.zero));
  return { nodes, weights: solveLinear(field, transpose(nodes.map((t) => jets(t, 0)[0])), integrals) };
}

/**
 * The tanh-sinh rule (Takahasi and Mori 1974) for the weight (1 - t)^right t^left on [0, 1], scaled to mass 1. It copes
 * with integrable singularities at the ends. The step falls with the precision and with the `degree` to be resolved.
 */
export function tanhSinhRule<T>(field: RealField<T>, degree: number, [right, left]: readonly [T, T]): Rule<T> {
  const perUnit = Math.ceil(field.bits / 5 + degree / 2);
  // The ends are followed until even an inverse square root in the integrand adds nothing more.
  const reach = (exponent: T): number =>
    Math.ceil(
      perUnit * Math.asinh((2 * field.bits * Math.LN2) / (Math.PI * Math.min(1, 1 + field.toNumber(exponent)))),
    );
  const pi = field.constant("pi");
  const last = field.sub(field.one, field.ldexp(field.one, 8 - field.bits));
  const nodes: T[] = [];
  const weights: T[] = [];
  for (let k = -reach(left); k <= reach(right); k++) {
    const u = field.fromRational(rational(k, perUnit));
    const growth = field.apply("exp", field.mul(pi, field.apply("sinh", u)));
    const rest = field.div(field.one, field.add(field.one, growth));
    const t = field.mul(growth, rest);
    const density = field.mul(field.pow(t, field.add(left, field.one)), field.pow(rest, field.add(right, field.one)));
    nodes.push(field.compare(t, last) < 0 ? t : last);
    weights.push(field.mul(field.apply("cosh", u), density));
  }
  const mass = weights.reduce((sum, weight) => field.add(sum, weight));
  return { nodes, weights: weights.map((weight) => field.div(weight, mass)) };
}
