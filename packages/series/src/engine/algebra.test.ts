import { Q, rationalToString } from "@seriatim/numbers";
import { evaluate, parseExpression } from "@seriatim/symbolic";
import { SeriesAlgebra } from "./algebra.js";

function expand(text, count) {
  const algebra = new SeriesAlgebra(Q);
  const series = evaluate(parseExpression(text), algebra, () => algebra.polynomial([Q.zero, Q.one]));
  return series.take(count).map(rationalToString).join(" ");
}

test.each([
  ["exp(sin(x))", "1 1 1/2 0 -1/8 -1/15"],
  ["tan(x)", "0 1 0 1/3 0 2/15"],
  ["tanh(x)", "0 1 0 -1/3 0 2/15"],
  ["asin(x)", "0 1 0 1/6 0 3/40"],
  ["log(cosh(x))", "0 0 1/2 0 -1/12 0"],
  ["sqrt(1 - 4*x)", "1 -2 -2 -4 -10 -28"],
  ["(1 - 9*x)^(-1/3)", "1 3 18 126 945 7371"],
  ["(1 + x)^x", "1 0 1 -1/2 5/6 -3/4"],
  ["1/(1 - x - x^2)", "1 1 2 3 5 8"],
  ["abs(x - 2)", "2 -1 0 0 0 0"],
])("%s", (text, coefficients) => expect(expand(text, 6)).toBe(coefficients));

test("identities hold far out", () => {
  expect(expand("sin(x/(1 - x))^2 + cos(x/(1 - x))^2 - (1 + x)^12/exp(12*log(1 + x))", 40)).toBe(
    "0 ".repeat(40).trim(),
  );
});

test("an open series is solved one coefficient at a time", () => {
  // c = 1 + x c^2 gives the Catalan numbers.
  const algebra = new SeriesAlgebra(Q);
  const known = [];
  const c = algebra.open(known);
  const x = algebra.polynomial([Q.zero, Q.one]);
  const residual = evaluate(parseExpression("1 + x*c^2 - c"), algebra, (leaf) => (leaf.name === "x" ? x : c));
  for (let k = 0; k < 8; k++) {
    known.push(residual.at(k));
    algebra.ledger.rollBack();
    expect(residual.at(k)).toEqual(Q.zero);
  }
  expect(known.map(rationalToString).join(" ")).toBe("1 1 2 5 14 42 132 429");
});
