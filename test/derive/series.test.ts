import { series } from "@seriatim/seriatim";
import Fraction from "fraction.js";
import { expectSame } from "../support/formulas.js";

const LANE_EMDEN = "u'' + 2/x*u' + u^m = 0; u(0) = 1; u'(0) = 0";
const BESSEL = "x^2*y'' + x*y' + (x^2 - nu^2)*y = 0";
const PENDULUM = "x'' = -L*x; y'' = -L*y - 1; x^2 + y^2 = 1";
const firstText = (result) => Object.values(result.series)[0].text;

test.each([
  ["Airy", "y'' = x*y", { order: 7 }, "c1*(1 + x^3/6 + x^6/180) + c2*(x + x^4/12)"],
  [
    "Ai at infinity",
    "y'' = x*y; y(inf) = 0",
    { about: "inf", order: 4 },
    "c1*exp(-2/3*x^(3/2))/x^(1/4)*(1 - 5/48/x^(3/2) + 385/4608/x^3)",
  ],
  ["Riccati at infinity", "y' = x - y^2", { about: "inf", order: 3 }, "sqrt(x) - 1/(4*x) - 5/32/x^(5/2)"],
  ["Painleve I at infinity", "y'' = y^2 - x", { about: "inf", order: 5 }, "sqrt(x) - 1/(8*x^2) - 49/128/x^(9/2)"],
  ["a forced level at infinity", "y' = 1 - y^2 + 1/x", { about: "inf", order: 3 }, "1 + 1/(2*x) + 1/(8*x^2)"],
  ["a pole of tan", "y' = tan(x)", { about: "pi/2", order: 3 }, "a - log(x - pi/2) + (x - pi/2)^2/6"],
  ["blow-up from the left", "y' = y^2; y(1) = inf", { order: 2 }, "1/(1 - x)"],
  ["acos at 1", "y' = acos(x); y(1) = 0", { order: 3 }, "-sqrt(2)*(2/3*(1 - x)^(3/2) + (1 - x)^(5/2)/30)"],
  ["asin at -1", "y' = asin(x); y(-1) = 0", { order: 2 }, "-pi/2*(x + 1) + 2/3*sqrt(2)*(x + 1)^(3/2)"],
  ["acosh at 1", "y' = acosh(x); y(1) = 0", { order: 3 }, "sqrt(2)*(2/3*(x - 1)^(3/2) - (x - 1)^(5/2)/30)"],
  ["atanh at 1", "y' = atanh(x); y(1) = 0", { order: 2 }, "(1 - x)*(log(1 - x) - 1 - log(2))/2"],
  [
    "asinh at infinity",
    "y' = asinh(x)/x^2; y(inf) = 0",
    { about: "inf", order: 4 },
    "-(log(x) + 1 + log(2))/x - 1/(12*x^3)",
  ],
  ["the isothermal tail", "y'' + 2/x*y' = exp(-y)", { about: "inf", order: 1 }, "2*log(x) - log(2)"],
  ["logarithmic blow-up", "y'' = exp(y); y(0) = inf", { order: 5 }, "log(2) - 2*log(x) + a*x^2/2 + a^2*x^4/40"],
  ["a mixed term", "u_t - u_xxt + u*u_x = 0; u(0, x) = x", { order: 3 }, "x*(1 - t + t^2)"],
  [
    "a mixed term and two waves",
    "u_t = u_xx + u_xxt; u(0, x) = sin(x) + cos(2*x)",
    { order: 2 },
    "sin(x)*(1 - t/2) + cos(2*x)*(1 - 4*t/5)",
  ],
  ["Bessel, order 0", BESSEL, { order: 3, parameters: { nu: "0" } }, "(c1*log(x) + c2)*(1 - x^2/4) + c1*x^2/4"],
  ["Bessel, any order", BESSEL, { order: 3 }, "c1*x^nu*(1 - x^2/4/(1 + nu)) + c2*x^(-nu)*(1 - x^2/4/(1 - nu))"],
  [
    "Hankel's expansion",
    BESSEL,
    { about: "inf", order: 2 },
    "(c1*cos(x) + c2*sin(x) + (c2*cos(x) - c1*sin(x))*(4*nu^2 - 1)/(8*x))/sqrt(x)",
  ],
  [
    "Legendre at 1",
    "(1 - x^2)*y'' - 2*x*y' + n*(n + 1)*y = 0; y(1) = 1",
    { order: 3 },
    "1 + n*(n + 1)*(x - 1)/2 + (n - 1)*n*(n + 1)*(n + 2)*(x - 1)^2/16",
  ],
  [
    "Gauss",
    "x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y; y(0) = 1",
    { order: 3 },
    "1 + a*b/c*x + a*(a + 1)*b*(b + 1)/(2*c*(c + 1))*x^2",
  ],
  ["complex exponents", "x^2*y'' + x*y' + 4*y = 0", {}, "c1*cos(2*log(x)) + c2*sin(2*log(x))"],
  ["a triple exponent", "x^3*y''' + x*y' = y", {}, "x*(c1*log(x)^2 + c2*log(x) + c3)"],
  ["Euler's divergent series", "x^2*y' + y = x; y(0) = 0", { order: 5 }, "x - x^2 + 2*x^3 - 6*x^4"],
  [
    "a pole of Painleve I",
    "y'' = 6*y^2 + x; y(a) = inf",
    { order: 5 },
    "1/(x - a)^2 - a*(x - a)^2/10 - (x - a)^3/6 + c1*(x - a)^4",
  ],
  ["Hastings and McLeod", "y'' = 2*y^3 + x*y", { about: "-inf", order: 5 }, "sqrt(-x/2)*(1 + 1/(8*x^3))"],
  ["Riccati", "y' = x^2 + y^2; y(0) = 0", { order: 12 }, "x^3/3 + x^7/63 + 2*x^11/2079"],
  [
    "exact constants",
    "u'' + sin(u) = 0; u(1) = pi/3; u'(1) = 0",
    { order: 5 },
    "pi/3 - sqrt(3)*(x - 1)^2/4 + sqrt(3)*(x - 1)^4/96",
  ],
  ["a Robin condition", "u'' + u = 0; u(0) + 2*u'(0) = 1", { order: 3 }, "a + (1 - a)*x/2 - a*x^2/2"],
  ["a condition on a higher derivative", "u' = u^3; u''(0) = 96", { order: 3 }, "2 + 8*x + 48*x^2"],
  ["Lambert's function", "y*exp(y) = x; y(0) = 0", { order: 5 }, "x - x^2 + 3/2*x^3 - 8/3*x^4"],
  ["a vertical tangent", "u*u' = 1; u(0) = 0", {}, "sqrt(2*x)"],
  ["a series from the left", "y' = sqrt(1 - x); y(1) = 0", {}, "-2/3*(1 - x)^(3/2)"],
  ["a singular system", "u' = v/x^2; v' = -x^2*u^3; u(0) = 1; v(0) = 0", { order: 6 }, "1 - x^2/6 + x^4/40"],
  ["a pendulum of index 3", `${PENDULUM}; x(0) = 3/5; x'(0) = 0`, { order: 4, guess: { y: "-1" } }, "3/5 - 6/25*t^2"],
  ["an index that the pattern hides", "x' + t*y' = sin(t); x + t*y = t^2", { order: 5 }, "t^2 - t*(2*t - (t - t^3/6))"],
  ["a hidden constraint", "x' + y' + x = 0; x' + y' + y = t; x(0) = 1", { order: 3 }, "1 - t + t^2/4"],
  [
    "a root of a function that starts late",
    "y' = x + sqrt(1 - cos(x^30)); y(0) = 0",
    { order: 32 },
    "x^2/2 + x^31/(31*sqrt(2))",
  ],
  ["a pantograph", "u' = u(q*x)", { order: 5 }, "a*(1 + x + q*x^2/2 + q^3*x^3/6 + q^6*x^4/24)"],
  ["a nonlinear pantograph", "u' = 1 - 2*u(x/2)^2; u(0) = 0", { order: 8 }, "x - x^3/6 + x^5/120 - x^7/5040"],
  [
    "Mittag-Leffler",
    "caputo(u, 1/3) = u; u(0) = 1",
    { order: "4/3" },
    "1 + x^(1/3)/gamma(4/3) + x^(2/3)/gamma(5/3) + x",
  ],
  [
    "a Caputo order above 1",
    "caputo(u, 3/2) = u; u(0) = 1; u'(0) = 2",
    { order: 3 },
    "1 + 2*x + x^(3/2)/gamma(5/2) + 2*x^(5/2)/gamma(7/2)",
  ],
  ["Burgers", "u_t + u*u_x = nu*u_xx; u(0, x) = sin(x)", { order: 2 }, "sin(x) - t*sin(x)*(nu + cos(x))"],
  [
    "coupled time derivatives",
    "u_t + v_t = u_x; u_t - v_t = v; u(0, x) = x^2; v(0, x) = 1",
    { order: 2 },
    "x^2 + t*(x + 1/2)",
  ],
  [
    "an auxiliary unknown",
    "u_t = v_x; v = u_xx + u; u(0, x) = sin(2*x)",
    { order: 3 },
    "sin(2*x)*(1 - 18*t^2) - 6*t*cos(2*x)",
  ],
])("%s", async (_, problem, options, expected) => expectSame(firstText(await series(problem, options)), expected));

test("coefficients in a parameter are factored, and rational ones are fractions", async () => {
  const { terms } = (await series(LANE_EMDEN, { order: 7 })).series.u;
  expect(terms[3]).toEqual({ exponent: new Fraction(6), log: 0, coefficient: "-m*(8*m - 5)/15120" });
  expect(terms[1].coefficient).toEqual(new Fraction(-1, 6));
});

test("free constants are named and explained", async () => {
  expect((await series("thomas-fermi", { order: 2 })).toJSON()).toMatchObject({
    order: "2",
    free: { s: "u'(0)" },
    series: { u: { text: "1 + s*x + 4/3*x^(3/2)" } },
  });
  const tail = await series("thomas-fermi", { about: "inf", order: 5 });
  const q = "F*x^((7 - sqrt(73))/2)";
  expectSame(firstText(tail), `144/x^3*(1 - ${q} + (201 + 21*sqrt(73))/608*(${q})^2)`);
});

test("several families are counted, and can be chosen", async () => {
  const result = await series("u'^2 + u^2 = 1; u(0) = 0", { order: 4, branch: 2 });
  expect([result.branches, firstText(result)]).toEqual([2, "-x + x^3/6"]);
  expect((await series("u' = sqrt(u); u(0) = 0")).notes).toContain("Zero is a solution too.");
});

test.each([
  ["u'' + 2/x*u' + u^5 = 0; u(0) = 1; u'(0) = 0", "1.732"],
  ["y' = 1 + y^2; y(0) = 0", "1.571"],
  ["(4 - x^2)*y'' = 2*x*y' - y", "2.00"],
  ["y'' = x*y", "inf"],
  ["x^2*y' + y = x; y(0) = 0", "0"],
])("the radius of convergence for %s", async (problem, radius) => {
  expect((await series(problem)).radius.slice(0, radius.length)).toBe(radius);
});

test("Pade approximants, also degenerate ones and in half powers", async () => {
  const pade = async (problem, degrees) => (await series(problem, { order: 2, pade: degrees })).pade.u;
  expectSame((await pade("u' = 1 + u^2; u(0) = 0", "3/2")).text, "(15*x - x^3)/(15 - 6*x^2)");
  expect(await pade("u'' + u = 0; u(0) = 1; u'(0) = 0", "1/1")).toEqual({ text: "1", argument: "x", contact: 2 });
  const halves = await pade("u' = u/(2*sqrt(x)); u(0) = 1", "1/1");
  expectSame(halves.text, "(2 + sqrt(x))/(2 - sqrt(x))");
});

test("Laplace-Pade resummation is proved only where it is exact", async () => {
  const { laplacePade } = await series("circular-track", { laplacePade: "3/2" });
  expect(laplacePade.v).toEqual({ transform: "(r + 2*r^2 + 4*r^3)/(1 + 4*r^2)", text: "1 + sin(2*t)", proved: true });
  const duffing = await series("u'' + u + u^3 = 0; u(0) = 1; u'(0) = 0", { laplacePade: "2/2" });
  expect(duffing.laplacePade.u).toMatchObject({ text: "cos(sqrt(2)*x)", proved: false });
});

describe("closed forms", () => {
  const closedForm = async (problem) => Object.values((await series(problem, { closedForm: true })).closedForm)[0];

  test.each([
    ["y'' + w^2*y = 0", "c1*cos(w*x) + c2*sin(w*x)/w"],
    ["y' = r*y*(1 - y/K); y(0) = a", "K*a/(a + (K - a)*exp(-r*x))"],
    ["y' = (x + y)^2; y(0) = 0", "tan(x) - x"],
    ["y'' = 3/2*y^2; y(0) = 4; y(1) = 1", "4/(1 + x)^2"],
    ["f''' + f*f'' = f'^2 + f'; f(0) = 0; f'(0) = 1; f'(inf) = 0", "(1 - exp(-sqrt(2)*x))/sqrt(2)"],
    ["y'' + y*y' = 0; y(0) = 0; y(inf) = 2", "2*tanh(x)"],
    ["y' = y/x + 1; y(1) = 0", "x*log(x)"],
    ["y' = 40*x^39*y; y(0) = 1", "exp(x^40)"],
  ])("%s", async (problem, expected) => {
    const { status, text } = await closedForm(problem);
    expect(status).toBe("proved");
    expectSame(text, expected);
  });

  test.each(["y' = y + x^70; y(0) = 1", "y' = x^90*y^2 + x^200; y(0) = 1"])(
    "%s only starts like a simple function",
    async (problem) => {
      expect(await closedForm(problem)).toEqual({ status: "none", checkedBelow: expect.any(Number) });
    },
  );

  test("the far condition of a boundary value problem fixes the constant", async () => {
    const result = await series("y'' + y = 0; y(0) = 0; y(pi/2) = 3", { closedForm: true });
    expect([result.closedForm.y.text, result.constants]).toEqual(["s*sin(x)", { s: "3" }]);
  });
});

test.each([
  [LANE_EMDEN.replace("u'(0) = 0", "u'(0) = 1"), {}, "contradictory-conditions", /u'\(0\) = 1.*u'\(0\) = 0/],
  [
    `${PENDULUM}; x(0) = 1; y(0) = 0; x'(0) = 1`,
    {},
    "contradictory-conditions",
    /derivative of the equation x\^2 \+ y\^2 = 1.*x'\(0\) = 1/,
  ],
  ["u'' = u^(3/2)/sqrt(x); u(0) = 1; u''(0) = 0", {}, "contradictory-conditions", /u''\(0\).*infinite/],
  ["u'' = u - u^3; u(inf) = 0", { about: "inf" }, "no-expansion", /exponentially/],
  ["y''' = x*y", { about: "inf" }, "no-expansion", /exponentially/],
  ["u'' + x^b*u = 0; u(0) = 1", {}, "no-expansion", /parameter/],
  ["y' + exp(y') = x + 3; y(0) = 0", {}, "inexact", /cannot be found exactly/],
  ["u' = u(x - 1); u(0) = 1", {}, "unsupported", /u\(x - 1\)/],
  ["u_t = u_xx; u(0, x) = x*(1 - x); u(t, 0) = 0; u(t, 1) = 0", {}, "no-expansion", /u\(t, 0\) = 0 at power 1/],
  ["u_t - u*u_xxt = u_x; u(0, x) = x", {}, "unsupported", /solved for u_t/],
  ["u_t - u_xxt = u_x; u(0, x) = 1/cosh(x)", {}, "unsupported", /no formula/],
  ["u_t - u_xxt = u_x; u(0, x) = exp(x)", {}, "unsupported", /no formula/],
  [LANE_EMDEN, { order: 20_000 }, "input-limit", /10000/],
  [LANE_EMDEN, { order: 5000 }, "input-limit", /lower order|would hold/],
  [LANE_EMDEN, { order: "many" }, "invalid-option", /number/],
  [LANE_EMDEN, { about: "x" }, "invalid-option", /constant/],
  [LANE_EMDEN, { pade: "3" }, "invalid-option", /two degrees/],
  [LANE_EMDEN, { branch: 2 }, "invalid-option", /only one/],
  ["x*y' = y + x; y(0) = 0", { pade: "1/1" }, "unsupported", /logarithms/],
])("%s with %j is refused", async (problem, options, code, message) => {
  await expect(series(problem, options)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});
