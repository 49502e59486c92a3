import { SeriatimError } from "@seriatim/numbers";
import { FORMATS, render, type Format, type Presentable, type ProblemOptions } from "@seriatim/seriatim";
import { assignments, quoted, suggestion } from "@seriatim/symbolic";
import { InvalidArgumentError, type Command } from "commander";
import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { checkWritable, readText, writeOutput } from "./files.js";
import { clearProgress, progressLine } from "./progress.js";

export interface OutputFlags {
  readonly format?: Format;
  readonly json?: boolean;
  readonly out?: string;
}

export interface ProblemFlags extends OutputFlags {
  readonly param?: string[];
  readonly domain?: string;
  readonly guess?: string[];
  readonly timeout?: number;
}

const FORMAT_OF_EXTENSION = new Map<string, Format>([
  [".json", "json"],
  [".tex", "latex"],
  [".csv", "csv"],
  [".md", "markdown"],
]);

/** Commander's collector for an option that may be repeated. */
export function repeatable(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

/** The same, where one value may also be several with commas between them. */
export function repeatableList(value: string, previous: string[] = []): string[] {
  return [...previous, ...value.split(",")];
}

/** Commander's parser for a whole number. */
export function wholeNumber(text: string): number {
  if (/^\s*\+?\d+(e\d+)?\s*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, without a sign.");
}

function seconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a positive number of seconds.");
}

function formatNamed(text: string): Format {
  const format = FORMATS.find((name) => name === text.toLowerCase()) ?? FORMAT_OF_EXTENSION.get(`.${text}`);
  if (format) return format;
  throw new SeriatimError("invalid-option", `There is no format ${quoted(text)}.`, suggestion(text, FORMATS));
}

function checkOutputFlags({ json, format, out }: OutputFlags): void {
  if (json && format && format !== "json") {
    throw new SeriatimError(
      "invalid-option",
      `--json and --format ${format} contradict each other.`,
      "Keep one of them.",
    );
  }
  if (out !== undefined && out !== "-") checkWritable(out);
}

export function withOutputFlags(command: Command): Command {
  return command
    .option("--format <name>", FORMATS.join(", "), formatNamed)
    .option("--json", "short for --format json")
    .option("--out <file>", "write the result to a file, in the format of its extension")
    .hook("preAction", () => checkOutputFlags(command.opts()));
}

/** Adds the PROBLEM argument, the flags that override it, and the output flags. */
export function withProblemFlags(command: Command): Command {
  return withOutputFlags(command)
    .argument("<problem>", "a file, - for standard input, a gallery name, or equations and conditions")
    .option("--param <name=value>", "set a parameter; with no value after =, leave it a symbol", repeatable)
    .option("--domain <a:b>", "set the interval")
    .option("--guess <u=formula>", "a rough function near the solution that is meant", repeatable)
    .option("--timeout <seconds>", "give up after this long", seconds);
}

/** The text that the PROBLEM argument stands for. */
export function problemText(argument: string): string {
  const isFile = existsSync(argument) && !statSync(argument).isDirectory();
  const looksLikePath =
    !/[='(]/.test(argument) && /\.[a-z]\w{1,4}$|^(\.{0,2}|~|[A-Z]:)[/\\](?![a-z]+\{)|\/$/i.test(argument);
  return argument === "-" || isFile || looksLikePath ? readText(argument) : argument;
}

export function problemOptions(flags: ProblemFlags): ProblemOptions {
  const freed = (flags.param ?? []).filter((pair) => /^[^=]+=\s*$/.test(pair));
  const isUnnamed = (guess: string): boolean => !guess.includes("=");
  return {
    parameters: {
      ...assignments(flags.param?.filter((pair) => !freed.includes(pair))),
      ...Object.fromEntries(freed.map((pair) => [pair.split("=")[0].trim(), null])),
    },
    guess: {
      ...assignments(flags.guess?.filter((guess) => !isUnnamed(guess))),
      ...Object.fromEntries(flags.guess?.filter(isUnnamed).map((guess) => ["", guess]) ?? []),
    },
    domain: flags.domain,
    timeout: flags.timeout,
    onProgress: progressLine(),
  };
}

/** Sends a result to standard output, or to the file of --out. */
export function print(result: Presentable, { json, format, out }: OutputFlags): void {
  const text = `${render(result, json ? "json" : (format ?? FORMAT_OF_EXTENSION.get(extname(out ?? "").toLowerCase())))}\n`;
  clearProgress();
  if (out === undefined || out === "-") process.stdout.write(text);
  else writeOutput(out, text);
}
