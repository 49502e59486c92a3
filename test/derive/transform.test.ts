import { adomian, transform } from "@seriatim/seriatim";
import { add, exactField, mapChildren, num, parseEquation, parseExpression, substitute } from "@seriatim/symbolic";
import { expectSame } from "../support/formulas.js";

const values = (result, name) => result.toJSON().tables[name].map(({ value }) => value);

test("tables of formulas, with removable singularities, other points and several variables", async () => {
  expect(values(await transform("sin(x)/x", { order: 4 }), "F")).toEqual(["1", "0", "-1/6", "0", "1/120"]);
  expect(values(await transform("log(x)", { order: 2, about: [2] }), "F")).toEqual(["log(2)", "1/2", "-1/8"]);
  expect(values(await transform("1/(1 - x - a*t)", { order: 1 }), "F")).toEqual(["1", "a", "1", "2*a"]);
});

test("the table of the dispersive long-wave system", async () => {
  const problem =
    "u_t + v_z + u*u_z = 0; v_t + u*v_z + v*u_z + u_z + u_zzz = 0; u(0, z) = 2 + 2*tanh(z); v(0, z) = -1 + 2/cosh(z)^2";
  expect(values(await transform(problem, { order: 4 }), "V").slice(20)).toEqual(["64/3", "0", "-544/3", "0", "3968/9"]);
});

/** Reads the printed recurrences back, and gives both sides of the first at some indices, with U from the table. */
function sidesAt(result, indices) {
  const { recurrences, tables, indices: names } = result.toJSON();
  const [main, ...rules] = recurrences.map((text) => parseEquation(text));
  const field = exactField();
  const whole = (expr) => Number(field.toRational(field.fromExpr(expr)).n);
  const bound = (expr, at) => substitute(expr, new Map(names.map((name, v) => [name, num(at[v])])));
  const busy = new Set();
  const expand = (expr) => {
    if (expr.kind !== "unknown") return mapChildren(expr, expand);
    if (expr.name === "sum") {
      const [body, index, from, to] = expr.at;
      const range = Array.from({ length: Math.max(0, whole(to) - whole(from) + 1) }, (_, i) => whole(from) + i);
      const inner = (i) => (node) =>
        node.kind === "symbol" && node.name === index.name ? num(i) : mapChildren(node, inner(i));
      return add(...range.map((i) => expand(inner(i)(body))));
    }
    const at = expr.at.map(whole);
    const key = `${expr.name} ${at}`;
    if (expr.name === "delta") return num(at[0] === 0 ? 1 : 0);
    if (at.some((k) => k < 0) || busy.has(key)) return num(0);
    if (tables[expr.name]) return parseExpression(tables[expr.name].find(({ index }) => `${index}` === `${at}`).value);
    const own = rules.filter(({ left }) => left.name === expr.name);
    busy.add(key);
    const value = expand(bound((at.every((k) => k === 0) ? own[0] : own.at(-1)).right, at));
    busy.delete(key);
    return field.toExpr(field.fromExpr(value));
  };
  return [main.left, main.right].map((side) => expand(bound(side, indices)));
}

test.each([
  "u'' + 2/x*u' + u^3 = 0; u(0) = 1; u'(0) = 0",
  "u'' + 2/x*u' + sin(u) = x^2; u(0) = 1; u'(0) = 0",
  "u'' + a/x*u' + u^m = 0; u(0) = 1; u'(0) = 0",
  "u' = u(x/2)*u'(x/3)*x + cos(2*x + 1); u(0) = 1",
  "(1 + u)*u' = tan(u) + log(1 + x*u) + 1; u(0) = 0",
  "u' = u^7 + 2^u + 1/(x*(1 + u)); u(1) = 1",
  "u_t + u*u_x = nu*u_xx + x*t; u(0, x) = sin(x)",
  "u_t = exp(u) + sqrt(1 + u_x) + exp(x - 2*t); u(0, x) = x^2",
])("the printed recurrence of %s holds for its solution", async (problem) => {
  const result = await transform(problem, { order: 5 });
  const places =
    result.variables.length === 1
      ? [[0], [1], [2], [3]]
      : [
          [0, 0],
          [1, 1],
          [0, 2],
          [2, 1],
        ];
  for (const indices of places) expectSame(...sidesAt(result, indices));
});

test("recurrences are solved for the highest entry", async () => {
  expect((await transform("x^2*y'' + x*y' + (x^2 - n^2)*y = 0")).recurrences).toEqual([
    "Y(k) = -1/(k^2 - n^2)*Y(k - 2)",
  ]);
  expect((await transform("u*u'")).recurrences).toEqual(["W(k) = sum(U(r)*(k - r + 1)*U(k - r + 1), r, 0, k)"]);
});

test.each([
  ["sqrt(x)", {}, "no-expansion"],
  ["thomas-fermi", {}, "no-expansion"],
  ["u' = u(x + 1)", {}, "no-expansion"],
  ["x*y*z*t", { order: 50 }, "input-limit"],
  ["x*t", { about: [1] }, "invalid-option"],
])("%s with %j is refused", async (input, options, code) => {
  await expect(transform(input, options)).rejects.toMatchObject({ code });
});

test.each([
  ["u^2", undefined, "2*u0*u1"],
  ["u*u_x", undefined, "u0_x*u1 + u0*u1_x"],
  ["uu_x", undefined, "u0_x*u1 + u0*u1_x"],
  ["f*f''", undefined, "f0''*f1 + f0*f1''"],
  ["f(y)", undefined, "y1*f'(y0)"],
  ["g(x)*u(x/2)", undefined, "u1(x/2)*g(x)"],
  ["a*theta^2", ["theta"], "2*a*theta0*theta1"],
])("adomian finds the unknowns of %s", async (formula, unknowns, first) => {
  expect((await adomian(formula, { order: 1, unknowns })).polynomials[1]).toBe(first);
});

test("adomian needs an unknown", async () => {
  await expect(adomian("a*b")).rejects.toMatchObject({ code: "invalid-problem" });
});
