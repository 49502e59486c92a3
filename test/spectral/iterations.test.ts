import { expectFigure, expectFigures, failure, grid, run } from "../support/methods.js";

describe("Marewo 2021", () => {
  test("the linearized start, and the error that it leaves, at a low degree", async () => {
    const [paper, series] = await Promise.all(
      ["linearized", "series"].map((start) =>
        run("spectral-relaxation", "015-gaussian-growth", { start, M: 4, N: 16, tolerance: "1e-12" }),
      ),
    );
    expectFigure(paper.number("u'(1e-4)"), "2.5939941909e-4");
    expect(paper.error("1")).toBeGreaterThan(1e-8);
    expect(series.error("1")).toBeLessThan(1e-11);
  });

  test("pieces that are too long are an error", async () => {
    await expect(run("spectral-relaxation", "019-duffing", { M: 1, N: 30 })).rejects.toEqual(failure("no-convergence"));
  });
});

describe("Mandelzweig and Tabakin 2001", () => {
  test("power decay converges from above", async () => {
    const result = await run("quasilinearization", "019-power-decay");
    const points = grid(10, 1, 50);
    expectFigures([result.iterate(5).error(points), result.iterate(6).error(points)], ["1.2e-5", "3.9e-11"]);
    expect(result.iterate(1).largest("u - 5/6 - exp(-6*x)/6", points)).toBeLessThan(1e-20);
    for (let step = 1; step <= 6; step++) {
      const above = points.map((x) => result.iterate(step).number(`u(${x}) - (1 + 5*${x})^(-1/5)`));
      expect(Math.min(...above)).toBeGreaterThan(-1e-14);
    }
  });

  test("Blasius, cut at 10, from 1", async () => {
    const result = await run("quasilinearization", "019-blasius", {}, { domain: ["0", "10"], guess: { u: "1" } });
    const want = ["1.0000454020", "0.4862269764", "0.4698140178", "0.4696000492", "0.4695999884"];
    expectFigures(
      want.map((_, i) => result.iterate(i + 1).number("u''(0)")),
      want,
    );
  });

  test("one step gives the first iterate", async () => {
    const result = await run("quasilinearization", "019-duffing", { steps: 1 }, { guess: { u: "1" } });
    expect(result.largest("u - 3/5 - 2/5*cos(sqrt(10)*t)", grid(1, 0, 7))).toBeLessThan(1e-20);
    expect(result.solution.notes.join()).toContain("stopped after step 1");
  });
});
