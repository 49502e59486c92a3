import { evaluate, toText } from "@seriatim/symbolic";
import { seriesField, SeriesAlgebra } from "@seriatim/series";
import { corpusCase } from "../support/corpus.js";
import { reply } from "../support/cli.js";
import { expectFigure, expectFigures, failure, grid, run } from "../support/methods.js";
import { errorAt, expectFormula, formula } from "./formulas.js";

const TRACK = "000-circular-track";

describe("Benhammouda 2015", () => {
  test("the circular track to degree 9", async () => {
    const result = await run("dtm", TRACK, { degree: 9 });
    expectFormula(result, "u1", "1 - t^2/2 + t^4/24 - t^6/720 + t^8/40320");
    expectFormula(result, "u2", "t - t^3/6 + t^5/120 - t^7/5040 + t^9/362880");
    expectFormula(result, "v", "1 + 2*t - 4*t^3/3 + 4*t^5/15 - 8*t^7/315");
  });

  test("Laplace-Pade recovers the solution", async () => {
    const result = await run("dtm", TRACK, { "laplace-pade": "3/2" });
    expectFormula(result, "Laplace transform of u1", "r/(1 + r^2)");
    expectFormula(result, "Laplace transform of u2", "r^2/(1 + r^2)");
    expectFormula(result, "Laplace transform of v", "(r + 2*r^2 + 4*r^3)/(1 + 4*r^2)");
    expect(["u1", "u2", "v"].map((name) => toText(formula(result, name)))).toEqual([
      "cos(t)",
      "sin(t)",
      "1 + sin(2*t)",
    ]);
    expect(result.solution.notes.join()).toContain("proves");
  });

  test("too low an order is not called exact", async () => {
    expect((await run("dtm", TRACK, { "laplace-pade": "2/2" })).solution.notes.join()).not.toContain("proves");
  });

  test("the index-3 system with logarithms", async () => {
    const result = await run("dtm", "000-index3-logarithms", { degree: 6 });
    expectFormula(result, "u1", "t - t^2/2 + t^3/3 - t^4/4 + t^5/5 - t^6/6");
    expectFormula(result, "w", "t^2");
  });

  test.each(["dtm", "adm"])("%s rejects inconsistent data", (method) => {
    const { problem } = corpusCase(TRACK);
    const conditions = problem.conditions.map((text) => text.replace("u1'(0) = 0", "u1'(0) = 1"));
    expect(reply("solve", { ...problem, conditions }, "--method", method)).toMatchObject({
      code: "contradictory-conditions",
      exit: 2,
    });
  });
});

describe("Benhammouda 2016", () => {
  test("ten components, and their errors", async () => {
    const result = await run("adm", TRACK, { K: 10 });
    const multiplier = ["1", "2*t", "0", "-4*t^3/3", "0", "4*t^5/15", "0", "-8*t^7/315"];
    multiplier.forEach((want, n) => expectFormula(result, `v_${n}`, want));
    expect(result.solution.formulas.map(({ label }) => label)).not.toContain("v_8");
    expectFormula(result, "u1_8", "t^8/40320");
    expectFormula(result, "u2_9", "t^9/362880");
    expectFigures(
      ["u1", "u2", "v"].map((name) => result.error("1", name)),
      ["2.735e-7", "2.489e-8", "1.361e-3"],
    );
  });

  test.each([3, 4, 7, 12])("%d components are the transform of one degree less", async (K) => {
    const [components, transform] = [await run("adm", TRACK, { K }), await run("dtm", TRACK, { degree: K - 1 })];
    for (const name of ["u1", "u2", "v"]) {
      const own = components.solution.formulas.filter(({ label }) => label.startsWith(`${name}_`));
      expectFormula(transform, name, own.map(({ expr }) => `(${toText(expr)})`).join(" + "));
    }
  });
});

describe("Mohamed 2010", () => {
  const WAVE = "002-dispersive-long-wave";
  const TABLE = {
    u: ["2 2 0 -2/3 0", "-4 0 4 0 -8/3", "0 -8 0 32/3 0", "16/3 0 -64/3 0 272/9", "0 64/3 0 -544/9 0"],
    v: ["1 0 -2 0 4/3", "0 8 0 -32/3 0", "-8 0 32 0 -136/3", "0 -128/3 0 1088/9 0", "64/3 0 -544/3 0 3968/9"],
  };
  const errors = (result) => ["u", "v"].map((name) => errorAt(result, WAVE, name, ["0.1", "-0.01"]));

  test("the table of the transform, and its values", async () => {
    const result = await run("dtm", WAVE, { K: 4, H: 4 }, { digits: 20 });
    for (const [name, rows] of Object.entries(TABLE)) {
      rows.forEach((row, h) => {
        const terms = row.split(" ").map((entry, k) => `(${entry})*z^${k}`);
        expectFormula(result, `${name}_${h}`, `(${terms.join(" + ")})*t^${h}`);
      });
    }
    expect(result.digits("u(0.1, -0.01)", 17)).toBe("1.5861504303466667");
    expect(result.digits("v(0.1, -0.01)", 16)).toBe("0.9143911416853333");
    expectFigures(errors(result), ["8.34298e-5", "6.14057e-5"]);
  });

  test("six components, each of which expands to a row of the table", async () => {
    const result = await run("adm", WAVE, { terms: 6 });
    expectFigures(errors(result), ["1.83103e-6", "4.69060e-5"]);
    const field = seriesField();
    const algebra = new SeriesAlgebra(field);
    const inZ = (leaf) => algebra.polynomial(leaf.name === "z" ? [field.zero, field.one] : [field.one]);
    for (const [name, rows] of Object.entries(TABLE)) {
      const expanded = rows.map((_, h) => evaluate(formula(result, `${name}_${h}`), algebra, inZ).take(5));
      expect(expanded.map((row) => row.map((value) => toText(field.toExpr(value))).join(" "))).toEqual(rows);
    }
  });
});

describe("Xie, Zhou and Xu 2016", () => {
  test("the isothermal sphere", async () => {
    const results = await Promise.all([10, 12, 20].map((N) => run("dtm", "003-isothermal-sphere", { N })));
    expectFormula(
      results[0],
      "u",
      "c - c^5*x^2/6 + c^9*x^4/24 - 5*c^13*x^6/432 + 35*c^17*x^8/10368 - 7*c^21*x^10/6912",
    );
    expectFigure(results[0].number("u(0)"), "1.000553889005");
    expectFigures(
      results.map((result) => result.error(grid(20))),
      ["5.5389e-4", "1.6776e-4", "1.662e-6"],
    );
  });

  test.each(["1.26631", "-1.464786"])("the spurious root %s is never taken", async (guess) => {
    const outcome = await run("dtm", "003-isothermal-sphere", { N: 10 }, { guess: { u: guess } }).then(
      (result) => result.digits("u(0)", 7),
      (error) => error.code,
    );
    expect(["1.000554", "no-convergence"]).toContain(outcome);
  });

  test.each([
    [10, "1.0488e-5"],
    [20, "8.428e-10"],
    [40, "9.703e-18"],
  ])("the thermal explosion with N = %d", async (N, want) => {
    expectFigure((await run("dtm", "003-thermal-explosion", { N }, { digits: 25 })).error(grid(20)), want);
  });

  test("oxygen diffusion", async () => {
    const result = await run("dtm", "003-oxygen-diffusion-alpha2", { N: 12 });
    expectFigure(result.number("u(0)"), "0.828483287017");
    expectFigure(result.largest("u'' + 2/x*u' - delta*u/(u + mu)", grid(20, 1)), "1.826e-7");
  });
});

describe("Singh, Kumar and Nelakanti 2012", () => {
  /** The coefficient of the lowest power after the constant. */
  function leadingCoefficient(result, power) {
    return result.number(`(u(1e-80) - u(0))/1e-80^(${power})`);
  }

  test("the human head", async () => {
    const results = await Promise.all([8, 10, 12].map((n) => run("adm", "004-human-head-a2", { n })));
    expectFormula(results[0], "u_0", "0");
    expectFormula(results[0], "u_1", "1/3 - x^2/6");
    expectFormula(results[0], "u_2", "-31/360 + x^2/18 - x^4/120");
    expectFormula(results[0], "u_3", "247/7560 - 17*x^2/720 + x^4/180 - x^6/1890");
    expectFigures(
      results.map((result) => result.number("u(0)")),
      ["0.27073628", "0.27025895", "0.27010892"],
    );
  });

  test("the linear Dirichlet problem", async () => {
    const result = await run("adm", "004-linear-exp-a0p5-b1", { n: 7 }, { digits: 90 });
    expectFormula(result, "u_1", "(e - 7/3)*sqrt(x) + x + x^2/3");
    expectFigure(leadingCoefficient(result, "1/2"), "-0.002003726");
    expectFigure(result.error(grid(100)), "7.388e-4");
  });

  test("the nonlinear Dirichlet problem", async () => {
    const solve = (n, digits) => run("adm", "004-nonlinear-log-a0p25-b1", { n }, { digits });
    expectFigure(leadingCoefficient(await solve(6, 90), "3/4"), "-3.372936e-7");
    const results = await Promise.all([4, 6, 8].map((n) => solve(n, 15)));
    expectFigures(
      results.map((result) => result.error(grid(40))),
      ["2.16e-5", "2.43e-7", "3.42e-9"],
    );
  });

  test("the standard scheme starts from a function that meets both conditions", async () => {
    const result = await run("adm", "004-linear-exp-a0p5-b1", { scheme: "standard", n: 12 });
    expectFormula(result, "u_0", "1 + (e - 1)*sqrt(x)");
    expect(result.error(["0", "1"])).toBeLessThan(1e-20);
    expect(result.error(grid(10))).toBeLessThan(1e-5);
  });

  test.each([
    [5, "2.5261e-3"],
    [8, "1.6674e-4"],
    [10, "3.0599e-5"],
  ])("the thermal explosion with n = %d", async (n, want) => {
    expectFigure((await run("adm", "003-thermal-explosion", { n })).error(grid(20)), want);
  });
});

describe("Noor and Mohyud-Din 2008", () => {
  test.each([
    ["005-boussinesq-fourth-order", ["0.1", "0"], "8.65197e-8"],
    ["005-boussinesq-fourth-order", ["0.5", "0"], "1.37353e-3"],
    ["005-boussinesq-sixth-order", ["0.5", "0"], "8.55935e-6"],
    ["005-boussinesq-sixth-order", ["0.5", "1"], "3.28504e-6"],
  ])("three iterations on %s at %j", async (id, point, want) => {
    expectFigure(errorAt(await run("vim", id, { iterations: 3 }), id, "u", point), want);
  });

  test("the Kidder equation", async () => {
    const [second, third] = await Promise.all(
      ["2/2", "3/3"].map((pade) => run("vim", "005-kidder-alpha0p5", { pade })),
    );
    expectFigures([second.number("y'(0)"), third.number("y'(0)")], ["-1.3731780959", "-1.0255297044"]);
    expectFigure(second.number("y(0.5)"), "0.3761603869");
    expect(() => third.number("y(2)")).toThrow(failure("outside-domain", "pole"));
  });

  test("the boundary layer", async () => {
    const results = await Promise.all([2, 3, 4].map((pade) => run("vim", "005-boundary-layer-n1-3", { pade })));
    expect(results[0].number("abs(f''(0) + 1/sqrt(3))")).toBeLessThan(1e-20);
    expectFigures([results[1].number("f''(0)"), results[2].number("f''(0)")], ["-0.5615999249", "-0.5614507408"]);
    expectFormula(results[0], "lambda", "-(s - x)^2/2");
    expectFormula(results[0], "f_2", "x + c*x^2/2 + x^3/9 + c*x^4/12 + 2*x^5/135");
    expect(results[2].number(`abs(f(1) - ${corpusCase("005-boundary-layer-n1-3").values["f(1)"]})`)).toBeLessThan(1e-5);
  });

  test("the setting root overrides the rule", async () => {
    const result = await run("vim", "005-boundary-layer-n1-3", { pade: 2, root: "-0.7" });
    expect(result.number("abs(f''(0) + 2/3)")).toBeLessThan(1e-20);
  });
});
