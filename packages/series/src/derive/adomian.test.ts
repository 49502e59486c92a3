import { factorial, Q, rational } from "@seriatim/numbers";
import { evaluate, exactField, parseExpression, replace, symbol, toText, unknown } from "@seriatim/symbolic";
import { SeriesAlgebra } from "../engine/algebra.js";
import { adomianPolynomials } from "./adomian.js";
import { DuanTriangle } from "./duan.js";

const UNKNOWNS = ["u", "v"];
const read = (text) =>
  replace(parseExpression(text), (node) =>
    node.kind === "symbol" && UNKNOWNS.includes(node.name) ? unknown(node.name) : undefined,
  );
const polynomials = (text, order) => adomianPolynomials(read(text), UNKNOWNS, order);

test.each(["u^3", "exp(u)", "u^m", "sin(u)*v", "a*u/(b + u)", "log(u + v^2)", "sqrt(u)/x"])(
  "%s agrees with the definition, a derivative by the parameter",
  (text) => {
    const field = exactField();
    const sum = (name) => parseExpression([0, 1, 2, 3, 4].map((i) => `${name}${i}*p^${i}`).join(" + "));
    let derivative = field.fromExpr(
      replace(read(text), (node) => (node.kind === "unknown" ? sum(node.name) : undefined)),
    );
    polynomials(text, 3).forEach((polynomial, n) => {
      const expected = field.scale(field.substitute(derivative, "p", field.zero), rational(1, factorial(n)));
      expect(toText(field.toExpr(field.sub(field.fromExpr(polynomial), expected)))).toBe("0");
      if (n < 3) derivative = field.differentiate(derivative, "p");
    });
  },
);

test.each(["u^5", "u^(-2)", "u*u'", "u'^2*v + u''/v", "exp(u - 1)*sqrt(v - 1)"])(
  "%s agrees with the series engine",
  (text) => {
    const component = (name, order, i) => rational((name === "u" ? 1 : 2) + i * i + 3 * order, 1 + i);
    const algebra = new SeriesAlgebra(Q);
    const expected = evaluate(read(text), algebra, ({ name, order }) =>
      algebra.define((i) => component(name, order, i)),
    );
    const values = polynomials(text, 9).map((polynomial) =>
      evaluate(polynomial, Q, ({ name, order = 0 }) => component(name[0], order, Number(name.slice(1)))),
    );
    expect(values).toEqual(expected.take(10));
  },
);

test("an abstract function agrees with Duan's recursion, term for term", () => {
  const field = exactField();
  const triangle = new DuanTriangle(field);
  const derivatives = Array.from({ length: 13 }, (_, k) => field.fromExpr(unknown("f", k, [symbol("u0")])));
  polynomials("f(u)", 12).forEach((polynomial, n) => {
    if (n > 0) triangle.push(field.symbol(`u${n}`));
    expect(field.equal(field.fromExpr(polynomial), triangle.polynomial(n, derivatives))).toBe(true);
  });
});

test("abstract functions of several arguments, and of other terms", () => {
  expect(toText(polynomials("f(u, v)", 2)[2])).toBe(
    "u2*f_u(u0, v0) + v2*f_v(u0, v0) + u1^2*f_uu(u0, v0)/2 + u1*v1*f_uv(u0, v0) + v1^2*f_vv(u0, v0)/2",
  );
  expect(toText(polynomials("u*f(u')", 1)[1])).toBe("u1*f(u0') + u1'*f'(u0')*u0");
});

test("too many terms are refused before any is made", () => {
  expect(() => polynomials("f(u)", 200)).toThrow(expect.objectContaining({ code: "input-limit" }));
});
