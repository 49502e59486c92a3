import { SeriatimError } from "@seriatim/numbers";
import { checkLimit, quoted, suggestion } from "@seriatim/symbolic";

/** A formula or an exact number. A JavaScript number stands for the decimal that it prints as. */
export type Value = string | number | bigint;

type Texts = string | readonly string[];

/** A problem as it stands in a YAML or JSON file. A single string may stand for a list. */
export interface ProblemFile {
  readonly version?: 1;
  readonly title?: string;
  readonly description?: string;
  readonly variable?: string;
  readonly variables?: Texts;
  readonly unknowns?: Texts;
  readonly equations: Texts;
  readonly conditions?: Texts;
  readonly domain?: string | readonly Value[];
  /** A name with the value null is declared, and stays free. */
  readonly parameters?: Readonly<Record<string, Value | null>>;
  readonly guess?: Readonly<Record<string, Value>>;
}

export type Assignments = readonly (readonly [name: string, value: string])[];

/** A problem file with every entry in its plain shape. */
export interface Entries {
  readonly title?: string;
  readonly variables?: readonly string[];
  readonly unknowns?: readonly string[];
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
  readonly domain?: readonly string[];
  readonly parameters: Assignments;
  readonly guess: Assignments;
}

const FORMAT_VERSION = "1";
export const KEYS = [
  "version",
  "title",
  "description",
  "variable",
  "variables",
  "unknowns",
  "equations",
  "conditions",
  "domain",
  "parameters",
  "guess",
];

/** Keys are read in any case, and in the singular or the plural. */
const canonicalKey = (key: string): string =>
  key
    .trim()
    .toLowerCase()
    .replace(/(?<=guess)es$|(?<!s)s$/, "");

export function invalidProblem(message: string, hint: string): SeriatimError {
  return new SeriatimError("invalid-problem", message, hint);
}

function pairsOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...value];
  return typeof value === "object" && value !== null && !Array.isArray(value) ? Object.entries(value) : undefined;
}

/** What is left of \theta, \frac and the like when the backslash is taken as an escape. */
const BROKEN_LATEX = /[\cG\cH\v\f\x1b]|\t(heta|au|imes|anh?|ext|frac)\b|\r(ho|ight)\b|(^|[-+*/=(] ?)\nu\b/; // eslint-disable-line no-control-regex

function textOf(key: string, value: unknown): string {
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  if (typeof value !== "string") {
    throw invalidProblem(`An entry under "${key}" is not text or a number.`, "Put each formula in quotes.");
  }
  if (key !== "title" && BROKEN_LATEX.test(value)) {
    const hint = "Between double quotes, write each backslash twice.";
    throw invalidProblem(`A LaTeX command under "${key}" was read as a control character.`, hint);
  }
  // A word processor's quotes, and YAML's spelling of infinity.
  return value.replace(/^\s*(?:“(.*)”|‘(.*)’)\s*$/s, "$1$2").replace(/^([-+]?)\.inf$/i, "$1inf");
}

const openBrackets = (text: string): number => text.split("(").length - text.split(")").length;

/** YAML splits [u(0, x) = 1] at the comma; the parts are put together again. */
export function rejoined(parts: readonly string[]): string[] {
  const whole: string[] = [];
  let open = 0;
  for (const part of parts) {
    whole.push(open > 0 ? `${whole.pop()}, ${part}` : part);
    open = Math.max(0, open + openBrackets(part));
  }
  return open > 0 ? [...parts] : whole;
}

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && /^\s*(|~|null)\s*$/.test(value));

function listOf(key: string, value: unknown): string[] {
  const items = (Array.isArray(value) ? (value as unknown[]) : [value]).filter((item) => !isBlank(item));
  checkLimit("statements", items.length);
  return rejoined(items.map((item) => textOf(key, item)));
}

const commaSeparated = (texts: readonly string[]): string[] =>
  texts.flatMap((text) => rejoined(text.split(/[,;\n]/))).filter((text) => text.trim() !== "");

function namesOf(key: string, value: unknown): string[] | undefined {
  const names = commaSeparated(listOf(key, value)).flatMap((text) =>
    /^[\p{L}\w ]+$/u.test(text) ? text.trim().split(/ +/) : [text],
  );
  return names.length > 0 ? names : undefined;
}

/** {m: 3}, ["m = 3"] or "m = 3, n = 2". Text without = has the name "". */
export function assignmentsOf(key: string, value: unknown): Assignments {
  const items = Array.isArray(value) ? (value as unknown[]) : [value];
  const pairs = items.flatMap(
    (item): Assignments =>
      pairsOf(item)?.map(([name, entry]) => [textOf(key, name), isBlank(entry) ? "" : textOf(key, entry)]) ??
      commaSeparated(listOf(key, item)).map((text) => {
        const sign = text.indexOf("=");
        if (sign >= 0) return [text.slice(0, sign), text.slice(sign + 1)];
        return key === "guess" ? ["", text] : [text, ""];
      }),
  );
  checkLimit("statements", pairs.length);
  return pairs;
}

/** Two ends, or one text such as "0:1", "[0, 1]", "0..1", "0 to 1" or "0 < x < 1". */
export function endsOf(value: unknown): string[] | undefined {
  let ends = listOf("domain", value);
  if (ends.length === 0) return undefined;
  if (ends.length === 1) {
    const text = ends[0].trim();
    const inner = /^[[(](.*[,;].*)[)\]]$/s.exec(text)?.[1] ?? text;
    ends = inner.split(/:|\.\.| to |;|(?:<=?|≤)[^<≤]+(?:<=?|≤)/);
    if (ends.length === 1) ends = commaSeparated(ends);
  }
  if (ends.length === 2 && !ends.some(isBlank)) return ends;
  throw invalidProblem(
    `The domain ${quoted(ends.join(", "))} does not have two ends.`,
    "Write it as 0:1, or [0, inf] in a file.",
  );
}

function fieldsOf(content: unknown): Map<string, unknown> {
  const pairs = pairsOf(content);
  if (!pairs) throw invalidProblem("The problem is not a set of keys with values.", 'Start with the key "equations".');
  const known = new Set([...KEYS, "$schema"].map(canonicalKey));
  const keyed = pairs.map(([key, value]) => ({ key: String(key), name: canonicalKey(String(key)), value }));
  // A problem may be one part of a larger record.
  const inner = keyed.find(({ name, value }) => name === "problem" && pairsOf(value));
  if (inner && !keyed.some(({ name }) => known.has(name))) return fieldsOf(inner.value);
  const fields = new Map<string, unknown>();
  for (const { key, name, value } of keyed) {
    if (!known.has(name)) throw invalidProblem(`A problem has no key ${quoted(key)}.`, suggestion(key, KEYS));
    if (fields.has(name))
      throw invalidProblem(`The key ${quoted(key)} is given twice.`, "Keep one, with all its entries.");
    if (value !== undefined) fields.set(name, value);
  }
  return fields;
}

/** Checks the keys and shapes of a problem file. */
export function entriesOf(content: unknown): Entries {
  const fields = fieldsOf(content);
  const [version = FORMAT_VERSION] = listOf("version", fields.get("version"));
  if (Number(version) !== Number(FORMAT_VERSION)) {
    const hint = `This program reads version ${FORMAT_VERSION}; a later version needs a later program.`;
    throw invalidProblem(`The problem is in format version ${quoted(version)}.`, hint);
  }
  return {
    title: listOf("title", fields.get("title")).join(", ").trim() || undefined,
    variables: namesOf("variables", fields.get("variable")),
    unknowns: namesOf("unknowns", fields.get("unknown")),
    equations: listOf("equations", fields.get("equation")),
    conditions: listOf("conditions", fields.get("condition")),
    domain: endsOf(fields.get("domain")),
    parameters: assignmentsOf("parameters", fields.get("parameter")),
    guess: assignmentsOf("guess", fields.get("guess")),
  };
}
