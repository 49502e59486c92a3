#!/usr/bin/env node
import { EXIT_STATUS, SeriatimError } from "@seriatim/numbers";
import { Command } from "commander";
import * as compare from "./commands/compare.js";
import * as derive from "./commands/derive.js";
import * as examples from "./commands/examples.js";
import * as matrix from "./commands/matrix.js";
import * as methods from "./commands/methods.js";
import * as solve from "./commands/solve.js";
import * as sweep from "./commands/sweep.js";
import * as ui from "./commands/ui.js";
import * as verify from "./commands/verify.js";

const program = new Command("seriatim");
for (const command of [solve, derive, verify, matrix, compare, sweep, examples, methods, ui]) command.register(program);
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof SeriatimError)) throw error;
  const { code, message, hint, details } = error;
  if (process.argv.includes("--json"))
    console.log(JSON.stringify({ status: "error", code, message, hint, ...details }));
  console.error(`${code}: ${message}\n${hint}`);
  process.exitCode = EXIT_STATUS[code];
}
