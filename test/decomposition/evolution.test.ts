import { Control, floats } from "@seriatim/numbers";
import { contextOf, readProblem } from "@seriatim/problem";
import { evolutionRunner } from "@seriatim/solvers";
import { evaluate, parseExpression } from "@seriatim/symbolic";
import { reply } from "../support/cli.js";
import { corpusCases } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";
import { failure } from "../support/methods.js";

const PDES = corpusCases().filter(({ kind }) => kind === "pde");

test("the corpus has eight PDEs", () => expect(PDES).toHaveLength(8));

test.each(PDES)("$id to 25 digits", ({ problem, values }) => {
  const result = reply("solve", problem, "--digits", "25", ...Object.keys(values).flatMap((at) => ["--at", at]));
  for (const [at, want] of Object.entries(values)) expectDigits(result.values?.[at], want, 25);
});

async function valueOf(text, at) {
  const problem = await readProblem(text);
  return (await evolutionRunner(problem, new Control())(64)).valueOf(parseExpression(at, contextOf(problem)));
}

const HEAT = "u_t = u_xx; u(0, x) = ";
const ROD = `${HEAT}sin(pi*x); u(t, 0) = 0; u(t, 1) = 0`;
const TRANSPORT = "u_t + u_x = 0; u(0, x) = ";

test.each([
  ["edges that hold", ROD, "u_x(1, 0)", "pi*exp(-pi^2)"],
  ["oscillating coefficients", `${HEAT}exp(-x^2)`, "u(0.1, 1)", "exp(-5/7)/sqrt(1.4)"],
  ["a tiny value", `${HEAT}exp(-x^2)`, "u(0.01, 20)", "exp(-400/1.04)/sqrt(1.04)"],
  ["the axis", "u_t = u_xx + u_x/x; u(0, x) = exp(-x^2); u_x(t, 0) = 0", "u(0.05, 0)", "1/1.2"],
  ["a term that shows late", `${TRANSPORT}sin(x) + x^100`, "u(1, 0)", "1 - sin(1)"],
  ["a pulse from afar", `${TRANSPORT}1 + exp(-x^2)`, "u(4, 8)", "1 + exp(-16)"],
  ["a root that is analytic", `${TRANSPORT}sqrt(1 + x^2)`, "u(0.25, 1)", "5/4"],
  ["a kink outside the edges", `${TRANSPORT}abs(x); u(t, 2) = 2 - t; u(t, 3) = 3 - t`, "u(1, 2.5)", "3/2"],
  ["a polynomial solution", `${HEAT}x^4`, "u(7, 1)", "673"],
  ["a later start", "u_t = x*u/t; u(2, x) = 1", "u(2.5, 3)", "125/64"],
  ["a wave before it breaks", "u_t + u*u_x = 0; u(0, x) = x", "u(0.25, 1)", "4/5"],
  ["decay", "u_t + 6*u*u_x + u_xxx = 0; u(0, x) = 2/cosh(x)^2; u(t, inf) = 0", "u(0.02, 1)", "2/cosh(0.92)^2"],
  ["sine-Gordon", "u_tt = u_xx - sin(u); u(0, x) = 0; u_t(0, x) = 4/cosh(x)", "u(0.2, 1)", "4*atan(0.2/cosh(1))"],
  ["coefficients that swell", `${TRANSPORT}exp(sin(x))/(2 + x^2)`, "u(0.25, 1)", "exp(sin(0.75))/2.5625"],
  ["three dimensions", "u_t = u_xx + u_yy + u_zz; u(0, x, y, z) = sin(x)*y*exp(2*z)", "u(1, 1, 1, 0)", "e^3*sin(1)"],
])("a value with %s", async (_, problem, at, truth) => {
  const field = floats(200);
  const want = evaluate(parseExpression(truth), field);
  expect(field.magnitude(field.div(field.sub(await valueOf(problem, at), want), want))).toBeLessThan(-50);
});

test.each([
  ["beyond the radius", `${HEAT}exp(-x^2)`, "u(0.3, 0)", "no-convergence", "about 0.25"],
  ["a series that never converges", `${HEAT}1/cosh(x)`, "u(0.001, 0)", "no-convergence", "every t"],
  ["a kink", `${HEAT}abs(x)`, "u(0.1, 1)", "unsupported", "abs(x)"],
  ["a kink in disguise", `${TRANSPORT}sqrt(x^2)`, "u(2, 1)", "unsupported", "analytic"],
  ["a jump in disguise", `${TRANSPORT}atan(1/x)`, "u(2, 1)", "unsupported", "analytic"],
  ["forcing that switches", "u_t = u_xx + abs(t - 1); u(0, x) = 0", "u(2, 0)", "unsupported", "analytic"],
  ["a corner", `${HEAT}x*(1 - x); u(t, 0) = 0; u(t, 1) = 0`, "u(0.1, 0.5)", "unsupported", "u(t, 0) = 0"],
  ["an edge that fails late", `${HEAT}sin(pi*x); u(t, 0) = t^20; u(t, 1) = 0`, "u(0.5, 0.5)", "unsupported", "t^20"],
  ["a wrong limit", `${TRANSPORT}tanh(x); u(t, inf) = 0`, "u(0.1, 0)", "unsupported", "inf"],
  ["a point beyond an edge", ROD, "u(0.1, 2)", "outside-domain", "region"],
  ["a time before the start", ROD, "u(-0.1, 0.5)", "outside-domain", "region"],
  ["a shock that has passed", "u_t + u*u_x = 0; u(0, x) = (1 - tanh(x))/2", "u(30, 10)", "no-convergence", "shock"],
  ["extinction", "u_t = u_xx - sqrt(u); u(0, x) = 1", "u(3, 0)", "singularity", "branch point"],
  ["a point where the data have no value", `${TRANSPORT}sqrt(x)`, "u(0.1, -1)", "no-expansion", "singular"],
])("refuses %s", (_, problem, at, code, words) => expect(valueOf(problem, at)).rejects.toEqual(failure(code, words)));
