import { floats, formatFloat, Q, rational } from "@seriatim/numbers";
import { compile, differentiate, evaluate, FUNCTION_DERIVATIVES, parseExpression } from "./index.js";

const field = floats(300);

test.each([
  ...Object.keys(FUNCTION_DERIVATIVES)
    .filter((name) => name !== "gamma" && name !== "acosh")
    .map((name) => `x*${name}(x^2)`),
  "acosh(1 + x)",
  "x^x/(1 + sqrt(x))^3",
])("the derivative of %s equals its difference quotient", (text) => {
  const expr = parseExpression(text);
  const [x, step] = [field.fromRational(rational(7, 10)), field.ldexp(field.one, -140)];
  const at = (formula, point) => evaluate(formula, field, () => point);
  const quotient = field.div(field.sub(at(expr, field.add(x, step)), at(expr, x)), step);
  expect(formatFloat(at(differentiate(expr, "x"), x), 30)).toBe(formatFloat(quotient, 30));
});

test("a program computes a common part once, and exactly where it can", () => {
  const expr = parseExpression("(1 + x)^(3/2) - 2/sqrt(1 + x)");
  expect(compile([expr]).instructions.filter(({ op }) => op === "powRational")).toHaveLength(1);
  expect(evaluate(expr, Q, () => rational(3))).toEqual(rational(7));
});
