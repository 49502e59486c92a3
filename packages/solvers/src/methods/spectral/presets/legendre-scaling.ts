import { factorial, floorRational, rational } from "@seriatim/numbers";
import { mul, num, unknown, unknownsOf, ZERO, type Expr } from "@seriatim/symbolic";
import { wholeSetting } from "../../settings.js";
import { objection } from "../objection.js";
import { leadingTerm, type Origin } from "../origin.js";
import { piecewiseScheme, type Test } from "../piecewise-scheme.js";
import { projectData, UNIT_WEIGHT } from "../rows/integration.js";
import { expandProjected } from "../spaces/cell-bases.js";
import { joinTerms, splitTerms, type SplitTerm } from "../terms.js";
import type { Preset } from "./preset.js";

/** The terms f(x) g(u), whose f is projected. A derivative keeps its coefficient, which may have a pole. */
const isSource = ({ rest }: SplitTerm): boolean => unknownsOf(rest).every((term) => term.order === 0);

/** The equation at the left end, where c u^(k) / (x - a)^m has the limit c u^(k+m) / m! by l'Hospital's rule. */
function limitAtOrigin(residual: Expr, origin: Origin): Expr {
  const terms = splitTerms(residual).map((term) => {
    const { order, coefficient } = leadingTerm(term.coefficient, origin);
    if (isSource(term)) {
      if (2n * order.n <= -order.d) throw objection("a coefficient is not square integrable, so it has no projection");
      return term;
    }
    if (order.n >= 0n) return { ...term, coefficient: order.n > 0n ? ZERO : coefficient };
    if (order.d !== 1n || term.rest.kind !== "unknown") throw objection("the equation has no limit at the left end");
    const pole = -Number(floorRational(order));
    return {
      coefficient: mul(num(1, factorial(pole)), coefficient),
      rest: unknown(term.rest.name, term.rest.order + pole),
    };
  });
  return joinTerms(terms);
}

export const legendreScaling: Preset = {
  name: "legendre-scaling",
  summary: "The highest derivative in Legendre scaling functions, with a projected integration matrix.",
  literature: ["Lakestani and Saray 2012"],
  settings: [
    { name: "r", meaning: "the degree on a cell", default: "3" },
    { name: "J", meaning: "the level: 2^J cells", default: "3" },
  ],
  scope: { interval: "finite", check: (model) => model.residuals.map((residual) => limitAtOrigin(residual, model)) },
  design: (model, { settings }) => {
    const count = wholeSetting(settings, "r", 1, 100) + 1;
    const cells = 2 ** wholeSetting(settings, "J", 0, 10);
    const size = cells * count;
    // The nodes are equally spaced and include both ends; each cell gets `count` of them.
    const test: Test = (stage, mesh, residual) => {
      const { field } = stage;
      const { expr, dataAt } = projectData(
        stage,
        mesh,
        { expr: residual, origin: model, weight: UNIT_WEIGHT, count },
        isSource,
      );
      return Array.from({ length: size }, (_, i) => {
        const cell = Math.floor(i / count);
        const t = field.fromRational(rational(i * cells - cell * (size - 1), size - 1));
        const sample = {
          expr: i === 0 ? limitAtOrigin(expr, model) : expr,
          x: mesh.point(cell, t),
          data: dataAt(cell, t),
        };
        return { samples: [sample], weights: [field.one] };
      });
    };
    return {
      size,
      scheme: piecewiseScheme(model, cells, (stage, order) => expandProjected(stage, count, order), test),
      notes: ["The projected integrals jump between cells, and meet the conditions only approximately."],
    };
  },
};
