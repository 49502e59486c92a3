import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "yaml";

test("figures agree within a unit in the last printed place, and no further", () => {
  const cases = [
    ["1.20e-3", "1.209e-3", true],
    ["1.20e-3", "1.22e-3", false],
    ["1.20e-3", "1.20e-4", false],
    ["-8/315", "-0.0253968", true],
    ["-8/315", "-0.0253970", false],
    ["< 1e-6", "9e-7", true],
    ["< 1e-6", "2e-6", false],
  ];
  const program = `const { agrees } = await import(process.argv[1]);
    console.log(JSON.stringify(JSON.parse(process.argv[2]).map(([published, ours]) => agrees(published, ours))));`;
  const module = pathToFileURL(join(__dirname, "agreement.mjs")).href;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program, module, JSON.stringify(cases)]);
  expect(JSON.parse(output.toString())).toEqual(cases.map(([, , want]) => want));
});

test("every paper has its section", () => {
  const papers = parse(readFileSync(join(__dirname, "figures.yaml"), "utf8")).map(({ paper }) => `## ${paper}`);
  expect(new Set(papers).size).toBe(21);
  expect(readFileSync(join(__dirname, "../../docs/papers.md"), "utf8").match(/^## .*/gm)).toEqual(papers);
});
