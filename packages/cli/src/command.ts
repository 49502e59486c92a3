import { render, type Format, type Presentable, type ProblemOptions } from "@seriatim/seriatim";
import type { Command } from "commander";
import { existsSync, readFileSync } from "node:fs";

export interface OutputFlags {
  readonly format?: Format;
  readonly json?: boolean;
}

export interface ProblemFlags extends OutputFlags {
  readonly param?: string[];
  readonly domain?: string;
  readonly guess?: string[];
  readonly timeout?: string;
}

/** Commander's collector for an option that may be repeated. */
export function repeatable(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

/** Commander's parser for a whole number. */
export function wholeNumber(text: string): number {
  return Number(text);
}

/** ["m=3", "a = 1/2"] as an object. */
export function assignments(pairs: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(pairs.map((pair) => pair.split("=").map((side) => side.trim())));
}

export function withOutputFlags(command: Command): Command {
  return command
    .option("--format <name>", "text, json, latex, csv or markdown")
    .option("--json", "short for --format json");
}

/** Adds the PROBLEM argument, the flags that override it, and the output flags. */
export function withProblemFlags(command: Command): Command {
  return withOutputFlags(command)
    .argument("<problem>", "a file, - for standard input, a gallery name, or equations and conditions")
    .option("--param <name=value>", "set a parameter", repeatable)
    .option("--domain <a:b>", "set the interval")
    .option("--guess <u=formula>", "a rough function near the solution that is meant", repeatable)
    .option("--timeout <seconds>", "give up after this long");
}

/** The text that the PROBLEM argument stands for. */
export function problemText(argument: string): string {
  return argument === "-" ? readFileSync(0, "utf8") : existsSync(argument) ? readFileSync(argument, "utf8") : argument;
}

export function problemOptions(flags: ProblemFlags): ProblemOptions {
  return {
    parameters: assignments(flags.param),
    guess: assignments(flags.guess),
    domain: flags.domain?.split(":"),
    timeout: flags.timeout === undefined ? undefined : Number(flags.timeout),
  };
}

export function print(result: Presentable, flags: OutputFlags): void {
  process.stdout.write(`${render(result, flags.json ? "json" : flags.format)}\n`);
}
