import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

const FOLDER = join(__dirname, "../corpus");

export function corpusCase(id) {
  return parse(readFileSync(join(FOLDER, `${id}.yaml`), "utf8"));
}

export function corpusCases() {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith(".yaml"));
  return files.sort().map((name) => corpusCase(name.slice(0, -".yaml".length)));
}
