import { SeriatimError } from "@seriatim/numbers";
import { verify, type Verdict } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, problemOptions, problemText, repeatable, wholeNumber, withProblemFlags } from "../command.js";
import type { ProblemFlags } from "../command.js";
import { readText } from "../files.js";

interface VerifyFlags extends ProblemFlags {
  readonly candidate?: string[];
  readonly assume?: string[];
  readonly series?: boolean;
  readonly about?: string;
  readonly approximate?: boolean;
  readonly tolerance?: string;
  readonly table?: string;
  readonly columns?: string;
  readonly digits?: number;
}

const STATUS: Record<Verdict, number> = { proved: 0, agrees: 0, refuted: 1, undecided: 3 };

const EXAMPLES = `
Examples:
  seriatim verify lane-emden --param m=1 --candidate "u = sin(x)/x"
  seriatim verify "u' = -a*u; u(0) = 1; u(inf) = 0" --candidate "u = exp(-a*x)" --assume "a > 0"
  seriatim verify lane-emden --param m=3 --candidate "u = 1 - x^2/6 + x^4/40 + O(x^6)"
  seriatim verify thomas-fermi --table printed.csv

The exit status is 0 for proved or agrees, 1 for refuted and 3 for undecided.`;

export function register(program: Command): void {
  withProblemFlags(program.command("verify").description("prove or refute a claimed solution, series or table"))
    .option("--candidate <u=formula>", "a claimed solution; give one for each unknown", repeatable)
    .option("--assume <fact>", 'such as "a > 0", "0 < alpha < 1" or "n integer"', repeatable)
    .option("--series", "take the candidate as a truncated series, as when it ends in O(x^n)")
    .option("--about <point>", "the point of that series, or inf")
    .option("--approximate", "also measure the largest error against the reference solution")
    .option("--tolerance <bound>", "claim only that the error is at most this")
    .option("--table <file>", "check printed values: CSV, TSV or pasted text; - for standard input")
    .option("--columns <names>", `what the table's columns hold, such as "x,u,u'"; - passes one over`)
    .option("--digits <n>", 'decimal places to which a residual must vanish for "agrees" (default: 50)', wholeNumber)
    .addHelpText("after", EXAMPLES)
    .action(async (problem: string, flags: VerifyFlags) => {
      const { candidate, assume, series, about, approximate, tolerance, table, columns, digits } = flags;
      if (problem === "-" && table === "-") {
        throw new SeriatimError(
          "invalid-option",
          "The problem and the table cannot both be standard input.",
          "Put one in a file.",
        );
      }
      const result = await verify(problemText(problem), {
        ...problemOptions(flags),
        ...{ candidates: candidate, assume, series, about, approximate, tolerance, digits },
        table: table === undefined ? undefined : readText(table),
        columns: columns?.split(/,(?![^()]*\))/),
      });
      print(result, flags);
      process.exitCode = STATUS[result.verdict];
    });
}
