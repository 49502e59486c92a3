import { adomian, series, transform } from "@seriatim/seriatim";
import type { Command } from "commander";
import {
  print,
  problemOptions,
  problemText,
  repeatable,
  wholeNumber,
  withOutputFlags,
  withProblemFlags,
  type OutputFlags,
  type ProblemFlags,
} from "../command.js";

interface SeriesFlags extends ProblemFlags {
  readonly order?: string;
  readonly about?: string;
  readonly branch?: number;
  readonly pade?: string;
  readonly laplacePade?: string;
  readonly closedForm?: boolean;
}

interface AdomianFlags extends OutputFlags {
  readonly order?: number;
  readonly unknown?: string[];
}

interface TransformFlags extends ProblemFlags {
  readonly order?: number;
  readonly about?: string;
  readonly variable?: string[];
}

const SERIES_EXAMPLES = `
Examples:
  seriatim series "u'' + 2/x*u' + u^m = 0; u(0) = 1; u'(0) = 0" --order 10
  seriatim series thomas-fermi --about inf --order 6
  seriatim series "y' = 1 + y^2; y(0) = 0" --pade 3/2 --closed-form`;

const ADOMIAN_EXAMPLES = `
Examples:
  seriatim adomian "f(u)" --order 5
  seriatim adomian "u*u_x" --order 3 --format latex`;

const TRANSFORM_EXAMPLES = `
Examples:
  seriatim transform "exp(x)*sin(t)" --order 4
  seriatim transform "u'' + 2/x*u' + exp(u) = 0; u(0) = 0; u'(0) = 0"`;

const listed = (values?: readonly string[]): string[] | undefined => values?.flatMap((value) => value.split(","));

export function register(program: Command): void {
  withProblemFlags(program.command("series").description("derive the exact series of the solution"))
    .option("--order <n>", "give every term with an exponent below n (default: 10, or 4 for a PDE)")
    .option("--about <point>", "expand about this point, or inf (default: where the conditions start)")
    .option("--branch <n>", "choose among several families of solutions", wholeNumber)
    .option("--pade <m/n>", "add the Pade approximant of these degrees")
    .option("--laplace-pade <m/n>", "add the Laplace-Pade resummation of these degrees")
    .option("--closed-form", "guess a closed form and a general term, and try to prove the closed form")
    .addHelpText("after", SERIES_EXAMPLES)
    .action(async (problem: string, flags: SeriesFlags) => {
      const { order, about, branch, pade, laplacePade, closedForm } = flags;
      const options = { ...problemOptions(flags), order, about, branch, pade, laplacePade, closedForm };
      print(await series(problemText(problem), options), flags);
    });

  withOutputFlags(program.command("adomian").description("list the Adomian polynomials of a nonlinearity"))
    .argument("<formula>", "such as u^2, u*u', exp(u + v) or an abstract f(u)")
    .option("--order <n>", "give A_0 to A_n (default: 5)", wholeNumber)
    .option("--unknown <name>", "a name to decompose (default: u, v, w and any with a derivative)", repeatable)
    .addHelpText("after", ADOMIAN_EXAMPLES)
    .action(async (formula: string, flags: AdomianFlags) => {
      print(await adomian(formula, { order: flags.order, unknowns: listed(flags.unknown) }), flags);
    });

  const summary = "tabulate the differential transform of a formula, or give the recurrence of a problem";
  withProblemFlags(program.command("transform").description(summary))
    .option("--order <n>", "the highest index in the table (default: 8, or 4 with several variables)", wholeNumber)
    .option("--about <point>", "the point of expansion, its coordinates separated by commas (default: 0)")
    .option("--variable <name>", "an independent variable of a formula (default: those of x, y, z, t)", repeatable)
    .addHelpText("after", TRANSFORM_EXAMPLES)
    .action(async (input: string, flags: TransformFlags) => {
      const options = { order: flags.order, about: flags.about?.split(","), variables: listed(flags.variable) };
      print(await transform(problemText(input), { ...problemOptions(flags), ...options }), flags);
    });
}
