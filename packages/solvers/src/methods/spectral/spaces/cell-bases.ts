import {
  familyJets,
  LEGENDRE,
  polynomialJets,
  polynomialsOf,
  type FamilyChoice,
  type Jets,
  type Scalars,
} from "@seriatim/bases";
import { identityMatrix, integratePolynomial, powersOf, rational } from "@seriatim/numbers";

/** Forming an orthogonal polynomial from powers cancels up to log2(3 + sqrt(8)) bits for each degree. */
export const POWER_BITS_PER_DEGREE = 2.6;

/** The trial functions on one cell, in the variable t that runs over [0, 1]. */
export interface CellBasis<T> {
  readonly size: number;
  /** How many come from the family. Those after them are the constants of integration. */
  readonly expansionSize: number;
  readonly degree: number;
  readonly jets: Jets<T>;
  /** The derivatives that a cell takes from its neighbour or hands on, where they are not its values at the edge. */
  handedOver?(atRight: boolean): T[][];
}

/** The unknown itself is expanded. With a `width`, the family's own variable is the distance from the left edge. */
export function expandSolution<T>(scalars: Scalars<T>, choice: FamilyChoice, count: number, width?: T): CellBasis<T> {
  const { field } = scalars;
  const degree =
    "list" in choice.family ? Math.max(...polynomialsOf(scalars, choice, count).map((p) => p.length)) - 1 : count - 1;
  const own = familyJets(scalars, choice, count, width === undefined ? "cell" : "natural");
  const jets: Jets<T> = (t, order) => {
    if (width === undefined) return own(t, order);
    const scales = powersOf(field, width, order + 1);
    return own(field.mul(t, width), order).map((row, d) => row.map((entry) => field.mul(entry, scales[d])));
  };
  return { size: count, expansionSize: count, degree, jets };
}

/** The derivative of this order is expanded, and integrated exactly. */
export function expandDerivative<T>(
  scalars: Scalars<T>,
  choice: FamilyChoice,
  count: number,
  order: number,
): CellBasis<T> {
  const { field } = scalars;
  let polynomials = polynomialsOf(scalars, choice, count);
  for (let k = 0; k < order; k++) polynomials = [...polynomials.map((p) => integratePolynomial(field, p)), [field.one]];
  const degree = Math.max(...polynomials.map((polynomial) => polynomial.length)) - 1;
  return { size: count + order, expansionSize: count, degree, jets: polynomialJets(field, polynomials) };
}

/**
 * The derivative of this order is expanded in Legendre polynomials, and each integral is projected back onto them
 * (Lakestani and Saray 2012), by I P[0] = (P[0] + P[1]) / 2 and I P[m] = (P[m+1] - P[m-1]) / (4m + 2). The rows of the
 * jets are therefore not quite each other's derivatives.
 */
export function expandProjected<T>(scalars: Scalars<T>, count: number, order: number): CellBasis<T> {
  const { field } = scalars;
  const size = count + order;
  const integrate = (c: readonly T[], constant: T): T[] => {
    const share = (m: number): T => (m < count ? field.scale(c[m], rational(1, 4 * m + 2)) : field.zero);
    return c.map((_, m) => field.sub(m === 0 ? field.add(constant, share(0)) : share(m - 1), share(m + 1)));
  };
  // constants[d][j] and levels[d][j]: what function j adds to derivative d at the left edge, and to its expansion.
  const constants = identityMatrix(field, size).slice(count);
  const levels: T[][][] = [];
  levels[order] = identityMatrix(field, size).map((row) => row.slice(0, count));
  for (let d = order - 1; d >= 0; d--) levels[d] = levels[d + 1].map((c, j) => integrate(c, constants[d][j]));
  const legendreJets = familyJets(scalars, LEGENDRE, count);
  return {
    size,
    expansionSize: count,
    degree: count - 1,
    jets: (t, highest) => {
      const values = legendreJets(t, Math.max(0, highest - order));
      return Array.from({ length: highest + 1 }, (_, d) =>
        levels[Math.min(d, order)].map((c) => field.dot(c, values[Math.max(0, d - order)])),
      );
    },
    handedOver: (atRight) =>
      constants.map((row, d) => (atRight ? row.map((constant, j) => field.add(constant, levels[d + 1][j][0])) : row)),
  };
}
