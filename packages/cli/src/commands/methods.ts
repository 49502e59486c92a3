import { methods } from "@seriatim/seriatim";
import type { Command } from "commander";
import { print, withOutputFlags, type OutputFlags } from "../command.js";

export function register(program: Command): void {
  withOutputFlags(program.command("methods"))
    .description("list the methods, with their settings and literature")
    .argument("[name]", "show this method only")
    .addHelpText("after", "\nExamples:\n  seriatim methods\n  seriatim methods wavelet")
    .action(async (name: string | undefined, flags: OutputFlags) => print(await methods(name), flags));
}
