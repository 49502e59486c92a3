import { parseExpression, symbol } from "@seriatim/symbolic";
import { seriesField } from "./field.js";
import { expandFormula } from "./formula.js";
import { inverseLaplace } from "./laplace.js";
import { laplacePade } from "./pade.js";

async function resum(field, formula, degree) {
  const terms = expandFormula(field, { variable: "t", point: parseExpression("0"), direction: 1 }, formula, 2 * degree);
  const coefficients = Array.from(
    { length: 2 * degree },
    (_, k) => terms.find(({ size }) => size === k)?.coefficient ?? field.zero,
  );
  return inverseLaplace(field, laplacePade(field, coefficients, degree, degree), symbol("t"));
}

test.each([
  ["1 + sin(2*t)", 3],
  ["t^2*exp(-t) + t", 5],
  ["t*exp(t)*cos(3*t)", 4],
  ["cos(t) + sin(2*t) + exp(-t)*cos(t)", 6],
  ["cosh(sqrt(2)*t)", 2],
  ["cos(w*t) + exp(-a*t)", 3],
  ["cos(t/sqrt(2))*cosh(t/sqrt(2))", 4],
])("%s is recovered from its series", async (text, degree) => {
  const field = seriesField();
  const formula = parseExpression(text);
  expect(field.equal(field.fromExpr(await resum(field, formula, degree)), field.fromExpr(formula))).toBe(true);
});

test("poles at the roots of an irreducible cubic give no formula", async () => {
  const field = seriesField();
  const [numerator, denominator] = [
    [0, 1],
    [1, 0, -1, -1],
  ].map((p) => p.map((n) => field.fromInteger(n)));
  expect(await inverseLaplace(field, { numerator, denominator }, symbol("t"))).toBeUndefined();
});
