import { toText } from "@seriatim/symbolic";
import { expectFigure, expectFigures, grid, midpoints, run } from "../support/methods.js";
import { describeVariants, VARIANTS } from "./wavelet-families.js";

const FINE = grid(200);

describe("Singh, Guleria and Singh 2020", () => {
  test("the Dirichlet problem converges with order 2", async () => {
    expectFigure((await run("haar", "006-emden-fowler-dirichlet", { J: 3 })).number("u(0.5)"), "0.470195808438");
    for (const [i, want] of ["7.827e-4", "1.942e-4", "4.864e-5", "1.216e-5", "3.041e-6"].entries()) {
      expectFigure((await run("haar", "006-emden-fowler-dirichlet", { J: i + 2 })).error(midpoints(8 << i)), want);
    }
  });

  test("the thermal explosion, and its corrections", async () => {
    const result = await run("haar", "003-thermal-explosion", { J: 3, iteration: "quasilinearization" });
    expectFigure(result.number("u(0.5)"), "0.232703969314");
    expectFigure(result.error(midpoints(16)), "8.418e-6");
    expectFigures(
      result.solution.iterates.slice(0, 4).map(({ facts }) => facts.change),
      ["3.1e-1", "9.8e-3", "1.0e-5", "1.1e-11"],
    );
  });

  test.each([
    ["006-thomas-fermi-ion", "0.427227115976"],
    ["004-human-head-a2", "0.237892496357"],
  ])("%s", async (id, want) => expectFigure((await run("haar", id, { J: 3 })).number("u(0.5)"), want));
});

describeVariants(VARIANTS.slice(0, 1));

test("the coefficients of two Legendre wavelets", async () => {
  const result = await run("wavelet", "003-isothermal-sphere", { M: 2, coefficients: "yes" });
  expectFigures(result.coefficients(), ["-0.216313349239", "0.146196547459"]);
});

describe("Yadav and Verma 2025", () => {
  const solve = (id, M, k = 1) => run("wavelet", id, { basis: "tribonacci", k, M });
  const INNER = grid(10, 1, 9);

  test.each([
    ["003-isothermal-sphere", 4, "2.85214e-5"],
    ["003-isothermal-sphere", 8, "2.17433e-7"],
    ["003-isothermal-sphere", 10, "6.74737e-10"],
    ["008-third-order-emden-fowler-log", 7, "5.81953e-6"],
    ["008-third-order-emden-fowler-log", 13, "3.89042e-9"],
    ["008-third-order-emden-fowler-exp", 9, "4.23564e-6"],
    ["008-third-order-emden-fowler-exp", 13, "6.66580e-10"],
  ])("%s with M = %d", async (id, M, want) => expectFigure((await solve(id, M)).error(INNER), want));

  test.each([
    [2, "6.28592e-6"],
    [3, "1.12073e-6"],
    [4, "1.45558e-7"],
  ])("level %d", async (k, want) => expectFigure((await solve("003-isothermal-sphere", 4, k)).error(grid(10)), want));

  test.each([
    [4, "3.90847e-7"],
    [5, "4.01346e-8"],
  ])("the residual of the membrane cap with M = %d", async (M, want) => {
    expectFigure((await solve("003-membrane-cap", M)).largest("u'' + 3/x*u' - 1/2 + 1/(8*u^2)", INNER), want);
  });

  test.each([
    [10, "5.04751e-5"],
    [12, "2.25560e-6"],
    [14, "3.00435e-7"],
  ])("the boundary layer with M = %d", async (M, want) => {
    expectFigure((await solve("008-boundary-layer-eps-1-128", M)).error(INNER), want);
  });
});

describe("Youssri, Abd-Elhameed and Doha 2015a", () => {
  test.each([
    ["0", ["11/16", "31/32", "5/16", "1/32"]],
    ["1/2", ["7/12", "19/20", "5/12", "1/20"]],
    ["3", ["29/64", "73/80", "35/64", "7/80"]],
  ])("a cubic is found exactly for lambda = %s", async (lambda, want) => {
    for (const weight of ["none", "family"]) {
      const result = await run("wavelet-derivative", "009-linear-cubic", { M: 3, lambda, weight, coefficients: "yes" });
      expect(toText(result.solution.formulas[0].expr)).toBe("x^2 + x^3");
      expect(result.coefficients()).toEqual(want);
    }
  });

  test.each([
    ["009-lane-emden-m1", { M: 4 }, "6.699e-6"],
    ["009-lane-emden-m1", { M: 6 }, "5.459e-9"],
    ["009-lane-emden-m1", { M: 10 }, "1.421e-15"],
    ["009-lane-emden-m1", { k: 1, M: 4 }, "2.529e-7"],
    ["009-lane-emden-m5", { M: 3 }, "9.81e-3"],
    ["009-lane-emden-m5", { M: 10 }, "3.396e-8"],
    ["009-lane-emden-m5", { M: 10, nodes: "gauss" }, "1.27e-10"],
  ])("%s with %j", async (id, settings, want) => {
    const result = await run("wavelet-derivative", id, settings);
    expectFigure(Math.max(result.error(FINE.slice(1)), Math.abs(result.number("u(0) - 1"))), want);
  });

  test("the isothermal sphere", async () => {
    expectFigure((await run("wavelet-derivative", "009-isothermal-ivp", { M: 10 })).number("u(1)"), "-0.15882767773");
  });
});

describe("Youssri, Abd-Elhameed and Doha 2015b", () => {
  test.each([
    ["010-bratu-ivp", { M: 9, s: 8, lambda: "1/2" }, "6.470e-6", "2.607e-6"],
    ["010-bratu-ivp", { M: 9, s: 8, lambda: "1" }, "9.553e-6", "4.731e-6"],
    ["010-logarithm", { M: 9, s: 8, lambda: "1/2" }, "7.486e-11", ""],
    ["010-logarithm", { M: 9, s: 8, lambda: "-0.49" }, "3.588e-11", ""],
    ["010-radiative-cooling", { M: 8, s: 10, lambda: "1" }, "7.138e-4", ""],
    ["010-radiative-cooling", { M: 24, s: 23, lambda: "1/2" }, "1.427e-10", ""],
    ["010-stiff-linear", { k: 2, M: 4, s: 7, lambda: "1/2" }, "2.256e-2", ""],
  ])("%s with %j", async (id, settings, error, atZero) => {
    const result = await run("wavelet-volterra", id, settings);
    expectFigure(result.error(FINE), error);
    if (atZero) expectFigure(result.number("u(0)"), atZero);
  });

  test("a first-derivative term is integrated by parts", async () => {
    const options = { domain: ["0", "1"], exact: { u: "1 + sin(x)" } };
    const problem = "u'' + (1 + x^2)*u' + u = 1 + (1 + x^2)*cos(x); u(0) = 1; u'(0) = 1";
    expect((await run("wavelet-volterra", problem, { M: 12 }, options)).error(grid(10))).toBeLessThan(1e-14);
    expect((await run("wavelet-volterra", problem, { k: 3, M: 8 }, options)).error(grid(10))).toBeLessThan(1e-11);
  });
});

describe("Shiralashetti and Kumbinarasaiah 2017", () => {
  test("the coefficients in the basis that the paper prints", async () => {
    const result = await run("wavelet", "011-cubic-quintic", { basis: "chebyshev-doubled", N: 6, coefficients: "yes" });
    const printed = ["-0.32855", "0.29078", "-0.025460", "-0.030338", "0.011848", "-0.00021135"];
    expectFigures(
      result.coefficients().map((c) => (Number(c) * Math.sqrt(Math.PI)) / 2),
      printed,
    );
  });

  test.each([
    ["011-cubic-quintic", { N: 6 }, "0.1", "1.8706e-5"],
    ["011-cubic-quintic", { N: 6 }, "0.9", "9.8647e-6"],
    ["009-lane-emden-m5", { N: 7 }, "0.1", "3.6989e-8"],
    ["010-bratu-ivp", { N: 6 }, "0.9", "7.1158e-4"],
    ["010-bratu-ivp", { N: 8 }, "0.9", "9.1295e-5"],
    ["010-bratu-ivp", { k: 2, M: 6 }, "0.9", "1.7594e-5"],
    ["011-two-exponentials", { N: 8 }, "0.1", "1.2575e-6"],
  ])("%s with %j at %s, in either basis", async (id, settings, x, want) => {
    for (const basis of ["hermite", "chebyshev-doubled"])
      expectFigure((await run("wavelet", id, { basis, ...settings })).error(x), want);
  });
});
