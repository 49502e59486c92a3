import { adomian } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, repeatableList, wholeNumber, withOutputFlags, type OutputFlags } from "../command.js";

interface AdomianFlags extends OutputFlags {
  readonly order?: number;
  readonly unknown?: string[];
}

const EXAMPLES = `
Examples:
  seriatim adomian "f(u)" --order 5
  seriatim adomian "u*u_x" --order 3 --format latex`;

export function register(program: Command): void {
  withOutputFlags(program.command("adomian").description("list the Adomian polynomials of a nonlinearity"))
    .argument("<formula>", "such as u^2, u*u', exp(u + v) or an abstract f(u)")
    .option("--order <n>", "give A_0 to A_n (default: 5)", wholeNumber)
    .option("--unknown <name>", "a name to decompose (default: u, v, w and any with a derivative)", repeatableList)
    .addHelpText("after", EXAMPLES)
    .action(async (formula: string, flags: AdomianFlags) => {
      print(await adomian(formula, { order: flags.order, unknowns: flags.unknown }), flags);
    });
}
