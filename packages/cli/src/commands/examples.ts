import { describe, examples } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, withOutputFlags, type OutputFlags } from "../command.js";

const EXAMPLES = `
Examples:
  seriatim examples
  seriatim examples lane-emden`;

export function register(program: Command): void {
  withOutputFlags(program.command("examples").description("list the gallery of named problems"))
    .argument("[name]", "print this one")
    .addHelpText("after", EXAMPLES)
    .action(async (name: string | undefined, flags: OutputFlags) => {
      print(name === undefined ? examples() : await describe(name), flags);
    });
}
