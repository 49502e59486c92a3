import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

export const ROOT = join(__dirname, "../..");

/** The path of the first of these programs that is installed. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** `describe` for tests that need something from outside. Without it they are skipped aloud, but never in CI. */
export function describeWith(need, available, body) {
  if (available || process.env.CI === "true") return describe(`with ${need}`, body);
  process.stderr.write(`Skipping the tests that need ${need}.\n`);
  return describe.skip(`with ${need}`, body);
}

/** An empty folder outside the checkout, which is removed after the tests of the file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "seriatim-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);
  return folder;
}
