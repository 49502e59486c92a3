import { mul, num, pow, sub, symbol, type Expr } from "@seriatim/symbolic";
import type { Stage } from "../engine/stage.js";
import type { Row } from "../engine/system.js";
import { poleOrder, polynomialDegree, type Origin } from "../origin.js";
import type { Mesh } from "../spaces/mesh.js";
import { momentRule, type Weight } from "./integration.js";

/** The residual times the least power of x - a that removes its pole at the left end a. */
export function withoutPole(residual: Expr, origin: Origin): Expr {
  return mul(pow(sub(symbol(origin.variable), origin.from), num(poleOrder(residual, origin))), residual);
}

export interface TauTest {
  readonly origin: Origin;
  readonly weight: Weight;
  /** The number of rows in each cell. */
  readonly count: number;
  /** The degree of the trial functions. */
  readonly degree: number;
}

/** On each cell the formula is orthogonal, under the weight, to every polynomial of degree below `count`. */
export function tauRows<T>(
  stage: Stage<T>,
  mesh: Mesh<T>,
  expr: Expr,
  { origin, weight, count, degree }: TauTest,
): Row<T>[] {
  const rule = momentRule(stage, weight, count, polynomialDegree(expr, origin, degree));
  return mesh.widths.flatMap((_, cell) => {
    const samples = rule.nodes.map((t) => ({ expr, x: mesh.point(cell, t) }));
    return rule.weights.map((weights) => ({ samples, weights }));
  });
}
