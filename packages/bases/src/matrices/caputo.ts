import { attempt, floats } from "@seriatim/numbers";
import { add, call, div, evaluate, mul, neg, num, ONE, pow, simplify, sub, ZERO, type Expr } from "@seriatim/symbolic";
import { isOrthogonal, squaredNorms } from "../family.js";
import { noSuchMatrix, type CellPolynomials } from "./basis.js";
import type { Vector } from "./coordinates.js";
import { cellwise, distanceOf, onPowers, type Images } from "./operators.js";

/** The order, which may hold symbols, and the whole number n with n - 1 < order <= n. */
export interface CaputoOrder {
  readonly order: Expr;
  readonly ceiling: number;
}

const gamma = (argument: Expr): Expr => call("gamma", argument);

/** D^order x^e = Gamma(e + 1) / Gamma(e + 1 - order) x^(e - order), and zero for a whole e below the ceiling. */
function powerRule<T>(cellBasis: CellPolynomials<T>, { order, ceiling }: CaputoOrder): T[] {
  const { map, cells } = cellBasis.basis;
  if (cells > 1 || map.kind === "rational") {
    throw noSuchMatrix(
      "The Caputo derivative of these functions is not a power of x times a finite sum of them.",
      "Use polynomials on one cell, or the fractional-gegenbauer basis.",
    );
  }
  const field = floats(128);
  return Array.from({ length: cellBasis.span }, (_, k) => {
    const exponent = simplify(mul(num(k), map.kind === "power" ? map.power : ONE));
    if (exponent.kind === "number" && exponent.value.d === 1n && exponent.value.n < ceiling)
      return cellBasis.scalars.field.zero;
    const size = attempt(() => evaluate(exponent, field), "missing-parameter");
    if (ceiling > 1 && (!size || field.toNumber(size) < ceiling - 1)) {
      throw noSuchMatrix(
        `The basis holds a fractional power of x too low to have ${ceiling} integrable derivatives.`,
        "Use an order of at most 1, or mu = 1.",
      );
    }
    return cellBasis.scalars.value(div(gamma(add(exponent, ONE)), gamma(sub(add(exponent, ONE), order))));
  });
}

export function caputoImages<T>(
  cellBasis: CellPolynomials<T>,
  order: CaputoOrder,
  functions: readonly Vector<T>[],
): Images<T> {
  const images = functions.map(onPowers(cellBasis, powerRule(cellBasis, order)));
  return cellwise(cellBasis, () => images, pow(distanceOf(cellBasis), neg(order.order)));
}

/** The mean of t^s under the family's weight, or on [0, 1] if it has none. */
function meanOfPower<T>({ basis }: CellPolynomials<T>, s: Expr): Expr {
  const { choice, map } = basis;
  const weight = isOrthogonal(choice) ? choice.family.weight : () => [ZERO, ZERO];
  if (typeof weight === "function" && map.kind === "cell") {
    const [right, left] = weight(choice.parameters).map((exponent) => add(exponent, ONE));
    return div(mul(gamma(add(s, left)), gamma(add(left, right))), mul(gamma(add(s, left, right)), gamma(left)));
  }
  if (weight === "half-line" && map.kind === "natural") {
    const [alpha, beta] = choice.parameters;
    return div(gamma(add(s, alpha, ONE)), mul(gamma(add(alpha, ONE)), pow(beta, s)));
  }
  throw noSuchMatrix(
    "This basis has no weight on its interval to project the Caputo derivative with.",
    "Leave projected out.",
  );
}

/** The constant matrix of Saadatmandi and Dehghan (2010): each Caputo derivative projected on the basis. */
export function projectedCaputo<T>(
  cellBasis: CellPolynomials<T>,
  order: CaputoOrder,
  functions: readonly Vector<T>[],
): T[][] {
  const { coordinates, span, basis } = cellBasis;
  const { field, value } = cellBasis.scalars;
  const factors = powerRule(cellBasis, order);
  const stretch = value(pow(sub(basis.to, basis.from), neg(order.order)));
  const means = Array.from({ length: 2 * span }, (_, k) =>
    k < order.ceiling ? field.zero : value(meanOfPower(cellBasis, sub(num(k), order.order))),
  );
  const inPowers = coordinates.inPowers(span);
  const tests = cellBasis.functions.map((vector) => coordinates.combine(vector, inPowers));
  // Row k: the inner products of the derivative of t^k with each function.
  const ofPowers = factors.map((factor, k) =>
    tests.map((test) => field.mul(field.mul(factor, stretch), field.dot(test, means.slice(k)))),
  );
  const norms = isOrthogonal(basis.choice) ? squaredNorms(field, coordinates.recurrence, basis.count) : undefined;
  return functions.map((vector) => {
    const sum = coordinates.combine(coordinates.combine(vector, inPowers), ofPowers);
    const products = tests.map((_, j) => sum[j] ?? field.zero);
    return norms ? products.map((product, j) => field.div(product, norms[j])) : cellBasis.fromInnerProducts(products);
  });
}
