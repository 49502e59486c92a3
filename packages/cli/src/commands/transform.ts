import { transform } from "@seriatim/seriatim";
import type { Command } from "commander";
import {
  print,
  problemOptions,
  problemText,
  repeatableList,
  wholeNumber,
  withProblemFlags,
  type ProblemFlags,
} from "../command.js";

interface TransformFlags extends ProblemFlags {
  readonly order?: number;
  readonly about?: string;
  readonly variable?: string[];
}

const EXAMPLES = `
Examples:
  seriatim transform "exp(x)*sin(t)" --order 4
  seriatim transform "u'' + 2/x*u' + exp(u) = 0; u(0) = 0; u'(0) = 0"`;

export function register(program: Command): void {
  const summary = "tabulate the differential transform of a formula, or give the recurrence of a problem";
  withProblemFlags(program.command("transform").description(summary))
    .option("--order <n>", "the highest index in the table (default: 8, or 4 with several variables)", wholeNumber)
    .option("--about <point>", "the point of expansion, its coordinates separated by commas (default: 0)")
    .option("--variable <name>", "an independent variable of a formula (default: those of x, y, z, t)", repeatableList)
    .addHelpText("after", EXAMPLES)
    .action(async (input: string, flags: TransformFlags) => {
      const options = { order: flags.order, about: flags.about?.split(","), variables: flags.variable };
      print(await transform(problemText(input), { ...problemOptions(flags), ...options }), flags);
    });
}
