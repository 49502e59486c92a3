import { toText } from "@seriatim/symbolic";
import { corpusCase } from "../support/corpus.js";
import { expectFigure, expectFigures, failure, grid, run } from "../support/methods.js";

const FINE = grid(200);
const FINE_BUT_ZERO = grid(200, 1);

describe("Ahmed and Melad 2023", () => {
  const solve = (id, N, guess = undefined) => run("fractional-gegenbauer", id, { N }, { digits: 70, guess });

  test.each([
    [6, "5.041e-3"],
    [10, "1.146e-4"],
    [14, "1.084e-6"],
    [20, "4.097e-10"],
  ])("the exponential with N = %d", async (N, want) =>
    expectFigure((await solve("012-exponential", N)).error(FINE), want),
  );

  test.each([3, 10])("the cubic with N = %d", async (N) => {
    expect((await solve("012-cubic-variable-order", N)).error(FINE)).toBeLessThan(1e-60);
  });

  test("the quartic needs N = 4", async () => {
    expectFigure((await solve("012-quartic-variable-order", 3, { u: "1" })).error(FINE), "0.2739");
    expect((await solve("012-quartic-variable-order", 4, { u: "1" })).error(FINE)).toBeLessThan(1e-60);
  });

  test.each(["012-system-variable-order", "012-system-order-two"])("%s", async (id) => {
    const result = await solve(id, 3, { u: "1", v: "1" });
    expect(Math.max(result.error(FINE, "u"), result.error(FINE, "v"))).toBeLessThan(1e-60);
  });

  test("a fractional basis converges fast to the Mittag-Leffler function, and refuses a negative argument", async () => {
    const options = { digits: 20, domain: ["0", "1"], exact: { u: "exp(x)*(1 - erf(sqrt(x)))" } };
    const result = await run("fractional-gegenbauer", "caputo(u, 1/2) = -u; u(0) = 1", { N: 20, mu: "1/2" }, options);
    expect(result.error(grid(10))).toBeLessThan(1e-18);
    await expect(run("fractional-gegenbauer", "012-exponential", { mu: "1/2" })).rejects.toEqual(
      failure("method-not-applicable"),
    );
  });
});

describe("Lakestani and Saray 2012", () => {
  test.each([
    ["009-lane-emden-m1", 2, ["1"], ["3.2e-6"]],
    ["009-lane-emden-m1", 3, ["1"], ["1.9e-8"]],
    ["009-lane-emden-m1", 4, ["1"], ["1.5e-10"]],
    ["013-gaussian-decay", 3, ["0", "0.1", "1"], ["1.7e-6", "7.0e-7", "1.3e-6"]],
    ["013-quartic-polynomial", 2, ["0", "1"], ["7.7e-5", "2.8e-4"]],
  ])("%s with r = %d", async (id, r, points, want) => {
    const result = await run("legendre-scaling", id, { r, J: 3 });
    expectFigures(
      points.map((x) => result.error(x)),
      want,
    );
  });

  test("a logarithm in the forcing", async () => {
    expectFigure((await run("legendre-scaling", "013-log-forcing", { r: 4, J: 4 })).error(FINE_BUT_ZERO), "8.6e-10");
  });
});

describe("Tohidi, Erfani, Gachpazan and Shateyi 2013", () => {
  test("index 0 is solved exactly", async () => {
    const result = await run("tau", "009-lane-emden-m0", { N: 2, coefficients: "yes" });
    expect(result.coefficients()).toEqual(["17/18", "-1/6", "-1/6"]);
    expect(result.solution.facts.arithmetic).toBe("exact");
  });

  test.each([
    [8, "yes", "3.27e-12"],
    [10, "yes", "1.42e-15"],
    [8, "no", "4.28e-12"],
    [10, "no", "1.85e-15"],
  ])("index 1 with N = %d, clearing the pole: %s", async (N, clear_pole, want) => {
    expectFigure((await run("tau", "009-lane-emden-m1", { N, clear_pole })).error(FINE_BUT_ZERO), want);
  });

  test("the coefficients for index 3", async () => {
    const want = "0.948962 -0.144942 -0.126065 0.035408 0.012099 -0.005891 -0.000918 0.001152 -0.000076".split(" ");
    expectFigures((await run("tau", "014-lane-emden-m3", { N: 8, coefficients: "yes" })).coefficients(), want);
  });

  test.each([
    ["009-isothermal-ivp", 4, "-0.1588276831275"],
    ["014-sine-nonlinearity", 5, "0.8636571676525"],
  ])("%s with and without a Maclaurin polynomial", async (id, maclaurin_degree, want) => {
    expectFigure((await run("tau", id, { N: 10, maclaurin_degree })).number("u(1)"), want);
    const [result, { values }] = [await run("tau", id, { N: 10 }, { digits: 20 }), corpusCase(id)];
    expect(result.number(`abs(u(0.5) - (${values["u(0.5)"]}))`)).toBeLessThan(1e-12);
    expect(result.number(`abs(u(1) - (${values["u(1)"]}))`)).toBeLessThan(1e-17);
  });
});

describe("Zamiri, Borhanifar and Ghannadiasl 2021", () => {
  test("a quartic is recovered", async () => {
    const result = await run("collocation", "013-quartic-polynomial", { N: 4, coefficients: "yes" }, { digits: 30 });
    expect(result.coefficients()).toEqual(
      ["18", "-78", "126", "-90"]
        .map((c) => `${c}.${"0".repeat(30 - c.replace("-", "").length)}`)
        .concat(`24.${"0".repeat(28)}`),
    );
    const exact = await run("collocation", "013-quartic-polynomial", { N: 4, nodes: "midpoints", coefficients: "yes" });
    expect(exact.coefficients()).toEqual(["18", "-78", "126", "-90", "24"]);
    expect(toText(exact.solution.formulas[0].expr)).toBe("-x^3 + x^4");
  });

  test.each([
    [4, "7.26e-5"],
    [8, "7.13e-10"],
    [12, "2.87e-15"],
  ])("index 1 with N = %d, for any beta", async (N, want) => {
    for (const beta of ["1", "7"])
      expectFigure((await run("collocation", "009-lane-emden-m1", { N, beta })).error(FINE_BUT_ZERO), want);
  });

  test.each([
    ["matrix", "-0.1588276816", "7.83e-7"],
    ["direct", "-0.1588276821", "4.89e-7"],
  ])("products by %s", async (products, isothermal, index5) => {
    const settings = { N: 10, alpha: 1, beta: 10, maclaurin_degree: 4, products };
    expectFigure((await run("collocation", "009-isothermal-ivp", settings)).number("u(1)"), isothermal);
    expectFigure((await run("collocation", "009-lane-emden-m5", { N: 10, beta: 7, products })).error(FINE), index5);
  });
});
