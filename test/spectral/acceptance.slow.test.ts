import { reply } from "../support/cli.js";
import { corpusCase } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";
import { expectFigure, failure, mason, pieceEnds, run, THOMAS_FERMI_SLOPE } from "./support.js";
import { describeVariants, VARIANTS } from "./wavelet-families.js";

describeVariants(VARIANTS.slice(1));

describe("Marewo 2021", () => {
  test.each([
    ["016-cubic-quintic", 10],
    ["016-two-exponentials-long", 10],
    ["015-gaussian-growth", 1],
  ])("%s from an accurate start", async (id, length) => {
    const result = await run("spectral-relaxation", id, { start: "series", tolerance: "1e-12" });
    expect(result.error(pieceEnds(length))).toBeLessThan(1e-12);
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

// The solution is E(-x^a) + the sum over j of (-1)^j x^(a + 2j + 1) E_(a, a + 2j + 2)(-x^a), summed at 90 digits.
test("an order that shares no coarse lattice with the forcing", () => {
  const { values } = reply("solve", "caputo(u, 0.73) = -u + sin(x); u(0) = 1", "--at", "u(1)", "--digits", "30");
  expectDigits(values["u(1)"], "0.763852381544002443602718681638198301", 30);
});
