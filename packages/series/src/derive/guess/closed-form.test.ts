import { factorial, rational } from "@seriatim/numbers";
import { parseExpression, toText, ZERO } from "@seriatim/symbolic";
import { seriesField } from "../field.js";
import { expandFormula } from "../formula.js";
import { Guesser } from "./closed-form.js";
import { generalTerm } from "./general-term.js";

const place = { variable: "x", point: ZERO, direction: 1 };
const sampleOf = (field, text, reach) => ({ terms: expandFormula(field, place, parseExpression(text), reach), reach });

test.each([
  "(1 + 2*x)/(1 - x - x^2)",
  "(sin(x) - x*cos(x))/x^2",
  "(1 - 3*x)^(2/7)*exp(x/(1 + x))",
  "(1 - sqrt(1 - 4*x))/(2*x)",
  "atan(x) + log(1 + 2*x)",
  "x*log(1 + x)",
  "tan(x)",
  "1/(1 + 3*exp(-2*x))",
  "exp(sin(x))",
  "log(2 - exp(x))",
  "asin(x)",
  "exp(x^2)*erf(x)",
  "cos(sqrt(x)) + x^(1/3)/(1 - x)",
  "log(x)*exp(x)",
  "b/(1 + a*x)^c",
])("%s is found from its series", async (text) => {
  const field = seriesField();
  const guess = await new Guesser(field, place).closedForm(sampleOf(field, text, 26));
  const [got, want] = [toText(guess), text].map((formula) => sampleOf(field, formula, 34).terms);
  expect(got.map(({ size }) => size)).toEqual(want.map(({ size }) => size));
  expect(got.every(({ coefficient }, k) => field.equal(coefficient, want[k].coefficient))).toBe(true);
});

test("one wrong coefficient, far out, leaves no guess", async () => {
  const field = seriesField();
  const sample = sampleOf(field, "exp(x) + x^19/10^40", 20);
  expect(await new Guesser(field, place).closedForm(sample)).toBeUndefined();
  expect(await generalTerm(field, place, sample, "k")).toBeUndefined();
});

test.each([
  ["sin(x)/x", "sum((-1)^k*x^(2*k)/gamma(2*k + 2), k, 0, inf)"],
  ["atan(x)", "sum((-1)^k*x^(2*k + 1)/(2*k + 1), k, 0, inf)"],
  ["7 + x*exp(2*x)", "7 + sum(2^k*x^(k + 1)/gamma(k + 1), k, 0, inf)"],
])("the general term of %s", async (text, expected) => {
  const field = seriesField();
  expect(toText(await generalTerm(field, place, sampleOf(field, text, 40), "k"))).toBe(expected);
});

test("a series with no elementary sum can still have a general term", async () => {
  const field = seriesField();
  const terms = Array.from({ length: 20 }, (_, k) => ({
    exponent: field.fromInteger(k),
    size: k,
    log: 0,
    coefficient: field.fromRational(rational(1, factorial(k) ** 2n)),
  }));
  expect(await new Guesser(field, place).closedForm({ terms, reach: 20 })).toBeUndefined();
  expect(toText(await generalTerm(field, place, { terms, reach: 20 }, "k"))).toMatch(/^sum\(x\^k\/\(?gamma\(k \+ 1\)/);
});
