import { Control, SeriatimError } from "@seriatim/numbers";
import { readProblem, readTable, type Problem, type ProblemInput } from "@seriatim/problem";
import { verifyTable } from "@seriatim/solvers";
import { unknown } from "@seriatim/symbolic";
import { problemBlocks } from "../output/problem.js";
import { paragraph, type Block } from "../output/report.js";
import { intendedVariable, readCandidates, type Candidates } from "./candidates.js";
import { candidateOutcome } from "./claims.js";
import type { Outcome } from "./outcome.js";
import { tableOutcome } from "./table-outcome.js";
import type { Verification, VerifyOptions } from "./types.js";

const FOR_CANDIDATES = ["candidates", "assume", "series", "about", "approximate", "tolerance", "digits"] as const;

/** Decimals are shown as they were typed, rather than as the fractions that they stand for. */
function claimBlocks({ formulas, remainders, texts, areRounded }: Candidates): Block[] {
  if (areRounded) return texts.map((text) => paragraph(`  ${text.trim()}`));
  return [...formulas].map(([name, right]) => ({
    kind: "formula",
    left: unknown(name),
    right,
    remainder: remainders.get(name),
  }));
}

function resultOf(problem: Problem, claim: readonly Block[], { data, blocks }: Outcome): Verification {
  return {
    ...data,
    toJSON: () => ({ status: "ok", ...data }),
    report: () => [
      ...problemBlocks(problem),
      ...claim,
      { kind: "heading", text: `Verdict: ${data.verdict}` },
      ...blocks,
      ...(data.notes ?? []).map((note) => paragraph(note)),
    ],
  };
}

export async function verifyClaim(input: ProblemInput, options: VerifyOptions = {}): Promise<Verification> {
  const control = new Control(options);
  const { table, columns } = options;
  const misplaced =
    table === undefined ? columns && "columns" : FOR_CANDIDATES.find((name) => options[name] !== undefined);
  if (misplaced) {
    throw new SeriatimError(
      "invalid-option",
      `The option ${misplaced} does not apply ${table === undefined ? "without" : "to"} a table.`,
      "Check a formula or a table, one at a time.",
    );
  }
  const read = await readProblem(input, options);
  if (table !== undefined)
    return resultOf(read, [], tableOutcome(await verifyTable(read, readTable(table), { columns, control })));
  if (options.candidates === undefined) {
    throw new SeriatimError(
      "invalid-option",
      "There is nothing to verify.",
      `Give a candidate such as "${read.unknowns[0]} = FORMULA", or a table.`,
    );
  }
  const candidates = readCandidates(options.candidates, read);
  const problem = { ...read, variables: [intendedVariable(read, candidates) ?? read.variables].flat() };
  const claim: Block[] = [
    { kind: "heading", text: "Claim", context: true },
    ...claimBlocks(candidates).map((block) => ({ ...block, context: true })),
  ];
  return resultOf(problem, claim, await candidateOutcome(problem, candidates, options, control));
}
