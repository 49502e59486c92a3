import { seededRandom } from "@seriatim/numbers";
import { verify } from "@seriatim/seriatim";
import { differentiate, parseExpression, simplify, substitute, toText } from "@seriatim/symbolic";

const ROUNDS = Number(process.env.ROUNDS ?? 12);

/** A random formula that is smooth on the whole line. */
function closedForm(pick, depth) {
  if (depth === 0) return pick(["x", "x", "2*x - 1", "x/3", "x^2", "1 - x", "sqrt(2)*x"]);
  const [a, b] = [closedForm(pick, depth - 1), closedForm(pick, pick([0, depth - 1]))].map((part) => `(${part})`);
  const wrappers = ["exp", "sin", "cos", "tanh", "atan", "asinh", "erf"].map((name) => name + a);
  return pick([
    ...wrappers,
    `${a} + ${b}`,
    `${a}*${b}`,
    `${a}/(2 + cos${b})`,
    `log(1 + ${a}^2)`,
    `sqrt(3 + ${a}^2)`,
    `(1 + ${a}^2)^(-1/3)`,
  ]);
}

/** A nonlinear problem with this solution. Its data are in normal form, so they do not cancel by their shape. */
function problemFor(formula, pick) {
  const u = parseExpression(formula);
  const [first, second] = [differentiate(u, "x"), differentiate(differentiate(u, "x"), "x")].map(
    (expr) => `(${toText(expr)})`,
  );
  const left = pick(["u'' + u^2", "u'' + 2/x*u' - u", "u'' + u*u'", "u'' + exp(u)"]);
  const right = left.replace("u''", second).replace("u'", first).replaceAll("u", `(${formula})`);
  const at = (x) => toText(simplify(substitute(u, new Map([["x", parseExpression(x)]]))));
  return {
    variable: "x",
    unknowns: ["u"],
    equations: [`${left} = ${toText(simplify(parseExpression(right)))}`],
    conditions: [`u(0) = ${at("0")}`, `u(1) = ${at("1")}`],
  };
}

test("a random closed form is never refuted, and a perturbed one never proved", async () => {
  let proved = 0;
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const formula = closedForm(pick, 2);
    const problem = problemFor(formula, pick);
    const error = pick([
      "x^7",
      "x*(1 - x)",
      "sin(pi*x)",
      "(1 - x)*(x - 0.9 + abs(x - 0.9))^3",
      "x*(1 - x)/(3*x - 1)",
      "x*(1 - x)*sign(3*x - 1)",
    ]);
    const perturbed = `${formula} + ${error}/10^${pick([3, 40, 200])}`;
    const [own, other] = [
      await verify(problem, { candidates: formula }),
      await verify(problem, { candidates: perturbed }),
    ];
    expect(`${formula} ${own.verdict}`).toMatch(/(proved|agrees)$/);
    expect(`${perturbed} ${other.verdict}`).toMatch(/refuted$/);
    if (own.verdict === "proved") proved++;
  }
  expect(proved).toBeGreaterThanOrEqual(0.9 * ROUNDS);
});
