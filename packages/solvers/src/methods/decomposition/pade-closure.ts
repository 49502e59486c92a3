import {
  determinantByMinors,
  evaluatePolynomial,
  floats,
  formatFloat,
  lcm,
  rational,
  realRoots,
  SeriatimError,
  type BigFloat,
  type Polynomial,
} from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  evaluate,
  hasUnknown,
  infiniteSign,
  residualOf,
  solvedFor,
  unknownsOf,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { floatExpansions } from "../../local/index.js";
import type { PowerSum, PowerSums } from "./power-sums.js";
import { pointsOf } from "./problem-class.js";

/** u^(order)(inf) = limit */
export interface FarLimit {
  readonly order: number;
  readonly limit: Expr;
}

/** The series of u^(order) - limit in z = s^(1/lattice). Its coefficients are polynomials in the open constant. */
export interface DecayingSeries {
  readonly lattice: number;
  readonly coefficients: readonly Exact[];
}

export interface Closure {
  readonly root: BigFloat;
  /** The series at that root. */
  readonly coefficients: readonly BigFloat[];
  readonly notes: readonly string[];
}

/** The one condition at infinity of a single equation; undefined if the problem is not of that form. */
export function farLimitOf({ conditions, unknowns }: Problem): FarLimit | undefined {
  const far = conditions.filter((condition) => pointsOf(condition).some(infiniteSign));
  if (far.length !== 1 || unknowns.length !== 1 || infiniteSign(pointsOf(far[0])[0]) !== 1) return undefined;
  const [term] = unknownsOf(residualOf(far[0]));
  const limit = solvedFor(residualOf(far[0]), term);
  return limit && !hasUnknown(limit) ? { order: term.order, limit } : undefined;
}

function unfit(reason: string): SeriatimError {
  return new SeriatimError(
    "method-not-applicable",
    `The condition at infinity cannot be closed by a Pade approximant: ${reason}.`,
    "Use the reference solver, or a method with a basis on the half line.",
  );
}

export function decayingSeries(sums: PowerSums<Exact>, decaying: PowerSum<Exact>, order: number): DecayingSeries {
  if (decaying.some(({ exponent, log }) => log > 0 || exponent.n < 0n)) {
    throw unfit("the series at the left end has a logarithm or a negative power");
  }
  const lattice = decaying.reduce((d, { exponent }) => lcm(d, exponent.d), 1n);
  const coefficients = Array.from({ length: 2 * order + 1 }, (_, k) =>
    sums.coefficientOf(decaying, { exponent: rational(k, lattice), log: 0 }),
  );
  return { lattice: Number(lattice), coefficients };
}

/** [c_(i+j)] for i, j from 0 to `order`. */
function hankelMatrix<T>(c: readonly T[], order: number): T[][] {
  return Array.from({ length: order + 1 }, (_, i) => c.slice(i, i + order + 1));
}

/**
 * The value of the open constant for which the [order/order] approximant tends to zero, which it does when a Hankel
 * determinant vanishes. That has many real roots, and this rule picks one: keep those at which the function sets out
 * toward its limit, and at each order from 1 up take the one nearest the last taken, at first the one nearest zero.
 * Given `near`, the rule is set aside for the root nearest that.
 */
export function closeAtInfinity(
  exact: ExactField,
  { coefficients }: DecayingSeries,
  constant: { readonly symbol: string; readonly meaning: string },
  bits: number,
  near?: Expr,
): Closure {
  const order = (coefficients.length - 1) / 2;
  const field = floats(2 * bits + 64 * (order + 3));
  // Coarser than the roots, so that a coefficient which vanishes at one comes out as zero.
  const noiseless = floatExpansions(bits + 64);
  const numeric = (value: Exact): [Polynomial<BigFloat>, Polynomial<BigFloat>] => {
    const quotient = exact.asQuotientIn(value, constant.symbol);
    if (!quotient) throw unfit(`the series is not rational in ${constant.meaning}`);
    const approximate = (list: readonly Exact[]): BigFloat[] =>
      list.map((entry) => exact.approximate(entry, field.bits) as BigFloat);
    return [approximate(quotient.numerator), approximate(quotient.denominator)];
  };
  const quotients = coefficients.map(numeric);
  const seriesAt = (root: BigFloat): BigFloat[] =>
    quotients.map(([above, below]) =>
      field.div(evaluatePolynomial(noiseless, above, root), evaluatePolynomial(field, below, root)),
    );
  const rootsAt = (m: number): BigFloat[] =>
    realRoots(field, numeric(determinantByMinors(exact, hankelMatrix(coefficients, m)))[0]).filter((root) =>
      quotients.every(([, below]) => !field.isZero(evaluatePolynomial(noiseless, below, root))),
    );
  const setsOutToLimit = (root: BigFloat): boolean => {
    const [start, ...rest] = seriesAt(root).map((value) => field.sign(value));
    const direction = rest.find((sign) => sign !== 0);
    return direction !== undefined && direction !== start;
  };
  const nearest = (roots: readonly BigFloat[], target: BigFloat): BigFloat | undefined =>
    [...roots].sort((a, b) => field.compare(field.abs(field.sub(a, target)), field.abs(field.sub(b, target))))[0];

  const roots = rootsAt(order);
  const followed: string[] = [];
  let root = near && nearest(roots, evaluate(near, field));
  for (let [m, last] = [1, field.zero]; !near && m <= order; m++) {
    root = nearest((m === order ? roots : rootsAt(m)).filter(setsOutToLimit), last);
    if (root) followed.push(`[${m}/${m}] ${formatFloat((last = root), 10)}`);
  }
  const listed = roots.map((value) => formatFloat(value, 10)).join(", ") || "none";
  if (!root) {
    throw new SeriatimError(
      "no-solution",
      `No suitable ${constant.meaning} makes the [${order}/${order}] approximant meet the condition at infinity. Real roots: ${listed}.`,
      "Try another order with the setting pade, or choose a root with the setting root.",
    );
  }
  const choice = near
    ? "The one nearest the setting root was taken."
    : `Following those that set out toward the limit gives ${followed.join(", ")}.`;
  return {
    root,
    coefficients: seriesAt(root),
    notes: [
      `Real roots for ${constant.meaning} at [${order}/${order}]: ${listed}. ${choice}`,
      "Closing by a Pade approximant is a heuristic: the roots need not tend to the true value.",
    ],
  };
}
