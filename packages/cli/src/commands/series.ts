import { series } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, problemOptions, problemText, wholeNumber, withProblemFlags, type ProblemFlags } from "../command.js";

interface SeriesFlags extends ProblemFlags {
  readonly order?: string;
  readonly about?: string;
  readonly branch?: number;
  readonly pade?: string;
  readonly laplacePade?: string;
  readonly closedForm?: boolean;
}

const EXAMPLES = `
Examples:
  seriatim series "u'' + 2/x*u' + u^m = 0; u(0) = 1; u'(0) = 0" --order 10
  seriatim series thomas-fermi --about inf --order 6
  seriatim series "y' = 1 + y^2; y(0) = 0" --pade 3/2 --closed-form`;

export function register(program: Command): void {
  withProblemFlags(program.command("series").description("derive the exact series of the solution"))
    .option("--order <n>", "give every term with an exponent below n (default: 10, or 4 for a PDE)")
    .option("--about <point>", "expand about this point, or inf (default: where the conditions start)")
    .option("--branch <n>", "choose among several families of solutions", wholeNumber)
    .option("--pade <m/n>", "add the Pade approximant of these degrees")
    .option("--laplace-pade <m/n>", "add the Laplace-Pade resummation of these degrees")
    .option("--closed-form", "guess a closed form and a general term, and try to prove the closed form")
    .addHelpText("after", EXAMPLES)
    .action(async (problem: string, flags: SeriesFlags) => {
      const { order, about, branch, pade, laplacePade, closedForm } = flags;
      const options = { ...problemOptions(flags), order, about, branch, pade, laplacePade, closedForm };
      print(await series(problemText(problem), options), flags);
    });
}
