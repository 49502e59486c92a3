import { attempt, floats, rational, seededRandom } from "@seriatim/numbers";
import { add, call, caputo, constant, div, mul, num, pow, symbol, unknown } from "../../expression.js";
import { evaluate } from "../../program.js";
import { keyOf } from "../../traverse.js";
import { escapeLatex, parseExpression, toLatex, toText } from "../index.js";

test.each([
  ["m*(8*m - 5)/15120", "\\frac{m \\left(8 m - 5\\right)}{15120}"],
  ["1 + s*x + 4/3*x^(3/2)", "1 + s x + \\frac{4}{3} x^{3/2}"],
  ["sqrt(3)/2", "\\frac{\\sqrt{3}}{2}"],
  ["u'' + 3/(2*x)*u'", "u'' + \\frac{3}{2 x} u'"],
  ["-(a + b)", "-\\left(a + b\\right)"],
  ["(-1)^k/(k + 1)", "\\frac{\\left(-1\\right)^{k}}{k + 1}"],
  ["1/sqrt(1 + x^2/3)", "\\frac{1}{\\sqrt{1 + \\frac{x^{2}}{3}}}"],
  ["2/cosh(x)^2", "\\frac{2}{\\cosh^{2}\\left(x\\right)}"],
  ["2*3^x", "2 \\cdot 3^{x}"],
  ["exp(-lambda*x)*log(u0)", "e^{-\\lambda x} \\ln\\left(u_{0}\\right)"],
  ["f^(30)(u0)", "f^{(30)}(u_{0})"],
  ["u'^2*abs(eps)", "\\left(u'\\right)^{2} \\left|\\mathrm{eps}\\right|"],
  ["sum(U(r) + 1, r, 0, k)", "\\sum_{r=0}^{k} \\left(U(r) + 1\\right)"],
])("%s is printed as it is typed", (text, latex) => {
  expect(toText(parseExpression(text))).toBe(text);
  expect(toLatex(parseExpression(text))).toBe(latex);
});

test("text is only text in LaTeX", () => {
  expect(escapeLatex("\\input{a} 5% é θ ^^ 中")).toBe(
    "\\textbackslash{}input\\{a\\} 5\\% é $\\theta$ \\textasciicircum{}\\textasciicircum{} (U+4E2D)",
  );
});

const CONTEXT = { variables: ["x"], unknowns: ["u"], parameters: ["a", "gamma1", "eps", "lambda"] };

function randomFormula(random, depth) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const part = () => randomFormula(random, depth - 1);
  const fraction = () => num(pick([-7, -3, -2, -1, 1, 2, 3, 12]), pick([1, 1, 1, 2, 3]));
  const leaves = [
    fraction,
    () => symbol(pick(["x", ...CONTEXT.parameters])),
    () => constant(pick(["pi", "e"])),
    () => unknown("u", pick([0, 0, 1, 2, 6]), pick([undefined, undefined, [fraction()]])),
  ];
  const branches = [
    () => add(part(), part(), part()),
    () => mul(part(), part()),
    () => mul(fraction(), part()),
    () => div(part(), part()),
    () => pow(part(), fraction()),
    () => pow(part(), part()),
    () => call(pick(["exp", "log", "sin", "atan", "abs", "erf", "asinh"]), part()),
    () => (random() < 0.2 ? caputo(unknown("u"), fraction()) : part()),
  ];
  return pick(depth === 0 || random() < 0.15 ? leaves : branches)();
}

const field = floats(120);
const hash = (text) => [...text].reduce((sum, char) => (sum * 31 + char.charCodeAt(0)) % 997, 7);
const valueOf = (expr) =>
  attempt(
    () => field.toNumber(evaluate(expr, field, (leaf) => field.fromRational(rational(500 + hash(keyOf(leaf)), 1009)))),
    "undefined",
    "input-limit",
    "work-limit",
  );

test("what is printed reads back with the same value, and from then on with the same structure", () => {
  const random = seededRandom(9);
  let compared = 0;
  for (let i = 0; i < 3000; i++) {
    const expr = attempt(() => randomFormula(random, 3), "input-limit");
    const value = expr && valueOf(expr);
    if (!Number.isFinite(value)) continue;
    for (const print of [toText, toLatex]) {
      const read = parseExpression(print(expr), CONTEXT);
      const isClose = Math.abs(valueOf(read) - value) <= 1e-9 * (1 + Math.abs(value));
      expect([print(expr), isClose]).toEqual([print(expr), true]);
    }
    const read = parseExpression(toText(expr), CONTEXT);
    expect([toText(read), keyOf(parseExpression(toText(read), CONTEXT))]).toEqual([toText(read), keyOf(read)]);
    compared++;
  }
  expect(compared).toBeGreaterThan(2000);
});

test("a sum of thirty thousand terms is printed", () => {
  const terms = Array.from({ length: 30_000 }, (_, k) => mul(num(-k - 2), pow(symbol("x"), num(k + 2))));
  expect(toText(add(...terms)).endsWith(" - 30001*x^30001")).toBe(true);
});
