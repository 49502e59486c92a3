import { Control, SeriatimError } from "@seriatim/numbers";
import { readProblem, type ProblemInput } from "@seriatim/problem";
import { questionsOf, type SolveOptions } from "./questions.js";
import { referenceAnswers } from "./reference.js";
import { resultOf, type SolveResult } from "./result.js";

/** Reference digits of the solution, confirmed by two runs; or, with `method`, the digits of that method's approximation. */
export async function solve(input: ProblemInput, options: SolveOptions = {}): Promise<SolveResult> {
  const { method = "auto", all = false, settings = {} } = options;
  const control = new Control(options);
  control.check();
  const problem = await readProblem(input, options);
  const questions = questionsOf(problem, options);
  const [setting] = Object.keys(settings);
  if (method === "auto" && setting !== undefined) {
    throw new SeriatimError(
      "invalid-option",
      `The method auto has no setting ${setting}.`,
      "Choose a method with --method, or set a parameter with --param.",
    );
  }
  if (method !== "auto" && all)
    throw new SeriatimError(
      "invalid-option",
      "Only the method auto looks for all solutions.",
      "Leave out --all or --method.",
    );
  const answers =
    method === "auto"
      ? await referenceAnswers(problem, questions, all, control)
      : [await (await import("./approximation.js")).methodAnswer(problem, questions, options, control)];
  return resultOf(problem, answers, method, questions.accuracy, all);
}
