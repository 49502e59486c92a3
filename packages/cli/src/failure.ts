import { EXIT_STATUS, SeriatimError, type SourcePosition } from "@seriatim/numbers";
import { printable } from "@seriatim/symbolic";
import { CommanderError } from "commander";
import { clearProgress } from "./progress.js";

/** How much of a long line is shown on each side of the fault. */
const MARGIN = 50;

function caretUnder({ source, column }: SourcePosition): string[] {
  const characters = [...printable(source)];
  const start = Math.max(0, column - 1 - MARGIN);
  const before = (start > 0 ? "..." : "") + characters.slice(start, column - 1).join("");
  const after =
    characters.slice(column - 1, column + MARGIN).join("") + (characters.length > column + MARGIN ? "..." : "");
  return [`  ${before}${after}`, `  ${" ".repeat([...before.replace(/\p{M}/gu, "")].length)}^`];
}

/** Whatever was thrown, as the one error type. */
function asSeriatimError(error: unknown, command: string): SeriatimError {
  if (error instanceof SeriatimError) return error;
  if (error instanceof CommanderError) {
    const [cause, guess] = error.message.replace(/^error: /, "").split("\n");
    const quoting = error.code === "commander.excessArguments" ? "Put a formula in quotes. " : "";
    const hint = guess?.slice(1, -1) ?? `${quoting}See "${command} --help".`;
    return new SeriatimError("invalid-option", `${cause[0].toUpperCase()}${cause.slice(1).replace(/\.?$/, ".")}`, hint);
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /call stack|too big|string length|array length|allocation failed/i.test(message)) {
    return new SeriatimError(
      "work-limit",
      `The work grew too large (${message}).`,
      "Ask for less, or simplify the problem.",
    );
  }
  return new SeriatimError(
    "internal",
    `An unexpected fault in Seriatim: ${message}.`,
    "Please report it, with the command that you ran.",
  );
}

/** Says what went wrong, on standard output too if JSON was asked for, and sets the exit status. */
export function reportFailure(thrown: unknown, command: string, asJson: boolean): void {
  const { code, message, hint, position, details } = asSeriatimError(thrown, command);
  clearProgress();
  if (asJson) {
    const reply = { status: "error", code, message, hint };
    process.stdout.write(`${JSON.stringify({ ...reply, position, ...details, ...reply }, null, 2)}\n`);
  }
  const lines = [`error [${code}]: ${printable(message)}`, ...(position ? caretUnder(position) : []), printable(hint)];
  if (process.env.SERIATIM_DEBUG && thrown instanceof Error) lines.push(`${thrown.stack}`);
  process.stderr.write(`${lines.join("\n")}\n`);
  process.exitCode = EXIT_STATUS[code];
}
