import { rational } from "@seriatim/numbers";
import {
  eitherRoot,
  expandFormula,
  EXPONENT_GAP,
  likelySign,
  powerOf,
  sumOfTerms,
  termsBelow,
  type ExactTerm,
  type Place,
  type SeriesField,
} from "@seriatim/series";
import {
  add,
  call,
  differentiate,
  div,
  infiniteSign,
  mul,
  neg,
  num,
  partialDerivative,
  sqrt,
  sub,
  symbol,
  unknown,
  ZERO,
  type Exact,
  type Expr,
} from "@seriatim/symbolic";
import { Equations, localExpansions } from "../local/index.js";
import type { Part } from "./expansion.js";
import type { LocalProblem } from "./local-problem.js";
import { LOWEST_EXPONENT } from "./singular.js";

/** A solution of a linear equation that is no series in known real powers, or a pair of them that oscillate. */
export interface Mode {
  readonly count: 1 | 2;
  /** Their sum, each taken with one of the weights. */
  parts(weights: readonly Expr[]): Part[];
  /** It is about t^decay in size: Infinity if exponentially small, and undefined if that depends on a parameter. */
  readonly decay?: number;
}

/** The terms of t u'/u, in the small variable t, that do not vanish at the point. */
interface Rate {
  readonly real: readonly ExactTerm[];
  readonly imaginary: readonly ExactTerm[];
  /** The power of the logarithm that the mode starts with. */
  readonly log: number;
}

const UP_TO_CONSTANT = 1e-6;
const isConstant = (term: ExactTerm): boolean => Math.abs(term.size) < EXPONENT_GAP;

/** t d/dt = stretch * d/dx */
function stretchOf({ variable, point }: Place): Expr {
  return infiniteSign(point) ? neg(symbol(variable)) : sub(symbol(variable), point);
}

/**
 * With D = t d/dt the equation reads D^2 u + p D u + r u = 0, and the rate -p/2 + y has D y + y^2 = I, where
 * I = p^2/4 + D p/2 - r. If I starts with t^m, m < 0, then y = +-sqrt(I) - m/4 + o(1) (Liouville and Green);
 * otherwise y is a root of the constant term.
 */
function secondOrderRates(field: SeriesField, place: Place, [R, P]: readonly Expr[]): Rate[] {
  const leading = (formula: Expr): ExactTerm[] => expandFormula(field, place, formula, UP_TO_CONSTANT);
  const h = stretchOf(place);
  const p = sub(mul(h, P), differentiate(h, place.variable));
  const invariant = add(mul(num(1, 4), p, p), mul(num(1, 2), h, differentiate(p, place.variable)), neg(mul(h, h, R)));
  const [first] = leading(invariant);
  const mean = mul(num(-1, 2), p);
  if (!first) return [0, 1].map((log) => ({ real: leading(mean), imaginary: [], log }));
  const oscillates = likelySign(field, first.coefficient) === -1;
  const root = mul(
    field.toExpr(eitherRoot(field, oscillates ? field.neg(first.coefficient) : first.coefficient)),
    powerOf(place, field.toExpr(field.scale(first.exponent, rational(1, 2)))),
    sqrt(div(invariant, sumOfTerms(field, place, [first]))),
  );
  const middle = add(mean, mul(num(-1, 4), field.toExpr(first.exponent)));
  if (oscillates)
    return [
      {
        real: leading(middle),
        imaginary: leading(isConstant(first) && !infiniteSign(place.point) ? root : neg(root)),
        log: 0,
      },
    ];
  return [add, sub].map((combine) => ({ real: leading(combine(middle, root)), imaginary: [], log: 0 }));
}

/** The integral of rate/t: the powers, and the coefficient of log t. */
function integralOf(field: SeriesField, place: Place, rate: readonly ExactTerm[]): { powers: Expr; exponent: Exact } {
  const powers = rate
    .filter((term) => !isConstant(term))
    .map((term) => ({ ...term, coefficient: field.div(term.coefficient, term.exponent) }));
  return { powers: sumOfTerms(field, place, powers), exponent: rate.find(isConstant)?.coefficient ?? field.zero };
}

/**
 * The real and imaginary part of the series w in u = exp(integral of v) w, with v = a + i b. Each differentiation of
 * the product turns w into w' + v w.
 */
function amplitudes(local: LocalProblem, place: Place, coefficients: readonly Expr[], rate: Rate): Part["terms"][] {
  const { field } = local;
  const names = rate.imaginary.length > 0 ? ["#p", "#q"] : ["#p"];
  const [a, b] = [rate.real, rate.imaginary].map((terms) => div(sumOfTerms(field, place, terms), stretchOf(place)));
  const derivatives: Expr[][] = [[unknown("#p"), names.length > 1 ? unknown("#q") : ZERO]];
  for (const k of coefficients.keys()) {
    const [p, q] = derivatives[k];
    const [dp, dq] = [p, q].map((part) => differentiate(part, place.variable));
    derivatives.push([add(dp, mul(a, p), neg(mul(b, q))), add(dq, mul(a, q), mul(b, p))]);
  }
  const residuals = names.map((_, j) => add(...derivatives.map((pair, k) => mul(coefficients[k] ?? num(1), pair[j]))));
  const [family] = localExpansions<Exact>({
    ...local.site(place),
    equations: new Equations(place.variable, names, residuals),
    mentions: [],
    lowestExponent: LOWEST_EXPONENT.linear,
    free: ({ unknown, exponent, log }) =>
      unknown === 0 && log === rate.log && Math.abs(exponent.size) < EXPONENT_GAP ? field.one : field.zero,
  });
  return names.map((_, j) => (order) => {
    family.extendTo(order);
    return termsBelow(field, family.terms[j], order);
  });
}

/** The modes of one linear equation of first or second order that a series in real powers leaves out. */
export function linearModes(local: LocalProblem, place: Place, order: number): Mode[] | undefined {
  const { field, residuals, problem } = local;
  if (residuals.length > 1 || order > 2 || !local.isLinear()) return undefined;
  const slope = (k: number): Expr => partialDerivative(residuals[0], unknown(problem.unknowns[0], k));
  const coefficients = Array.from({ length: order }, (_, k) => div(slope(k), slope(order)));
  const firstOrder = (): ExactTerm[] =>
    expandFormula(field, place, neg(mul(stretchOf(place), coefficients[0])), UP_TO_CONSTANT);
  const rates =
    order === 2 ? secondOrderRates(field, place, coefficients) : [{ real: firstOrder(), imaginary: [], log: 0 }];
  if (rates.some(({ real, imaginary }) => [...real, ...imaginary].some((term) => term.log > 0))) return undefined;

  return rates.flatMap((rate): Mode[] => {
    const { powers, exponent } = integralOf(field, place, rate.real);
    const fastest = rate.real.find((term) => !isConstant(term));
    if (!fastest && rate.imaginary.length === 0 && field.estimate(exponent) !== undefined) return [];
    const sign = fastest && likelySign(field, fastest.coefficient);
    const decay = fastest ? sign && sign * Infinity : field.estimate(exponent);
    const size = mul(call("exp", powers), powerOf(place, field.toExpr(exponent)));
    const [p, q] = amplitudes(local, place, coefficients, rate);
    if (!q) return [{ decay, count: 1, parts: ([c]) => [{ factor: mul(c, size), terms: p }] }];
    const turn = integralOf(field, place, rate.imaginary);
    const angle = add(turn.powers, mul(field.toExpr(turn.exponent), powerOf(place, ZERO, 1)));
    const [cosine, sine] = [call("cos", angle), call("sin", angle)];
    const parts = ([a, b]: readonly Expr[]): Part[] => [
      { factor: mul(add(mul(a, cosine), mul(b, sine)), size), terms: p },
      { factor: mul(sub(mul(b, cosine), mul(a, sine)), size), terms: q },
    ];
    return [{ decay, count: 2, parts }];
  });
}
