import { readProblem } from "@seriatim/problem";
import { METHODS, methodsFor, residualOfApproximation } from "@seriatim/solvers";
import { reply, seriatim } from "../support/cli.js";
import { expectDigits } from "../support/digits.js";
import { failure, field, grid, run } from "../support/methods.js";

const ON_ANY_INTERVAL = [
  ["haar", { J: 5 }, 1e-4],
  ["wavelet", { k: 2, M: 8, basis: "bernstein" }, 1e-9],
  ["wavelet-derivative", { k: 1, M: 10, basis: "jacobi", alpha: "1/2", test: "tau", weight: "family" }, 1e-9],
  ["legendre-scaling", { r: 5, J: 2 }, 1e-6],
  ["tau", { N: 10, formulation: "derivative", basis: "hermite" }, 1e-10],
  ["collocation", { N: 14, basis: "chebyshev" }, 1e-12],
  ["collocation", { N: 14, basis: "bessel", iteration: "picard" }, 1e-12],
  ["fractional-gegenbauer", { N: 14 }, 1e-12],
  ["quasilinearization", { M: 2, N: 14 }, 1e-14],
];

test.each(ON_ANY_INTERVAL)("%s with %j solves a nonlinear system on [1, 2]", async (method, settings, tolerance) => {
  const problem =
    "u'' = -u + (v - exp(x - 1))^2/10; v' = v + (u^2 - sin(x)^2)/10; u(1) = sin(1); u(2) + u'(2) = sin(2) + cos(2); v(1) = 1";
  const result = await run(method, problem, settings, { exact: { u: "sin(x)", v: "exp(x - 1)" } });
  expect(Math.max(result.error(grid(7, 7, 14), "u"), result.error(grid(7, 7, 14), "v"))).toBeLessThan(tolerance);
});

test("an eigenvalue is found from a guess", async () => {
  const problem = "u'' + lam*u = 0; lam' = 0; u(0) = 0; u(1) = 0; u'(0) = 1";
  const result = await run("tau", problem, { N: 16 }, { guess: { u: "x*(1 - x)", lam: "9" } });
  expect(result.number("abs(lam(0) - pi^2)")).toBeLessThan(1e-12);
});

test("the digits are those of the approximation, however badly the basis is conditioned", async () => {
  const solve = (basis) => run("wavelet", "003-isothermal-sphere", { basis, M: 28 }, { digits: 40 });
  expectDigits((await solve("laguerre")).digits("u'(1/3)", 40), (await solve("legendre")).digits("u'(1/3)", 45), 40);
});

test("a tiny solution keeps its digits, and a value lost in rounding is zero", async () => {
  const result = await run("collocation", "u'' = -u; u(0) = 0; u(1) = sin(1)/10^80", { N: 20, basis: "legendre" });
  expect(result.digits("u'(0)", 15)).toBe("1.00000000000000e-80");
  expect(result.digits("u(0)", 15)).toBe("0");
});

test("the residual is that of the equations between the nodes", async () => {
  // The tau solution of degree 1 is 1 + 2x, whose residual 1 - 2x is largest at the last sample, x = 0.9915.
  const { problem, solution } = await run("tau", "u' = u; u(0) = 1", { N: 1 });
  expect(field.toNumber(residualOfApproximation(problem, solution).largest)).toBeCloseTo(0.983, 12);
  const fractional = await run("fractional-gegenbauer", "012-cubic-variable-order", { N: 3 });
  expect(field.toNumber(residualOfApproximation(fractional.problem, fractional.solution).largest)).toBeLessThan(1e-15);
});

test.each([
  ["haar", "018-thomas-fermi", "rational-chebyshev"],
  ["rational-bessel", "003-isothermal-sphere", "haar"],
  ["tau", "012-exponential", "fractional-gegenbauer"],
  ["wavelet-volterra", "009-lane-emden-m1", "spectral-relaxation"],
  ["spectral-relaxation", "003-isothermal-sphere", "wavelet"],
  ["collocation", "005-linear-kdv-sin", "dtm"],
])("%s refuses %s, and names %s", async (method, id, fitting) => {
  await expect(run(method, id)).rejects.toMatchObject({
    code: "method-not-applicable",
    hint: expect.stringContaining(fitting),
  });
});

test.each([
  ["haar", { j: 3 }, "no setting j"],
  ["haar", { J: "2.5" }, "J"],
  ["wavelet", { basis: "fourier" }, "basis"],
  ["wavelet", { lambda: 1 }, "no parameter lambda"],
  ["wavelet", { basis: "gegenbauer", lambda: "-1/2" }, "lambda"],
  ["tau", { N: 1 }, "N"],
  ["collocation", { basis: "hermite", nodes: "zeros" }, "nodes"],
  ["spectral-relaxation", { epsilon: 2 }, "epsilon"],
])("%s refuses %j", async (method, settings, text) => {
  await expect(run(method, "009-lane-emden-m1", settings)).rejects.toEqual(failure("invalid-option", text));
});

test("settings that would fill the memory are refused", async () => {
  await expect(run("wavelet", "009-lane-emden-m1", { k: 10, M: 100 })).rejects.toEqual(failure("input-limit"));
});

test("a problem without a solution, or with many, is an error", async () => {
  await expect(run("wavelet", "u'' + 4*exp(u) = 0; u(0) = 0; u(1) = 0")).rejects.toEqual(failure("no-convergence"));
  await expect(run("tau", "u'' = 0; u'(0) = 0; u'(1) = 0")).rejects.toEqual(failure("singular-matrix"));
});

test("no method that needs numbers takes a symbolic parameter", async () => {
  const names = methodsFor(await readProblem("u'' = a*u; u(0) = 1; u(1) = 0")).map(({ name }) => name);
  expect(names).not.toContain("haar");
});

test("the command lists every method with its settings and literature", () => {
  const { methods } = JSON.parse(seriatim(["methods", "--json"]).stdout);
  expect(methods.map(({ name }) => name)).toEqual(["auto", ...METHODS.map(({ name }) => name)]);
  expect(methods.slice(1).filter(({ literature, settings }) => !literature.length || !settings.length)).toEqual([]);
  expect(reply("methods", "harr")).toMatchObject({ exit: 2, code: "invalid-option" });
});
