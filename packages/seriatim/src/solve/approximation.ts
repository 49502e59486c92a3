import { formatFloat, type Control } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import {
  domainOf,
  residualOfApproximation,
  runMethod,
  showDigits,
  valueIn,
  type Approximation,
} from "@seriatim/solvers";
import { unknown, unknownsOf } from "@seriatim/symbolic";
import { answerOf, type Answer, type TextTable } from "./answer.js";
import type { Questions, SolveOptions } from "./questions.js";
import { Survey } from "./survey.js";

export interface MethodAnswer extends Answer {
  readonly approximation: Approximation;
  /** The largest residual of the equations at some points between the nodes. */
  readonly residual?: string;
  /** The values asked for, at each iteration. */
  readonly iterates?: TextTable;
}

/** The approximation of a named method. Its digits are its own, not those of the solution. */
export async function methodAnswer(
  unbound: Problem,
  questions: Questions,
  { method = "", settings = {} }: SolveOptions,
  control: Control,
): Promise<MethodAnswer> {
  const { accuracy } = questions;
  const bound = bindParameters(unbound);
  const terms = [
    ...unknownsOf(...questions.values.map(({ expr }) => expr)),
    ...(questions.grid ?? []).map((point) => unknown(bound.unknowns[0], 0, [point])),
  ];
  const problem = { ...bound, domain: domainOf(bound, { terms }) };
  const asText = new Map(Object.entries(settings).map(([name, value]) => [name, String(value)]));
  const approximation = await runMethod(method, problem, {
    settings: asText,
    digits: accuracy.digits + (accuracy.places === undefined ? 0 : 10),
    control,
  });
  const survey = new Survey(problem, questions, problem.domain, control);
  const numbers = new Map(
    [...survey.measure(approximation)].map(([name, value]) => [name, { text: showDigits(value, accuracy) }]),
  );
  const answer = answerOf(problem, survey, numbers, [approximation]);
  const residual = residualOfApproximation(problem, approximation);
  const rows = approximation.iterates?.map((iterate, k) => [
    `${iterate.facts.step ?? k}`,
    ...answer.values.map(({ expr }) => showDigits(valueIn(iterate, expr), accuracy)),
  ]);
  return {
    ...answer,
    approximation,
    residual: residual && formatFloat(residual.largest, 2),
    iterates:
      rows?.length && answer.values.length > 0
        ? { columns: ["iterate", ...answer.values.map(({ key }) => key)], rows }
        : undefined,
  };
}
