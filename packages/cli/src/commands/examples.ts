import { describe, examples } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, problemOptions, problemText, withOutputFlags, withProblemFlags } from "../command.js";
import type { OutputFlags, ProblemFlags } from "../command.js";

const LIST_EXAMPLES = `
Examples:
  seriatim examples
  seriatim examples lane-emden`;

const SHOW_EXAMPLES = `
Examples:
  seriatim show "(x^2 y')' = -x^2 y^3, y(0) = 1, y'(0) = 0"
  seriatim show thomas-fermi --format latex
  seriatim show lorenz --param rho=20 --out lorenz.json`;

export function register(program: Command): void {
  withProblemFlags(program.command("show").description("print a problem as it is understood, without solving it"))
    .addHelpText("after", SHOW_EXAMPLES)
    .action(async (problem: string, flags: ProblemFlags) => {
      print(await describe(problemText(problem), problemOptions(flags)), flags);
    });
  withOutputFlags(program.command("examples").description("list the gallery of named problems"))
    .argument("[name]", "print this one")
    .addHelpText("after", LIST_EXAMPLES)
    .action(async (name: string | undefined, flags: OutputFlags) => {
      print(name === undefined ? examples() : await describe(name), flags);
    });
}
