import type { FamilyChoice } from "@seriatim/bases";
import { add, div, isNumber, num, ONE, type Expr } from "@seriatim/symbolic";
import type { Scheme } from "./engine/system.js";
import type { Model } from "./model.js";
import { collocate, type Nodes } from "./rows/collocation.js";
import { fractionalSpace, type FractionalBasis } from "./spaces/fractional.js";
import { Mesh } from "./spaces/mesh.js";

/**
 * `size` polynomials in x^power. Beyond order 1 the low fractional powers lack the derivatives that the equation takes
 * at 0, so whole powers stand in their place.
 */
export function admissibleBasis(choice: FamilyChoice, power: Expr, size: number, order: number): FractionalBasis {
  if (order <= 1 || isNumber(power, 1)) return { choice, power, count: size };
  return { choice, power, count: size - order, leading: add(num(order - 1), power), wholePowers: order };
}

/** Global collocation with one fractional basis for each unknown. The nodes are given in the basis' own variable. */
export function fractionalScheme(model: Model, bases: readonly FractionalBasis[], nodes: Nodes): Scheme {
  return (stage) =>
    bases.map((basis, j) => {
      const space = fractionalSpace(stage, model, basis);
      const root = stage.value(div(ONE, basis.power));
      const shares = nodes(stage, space.size - model.orders[j]).map((t) => stage.field.pow(t, root));
      return { space, rows: collocate(stage, model.residuals[j], Mesh.uniform(stage, model, 1).spread(shares)) };
    });
}
