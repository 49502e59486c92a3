import type { Expr } from "@seriatim/symbolic";
import type { Stage } from "./engine/stage.js";
import type { Row, Scheme } from "./engine/system.js";
import type { Model } from "./model.js";
import { collocate, type Nodes } from "./rows/collocation.js";
import type { CellBasis } from "./spaces/cell-bases.js";
import { Mesh } from "./spaces/mesh.js";
import { piecewiseSpace } from "./spaces/piecewise.js";

/** The basis and the formulation: the functions on one cell, for an unknown of this order. */
export type Formulation = <T>(stage: Stage<T>, order: number, mesh: Mesh<T>) => CellBasis<T>;

/** The test: `count` rows for each cell that stand for the residual of trial functions of this degree. */
export type Test = <T>(
  stage: Stage<T>,
  mesh: Mesh<T>,
  residual: Expr,
  sizes: { count: number; degree: number },
) => Row<T>[];

export function collocationAt(nodes: Nodes): Test {
  return (stage, mesh, residual, { count }) => collocate(stage, residual, mesh.spread(nodes(stage, count)));
}

/** Equal cells, joined as smoothly as the order of each unknown asks. */
export function piecewiseScheme(model: Model, cells: number, formulation: Formulation, test: Test): Scheme {
  return (stage) => {
    const mesh = Mesh.uniform(stage, model, cells);
    return model.orders.map((order, j) => {
      const basis = formulation(stage, order, mesh);
      const count = basis.size - order;
      return {
        space: piecewiseSpace(stage, mesh, basis, order),
        rows: count > 0 ? test(stage, mesh, model.residuals[j], { count, degree: basis.degree }) : [],
      };
    });
  };
}
