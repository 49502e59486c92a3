import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const CLI = join(__dirname, "../../dist/cli.js");

/** Runs the built command. Heavy work belongs here, since code is slower inside jest's sandbox. */
export function seriatim(args, input?) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 600_000,
  });
  return { status, stdout, stderr };
}

/** The JSON reply of a command. The problem is inline text, a gallery name, or a problem file's content. */
export function reply(command, problem, ...options) {
  const inline = typeof problem === "string";
  const run = seriatim(
    [command, "--json", ...options, "--", inline ? problem : "-"],
    inline ? "" : JSON.stringify(problem),
  );
  return { ...JSON.parse(run.stdout), exit: run.status };
}
