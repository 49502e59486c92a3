import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { CLI } from "../support/cli.js";

/** Node takes about 50 ms to load a megabyte, and a trivial solve may cost only 100 ms in all. */
const MOST_BYTES = 600_000;

function staticImports(file, text) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return statements.flatMap((statement) => statement.moduleSpecifier?.text ?? []);
}

test("the command starts without the code and the libraries that only some jobs need", () => {
  const files = new Set([CLI]);
  const libraries = new Set();
  let bytes = 0;
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    bytes += text.length;
    for (const name of staticImports(file, text)) {
      if (name.startsWith(".")) files.add(join(dirname(CLI), name));
      else if (!name.startsWith("node:")) libraries.add(name);
    }
  }
  expect([...libraries].sort()).toEqual(["commander", "decimal.js", "fraction.js"]);
  expect(bytes).toBeLessThan(MOST_BYTES);
});
