import { failure, grid, run } from "../support/methods.js";
import { expectFormula } from "./formulas.js";

const HIGH = { dtm: { degree: 24 }, adm: { terms: 12, degree: 20 }, vim: { iterations: 11, degree: 20 } };

describe.each(Object.entries(HIGH))("%s on problems of its class", (method, settings) => {
  test.each([
    ["a Riccati equation", "u' = 1 + u^2; u(0) = 0; 0 < x < 1/4", "tan(x)", grid(8, 0, 2)],
    ["a singular start", "u'' + 2/x*u' + u^5 = 0; u(0) = 1; u'(0) = 0; 0 < x < 1/2", "(1 + x^2/3)^(-1/2)", ["1/2"]],
    ["a start inside", "u'' = 2*u^3; u(4) = 1/4; u'(4) = -1/16; 3.5 < x < 4.5", "1/x", ["3.5", "4.5"]],
    ["forcing", "u' + u = cos(x) + sin(x); u(0) = 0; 0 < x < 1/2", "sin(x)", ["1/2"]],
    ["a system", "u' = v*u; v' = -v^2; u(0) = 1; v(0) = 1; 0 < x < 1/5", "1 + x", ["1/5"]],
    ["fourth order", "u'''' = u + 4*exp(x); u(0) = 1; u'(0) = 2; u(1) = 2*e; u'(1) = 3*e", "(1 + x)*exp(x)", grid(4)],
    ["two slopes", "u'' = u - x; u'(0) = 1; u'(1) = 1", "x", grid(4)],
    ["a nonlinear condition", "u'' = 2*u^3; u(0) = 1/4; u(1)^2 + u(1) = 6/25", "1/(4 + x)", grid(4)],
    ["a logarithm", "u'' + 2/x*u' = log(x); u'(0) = 0; u(1) = 0", "x^2*log(x)/6 - 5*(x^2 - 1)/36", grid(4, 1)],
    ["a fractional mode", "u'' + u'/(2*x) = 3; u(0) = 0; u(1) = 2", "x^2 + sqrt(x)", grid(4)],
    ["two singular terms", "u'' + u'/x - u/x^2 = 8*x; u(0) = 0; u(1) = 3", "x^3 + 2*x", grid(4)],
  ])("%s", async (_, problem, u, points) => {
    expect((await run(method, problem, settings, { exact: { u } })).error(points)).toBeLessThan(1e-7);
  });

  test("an eigenvalue", async () => {
    const result = await run(method, "u'' + lam*u = 0; lam' = 0; u(0) = 0; u'(0) = 1; u(1) = 0", settings);
    expect(result.number("abs(lam(0) - pi^2)")).toBeLessThan(1e-7);
  });

  test("a value at a point where the formula is only a limit", async () => {
    const result = await run(method, "u'' + 2/x*u' = log(x); u'(0) = 0; u(1) = 0");
    expect(result.number("abs(u(0) - 5/36)")).toBeLessThan(1e-20);
  });

  test("a kink is pointed out", async () => {
    expect((await run(method, "u' = abs(x - 1/2); u(0) = 0")).solution.notes.join()).toContain("changes sign");
  });

  test("a PDE with forcing", async () => {
    const result = await run(method, "u_t = u_xx + x*sin(t); u(0, x) = x^2");
    expect(result.number("abs(u(1/2, 1) - 3 + cos(1/2))")).toBeLessThan(1e-11);
  });

  test.each([
    ["u' = u(x/2); u(0) = 1; 0 < x < 1", "method-not-applicable", "delayed"],
    ["u'' = u; u(-inf) = 0; u(0) = 1", "method-not-applicable", "left end"],
    ["u' = k*u; u(0) = 1", "method-not-applicable", "parameter k"],
    ["u_t = u_xx; u(0, x) = x*(1 - x); u(t, 0) = 0; u(t, 1) = 0", "unsupported", "u(t, 0) = 0"],
    [
      "u'' + u'/x + u = 0; u(0) = 1; u'(0) = 1",
      method === "dtm" ? "contradictory-conditions" : "no-expansion",
      "u'(0)",
    ],
  ])("refuses %s", (problem, code, words) => expect(run(method, problem)).rejects.toEqual(failure(code, words)));
});

test.each([
  ["u' = u; u(0) = 1", "-1"],
  ["u'''' = u; u(1) = 1; u'(1) = 0; u''(1) = 0; u'''(1) = 0", "(s - x)^3/6"],
  ["u'' + 2/x*u' = u; u(0) = 1; u'(0) = 0", "s^2/x - s"],
  ["u'' + u'/x = u; u(0) = 1; u'(0) = 0", "-s*log(x/s)"],
])("the Lagrange multiplier of %s", async (problem, want) => expectFormula(await run("vim", problem), "lambda", want));

test("Pade closure in half powers approaches the Thomas-Fermi slope", async () => {
  const result = await run("vim", "018-thomas-fermi", { pade: 7 });
  expect(result.number("abs(u'(0) + 1.588071)")).toBeLessThan(3e-3);
  expect(result.number("u(inf)")).toBe(0);
});

test("the transform is refused where its series cannot reach the far end", async () => {
  const problem = "u'' = 6*u^2; u(0) = 100; u(1) = 100/121";
  await expect(run("dtm", problem)).rejects.toEqual(failure("no-convergence", "converges"));
});

test("the transform of a PDE is taken between its edges", async () => {
  const result = await run("dtm", "005-fourth-order-parabolic-2d", { degree: 5, K: 6 });
  expect(result.number("abs(u(1, 1, 1) - (2 + 1/360)*(1 - 1/6 + 1/120))")).toBeLessThan(1e-20);
});

test("a nonlinearity that is singular at the first component is named as the cause", () =>
  expect(run("adm", "u'' = 1/u^2; u(0) = 0; u(1) = 1")).rejects.toEqual(failure("no-expansion", "first component")));

test("growing components are pointed out", async () => {
  const notes = async (problem) => (await run("adm", problem)).solution.notes.join();
  expect(await notes("u'' = 25*sinh(5*u); u(0) = 0; u(1) = 1")).toContain("far from converging");
  expect(await notes("u'' = sinh(u); u(0) = 0; u(1) = 1")).toBe("");
});

test("Laplace-Pade with a cubic denominator is summed as a series", async () => {
  const problem = "u''' = 2*u; u(0) = 1; u'(0) = 2^(1/3); u''(0) = 2^(2/3)";
  expect((await run("dtm", problem, { "laplace-pade": "3/3" })).number("abs(u(5) - exp(5*2^(1/3)))")).toBeLessThan(
    1e-15,
  );
  const result = await run("dtm", "u''' + u' + u = 0; u(0) = 1; u'(0) = 0; u''(0) = 0", { "laplace-pade": "3/3" });
  expect(result.number("abs(u'''(5) + u'(5) + u(5)) + abs(u(0) - 1)")).toBeLessThan(1e-15);
});

test("a Pade approximant carries the transform past its radius", async () => {
  expectFormula(await run("dtm", "u' = -u^2; u(0) = 1", { pade: "2/2" }), "u", "1/(1 + x)");
});

test.each([
  ["dtm", { degree: 0 }],
  ["dtm", { pade: "2/2" }],
  ["adm", { scheme: "other" }],
  ["vim", { iterations: "many" }],
  ["neural", { K: 0 }],
])("%s rejects %j", (method, settings) =>
  expect(run(method, "003-thermal-explosion", settings)).rejects.toEqual(failure("invalid-option")),
);
