import { SeriatimError } from "@seriatim/numbers";
import { add, keyOf, mul, neg, ONE, pow, ZERO, type Expr } from "@seriatim/symbolic";
import { entryOf, shifted, sumOver } from "../notation.js";

/** A factor whose transform is a named sequence: an unknown, one of its derivatives, or an auxiliary function. */
export interface Factor {
  readonly sequence: string;
  /** For each variable, how often it is differentiated, and the q of an argument q*x. */
  readonly orders: readonly number[];
  readonly scales: readonly Expr[];
  /** Entry k reads entries of the unknowns up to k + reach, in the first variable. */
  readonly reach: number;
}

/** coefficient * (powers of the variables) * factors */
export interface Product {
  readonly coefficient: Expr;
  readonly powers: readonly number[];
  readonly factors: readonly Factor[];
}

const MAX_PRODUCTS = 400;

export function multiplyOut(left: readonly Product[], right: readonly Product[]): Product[] {
  if (left.length * right.length > MAX_PRODUCTS) {
    throw new SeriatimError(
      "input-limit",
      `The recurrence would have more than ${MAX_PRODUCTS} terms.`,
      "Give parts of the formula an unknown and an equation of their own.",
    );
  }
  return left.flatMap((a) =>
    right.map((b) => ({
      coefficient: mul(a.coefficient, b.coefficient),
      powers: a.powers.map((power, v) => power + b.powers[v]),
      factors: [...a.factors, ...b.factors],
    })),
  );
}

/** The n-th derivative, taken at q*x, has the transform (k + 1) ... (k + n) q^k U(k + n). */
export function factorAt(
  { sequence, orders, scales }: Factor,
  indices: readonly Expr[],
): { weight: Expr; entry: Expr } {
  const weights = indices.flatMap((index, v) => [
    ...Array.from({ length: orders[v] }, (_, i) => shifted(index, i + 1)),
    pow(scales[v], index),
  ]);
  const raised = indices.map((index, v) => shifted(index, orders[v]));
  return { weight: mul(...weights), entry: entryOf(sequence, raised) };
}

/** A power of a variable shifts its index. */
export const lowered = ({ powers }: Product, indices: readonly Expr[]): Expr[] =>
  indices.map((index, v) => shifted(index, -powers[v]));

/** The transform of a product, without its coefficient. `runner(i)` names the i-th index of summation. */
export function convolution(product: Product, indices: readonly Expr[], runner: (i: number) => Expr): Expr {
  const nested = (factors: readonly Factor[], rest: readonly Expr[], depth: number, outer: Expr): Expr => {
    if (factors.length === 0) return mul(...rest.map((index) => entryOf("delta", [index])));
    const own = factors.length === 1 ? rest : rest.map((_, v) => runner(depth * rest.length + v));
    const { weight, entry } = factorAt(factors[0], own);
    if (factors.length === 1) return mul(outer, weight, entry);
    const remaining = rest.map((index, v) => shifted(add(index, neg(own[v])), 0));
    const body = nested(factors.slice(1), remaining, depth + 1, mul(outer, weight, entry));
    return own.reduceRight((inner, index, v) => sumOver(index, ZERO, rest[v], inner), body);
  };
  return nested(product.factors, lowered(product, indices), 0, ONE);
}

/** Adds up the products that differ only in their coefficients. */
export function collected(products: readonly Product[]): Product[] {
  const keyOfFactor = ({ sequence, orders, scales }: Factor): string =>
    [sequence, ...orders, ...scales.map(keyOf)].join();
  const groups = new Map<string, Product>();
  for (const product of products) {
    const key = [product.powers.join(), ...product.factors.map(keyOfFactor).sort()].join(";");
    const known = groups.get(key) ?? { ...product, coefficient: ZERO };
    groups.set(key, { ...known, coefficient: add(known.coefficient, product.coefficient) });
  }
  return [...groups.values()];
}
