import { compare } from "@seriatim/seriatim";
import { assignments } from "@seriatim/symbolic";
import type { Command } from "commander";
import {
  print,
  problemOptions,
  problemText,
  repeatable,
  wholeNumber,
  withProblemFlags,
  type ProblemFlags,
} from "../command.js";
import { savePlot, withPlotFlag, type PlotFlags } from "../plot.js";

interface CompareFlags extends ProblemFlags, PlotFlags {
  readonly method?: string[];
  readonly set?: string[];
  readonly vary?: string;
  readonly at?: string[];
  readonly points?: number;
  readonly digits?: number;
  readonly methodTimeout?: number;
  readonly times: boolean;
}

const EXAMPLES = `
Examples:
  seriatim compare "u'' + u'/x = -exp(u); u'(0) = 0; u(1) = 0"
  seriatim compare "u' = -u^2; u(0) = 1" --domain 0:0.5 --method dtm --vary degree=4:20:4 --format latex`;

async function run(problem: string, flags: CompareFlags): Promise<void> {
  const { method, set, vary, at, points, digits, methodTimeout, times } = flags;
  const options = { methods: method, settings: assignments(set), vary, at, points, digits, methodTimeout, times };
  const result = await compare(problemText(problem), { ...problemOptions(flags), ...options });
  await savePlot(result, flags);
  print(result, flags);
}

export function register(program: Command): void {
  const command = withProblemFlags(
    program.command("compare").description("true error and cost of methods against the reference solution"),
  )
    .option("--method <name>", "a method to run; by default all that fit", repeatable)
    .option("--set <key=value>", "a setting for every method that has it, or for one, as dtm.degree=12", repeatable)
    .option("--vary <key=range>", "a convergence table over one setting: degree=4:20:4 or N=8,16,32")
    .option("--at <value>", "also show the error of a point value, such as u'(0)", repeatable)
    .option(
      "--points <n>",
      "sample points for the largest error (default 101; 3 for each variable of a PDE)",
      wholeNumber,
    )
    .option("--digits <n>", "measure errors down to 1e-n (default 30)", wholeNumber)
    .option("--method-timeout <seconds>", "give up on one run after this long (default 60)", Number)
    .option("--no-times", "leave out the times, so that the output is the same on every run");
  withPlotFlag(command, "draw the errors").addHelpText("after", EXAMPLES).action(run);
}
