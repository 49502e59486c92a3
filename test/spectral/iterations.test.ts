import { toText } from "@seriatim/symbolic";
import { corpusCase } from "../support/corpus.js";
import { expectFigure, expectFigures, failure, grid, pieceEnds, run } from "./support.js";

describe("Marewo 2021", () => {
  test("the cubic-quintic equation", async () => {
    const result = await run("spectral-relaxation", "016-cubic-quintic");
    expect(result.solution.formulas.map(({ expr }) => toText(expr))).toEqual(["-2", "-12", "-10000", "0"]);
    expectFigures([result.number("u(1e-4)"), result.number("u'(1e-4)")], ["0.99999999264241", "-1.2642410928e-4"]);
    expectFigures([result.error(pieceEnds(10)[0]), result.error("10")], ["3.1e-9", "2.7e-7"]);
  });

  test("two exponentials", async () => {
    const result = await run("spectral-relaxation", "016-two-exponentials-long");
    expectFigures([result.number("u(1e-4)"), result.number("u'(1e-4)")], ["-3.8464683957e-8", "-4.7676577608e-4"]);
    expectFigures([result.error(pieceEnds(10)[0]), result.error("10")], ["9.9e-9", "1.9e-9"]);
  });

  test("Gaussian growth", async () => {
    const result = await run("spectral-relaxation", "015-gaussian-growth");
    expectFigures([result.number("u'(1e-4)"), result.error("1")], ["2.5939941909e-4", "4.6e-8"]);
    expectFigure(
      (await run("spectral-relaxation", "015-gaussian-growth", { tolerance: "1e-12" })).error("1"),
      "5.8e-8",
    );
  });

  test("pieces that are too long are an error", async () => {
    await expect(run("spectral-relaxation", "019-duffing", { M: 1, N: 30 })).rejects.toEqual(failure("no-convergence"));
  });
});

describe("Mandelzweig and Tabakin 2001", () => {
  /** The largest distance of an iterate from the last one, which is checked against a reference value. */
  function distances(result, id, points) {
    const [key, value] = Object.entries(corpusCase(id).values)[0];
    expect(result.number(`abs(${key} - (${value}))`)).toBeLessThan(1e-16);
    return (step) => {
      const iterate = result.iterate(step);
      return Math.max(...points.map((x) => iterate.number(`abs(u(${x}) - (${result.digits(`u(${x})`, 40)}))`)));
    };
  }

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

  test("Lane-Emden from x", async () => {
    const result = await run("quasilinearization", "019-lane-emden-m4-scaled", {}, { digits: 32, guess: { u: "x" } });
    const distance = distances(result, "019-lane-emden-m4-scaled", grid(2, 0, 20));
    expectFigures([distance(6), distance(7), distance(8)], ["4.4e-4", "4.6e-12", "1.3e-28"]);
  });

  test("Blasius, cut at 10, from 1", async () => {
    const result = await run("quasilinearization", "019-blasius", {}, { domain: ["0", "10"], guess: { u: "1" } });
    const want = ["1.0000454020", "0.4862269764", "0.4698140178", "0.4696000492", "0.4695999884"];
    expectFigures(
      want.map((_, i) => result.iterate(i + 1).number("u''(0)")),
      want,
    );
  });

  test("Duffing converges from cos t, and its failure from 1 is reported", async () => {
    const result = await run("quasilinearization", "019-duffing", {}, { guess: { u: "cos(t)" } });
    expect(distances(result, "019-duffing", grid(4, 0, 28))(10)).toBeLessThan(1e-10);
    await expect(run("quasilinearization", "019-duffing", {}, { guess: { u: "1" } })).rejects.toEqual(
      failure("no-convergence"),
    );
  });

  test("one step gives the first iterate", async () => {
    const result = await run("quasilinearization", "019-duffing", { steps: 1 }, { guess: { u: "1" } });
    expect(result.largest("u - 3/5 - 2/5*cos(sqrt(10)*t)", grid(1, 0, 7))).toBeLessThan(1e-20);
    expect(result.solution.notes.join()).toContain("stopped after step 1");
  });
});
