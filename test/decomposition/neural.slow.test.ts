import { reply } from "../support/cli.js";
import { corpusCase } from "../support/corpus.js";

const POINTS = Array.from({ length: 41 }, (_, i) => i / 40);
const median = (values) =>
  values
    .toSorted((a, b) => a - b)
    .slice(4, 6)
    .reduce((a, b) => a + b) / 2;

function train(problem, ...settings) {
  const points = POINTS.flatMap((x) => ["--at", `u(${x})`]);
  return reply("solve", problem, "--method", "neural", ...settings.flatMap((text) => ["--set", text]), ...points);
}

const largestError = ({ values }, exact) => Math.max(...POINTS.map((x) => Math.abs(values[`u(${x})`] - exact(x))));

test.each([
  ["003-isothermal-sphere", (x) => Math.sqrt(3 / (3 + x * x)), 1e-6],
  ["003-thermal-explosion", (x) => 2 * Math.log((4 - Math.sqrt(8)) / (1 + (3 - Math.sqrt(8)) * x * x)), 1e-5],
])("ten seeds on %s", (id, exact, bound) => {
  const runs = Array.from({ length: 10 }, (_, k) => train(corpusCase(id).problem, `seed=${k + 1}`));
  const facts = runs.map(({ approximation }) => approximation);
  expect(median(facts.map(({ objective }) => Number(objective)))).toBeLessThan(1e-9);
  expect(median(runs.map((each) => largestError(each, exact)))).toBeLessThan(bound);
  for (const each of facts) expect(+each.objective).toBeLessThanOrEqual(+each["objective after the swarm"]);
});
