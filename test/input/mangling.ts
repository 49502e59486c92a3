import { SeriatimError, seededRandom } from "@seriatim/numbers";
import { gallery, readProblem, readTable } from "@seriatim/problem";
import { parseEquation, parseExpression, toLatex, toText } from "@seriatim/symbolic";

const r = String.raw;
const PIECES = [
  ..."uyxtdDeE0129+-*/^()[]{}|'=,;.:<>_!$&#\"\n\t \\²θ∂√∞′\u0307\0\ud83d",
  ...r`sin sqrt gamma caputo diff( D[ Eq( .diff( .subs( Derivative /. -> := == dy/dx d^2 u(0) u_x ^(4) 1e 0.5 9^9 inf at as in on for
    guess __proto__ \frac \dot \left( \right) \left| \right| \sqrt[ \lim_{ \partial \\ \quad {}^C dsolve( equations: domain: -`.split(
    /\s+/,
  ),
];
const FORMULAS = [
  "y'' + 2/x y' + sin^2(x) e^-y",
  r`\frac{d^2y}{dx^2} + \sqrt[3]{x} \left|\dot y_{1}\right| + \left.\frac{dy}{dx}\right|_{x=0}`,
  "D[y[x], {x, 2}] + (D@@2)(y)(0) + y(x).diff(x).subs(x, 0)",
  "(x^2 y')' + y^(4)(x) + caputo(y(2x - 1), 1/2) + 3!",
];
const PROBLEMS = [
  ...gallery().map(({ text }) => text),
  "f''' + ff'' = 0; f = f' = 0 at x = 0; f' -> 1 as x -> inf; x in [0, 1)",
  "NDSolve[{y''[t] == -y[t], y[0] == 1}, y, {t, 0, 1}]",
  "unknowns: [u, c]\nequations:\n  - &a u' = c*a\nconditions: [u(0) = 1]\ndomain: [0, 1]\nparameters: {a: 1}",
  `{"equations": ["u' = a"], "variable": "t", "parameters": {"a": 0.1}, "guess": {"u": 1}}`,
];
const TABLES = [
  'x,u\n0.1,"0,5"\n1,2e-3',
  r`x & u \\ 1 & $1.2\times 10^{-3}$ \\`,
  "Title\nx u\n0.1 0.12345 678\nu(1) 1/3",
  "x;u\n1.000;2,5\n2;-",
];
const CONTEXTS = [
  {},
  { variables: ["x"], unknowns: ["y", "u"], parameters: [] },
  { variables: ["t", "x"], unknowns: ["y", "u"] },
];

const random = seededRandom(2);
const pick = (items) => items[Math.floor(random() * items.length)];

/** One of the samples with a few pieces put in or cut out, or else pieces at random. */
function mutant(samples) {
  let text = random() < 0.25 ? "" : pick(samples);
  for (let edits = 1 + random() * (text ? 2 : 8); edits >= 1; edits--) {
    const at = Math.floor(random() * (text.length + 1));
    text = text.slice(0, at) + (random() < 0.8 ? pick(PIECES) : "") + text.slice(at + pick([0, 0, 1, 3]));
  }
  return text;
}

const printed = (expr) => toText(expr) + toLatex(expr);

/** Declares the tests, with a share of the full number of mangled texts. */
export function testMangledInput(share) {
  test.each([
    ["formulas", 60_000, FORMULAS, (text) => printed(parseExpression(text, pick(CONTEXTS)))],
    ["equations", 15_000, FORMULAS, (text) => printed(parseEquation(text, pick(CONTEXTS)).left)],
    ["problems", 10_000, PROBLEMS, readProblem],
    ["tables", 15_000, TABLES, readTable],
  ])("mangled %s give results or typed errors", async (_, fullCount, samples, read) => {
    const count = share * fullCount;
    const crashes = new Map();
    let results = 0;
    for (let i = 0; i < count; i++) {
      const text = mutant(samples);
      try {
        await read(text);
        results++;
      } catch (error) {
        const isTyped =
          error instanceof SeriatimError && error.hint !== "" && !/undefined|\[object/.test(error.message + error.hint);
        if (!isTyped) crashes.set(error.stack.split("\n", 2).join().slice(0, 200), text);
      }
    }
    expect([...crashes].slice(0, 10)).toEqual([]);
    expect(results).toBeGreaterThan(count / 50);
  });
}
