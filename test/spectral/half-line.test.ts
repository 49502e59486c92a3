import { corpusCase } from "../support/corpus.js";
import { expectFigure, run } from "../support/methods.js";
import { mason, THOMAS_FERMI_SLOPE } from "./papers.js";

describe("Parand, Ghaderi, Delkhosh and Yousefi 2016", () => {
  test.each(["bessel", "chebyshev"])("N = 10 in the %s basis", async (basis) => {
    const result = await run("rational-bessel", "018-thomas-fermi", { N: 10, steps: 30, basis }, { digits: 25 });
    expect(result.digits("u'(0)", 25)).toBe("-1.386572310707813022974603");
  });

  test("N = 50 as printed", async () => {
    const result = await run("rational-bessel", "018-thomas-fermi", { N: 50, steps: 30 }, { digits: 25 });
    expect(result.digits("u'(0)", 25)).toBe("-1.588071028019638813686791");
    expect(result.digits("u(10)", 20)).toBe("0.024314292988680788435");
  });
});

describe("Boyd 2013", () => {
  const solve = (settings, digits = 25) =>
    run("rational-chebyshev", "020-thomas-fermi-sqrt", settings, { digits, guess: { v: mason("z") } });

  test.each([
    [40, 4, "-1.58807102265033167918"],
    [100, 16, "-1.58807102261137526216018"],
    [200, 32, "-1.5880710226113753127191369"],
  ])("N = %d, L = %d", async (N, L, want) => {
    expect((await solve({ N, L })).digits("v''(0)", want.length - 2)).toBe(want);
  });

  test("the residuals before the steps", async () => {
    const result = await solve({ N: 40, L: 4, iteration: "quasilinearization" }, 50);
    const nodes = Array.from({ length: 38 }, (_, i) => `4/tan(${2 * i + 1}*pi/152)^2`);
    const residual = "z*(v*v'' + v'^2) - v*v' - 2*z^2*v^3";
    ["2.9e-8", "7.1e-13", "3.7e-20", "4.2e-32"].forEach((want, i) =>
      expectFigure(result.iterate(i + 1).largest(residual, nodes), want),
    );
  });

  test("no guess is needed", async () => {
    const result = await run("rational-chebyshev", "020-thomas-fermi-sqrt", { N: 100, L: 16 }, { digits: 25 });
    expectFigure(result.number(`abs(v''(0) - (${THOMAS_FERMI_SLOPE}))`), "5.06e-17");
  });

  test.each([
    [{}, 1e-13],
    [{ alpha: 1 }, 0.03],
  ])("Thomas-Fermi as it stands, with %j", async (settings, tolerance) => {
    const result = await run("rational-chebyshev", "018-thomas-fermi", settings);
    expect(result.number(`abs(u'(0) - (${THOMAS_FERMI_SLOPE}))`)).toBeLessThan(tolerance);
  });

  test("a slope at infinity", async () => {
    const result = await run("rational-chebyshev", "019-blasius", { N: 60 });
    expect(result.number(`abs(u''(0) - ${corpusCase("019-blasius").values["u''(0)"]})`)).toBeLessThan(1e-9);
    expect(result.number("u'(inf)")).toBe(1);
  });
});
