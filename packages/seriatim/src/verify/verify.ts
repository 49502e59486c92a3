import { Control, SeriatimError } from "@seriatim/numbers";
import { freeSymbols, readProblem, type Problem, type ProblemInput } from "@seriatim/problem";
import { verifyCandidates } from "@seriatim/solvers";
import { checkCount, nodesOf, symbolsOf, toText, unknown } from "@seriatim/symbolic";
import { problemBlocks } from "../output/problem.js";
import type { Block } from "../output/report.js";
import { readAssumptions } from "./assumptions.js";
import { intendedVariable, readCandidates, type Candidates } from "./candidates.js";
import { formulaOutcome } from "./formula-outcome.js";
import type { Outcome } from "./outcome.js";
import type { Verification, VerifyOptions } from "./types.js";

function checkExplicit(problem: Problem, { formulas }: Candidates): void {
  const missing = problem.unknowns.filter((name) => !formulas.has(name));
  if (missing.length > 0) {
    throw new SeriatimError(
      "invalid-option",
      `There is no candidate for ${missing.join(", ")}.`,
      "Give a formula for each unknown.",
    );
  }
  const stray = nodesOf(...formulas.values()).find(
    ({ kind }) => kind === "unknown" || kind === "caputo" || kind === "infinity",
  );
  if (stray)
    throw new SeriatimError(
      "invalid-option",
      `A candidate holds ${toText(stray)}.`,
      "Put a number or a new letter in its place.",
    );
}

export async function verifyClaim(input: ProblemInput, options: VerifyOptions): Promise<Verification> {
  const control = new Control(options);
  const digits = options.digits === undefined ? undefined : checkCount("digits", options.digits, "digits");
  let problem = await readProblem(input, options);
  const candidates = readCandidates(options.candidates ?? [], problem);
  problem = { ...problem, variables: [intendedVariable(problem, candidates) ?? problem.variables].flat() };
  checkExplicit(problem, candidates);
  const known = [
    ...new Set([
      ...problem.variables,
      ...problem.parameters.keys(),
      ...freeSymbols(problem),
      ...symbolsOf(...candidates.formulas.values()),
    ]),
  ];
  const assumptions = readAssumptions(options.assume ?? [], problem, known);
  const { data, blocks }: Outcome = formulaOutcome(
    verifyCandidates(problem, candidates.formulas, { assumptions, digits, control }),
  );
  const claims = [...candidates.formulas].map(([name, right]): Block => ({
    kind: "formula",
    left: unknown(name),
    right,
    context: true,
  }));
  return {
    ...data,
    toJSON: () => ({ status: "ok", ...data }),
    report: () => [
      ...problemBlocks(problem),
      { kind: "heading", text: "Claim", context: true },
      ...claims,
      { kind: "heading", text: `Verdict: ${data.verdict}` },
      ...blocks,
    ],
  };
}
