import { describe } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, problemOptions, problemText, withProblemFlags, type ProblemFlags } from "../command.js";

const EXAMPLES = `
Examples:
  seriatim show "(x^2 y')' = -x^2 y^3, y(0) = 1, y'(0) = 0"
  seriatim show thomas-fermi --format latex
  seriatim show lorenz --param rho=20 --out lorenz.json`;

export function register(program: Command): void {
  withProblemFlags(program.command("show").description("print a problem as it is understood, without solving it"))
    .addHelpText("after", EXAMPLES)
    .action(async (problem: string, flags: ProblemFlags) => {
      print(await describe(problemText(problem), problemOptions(flags)), flags);
    });
}
