import { Control, SeriatimError } from "@seriatim/numbers";
import { freeSymbols, type Problem, type Statement } from "@seriatim/problem";
import { toText, unknownsOf, type Expr } from "@seriatim/symbolic";
import { confirmValues, referenceRunner } from "../reference/index.js";
import { guessClosedForm, type Guess, type GuessOptions } from "./closed-forms.js";
import { exactExpansions } from "./expand.js";
import type { ExactExpansion } from "./expansion.js";
import { solvesWholeProblem } from "./proof.js";
import { recognise, RECOGNITION_DIGITS } from "./recognition.js";

/** The numerical solution only suggests values, so it is not waited for longer than this. */
const SOLVE_SECONDS = 10;

async function suggestedValues(problem: Problem, meanings: readonly Expr[]): Promise<(Expr | undefined)[]> {
  const control = new Control({ timeout: SOLVE_SECONDS });
  const runner = await referenceRunner(problem, { control, terms: unknownsOf(...meanings) });
  const { values } = await confirmValues(runner, meanings, { digits: RECOGNITION_DIGITS, control });
  return values.map(({ value }) => recognise(value));
}

/**
 * Closed forms of a boundary value problem whose free constants cannot be solved for exactly. The constants
 * are computed and recognised, and the series with those values is guessed from. Only a proved result is returned.
 */
export async function guessBoundaryForms(
  problem: Problem,
  { free, unused, place }: ExactExpansion,
  options: GuessOptions,
): Promise<{ guesses: Guess[]; constants: Map<string, Expr> } | undefined> {
  const { order, control } = options;
  const meanings = free.flatMap(({ meaning }) => (typeof meaning === "string" ? [] : [meaning]));
  if (free.length === 0 || meanings.length < free.length || unused.length === 0 || freeSymbols(problem).length > 0)
    return undefined;
  try {
    control.report("computing the free constants");
    const values = await suggestedValues(problem, meanings);
    if (!values.every((value) => value !== undefined)) return undefined;
    const pins = meanings.map((left, i): Statement => ({
      left,
      right: values[i],
      text: `${toText(left)} = ${toText(values[i])}`,
    }));
    const pinned = { ...problem, conditions: [...problem.conditions, ...pins] };
    const [expansion] = exactExpansions(pinned, { about: place.point, order, control });
    const guesses: Guess[] = [];
    for (const j of problem.unknowns.keys()) guesses.push(await guessClosedForm(expansion, j, options));
    const formulas = guesses.flatMap(({ formula }) => formula ?? []);
    if (formulas.length < guesses.length || !solvesWholeProblem(pinned, formulas, control)) return undefined;
    return { guesses, constants: new Map(free.map(({ name }, i) => [name, values[i]])) };
  } catch (error) {
    control.check();
    if (error instanceof SeriatimError && error.code !== "internal") return undefined;
    throw error;
  }
}
