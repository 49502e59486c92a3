import {
  add,
  div,
  factorsOf,
  isNumber,
  keyOf,
  mul,
  neg,
  ONE,
  simplify,
  ZERO,
  type Equation,
  type Expr,
} from "@seriatim/symbolic";
import { factorAt, lowered, type Product } from "./products.js";
import type { Transformer } from "./transformer.js";

/** How far beyond k a product reads the unknowns, in the first variable. */
const reachOf = ({ factors, powers }: Product): number =>
  Math.max(-Infinity, ...factors.map(({ reach }) => reach)) - powers[0];

/**
 * The recurrence of the differential transform method for residual = 0. The equation is first multiplied through to
 * clear negative powers of the variables. It is solved for its highest entry, unless that also stands inside a sum.
 */
export function recurrenceOf(transformer: Transformer, residual: Expr): Equation {
  const { indices, sequences } = transformer;
  const expanded = transformer.expand(residual);
  const lift = indices.map((_, v) => -Math.min(0, ...expanded.map(({ powers }) => powers[v])));
  const products = expanded.map((product) => ({ ...product, powers: product.powers.map((p, v) => p + lift[v]) }));

  const unknowns = [...sequences.values()];
  const linear = new Map<string, { entry: Expr; sequence: string; weights: Expr[]; reach: number }>();
  const others = products.filter((product) => {
    const [factor] = product.factors;
    if (product.factors.length !== 1 || !unknowns.includes(factor.sequence)) return true;
    const { weight, entry } = factorAt(factor, lowered(product, indices));
    const group = linear.get(keyOf(entry)) ?? {
      entry,
      sequence: factor.sequence,
      weights: [],
      reach: reachOf(product),
    };
    linear.set(keyOf(entry), { ...group, weights: [...group.weights, mul(product.coefficient, weight)] });
    return false;
  });
  const groups = [...linear.values()]
    .map((group) => ({
      ...group,
      weight: group.weights.length > 1 ? simplify(add(...group.weights)) : group.weights[0],
    }))
    .filter(({ weight }) => !isNumber(weight, 0))
    .sort((a, b) => b.reach - a.reach);
  const written = (kept: typeof groups, sign: Expr): Expr =>
    add(
      ...kept.map(({ weight, entry }) => mul(sign, weight, entry)),
      transformer.write(others.map((product) => ({ ...product, coefficient: mul(sign, product.coefficient) }))),
    );

  const [top, ...lower] = groups;
  const isExplicit =
    top &&
    others.every((product) => reachOf(product) < top.reach) &&
    lower.every(({ sequence, reach }) => sequence !== top.sequence || reach < top.reach);
  if (!isExplicit) return { left: written(groups, ONE), right: ZERO };
  const [first] = factorsOf(top.weight);
  const isNegative = first.kind === "number" && first.value.n < 0n;
  const divisor = isNegative ? neg(top.weight) : top.weight;
  return { left: top.entry, right: mul(div(ONE, divisor), written(lower, isNegative ? ONE : neg(ONE))) };
}
