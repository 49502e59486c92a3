import { SeriatimError, type BigFloat } from "@seriatim/numbers";
import { infiniteSign, toText, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import type { FractionalSolution } from "../residual.js";
import type { Solved } from "./engine/solve.js";
import { prepareFormula } from "./engine/formula.js";
import { spreadCaputo, type Model } from "./model.js";

export type Evaluations = Pick<FractionalSolution, "valueOf" | "caputoAt">;

/** Point values of a solved model. An equation with deviating arguments may ask for points `beyond` the interval. */
export function evaluationsOf(model: Model, { stage, functions }: Omit<Solved, "scale">, beyond = false): Evaluations {
  const { variable, from, to, unknowns } = model;
  const { field, compare, value } = stage;
  const valueOf = (term: UnknownExpr): BigFloat => {
    const [point] = term.at ?? [];
    const at = point && !infiniteSign(point) ? value(point) : "infinity";
    const inside =
      at === "infinity"
        ? point && infiniteSign(point) > 0 && infiniteSign(to) > 0
        : beyond || (compare(at, value(from)) >= 0 && (infiniteSign(to) > 0 || compare(at, value(to)) <= 0));
    if (!inside || !unknowns.includes(term.name)) {
      throw new SeriatimError(
        "outside-domain",
        `${toText(term)} lies outside the interval from ${toText(from)} to ${toText(to)}.`,
        "Ask for a point of the interval, or widen it with --domain.",
      );
    }
    return functions({ unknown: unknowns.indexOf(term.name), order: term.order, at });
  };
  const caputoAt = (term: Expr, point: Expr): BigFloat => {
    const formula = prepareFormula(field, spreadCaputo(term, variable), model)(new Map([[variable, value(point)]]));
    return formula.value(formula.terms.map(functions));
  };
  return { valueOf, caputoAt };
}
