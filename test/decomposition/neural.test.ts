import { failure, grid, run } from "../support/methods.js";

test("a seed repeats its run, and several runs give statistics", async () => {
  const quick = (settings) => run("neural", "003-thermal-explosion", { K: 3, steps: 10, iterations: 20, ...settings });
  const singles = await Promise.all([5, 6, 7].map((seed) => quick({ seed })));
  const objectives = singles.map(({ solution }) => solution.facts.objective).sort((a, b) => a - b);
  expect(new Set(objectives).size).toBe(3);
  const together = await quick({ seed: 5, runs: 3 });
  const { facts } = together.solution;
  expect([facts.objective, facts["median objective"], facts["worst objective"]]).toEqual(objectives);
  expect(together.digits("u(1/3)", 20)).toBe(singles[facts.seed - 5].digits("u(1/3)", 20));
});

test("a system on another interval", async () => {
  const problem = "u' = v; v' = -u; u(-1) = -sin(1); v(-1) = cos(1); -1 < x < 1";
  const result = await run("neural", problem, { K: 4, steps: 50 }, { exact: { u: "sin(x)" } });
  expect(result.error(grid(10, -10))).toBeLessThan(1e-3);
});

test("a failed training is said to be one", async () => {
  const result = await run("neural", "u' = u; u(0) = 1000", { K: 2, steps: 5, iterations: 5 });
  expect(result.solution.notes.join()).toContain("has not solved");
  await expect(run("neural", "018-thomas-fermi")).rejects.toEqual(failure("method-not-applicable", "finite"));
});
