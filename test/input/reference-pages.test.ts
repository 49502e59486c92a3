import { EXIT_STATUS } from "@seriatim/numbers";
import { gallery } from "@seriatim/problem";
import { LIMITS } from "@seriatim/symbolic";
import Ajv from "ajv";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { KEYS } from "../../packages/problem/src/reading/file.js";
import { describe as describeProblem } from "../../packages/seriatim/src/input/describe.js";
import { corpusCases } from "../support/corpus.js";

const page = (name) => readFileSync(join(__dirname, "../../docs", name), "utf8");

/** The rows of a page's tables that hold a name and then a number. */
const numberedRows = (name) =>
  Object.fromEntries(
    [...page(name).matchAll(/^\| `([\w-]+)` +\| ([\d,]+) +\|/gm)].map(([, key, value]) => [
      key,
      Number(value.replaceAll(",", "")),
    ]),
  );

test("the errors page lists every code with its exit status", () => {
  expect(numberedRows("errors.md")).toEqual(EXIT_STATUS);
});

test("the limits page lists every limit", () => {
  expect(numberedRows("limits.md")).toEqual(
    Object.fromEntries(Object.entries(LIMITS).map(([name, { most }]) => [name, most])),
  );
});

describe("the JSON Schema", () => {
  const schema = JSON.parse(page("problem.schema.json"));
  const isValid = new Ajv().compile(schema);

  test("has the keys that are read, and no others", () => {
    expect(Object.keys(schema.properties)).toEqual(["$schema", ...KEYS]);
    expect(isValid({ equations: "u' = u", condtions: [] })).toBe(false);
  });

  test("accepts the corpus", () => {
    expect(corpusCases().filter(({ problem }) => !isValid(problem))).toEqual([]);
  });

  test("accepts every described problem, which reads back as itself", async () => {
    for (const input of [...gallery().map(({ name }) => name), ...corpusCases().map(({ problem }) => problem)]) {
      const json = JSON.stringify(await describeProblem(input));
      expect(isValid(JSON.parse(json).problem)).toBe(true);
      expect(JSON.stringify(await describeProblem(json))).toBe(json);
    }
  });
});
