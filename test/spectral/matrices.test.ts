import { operationalMatrix } from "@seriatim/seriatim";
import { isNumber, parseExpression, simplify, sub } from "@seriatim/symbolic";
import { reply, seriatim } from "../support/cli.js";
import { failure } from "../support/methods.js";

const matrixOf = async (kind, basis, size, settings = {}) =>
  (await operationalMatrix(kind, { basis, size, settings })).toJSON();

/** `want` has commas between entries and semicolons between rows. Entries are compared as values. */
function expectMatrix(got, want) {
  const rows = want.split(";").map((row) => row.split(",").map((entry) => entry.trim()));
  const same = (a, b) => b !== undefined && isNumber(simplify(sub(parseExpression(a), parseExpression(b))), 0);
  expect(got.map((row, i) => row.map((entry, j) => (same(entry, rows[i]?.[j]) ? rows[i][j] : entry)))).toEqual(rows);
}

test.each([
  ["values", "haar", 4, {}, "1,1,1,1; 1,1,-1,-1; 1,-1,0,0; 0,0,1,-1"],
  ["values", "haar", 4, { integrals: 1 }, "1/8,3/8,5/8,7/8; 1/8,3/8,3/8,1/8; 1/8,1/8,0,0; 0,0,1/8,1/8"],
  [
    "values",
    "haar",
    4,
    { integrals: 2 },
    "1/128,9/128,25/128,49/128; 1/128,9/128,23/128,31/128; 1/128,7/128,8/128,8/128; 0,0,1/128,7/128",
  ],
  ["integral", "haar", 4, {}, "1/2,-1/4,-1/8,-1/8; 1/4,0,-1/8,1/8; 1/16,1/16,0,0; 1/16,-1/16,0,0"],
  ["values", "legendre", 2, { integrals: 1 }, "1/4,3/4; -3/16,-3/16"],
  ["values", "legendre", 2, { integrals: 2 }, "1/32,9/32; -5/192,-9/64"],
  ["gram", "tribonacci", 4, {}, "1,1/2,1/3,23/15; 1/2,1/3,1/4,11/12; 1/3,1/4,1/5,71/105; 23/15,11/12,71/105,839/315"],
  [
    "derivative",
    "gegenbauer",
    4,
    { lambda: "l" },
    "0,0,0,0; 2,0,0,0; 0,8*(l+1)/(2*l+1),0,0; 6/((l+1)*(2*l+1)),0,6*(l+2)/(l+1),0",
  ],
  [
    "integral",
    "chebyshev-doubled",
    4,
    { exact: true },
    "1/2,1/4,0,0,0; -1/4,0,1/8,0,0; -1/3,-1/4,0,1/12,0; 1/8,0,-1/8,0,1/16",
  ],
  [
    "integral",
    "chebyshev-doubled",
    4,
    { exact: true, order: 2 },
    "3/16,1/8,1/32,0,0,0; -1/6,-3/32,0,1/96,0,0; -3/32,-1/12,-1/24,0,1/192,0; 1/10,1/16,0,-1/64,0,1/320",
  ],
  ["integral", "hermite-wavelet", 4, { exact: true }, "1/2,1/4,0,0,0; -1/4,0,1/8,0,0; -1/3,0,0,1/12,0; 5/4,0,0,0,1/16"],
  ["monomial", "fractional-gegenbauer", 4, {}, "1,0,0,0; -1,2,0,0; 1,-6,6,0; -1,12,-30,20"],
  ["delay", "fractional-gegenbauer", 4, { a: "1/2" }, "1,0,0,0; -1/2,1/2,0,0; 0,-3/4,1/4,0; 1/8,3/8,-5/8,1/8"],
  ["derivative", "fractional-gegenbauer", 4, { a: 2, b: -1 }, "0,0,0,0; 4,0,0,0; -12,24,0,0; 64,-120,80,0"],
  ["integral", "legendre", 3, { normalized: true }, "1/2,sqrt(3)/6,0; -sqrt(3)/6,0,sqrt(15)/30; 0,-sqrt(15)/30,0"],
  ["derivative", "bernoulli", 3, { order: 2 }, "0,0,0; 0,0,0; 2,0,0"],
  ["derivative", "laguerre", 3, { beta: "b" }, "0,0,0; -b,0,0; -b,-b,0"],
  ["product", "laguerre", 3, {}, "c0,c1,c2; c1,c0-2*c1+2*c2,2*c1-4*c2; c2,2*c1-4*c2,c0-4*c1+10*c2"],
  ["monomial", "rational-bessel", 4, {}, "1,0,-1/4,0; 0,1/2,0,-1/16; 0,0,1/8,0; 0,0,0,1/48"],
  ["gram", "chebyshev", 2, { weight: "family", interval: "-1:1" }, "pi,0; 0,pi/2"],
  ["gram", "laguerre", 2, { alpha: "1/2" }, "sqrt(pi)/2,0; 0,3*sqrt(pi)/4"],
  ["gram", "hermite", 3, {}, "sqrt(pi),0,0; 0,2*sqrt(pi),0; 0,0,8*sqrt(pi)"],
  ["caputo", "taylor", 3, { order: "1 + x/2", n: 2 }, "0,0,0; 0,0,0; 0,0,2/gamma(2 - x/2)"],
  [
    "caputo",
    "legendre",
    3,
    { projected: true },
    "0,0,0; 8/(3*sqrt(pi)),8/(5*sqrt(pi)),-8/(21*sqrt(pi)); -8/(5*sqrt(pi)),24/(7*sqrt(pi)),8/(3*sqrt(pi))",
  ],
  ["delay", "legendre", 4, { cells: 2, tau: "1/2" }, "0,0,1,0; 0,0,0,1; 0,0,0,0; 0,0,0,0"],
  ["derivative", "legendre", 2, { interval: "0:L" }, "0,0; 2/L,0"],
])("%s of %s, size %d, %j", async (kind, basis, size, settings, want) => {
  expectMatrix((await matrixOf(kind, basis, size, settings)).matrix, want);
});

test("a normalisation is a diagonal scaling of a rational matrix", async () => {
  const { scaling, unscaled } = await matrixOf("integral", "legendre-wavelet", 4, { k: 2, normalized: true });
  expectMatrix([scaling], "sqrt(2),sqrt(6),sqrt(2),sqrt(6)");
  expectMatrix(unscaled, "1/4,1/4,1/2,0; -1/12,0,0,0; 0,0,1/4,1/4; 0,0,-1/12,0");
});

test.each([
  ["legendre", { cells: 2, interval: "1:4" }],
  ["jacobi", { alpha: "1/2", beta: 2, weight: "family" }],
  ["gegenbauer", { lambda: "1/3", weight: "family" }],
  ["laguerre", { alpha: 2, beta: 3 }],
  ["haar", {}],
])("normalized %s functions are orthonormal", async (basis, settings) => {
  expectMatrix(
    (await matrixOf("gram", basis, 4, { ...settings, normalized: true })).matrix,
    "1,0,0,0; 0,1,0,0; 0,0,1,0; 0,0,0,1",
  );
});

test.each([
  ["derivative", "haar", 4, {}, "no-such-matrix", "Dirac"],
  ["integral", "rational-chebyshev", 4, {}, "no-such-matrix", "unbounded"],
  ["caputo", "legendre", 4, { k: 2 }, "no-such-matrix", "Caputo"],
  ["caputo", "fractional-gegenbauer", 4, { mu: "1/2", order: "3/2" }, "no-such-matrix", "too low"],
  ["delay", "haar", 4, { tau: "0.3" }, "no-such-matrix", "jump"],
  ["derivative", "tribonacci", 4, { exact: true }, "no-such-matrix", "exact"],
  ["integral", "haar", 6, {}, "invalid-option", "Haar"],
  ["integral", "legendre", 5, { k: 2 }, "invalid-option", "cells"],
  ["integral", "legendre", 4, { lambda: 1 }, "invalid-option", "lambda"],
  ["integral", "gegenbauer", 4, { lambda: -1 }, "invalid-option", "lambda"],
  ["integral", "legendre", 4, { interval: "1:0" }, "invalid-option", "interval"],
  ["integral", "legandre", 4, {}, "invalid-option", "basis"],
  ["constructor", "legendre", 4, {}, "invalid-option", "matrix"],
  ["integral", "legendre", 5000, {}, "input-limit", "limit"],
])("%s of %s, size %d, %j is refused", async (kind, basis, size, settings, code, text) => {
  await expect(matrixOf(kind, basis, size, settings)).rejects.toEqual(failure(code, text));
});

test("entries are Fractions, and convert to a mathjs matrix", async () => {
  const result = await operationalMatrix("integral", { basis: "legendre", size: 2 });
  expect(result.entries[1][0].toFraction()).toBe("-1/6");
  const { multiply } = await import("mathjs");
  const matrix = await result.toMathjs();
  expect(multiply(matrix, matrix).get([0, 0]).toFraction()).toBe("1/6");
});

test("the command prints every format", () => {
  const options = ["--basis", "legendre", "--size", "2"];
  expect(reply("matrix", "derivative", ...options).matrix).toEqual([
    ["0", "0"],
    ["2", "0"],
  ]);
  expect(seriatim(["matrix", "integral", ...options, "--format", "csv"]).stdout).toBe("1/2,1/2\n-1/6,0\n");
  expect(seriatim(["matrix", "integral", ...options, "--format", "latex"]).stdout).toContain("-\\frac{1}{6} & 0");
  expect(reply("matrix", "derivative", "--basis", "haar", "--size", "2")).toMatchObject({
    exit: 2,
    code: "no-such-matrix",
  });
});
