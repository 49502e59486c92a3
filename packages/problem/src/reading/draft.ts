import { SeriatimError } from "@seriatim/numbers";
import { checkLimit, clausesOf, parseName, surveyOf, type Clause, type Range, type Survey } from "@seriatim/symbolic";
import { invalidProblem, type Assignments, type Entries } from "./file.js";
import { USUAL_VARIABLES, inferUnknowns, mentionsOf, sameNameKey } from "./inference.js";

export interface Line {
  readonly clause: Clause;
  readonly survey: Survey;
  /** Whether it was listed under `conditions`. */
  readonly listedAsCondition: boolean;
}

/** A value is text, or the right side of a statement such as m = 3. */
export type Definitions = Map<string, string | Clause>;

/** The parts of a problem, sorted but not yet given a meaning. */
export interface Draft {
  readonly variables?: readonly string[];
  readonly unknowns?: readonly string[];
  readonly lines: readonly Line[];
  readonly ranges: readonly Range[];
  readonly parameters: Definitions;
  readonly guess: Definitions;
}

function define(definitions: Definitions, name: string, value: string | Clause): void {
  if (definitions.has(name)) throw invalidProblem(`${name} is given two values.`, "Keep one of them.");
  definitions.set(name, value);
}

export function definitionsOf(assignments: Assignments): Definitions {
  const definitions: Definitions = new Map();
  for (const [name, value] of assignments) define(definitions, name === "" ? name : parseName(name), value);
  return definitions;
}

/** Whether a line gives a parameter its value: its left side is a plain name, and nothing in it varies. */
function assignmentsAmong(lines: readonly Line[], varying: readonly string[]): Line[] {
  const varies = new Set(varying.map(sameNameKey));
  const subjects = new Set(lines.map(({ survey }) => survey.subject?.name));
  const isVarying = (word: string): boolean =>
    varies.has(sameNameKey(word)) ||
    (/_[a-z]+$/.test(word) && !subjects.has(word) && varies.has(word.split("_")[0])) ||
    (word.length === 2 && !subjects.has(word) && [...word].some((letter) => varies.has(letter)) && /^[a-z]/.test(word));
  let found = lines.filter(({ clause, survey }) => clause.right && survey.subject?.order === 0);
  for (let count = -1; count !== found.length;) {
    count = found.length;
    found = found.filter(({ survey: { mentions, subject } }) => {
      const name = sameNameKey(subject?.name ?? "");
      const isConstant = !varies.has(name) && !mentions.slice(1).some((mention) => isVarying(mention.name));
      if (!isConstant) varies.add(name);
      return isConstant;
    });
  }
  return found;
}

/** A statement such as e = 0.3 or pi = 3 tries to give a value to a constant. */
function checkNoConstantIsSet(lines: readonly Line[]): void {
  for (const { clause, survey } of lines) {
    if (survey.mentions.length === 0 && clause.right && clause.left.length === 1 && clause.left[0].kind === "name")
      parseName(clause.left[0].text);
  }
}

export function draftOf(entries: Entries): Draft {
  checkLimit(
    "inputSize",
    [...entries.equations, ...entries.conditions].reduce((size, text) => size + text.length, 0),
  );
  const parameters = definitionsOf(entries.parameters);
  const guess = definitionsOf(entries.guess);
  const lines: Line[] = [];
  const ranges: Range[] = [];
  for (const [texts, listedAsCondition] of [
    [entries.equations, false],
    [entries.conditions, true],
  ] as const) {
    for (const found of texts.map(clausesOf)) {
      lines.push(...found.equations.map((clause) => ({ clause, survey: surveyOf(clause), listedAsCondition })));
      ranges.push(...found.ranges);
      for (const clause of found.guesses)
        define(guess, clause.right ? parseName(clause.text.split("=")[0]) : "", clause);
      checkLimit("statements", lines.length + ranges.length);
    }
  }
  if (lines.length === 0) {
    throw new SeriatimError("invalid-problem", "The problem has no equation.", 'Give one, as in "u\' = u; u(0) = 1".');
  }
  checkNoConstantIsSet(lines);
  const [variables, unknowns] = [entries.variables?.map(parseName), entries.unknowns?.map(parseName)];
  const surveys = lines.map((line) => line.survey);
  const subjects = surveys.flatMap(({ subject }) => (subject?.order === 0 ? [subject.name] : []));
  const differentiated = surveys.flatMap(({ mentions }) =>
    mentions.filter(({ order, atPoint }) => order > 0 || atPoint).map(({ name }) => name),
  );
  const words = new Set(mentionsOf(surveys).map(({ name }) => name));
  const isRate = (name: string): boolean => /_[txyz]+$/.test(name) && words.has(name.replace(/_[a-z]+$/, ""));
  const plain = subjects.filter((name) => !differentiated.includes(name) && !isRate(name));
  const assignments = assignmentsAmong(lines, [
    ...subjects.filter(isRate),
    ...(unknowns ?? inferUnknowns(surveys, [...parameters.keys(), ...plain])),
    ...(variables ?? [
      ...surveys.flatMap((survey) => survey.variables),
      ...USUAL_VARIABLES.filter((name) => !plain.includes(name)),
    ]),
  ]);
  for (const { clause, survey } of assignments) define(parameters, parseName(survey.subject?.name ?? ""), clause);
  return { variables, unknowns, lines: lines.filter((line) => !assignments.includes(line)), ranges, parameters, guess };
}
