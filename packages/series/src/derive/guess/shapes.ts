import {
  differentiatePolynomial,
  factorial,
  fallingFactorial,
  polynomialRing,
  rational,
  trimPolynomial,
  type AnalyticField,
  type Polynomial,
} from "@seriatim/numbers";
import {
  add,
  call,
  div,
  mul,
  num,
  ONE,
  pow,
  sqrt,
  sub,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { SeriesAlgebra } from "../../engine/algebra.js";
import { combination, z } from "../combination.js";
import { polynomialExpr } from "../factors.js";
import { inverseLaplace } from "../laplace.js";
import { eitherRoot, likelySign } from "../radicals.js";
import { antiderivative, exponentialOf } from "./antiderivative.js";
import { rationalFit, seriesFit, type Fit } from "./relations.js";

/** A kind of function g(z), recognised by a relation between its Taylor coefficients. */
export interface Shape {
  fit<T>(field: AnalyticField<T>, g: readonly T[]): Fit<T> | undefined;
  write(
    field: ExactField,
    polynomials: readonly Polynomial<Exact>[],
    g: readonly Exact[],
  ): Promise<Expr | undefined> | Expr | undefined;
}

function lowPowersOf<T>(field: AnalyticField<T>, g: readonly T[]): T[][] {
  const algebra = new SeriesAlgebra(field);
  const series = algebra.polynomial(g);
  return [algebra.polynomial([field.one]), series, algebra.mul(series, series)].map((power) => power.take(g.length));
}

export const RATIONAL: Shape = {
  fit: rationalFit,
  write: (field, [above, below]) => div(polynomialExpr(field, above, z), polynomialExpr(field, below, z)),
};

/** Polynomials times exponentials and sinusoids: the Laplace transform is rational. */
export const EXPONENTIAL: Shape = {
  fit: (field, g) =>
    rationalFit(
      field,
      g.map((value, k) => field.scale(value, rational(factorial(k)))),
    ),
  write: (field, [above, denominator]) => inverseLaplace(field, { numerator: [field.zero, ...above], denominator }, z),
};

/** Logarithms and arctangents, times polynomials: the derivative of this order is rational. */
export const logarithmic = (order: number): Shape => ({
  fit: (field, g) =>
    rationalFit(
      field,
      g.slice(order).map((value, k) => field.scale(value, rational(fallingFactorial(k + order, order)))),
    ),
  write: (field, derivative, g) => antiderivative(field, derivative, g.slice(0, order)),
});

/** Powers of polynomials times the exponential of a rational function: g'/g is rational. */
export const POWER_PRODUCT: Shape = {
  fit: (field, g) => {
    if (field.isZero(g[0])) return undefined;
    const algebra = new SeriesAlgebra(field);
    const series = algebra.polynomial(g);
    return rationalFit(field, algebra.div(algebra.derivative(series), series).take(g.length - 1));
  },
  write: async (field, rate, g) => {
    const logarithm = await antiderivative(field, rate);
    return logarithm && mul(field.toExpr(g[0]), exponentialOf(logarithm));
  },
};

/** tan, tanh and the logistic curve: a + b g + c g^2 + g' = 0. With y = g + b/(2c) that is y' = d - c y^2. */
export const RICCATI: Shape = {
  fit: (field, g) => seriesFit(field, [...lowPowersOf(field, g), differentiatePolynomial(field, g)], 0),
  write: (field, [[a], [b], [c], [unit]], g) => {
    if (field.isZero(c) || field.isZero(unit)) return undefined;
    const offset = field.scale(field.div(b, c), rational(1, 2));
    const d = field.sub(field.mul(c, field.mul(offset, offset)), a);
    const square = field.mul(c, d);
    const isCircular = likelySign(field, square) === -1;
    const rate = eitherRoot(field, isCircular ? field.neg(square) : square);
    const start = field.add(g[0], offset);
    const tangent = call(isCircular ? "tan" : "tanh", mul(field.toExpr(rate), z));
    const times = (weight: Exact): Expr => mul(field.toExpr(field.div(weight, rate)), tangent);
    return sub(div(add(field.toExpr(start), times(d)), add(ONE, times(field.mul(c, start)))), field.toExpr(offset));
  },
};

/** A line plus one of those, as tan(z) - z: the same relation, where a and b are polynomials. */
export const TILTED_RICCATI: Shape = {
  fit: (field, g) => seriesFit(field, [...lowPowersOf(field, g), differentiatePolynomial(field, g)], 2),
  write: async (field, [, b, [c]], g) => {
    if (b.length < 2 || field.isZero(c)) return undefined;
    const slope = field.scale(field.div(b[1], c), rational(-1, 2));
    const level = g.map((value, k) => (k === 1 ? field.sub(value, slope) : value));
    const fit = RICCATI.fit(field, level);
    const curve = fit && (await RICCATI.write(field, fit.polynomials, level));
    return curve && add(curve, mul(field.toExpr(slope), z));
  },
};

/** A root of a + b g + c g^2 = 0 with polynomial coefficients. There 2 c g + b is a square root of the discriminant. */
export const QUADRATIC: Shape = {
  fit: (field, g) => seriesFit(field, lowPowersOf(field, g), 4),
  write: (field, polynomials, g) => {
    const ring = polynomialRing(field);
    const [a, b, c] = polynomials.map((p) => trimPolynomial(field, p));
    const discriminant = ring.sub(ring.mul(b, b), ring.scale(ring.mul(a, c), rational(4)));
    const root = ring.add(ring.scale(ring.mul(c, g), rational(2)), b);
    const low = root.findIndex((value) => !field.isZero(value));
    if (c.length === 0 || low < 0 || 2 * low >= discriminant.length) return undefined;
    const radicand = discriminant.slice(2 * low).map((value) => field.div(value, discriminant[2 * low]));
    const radical = mul(field.toExpr(root[low]), pow(z, num(low)), sqrt(polynomialExpr(field, radicand, z)));
    return div(sub(radical, polynomialExpr(field, b, z)), polynomialExpr(field, ring.add(c, c), z));
  },
};

/** erf(sqrt(c) z), where the logarithm of a Gaussian has the slope -2 c z. */
function errorFunction(field: ExactField, slope: Polynomial<Exact>): Expr[] {
  const isGaussian = slope.length === 2 && field.isZero(slope[0]) && likelySign(field, slope[1]) === -1;
  const rate = isGaussian && eitherRoot(field, field.scale(slope[1], rational(-1, 2)));
  return rate ? [call("erf", mul(field.toExpr(rate), z))] : [];
}

/** The integral of a Gaussian. */
export const ERROR_FUNCTION: Shape = {
  fit: (field, g) => POWER_PRODUCT.fit(field, differentiatePolynomial(field, g)),
  write: (field, [above, below], g) =>
    below.length === 1 ? combination(field, [ONE, ...errorFunction(field, above)], g) : undefined,
};

/** a + b g + c g' = 0: a power product H, plus a polynomial or a multiple of H*erf. */
export const FORCED: Shape = {
  fit: (field, g) => seriesFit(field, [lowPowersOf(field, g)[0], g, differentiatePolynomial(field, g)], 4),
  write: async (field, [, b, c], g) => {
    if (field.isZero(c[0])) return undefined;
    const [above, below] = [b, c].map((p) => trimPolynomial(field, p).map((value) => field.div(value, c[0])));
    const logarithm = await antiderivative(field, [polynomialRing(field).neg(above), below]);
    if (!logarithm) return undefined;
    const multipliers = [ONE, ...(below.length === 1 ? errorFunction(field, above) : [])];
    const powers = Array.from({ length: b.length + 1 }, (_, k) => pow(z, num(k)));
    return combination(field, [...powers, ...multipliers.map((m) => mul(exponentialOf(logarithm), m))], g);
  },
};
