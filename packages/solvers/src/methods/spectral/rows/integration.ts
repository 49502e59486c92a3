import {
  familyJets,
  gaussRule,
  interpolatoryRule,
  LEGENDRE,
  recurrenceOf,
  squaredNorms,
  tanhSinhRule,
  type FamilyChoice,
  type OrthogonalFamily,
  type Rule,
} from "@seriatim/bases";
import { transpose } from "@seriatim/numbers";
import { functionOf, symbolsOf, ZERO, type Expr } from "@seriatim/symbolic";
import { internalSymbol } from "../engine/formula.js";
import type { Stage } from "../engine/stage.js";
import { polynomialDegree, type Origin } from "../origin.js";
import type { Mesh } from "../spaces/mesh.js";
import { joinTerms, splitTerms, type SplitTerm } from "../terms.js";
import { midpoints } from "./collocation.js";

/** A family that is orthogonal on the cell, standing for its weight. */
export type Weight = FamilyChoice<OrthogonalFamily>;

export const UNIT_WEIGHT: Weight = LEGENDRE;

/** A rational rule of higher degree would cost more than the exact solution is worth. */
const MOST_EXACT_NODES = 80;

/**
 * Nodes in [0, 1], and for each of the family's first `count` polynomials the weights that integrate a function against
 * it. A polynomial of the given degree is integrated exactly, and any other function to the working precision.
 */
export function momentRule<T>(
  stage: Stage<T>,
  weight: Weight,
  count: number,
  degree: number | undefined,
): { nodes: readonly T[]; weights: T[][] } {
  const { family, parameters } = weight;
  const rule = ((): Rule<T> => {
    if (degree === undefined) {
      const [right, left] = typeof family.weight === "function" ? family.weight(parameters) : [ZERO, ZERO];
      return tanhSinhRule(stage.real(), 2 * count, [stage.value(right), stage.value(left)]);
    }
    const points = Math.max(0, degree) + count;
    if (stage.exact && points <= MOST_EXACT_NODES) return interpolatoryRule(stage, weight, midpoints(stage, points));
    return gaussRule(stage.real(), weight, Math.ceil(points / 2));
  })();
  const jets = familyJets(stage, weight, count);
  const weighted = rule.nodes.map((t, q) => jets(t, 0)[0].map((value) => stage.field.mul(value, rule.weights[q])));
  return { nodes: rule.nodes, weights: transpose(weighted) };
}

export interface ProjectedData<T> {
  /** The formula, with a symbol in place of each projected coefficient. */
  readonly expr: Expr;
  dataAt(cell: number, t: T): ReadonlyMap<string, T>;
}

/** Replaces the coefficients of the chosen terms by their projections on `count` polynomials in each cell. */
export function projectData<T>(
  stage: Stage<T>,
  mesh: Mesh<T>,
  { expr, origin, weight, count }: { expr: Expr; origin: Origin; weight: Weight; count: number },
  chosen: (term: SplitTerm) => boolean,
): ProjectedData<T> {
  const { field } = stage;
  const norms = squaredNorms(field, recurrenceOf(stage, weight, "cell"), count);
  const projections = new Map<string, T[][]>();
  const terms = splitTerms(expr).map((term) => {
    const degree = polynomialDegree(term.coefficient, origin, 0);
    if (!chosen(term) || (degree !== undefined && degree < count)) return term;
    const rule = momentRule(stage, weight, count, degree);
    const f = functionOf(field, [term.coefficient], [origin.variable]);
    const expansions = mesh.widths.map((_, cell) => {
      stage.control.check();
      const values = rule.nodes.map((t) => f([mesh.point(cell, t)])[0]);
      return rule.weights.map((weights, m) => field.div(field.dot(weights, values), norms[m]));
    });
    const standIn = internalSymbol("projection", projections.size);
    projections.set(symbolsOf(standIn)[0], expansions);
    return { ...term, coefficient: standIn };
  });
  const jets = familyJets(stage, weight, count);
  return {
    expr: joinTerms(terms),
    dataAt: (cell, t) =>
      new Map([...projections].map(([name, cells]) => [name, field.dot(cells[cell], jets(t, 0)[0])])),
  };
}
