import { operationalMatrix, type MatrixKind } from "@seriatim/seriatim";
import { assignments } from "@seriatim/symbolic";
import type { Command } from "commander";
import { print, repeatable, wholeNumber, withOutputFlags, type OutputFlags } from "../command.js";

interface MatrixFlags extends OutputFlags {
  readonly basis: string;
  readonly size: number;
  readonly set?: string[];
}

const EXAMPLES = `
Examples:
  seriatim matrix derivative --basis legendre --size 4
  seriatim matrix integral --basis haar --size 8 --format latex
  seriatim matrix product --basis gegenbauer --size 3 --set lambda=l`;

export function register(program: Command): void {
  withOutputFlags(program.command("matrix"))
    .description("an exact operational matrix of a basis")
    .argument("<kind>", "derivative, integral, product, gram, delay, caputo, monomial or values")
    .requiredOption("--basis <name>", "such as legendre, chebyshev, gegenbauer, laguerre, bernoulli or haar")
    .requiredOption("--size <n>", "the number of basis functions", wholeNumber)
    .option("--set <key=value>", "a setting, such as interval=-1:1, order=2, k=3 or normalized=yes", repeatable)
    .addHelpText("after", EXAMPLES)
    .action(async (kind: MatrixKind, flags: MatrixFlags) => {
      print(
        await operationalMatrix(kind, { basis: flags.basis, size: flags.size, settings: assignments(flags.set) }),
        flags,
      );
    });
}
