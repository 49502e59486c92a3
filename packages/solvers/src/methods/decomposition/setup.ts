import { factorial, rational, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { div, num, type Exact, type ExactField } from "@seriatim/symbolic";
import { requireEdges } from "../../evolution/edges.js";
import { evolutionForm } from "../../exact/index.js";
import { exactCoefficients } from "./coefficients.js";
import { Decomposition } from "./components.js";
import { initialData, type InitialData } from "./initial-data.js";
import { EulerOperator } from "./operator.js";
import { originOf } from "./problem-class.js";
import { explicitEquations, splitEquations } from "./splitting.js";

/** A problem made ready for decomposition in exact arithmetic. */
export interface Setup {
  readonly work: Decomposition<Exact>;
  readonly field: ExactField;
  readonly data: InitialData;
  readonly notes: readonly string[];
}

/** For a PDE, or for ODEs that are explicit. Series that do not end are cut at `degree`. */
export function setUp(problem: Problem, degree: number, control: Control): Setup {
  const coefficients = exactCoefficients(control);
  const { field } = coefficients;
  if (problem.variables.length === 1) {
    const splitting = splitEquations(problem, explicitEquations(problem) ?? [], originOf(problem), control);
    const work = new Decomposition(splitting, coefficients, degree, control);
    return { work, field, data: initialData(splitting, control), notes: [] };
  }
  const form = evolutionForm(problem);
  const operators = form.orders.map((order) => EulerOperator.derivative(order));
  const splitting = { problem, origin: form.start, operators, remainders: form.rates };
  const base = form.initial.map((values) =>
    values.map((value, k) => ({ exponent: rational(k), log: 0, coefficient: div(value, num(factorial(k))) })),
  );
  const work = new Decomposition(splitting, coefficients, degree, control);
  return { work, field, data: { base, open: [], near: [], far: [] }, notes: edgeNotes(problem, control) };
}

/** Fails if the series in time breaks an edge condition; otherwise says how far each was checked. */
export function edgeNotes(problem: Problem, control: Control): string[] {
  const checks = requireEdges(evolutionForm(problem), control);
  const unchecked = checks.filter(({ verdict }) => verdict === "unchecked").map(({ condition }) => condition.text);
  const held = checks.length - unchecked.length;
  return [
    ...(held > 0 ? [`The method uses only the initial data. ${held} edge condition(s) hold in the first terms.`] : []),
    ...(unchecked.length > 0 ? [`Neither used nor checked: ${unchecked.join("; ")}.`] : []),
  ];
}
