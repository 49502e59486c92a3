import { floats, hasCode, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import {
  confirm,
  domainOf,
  PiecewiseSolution,
  referenceRunner,
  roughly,
  showBound,
  type Runner,
} from "@seriatim/solvers";
import { add, INFINITY, infiniteSign, num, residualOf, unknown, unknownsOf } from "@seriatim/symbolic";
import type { Json } from "../output/report.js";
import { answerOf, type Answer } from "./answer.js";
import type { Questions } from "./questions.js";
import { Survey } from "./survey.js";

/** A bare request follows an initial value problem on an infinite domain this far. */
const BARE_REACH = 10;

export interface Evidence {
  /** The precision of each of the two runs, and what else set them apart. */
  readonly runs: readonly { readonly digits: number; readonly [fact: string]: Json }[];
  /** The largest difference between the runs over all the numbers shown, relative to the number unless that is 0. */
  readonly difference: string;
}

export interface ReferenceAnswer extends Answer {
  readonly evidence: Evidence;
}

async function confirmed(problem: Problem, runner: Runner, survey: Survey, control: Control): Promise<ReferenceAnswer> {
  const { values, runs } = await confirm(
    runner,
    (solution) => survey.measure(solution),
    survey.questions.accuracy,
    control,
  );
  const field = floats(64);
  const relative = [...values.values()].map(({ value, error }) =>
    field.isZero(value) ? error : field.div(error, field.abs(value)),
  );
  const largest = relative.reduce((most: BigFloat, next) => (field.compare(next, most) > 0 ? next : most), field.zero);
  const numbers = new Map([...values].map(([name, { text, error }]) => [name, { text, error: showBound(error) }]));
  const evidence = {
    runs: runs.map(({ bits, facts }) => ({ digits: Math.floor(bits * Math.log10(2)), ...facts })),
    difference: showBound(largest),
  };
  return { ...answerOf(problem, survey, numbers, runs), evidence };
}

/** Confirmed answers from the reference solver: for the solution that is meant, then for any others. */
export async function referenceAnswers(
  unbound: Problem,
  asked: Questions,
  all: boolean,
  control: Control,
): Promise<ReferenceAnswer[]> {
  let problem = bindParameters(unbound);
  let questions = asked;
  const [name] = problem.unknowns;
  const terms = [
    ...unknownsOf(...questions.values.map(({ expr }) => expr)),
    ...(questions.grid ?? []).map((point) => unknown(name, 0, [point])),
  ];
  const points =
    problem.variables.length > 1
      ? []
      : unknownsOf(...problem.conditions.map(residualOf)).flatMap((term) => term.at ?? []);
  const isInitial =
    points.length > 0 && points.every((point) => !infiniteSign(point) && roughly(point) === roughly(points[0]));
  if (questions.zeros.length > 0 && !problem.domain && !questions.grid)
    problem = { ...problem, domain: [domainOf(problem, { terms })[0], INFINITY] };
  const domain = domainOf(problem, { terms });
  if (isInitial && domain.some(infiniteSign)) {
    if (questions.zeros.length > 0) questions = { ...questions, first: questions.first ?? 1 };
    for (const sign of questions.bare ? domain.map(infiniteSign) : [])
      terms.push(unknown(name, 0, [add(points[0], num(sign * BARE_REACH))]));
  }
  const { first, zeros } = questions;
  const runner = await referenceRunner(problem, {
    control,
    terms,
    zeros: first ? { of: zeros.map(({ expr }) => expr), count: first } : undefined,
  });
  const answerFrom = (source: Runner): Promise<ReferenceAnswer> =>
    confirmed(problem, source, new Survey(problem, questions, domain, control), control);
  const answers = [await answerFrom(runner)];
  if (first !== asked.first)
    answers[0] = withNote(
      answers[0],
      "On an unbounded domain only the first zero is sought. Give --first N or --domain A:B for more.",
    );
  if (!all) return answers;
  if (!(answers[0].runs[0] instanceof PiecewiseSolution)) {
    throw new SeriatimError(
      "unsupported",
      "Further solutions are sought only for ordinary boundary value problems.",
      "Leave out --all, and try several guesses.",
    );
  }
  for (const other of (await runner.others?.()) ?? []) {
    try {
      answers.push(await answerFrom(other));
    } catch (error) {
      // A rough solution that does not stand up at high precision was an artefact of the mesh.
      if (!hasCode(error, "no-convergence", "no-solution", "not-isolated", "unconfirmed", "undefined")) throw error;
    }
  }
  return answers;
}

function withNote(answer: ReferenceAnswer, note: string): ReferenceAnswer {
  return { ...answer, notes: [...answer.notes, note] };
}
