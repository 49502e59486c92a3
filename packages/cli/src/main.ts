#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import * as adomian from "./commands/adomian.js";
import * as compare from "./commands/compare.js";
import * as examples from "./commands/examples.js";
import * as matrix from "./commands/matrix.js";
import * as methods from "./commands/methods.js";
import * as series from "./commands/series.js";
import * as show from "./commands/show.js";
import * as solve from "./commands/solve.js";
import * as sweep from "./commands/sweep.js";
import * as transform from "./commands/transform.js";
import * as ui from "./commands/ui.js";
import * as verify from "./commands/verify.js";
import { reportFailure } from "./failure.js";
import { fileFailure } from "./files.js";

const HELP = `
Examples:
  seriatim solve thomas-fermi --at "u'(0)" --places 25
  seriatim solve "y'' + 2/x y' + y^3 = 0; y(0) = 1; y'(0) = 0" --at "y(1)"
  seriatim series lane-emden --param m=5 --order 10
  seriatim verify lane-emden --param m=1 --candidate "u = sin(x)/x"

Exit status: 0 done, 1 a claim was refuted, 2 wrong input, 3 no answer could be had.`;

const args = process.argv.slice(2);
const program = new Command("seriatim")
  .description(description)
  .version(version)
  .addHelpText("after", HELP)
  .exitOverride()
  .configureOutput({ outputError: () => {} });
for (const command of [
  solve,
  series,
  adomian,
  transform,
  verify,
  matrix,
  compare,
  sweep,
  show,
  examples,
  methods,
  ui,
]) {
  command.register(program);
}
const chosen = program.commands.find((command) => command.name() === args[0]);

/** A formula that starts with a minus sign, such as "-u'' = 1", gets a space before it so that it is no option. */
function withFormulasMarked(): string[] {
  const takesValue = (flag: string): boolean =>
    chosen?.options.some((option) => option.long === flag && option.required) ?? false;
  return args.map((arg, i) => (/^-(?!-)[A-Za-z]*[^A-Za-z]/.test(arg) && !takesValue(args[i - 1]) ? ` ${arg}` : arg));
}

function fail(error: unknown): void {
  if (error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help")) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const asJson = /\0--(json|format[=\0]json)\0/i.test(`\0${args.join("\0")}\0`);
  reportFailure(error, chosen ? `seriatim ${chosen.name()}` : "seriatim", asJson);
}

// Ctrl-C is left to the system, which stops even a loop that never yields.
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});
// A reader that has had enough, as head does, is no fault.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportFailure(fileFailure("write", "-", error), "seriatim", false);
  process.exit();
});

await program.parseAsync(withFormulasMarked(), { from: "user" }).catch(fail);
