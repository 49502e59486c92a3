import { exactField, parseExpression, toText } from "@seriatim/symbolic";
import { limitOf } from "./limit.js";

function limit(formula, point, side = 1) {
  const field = exactField();
  const found = limitOf(parseExpression(formula), { variable: "x", point: parseExpression(point), side }, field);
  if (found.kind === "finite") return toText(field.toExpr(found.value));
  return found.kind === "unknown" ? "unknown" : found.sign > 0 ? "inf" : "-inf";
}

test.each([
  ["sin(a*x)/x", "0", "a"],
  ["(sin(tan(x)) - tan(sin(x)))/x^7", "0", "-1/30"],
  ["x^x", "0", "1"],
  ["sqrt(x)*log(x)^9", "0", "0"],
  ["log(log(1/x))", "0", "inf"],
  ["(1 + a/x)^x", "inf", "exp(a)"],
  ["x*(sqrt(x^2 + 1) - x)", "inf", "1/2"],
  ["x/sqrt(x^2 + 1)", "-inf", "-1"],
  ["exp(x)*(exp(-exp(-x)) - 1)", "inf", "-1"],
  ["(3^x + 5^x)^(1/x)", "inf", "5"],
  ["x^100*exp(-x)*sin(x^2)", "inf", "0"],
  ["x*(pi/2 - atan(x))", "inf", "1"],
  ["x*(1 - erf(x))", "inf", "0"],
  ["tanh(x)", "-inf", "-1"],
  ["tan(x)", "pi/2", "-inf"],
  ["sin(x)", "inf", "unknown"],
  ["x*sin(x)", "inf", "unknown"],
  ["exp(a*x)", "inf", "unknown"],
  ["sqrt(-x)", "0", "unknown"],
])("%s at %s from above is %s", (formula, point, value) => expect(limit(formula, point)).toBe(value));

test.each([
  ["abs(x)/x", "0", "-1"],
  ["exp(1/x)", "0", "0"],
  ["atan(1/x)", "0", "-pi/2"],
  ["acos(x)/sqrt(1 - x)", "1", "sqrt(2)"],
])("%s at %s from below is %s", (formula, point, value) => expect(limit(formula, point, -1)).toBe(value));
