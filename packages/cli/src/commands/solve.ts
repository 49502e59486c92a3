import { solve, type SolveOptions } from "@seriatim/seriatim";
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

export interface SolveFlags
  extends ProblemFlags, Pick<SolveOptions, "digits" | "places" | "at" | "grid" | "zeros" | "first" | "all" | "method"> {
  readonly set?: string[];
}

const EXAMPLES = `
Examples:
  seriatim solve thomas-fermi --at "u'(0)" --places 25
  seriatim solve lane-emden --param m=3/2 --zeros u --digits 30
  seriatim solve "u'' + exp(u) = 0; u(0) = 0; u(1) = 0" --at "u'(0)" --all
  seriatim solve blasius --grid 0:5:0.5 --format csv`;

/** Adds the flags that say what to compute, and how. */
export function withSolveFlags(command: Command): Command {
  return command
    .option("--digits <n>", "significant digits (default: 20)", wholeNumber)
    .option("--places <n>", "decimal places, instead of --digits", wholeNumber)
    .option("--at <value>", `a value to find, such as "u'(0)"`, repeatable)
    .option("--grid <a:b:step>", "a table of the unknowns")
    .option("--zeros <formula>", `the zeros of a formula, such as u or "u'"`, repeatable)
    .option("--first <n>", "stop at the first n zeros", wholeNumber)
    .option("--all", "look for further solutions")
    .option("--method <name>", "a method from `seriatim methods` (default: auto)")
    .option("--set <key=value>", "a setting of that method", repeatable);
}

export function solveOptions({ digits, places, at, grid, zeros, first, all, method, set }: SolveFlags): SolveOptions {
  return { digits, places, at, grid, zeros, first, all, method, settings: assignments(set) };
}

export function register(program: Command): void {
  const command = program.command("solve").description("reference digits, confirmed by two different runs");
  withPlotFlag(withSolveFlags(withProblemFlags(command)), "draw the solution")
    .addHelpText("after", EXAMPLES)
    .action(async (problem: string, flags: SolveFlags & PlotFlags) => {
      const result = await solve(problemText(problem), { ...problemOptions(flags), ...solveOptions(flags) });
      print(result, flags);
      await savePlot(result, flags);
    });
}
