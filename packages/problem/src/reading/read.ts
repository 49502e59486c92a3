import { SeriatimError } from "@seriatim/numbers";
import { checkLimit, quoted, suggestion, symbolsOf, type ParseContext } from "@seriatim/symbolic";
import { freeSymbols, type Problem } from "../model.js";
import { isDocument, parseDocument } from "./document.js";
import { domainOf } from "./domain.js";
import { definitionsOf, draftOf, type Definitions } from "./draft.js";
import { assignmentsOf, endsOf, entriesOf, type ProblemFile } from "./file.js";
import { galleryEntry } from "./gallery.js";
import { sameNameKey } from "./inference.js";
import { hasMixedArgumentOrder, namesOf } from "./names.js";
import { systemOf } from "./statements.js";
import { guessValues, parameterValues } from "./values.js";

/** A gallery name, inline equations, the text of a YAML or JSON file, or its content as an object. */
export type ProblemInput = string | ProblemFile;

export type ProblemOverrides = Pick<ProblemFile, "parameters" | "domain" | "guess">;

type ProblemAsRead = Problem & Pick<ParseContext, "mixedArgumentOrder">;

/** What the parser needs to read further text, such as a candidate or a point value, about this problem. */
export function contextOf(problem: ProblemAsRead): ParseContext {
  const { unknowns, variables, mixedArgumentOrder } = problem;
  return {
    unknowns,
    variables,
    parameters: [...problem.parameters.keys(), ...freeSymbols(problem)],
    mixedArgumentOrder,
  };
}

async function contentOf(input: ProblemInput): Promise<unknown> {
  if (typeof input !== "string") return input;
  checkLimit("inputSize", input.length);
  // Byte-order marks, DOS's end-of-file mark every kind of line end, and Markdown's fences.
  const text = input
    .replace(/\ufeff|\cZ\s{0,9}$/g, "")
    .replace(/\r+\n?/g, "\n")
    .replace(/^```\w*[ \t]*$/gm, "");
  if (/^[\p{L}\d–-]+(?:[ _][\p{L}\d-]{2,})*$/u.test(text.trim().slice(0, 100)) && text.trim().length <= 100) {
    const { title, text: equations } = galleryEntry(text);
    return { title, equations };
  }
  return isDocument(text) ? parseDocument(text) : { equations: text };
}

/** Replaces or adds definitions, and returns the names that were added. */
function override(definitions: Definitions, replacements: Definitions): string[] {
  const added: string[] = [];
  for (const [name, value] of replacements) {
    const earlier = [...definitions.keys()].find((one) => sameNameKey(one) === sameNameKey(name));
    definitions.set(earlier ?? name, value);
    if (earlier === undefined) added.push(name);
  }
  return added;
}

/** A value for a parameter that the problem does not have is most likely a slip. */
function checkUsed(added: readonly string[], problem: Problem, definitions: Definitions): void {
  const { equations, conditions, domain = [], guess } = problem;
  const used = symbolsOf(
    ...[...equations, ...conditions].flatMap(({ left, right }) => [left, right]),
    ...domain,
    ...guess.values(),
  );
  const words = [...definitions.values()].flatMap(
    (value) => (typeof value === "string" ? value : value.text).match(/\w+/g) ?? [],
  );
  const stray = added.find((name) => !used.includes(name) && !words.includes(name));
  if (stray === undefined) return;
  const choices = [...problem.parameters.keys(), ...freeSymbols(problem)].filter((name) => !added.includes(name));
  const hint = choices.length > 0 ? suggestion(stray, choices) : "Leave it out.";
  throw new SeriatimError("unknown-name", `The problem has no parameter ${quoted(stray)}.`, hint);
}

/** Reads and checks a problem, and infers what it leaves unsaid. docs/problems.md has the rules. */
export async function readProblem(input: ProblemInput, overrides: ProblemOverrides = {}): Promise<Problem> {
  const entries = entriesOf(await contentOf(input));
  const draft = draftOf(entries);
  const added = override(draft.parameters, definitionsOf(assignmentsOf("parameters", overrides.parameters)));
  const guesses = definitionsOf(assignmentsOf("guess", overrides.guess));
  if (guesses.size > 0) draft.guess.delete("");
  override(draft.guess, guesses);
  const system = systemOf(draft, namesOf(draft));
  const { names, equations, conditions } = system;
  const parameters = parameterValues(draft.parameters, names);
  const problem: ProblemAsRead = {
    title: entries.title,
    variables: names.variables,
    unknowns: names.unknowns,
    equations,
    conditions,
    domain: domainOf(endsOf(overrides.domain) ?? entries.domain, draft.ranges, system, parameters),
    parameters,
    guess: guessValues(draft.guess, names),
    ...(hasMixedArgumentOrder(draft, names.variables) && { mixedArgumentOrder: true }),
  };
  checkUsed(added, problem, draft.parameters);
  return problem;
}
