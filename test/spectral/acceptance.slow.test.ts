import { toText } from "@seriatim/symbolic";
import { reply } from "../support/cli.js";
import { corpusCase } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";
import { expectFigure, expectFigures, failure, grid, run } from "../support/methods.js";
import { mason, pieceEnds, THOMAS_FERMI_SLOPE } from "./papers.js";
import { describeVariants, VARIANTS } from "./wavelet-families.js";

describeVariants(VARIANTS.slice(1));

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

  test.each([
    ["016-cubic-quintic", 10],
    ["016-two-exponentials-long", 10],
    ["015-gaussian-growth", 1],
  ])("%s from an accurate start", async (id, length) => {
    const result = await run("spectral-relaxation", id, { start: "series", tolerance: "1e-12" });
    expect(result.error(pieceEnds(length))).toBeLessThan(1e-12);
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

  test("Lane-Emden from x", async () => {
    const result = await run("quasilinearization", "019-lane-emden-m4-scaled", {}, { digits: 32, guess: { u: "x" } });
    const distance = distances(result, "019-lane-emden-m4-scaled", grid(2, 0, 20));
    expectFigures([distance(6), distance(7), distance(8)], ["4.4e-4", "4.6e-12", "1.3e-28"]);
  });

  test("Duffing converges from cos t, and its failure from 1 is reported", async () => {
    const result = await run("quasilinearization", "019-duffing", {}, { guess: { u: "cos(t)" } });
    expect(distances(result, "019-duffing", grid(4, 0, 28))(10)).toBeLessThan(1e-10);
    await expect(run("quasilinearization", "019-duffing", {}, { guess: { u: "1" } })).rejects.toEqual(
      failure("no-convergence"),
    );
  });
});

describe("Parand, Ghaderi, Delkhosh and Yousefi 2016", () => {
  test("N = 100 as printed diverges, and says so", async () => {
    await expect(run("rational-bessel", "018-thomas-fermi", { N: 100, steps: 45 })).rejects.toEqual(
      failure("no-convergence"),
    );
  });

  test("N = 200 on the mapped nodes, 8 steps from Mason's function", async () => {
    const options = { digits: 76, guess: { u: `(${mason("sqrt(x)")})^2` } };
    const result = await run("rational-bessel", "018-thomas-fermi", { N: 200, nodes: "mapped", steps: 8 }, options);
    expectFigure(result.number(`abs(u'(0) - (${THOMAS_FERMI_SLOPE}))`), "4.2e-23");
  });
});

test.each([[[]], [["--guess", `v = ${mason("z")}`]]])(
  "Boyd's run with N = 600 has a slope error below 1e-26 (%#)",
  (guess) => {
    const options = [
      "--method",
      "rational-chebyshev",
      "--set",
      "N=600",
      "--set",
      "L=64",
      "--digits",
      "30",
      "--at",
      "v''(0)",
    ];
    const { values } = reply("solve", corpusCase("020-thomas-fermi-sqrt").problem, ...options, ...guess);
    expectDigits(values["v''(0)"], THOMAS_FERMI_SLOPE, 27);
  },
);
