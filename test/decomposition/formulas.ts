import { contextOf } from "@seriatim/problem";
import { parseExpression } from "@seriatim/symbolic";
import { corpusCase } from "../support/corpus.js";
import { expectSame } from "../support/formulas.js";

export const formula = (result, label) => result.solution.formulas.find((each) => each.label === label).expr;

/** Expects a formula of the result to equal `want` as a function, however it is written. */
export function expectFormula(result, label, want) {
  expectSame(formula(result, label), parseExpression(want, { unknowns: contextOf(result.problem).unknowns }));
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
