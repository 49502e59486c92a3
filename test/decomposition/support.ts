import { contextOf } from "@seriatim/problem";
import { exactField, parseExpression, toText } from "@seriatim/symbolic";
import { corpusCase } from "../support/corpus.js";

export { expectFigure, expectFigures, failure, grid, run } from "../spectral/support.js";

export const formula = (result, label) => result.solution.formulas.find((each) => each.label === label).expr;

/** Expects a formula of the result to equal `want` as a function, however it is written. */
export function expectFormula(result, label, want) {
  const field = exactField();
  const got = formula(result, label);
  const wanted = parseExpression(want, { unknowns: contextOf(result.problem).unknowns });
  expect(field.equal(field.fromExpr(got), field.fromExpr(wanted)) ? want : toText(got)).toBe(want);
}

/** The absolute error of an unknown of a corpus PDE at (t, x), against its closed form. */
export function errorAt(result, id, name, point) {
  const { exact, problem } = corpusCase(id);
  const truth = problem.variables.reduce(
    (text, variable, i) => text.replace(new RegExp(`\\b${variable}\\b`, "g"), `(${point[i]})`),
    exact[name],
  );
  return result.number(`abs(${name}(${point.join(", ")}) - (${truth}))`);
}
