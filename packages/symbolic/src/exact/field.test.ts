import { formatFloat, rational } from "@seriatim/numbers";
import { parseEquation, parseExpression, toText } from "../syntax/index.js";
import { exactField, simplify } from "./index.js";

const lines = (text) => text.trim().split(/\s*\n\s*/);
const valueOf = (field, text) => field.fromExpr(parseExpression(text));

/** Either side may be met first, since that decides which kernels are made and retired. */
function holds(identity, options = {}) {
  const { left, right } = parseEquation(identity);
  return [
    [left, right],
    [right, left],
  ].map((sides) => {
    const field = exactField(options);
    return field.equal(field.fromExpr(sides[0]), field.fromExpr(sides[1]));
  });
}

test.each(
  lines(`
  (a^3 - b^3)/(a - b) = a^2 + a*b + b^2
  1/(sqrt(2) + sqrt(3) + sqrt(5)) = (2*sqrt(3) + 3*sqrt(2) - sqrt(30))/12
  sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)
  sqrt(1000003*1000033) = sqrt(1000003)*sqrt(1000033)
  x^(1/2)*x^(1/3) = x^(5/6)
  sqrt(x^2) = abs(x)
  sqrt(x^2 - 1) = sqrt(x - 1)*sqrt(x + 1)
  exp(x/2)^2*exp(1/(x + 1)) = e*exp(x - x/(x + 1))
  exp(3*log(x)/2) = x*sqrt(x)
  6^m = 2^m*9^(m/2)
  log(x^2 - 1) = log(x - 1) + log(x + 1)
  log(1 + sqrt(2)) = -log(sqrt(2) - 1)
  asinh(x) = -log(sqrt(x^2 + 1) - x)
  log(1 - cos(x)) + log(1 + cos(x)) = 2*log(abs(sin(x)))
  tan(x/2) = sin(x)/(1 + cos(x))
  cos(x + y)*cos(x - y) = cos(x)^2 - sin(y)^2
  sin(x + pi/3) = sin(x)/2 + sqrt(3)*cos(x)/2
  cos(pi/5) - cos(2*pi/5) = 1/2
  cos(3*acos(x)) = 4*x^3 - 3*x
  atan(1/2) + atan(1/3) = pi/4
  tanh(x + y) = (tanh(x) + tanh(y))/(1 + tanh(x)*tanh(y))
  gamma(a + 2) = a*(a + 1)*gamma(a)
  gamma(5/2) = 3*sqrt(pi)/4
  gamma(1/4)*gamma(3/4) = sqrt(2)*pi
  erf(-x) = -erf(x)
`),
)("%s", (identity) => expect(holds(identity)).toEqual([true, true]));

test.each(
  lines(`
  sqrt(x^2) = x
  sqrt(x^2*y^2) = x*y
  (x^2)^(3/2) = x^3
  atan(tan(x)) = x
  asin(sin(x)) = x
  atan(x) + atan(1/x) = pi/2
  sqrt(1 - cos(x)^2) = sin(x)
  sqrt(3 - 2*sqrt(2)) = 1 - sqrt(2)
  exp(x + x/10^40) = exp(x)
  sign(x - 1) = sign(x + 1)
`),
)("not %s", (identity) => expect(holds(identity)).toEqual([false, false]));

test.each([
  [1, "atan(tan(x)) = x"],
  [2, "atan(tan(x)) = x - pi"],
  [2, "asin(sin(x)) = pi - x"],
  [-3, "sqrt(x^2) = -x"],
  [-3, "atan(x) + atan(1/x) = -pi/2"],
  [4, "sqrt(1 - cos(x)^2) = -sin(x)"],
])("near x = %i, %s", (x, identity) => {
  expect(holds(identity, { near: new Map([["x", rational(x)]]) })).toEqual([true, true]);
});

test.each([
  ["(8*m^2 - 5*m)/15120", "m*(8*m - 5)/15120"],
  ["12/(sqrt(73) + 7)", "(sqrt(73) - 7)/2"],
  ["sqrt(2)*sqrt(13)", "sqrt(26)"],
  ["1 - cos(1)^2", "sin(1)^2"],
  ["exp(1/2)^2", "e"],
  ["sqrt(k/m)", "sqrt(k/m)"],
  ["sqrt(x^2)", "abs(x)"],
  ["1/cosh(x/sqrt(26))^4", "1/cosh(x/sqrt(26))^4"],
  ["2/cosh(z)^2 - 1", "1 - 2*tanh(z)^2"],
  ["x^(m + 1)/x^2", "x^(m - 1)"],
  ["sqrt(1 - x^2)/(1 - x^2)^2", "1/(1 - x^2)^(3/2)"],
  ["cos(x)*cos(y) - sin(x)*sin(y)", "cos(x + y)"],
  ["1/(1 + sin(x))", "1/(sin(x) + 1)"],
  ["1 - tanh(z)^2", "1/cosh(z)^2"],
  ["exp(x)/(1 + exp(x))^2", "exp(x)/(exp(x) + 1)^2"],
])("%s is written %s", (given, written) => expect(toText(simplify(parseExpression(given)))).toBe(written));

test.each(["1/(sin(x)^2 + cos(x)^2 - 1)", "sqrt(-1 - x^2)", "log(1 - sqrt(2))", "tan(pi/2)", "gamma(-2)"])(
  "%s has no value",
  (text) => {
    expect(() => valueOf(exactField(), text)).toThrow(expect.objectContaining({ code: "undefined" }));
  },
);

test.each(["tanh(z)", "1/cosh(z/sqrt(26))^4", "exp(z)/(1 + exp(z))^2", "1/(2 + sin(z))"])(
  "derivative 20 of %s stays short and reads back",
  (text) => {
    const field = exactField();
    let value = valueOf(field, text);
    for (let k = 0; k < 20; k++) value = field.differentiate(value, "z");
    const written = toText(field.toExpr(value));
    expect(written.length).toBeLessThan(700);
    expect(field.equal(valueOf(field, written), value)).toBe(true);
  },
);

test("digits survive cancellation", () => {
  const field = exactField();
  expect(formatFloat(field.approximate(valueOf(field, "exp(pi*sqrt(163)) - 640320^3 - 744"), 60), 12)).toBe(
    "-7.49927402802e-13",
  );
  expect(field.approximate(valueOf(field, "x + 1"), 60)).toBeUndefined();
});

test("a quotient is listed by the powers of a symbol, unless that stands in a kernel", () => {
  const field = exactField();
  const { numerator, denominator } = field.asQuotientIn(valueOf(field, "(a*s^2 + 1)/(s + b)"), "s");
  expect([numerator, denominator].map((list) => list.map((value) => toText(field.toExpr(value))))).toEqual([
    ["1", "0", "a"],
    ["b", "1"],
  ]);
  expect(field.asQuotientIn(valueOf(field, "s*exp(s)"), "s")).toBeUndefined();
});

test("an expansion that is too large is refused", () => {
  expect(() => valueOf(exactField(), "(a + b + c + d + f + g)^200")).toThrow(
    expect.objectContaining({ code: "work-limit" }),
  );
});
