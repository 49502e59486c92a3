import { CHEBYSHEV } from "@seriatim/bases";
import { attempt, commonMeasure, compareRationals, doubles, Q, rational, type Rational } from "@seriatim/numbers";
import {
  add,
  div,
  evaluate,
  isNumber,
  nodesOf,
  num,
  ONE,
  sub,
  substituteValue,
  symbolsOf,
  toText,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";
import type { Scheme } from "../methods/spectral/engine/system.js";
import { coefficientPower } from "../methods/spectral/exponents.js";
import { admissibleBasis, fractionalScheme } from "../methods/spectral/fractional-scheme.js";
import type { Model } from "../methods/spectral/model.js";
import { leadingTerm } from "../methods/spectral/origin.js";
import { collocate, type Nodes } from "../methods/spectral/rows/collocation.js";
import { signOf } from "../methods/spectral/sign.js";
import { expandSolution, POWER_BITS_PER_DEGREE } from "../methods/spectral/spaces/cell-bases.js";
import type { FractionalBasis } from "../methods/spectral/spaces/fractional.js";
import { Mesh } from "../methods/spectral/spaces/mesh.js";
import { piecewiseSpace } from "../methods/spectral/spaces/piecewise.js";
import { splitTerms } from "../methods/spectral/terms.js";
import { breakpoints } from "./breakpoints.js";

/** A family of schemes of growing size, any of which may be the one that converges fast. */
export interface Candidate {
  readonly basis: string;
  /** The bits lost for each function in building the rows. */
  readonly guardPerFunction: number;
  scheme(size: number, nodes: Nodes): Scheme;
}

/** A finer lattice than this costs more functions than it saves. */
const FINEST_LATTICE = rational(1, 24);
/** Where no lattice fits, x = t^SMOOTHING turns a singularity x^e into one of order SMOOTHING * e. */
const SMOOTHING = 16;

export const hasCaputo = (model: Model): boolean => nodesOf(...model.residuals).some((node) => node.kind === "caputo");

/** The orders of the derivatives of the unknowns `names` in a formula. */
function ordersIn(expr: Expr, names: readonly string[]): Expr[] {
  return nodesOf(expr).flatMap((node) => {
    const term = node.kind === "caputo" ? node.operand : node;
    if (term.kind !== "unknown" || !names.includes(term.name)) return [];
    return [node.kind === "caputo" ? add(node.order, num(term.order)) : num(term.order)];
  });
}

/** The first exponent of unknown j beyond its Taylor polynomial: its highest order, less any pole of the source terms. */
function leadingExponent(model: Model, j: number): Expr {
  const orders = ordersIn(model.residuals[j], [model.unknowns[j]]).map((order) =>
    substituteValue(order, model.variable, model.from),
  );
  const highest = orders.reduce((a, b) => (signOf(sub(b, a)) === 1 ? b : a));
  const sources = splitTerms(model.residuals[j]).filter(({ rest }) =>
    ordersIn(rest, model.unknowns).every((order) => isNumber(order, 0)),
  );
  const [lowest] = [Q.zero, ...sources.map(({ coefficient }) => leadingTerm(coefficient, model).order)].sort(
    compareRationals,
  );
  return add(highest, num(lowest));
}

function inPowersOf(model: Model, power: Expr): Candidate {
  const basisOf = (size: number, order: number, j: number): FractionalBasis => {
    const leading = leadingExponent(model, j);
    return isNumber(power, 1) || order === 0 || signOf(sub(leading, num(order - 1))) !== 1
      ? admissibleBasis(CHEBYSHEV, power, size, order)
      : { choice: CHEBYSHEV, power, count: size - order, leading, wholePowers: order };
  };
  return {
    basis: isNumber(power, 1) ? "polynomials" : `polynomials in the power ${toText(power)}`,
    guardPerFunction: hasCaputo(model) ? POWER_BITS_PER_DEGREE : 0,
    scheme: (size, nodes) =>
      fractionalScheme(
        model,
        model.orders.map((order, j) => basisOf(size, order, j)),
        nodes,
      ),
  };
}

export const polynomials = (model: Model): Candidate => inPowersOf(model, ONE);

/**
 * The solution is a series in powers of x - a whose exponents are sums of the orders and of the coefficients' own
 * exponents. In a common measure of these it is analytic, and collocation converges geometrically.
 */
function fractionalCandidates(model: Model): Candidate[] {
  const orders = model.residuals
    .flatMap((residual) => ordersIn(residual, model.unknowns))
    .filter((order) => !isNumber(order, 0));
  const exact = orders.map((order) => attempt(() => evaluate(order, Q), "inexact", "missing-parameter"));
  const measure = exact.every((order) => order !== undefined) ? commonMeasure(exact as Rational[]) : undefined;
  const lattice = measure && commonMeasure([measure, coefficientPower(model)]);
  const powers: Expr[] = [];
  // Without x in the equations, and with no slope to start from, the orders alone generate the exponents.
  const autonomous =
    !symbolsOf(...model.residuals).includes(model.variable) || unknownsOf(...model.residuals).some(({ at }) => at);
  const own = measure
    ? num(measure)
    : orders.every((order) => signOf(sub(order, orders[0])) === 0)
      ? orders[0]
      : undefined;
  if (autonomous && own && evaluate(own, doubles) > 0) powers.push(own);
  // Failing a lattice, a whole fraction of the order keeps at least its own multiples smooth.
  const single = orders.length > 0 && orders.every((order) => signOf(sub(order, orders[0])) === 0) ? orders[0] : ONE;
  const smoothing = div(single, num(Math.ceil(SMOOTHING * Math.abs(evaluate(single, doubles)))));
  powers.push(lattice && compareRationals(lattice, FINEST_LATTICE) >= 0 ? num(lattice) : smoothing);
  return powers
    .filter((power, i) => !isNumber(power, 1) && powers.slice(0, i).every((other) => signOf(sub(other, power)) !== 0))
    .map((power) => inPowersOf(model, power));
}

export const globalCandidates = (model: Model): Candidate[] => [polynomials(model), ...fractionalCandidates(model)];

/** One polynomial between each two breakpoints. */
export function betweenBreakpoints(model: Model): Candidate {
  return {
    basis: "polynomials between the breakpoints",
    guardPerFunction: 0,
    scheme: (size, nodes) => (stage) => {
      const mesh = new Mesh(stage, breakpoints(stage, model));
      return model.orders.map((order, j) => ({
        space: piecewiseSpace(stage, mesh, expandSolution(stage, CHEBYSHEV, size), order),
        rows: collocate(stage, model.residuals[j], mesh.spread(nodes(stage, size - order))),
      }));
    },
  };
}
