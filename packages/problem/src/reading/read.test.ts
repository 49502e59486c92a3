import { parseExpression, toText } from "@seriatim/symbolic";
import { contextOf, gallery, readProblem } from "./index.js";

const r = String.raw;

/** The whole problem on one line. */
async function summary(input, overrides?) {
  const problem = await readProblem(input, overrides);
  const statements = (list) => list.map(({ left, right }) => `${toText(left)} = ${toText(right)}`).join("; ");
  return [
    `${problem.unknowns}(${problem.variables})`,
    statements(problem.equations),
    statements(problem.conditions),
    problem.domain?.map(toText).join(":"),
    ...[...problem.parameters].map(([name, value]) => `${name} = ${toText(value)}`),
    ...[...problem.guess].map(([name, value]) => `${name} ~ ${toText(value)}`),
  ]
    .filter(Boolean)
    .join(" | ");
}

const LANE_EMDEN = "y(x) | y'' + 2/x*y' + y^3 = 0 | y(0) = 1; y'(0) = 0";

test.each([
  "y'' + 2/x y' + y^3 = 0, y(0) = 1, y'(0) = 0",
  "y″ + (2/x)·y′ + y³ = 0 with y(0) = 1 and y’(0) = 0.",
  "# Lane-Emden\r\ny'' + 2/x*y'\r\n  + y^3 = 0 # the equation\r\n\r\ny(0) = 1\r\ny'(0) = 0\r\n",
  "\ufeffy'' + 2/x*y' + y^3; y = 1, y' = 0 at x = 0",
  r`\begin{align} \frac{d^2y}{dx^2} + \frac{2}{x}\frac{dy}{dx} + y^3 &= 0, \quad x > 0 \label{le} \\ y(0) &= 1 \quad y'(0) = 0 \end{align}`,
  r`\left\{\begin{array}{l} y'' + \frac{2}{x} y' + y^{3} = 0 \\ y(0) = 1 \text{ and } y'(0) = 0 \end{array}\right.`,
  "DSolve[{y''[x] + 2/x y'[x] + y[x]^3 == 0, y[0] == 1, y'[0] == 0}, y[x], x]",
  "ode := diff(y(x), x$2) + 2/x*diff(y(x), x) + y(x)^3 = 0; ics := y(0) = 1, D(y)(0) = 0;",
  "dsolve(Eq(y(x).diff(x, 2) + 2/x*y(x).diff(x) + y(x)**3, 0), ics={y(0): 1, y(x).diff(x).subs(x, 0): 0})",
  "Equations: y'' + 2/x*y' + y^3 = 0\nCONDITIONS:\n\t- y(0) = 1\n\t- “y'(0) = 0”\n",
  "---\nversion: 1\nequation: |\n  y'' + 2/x*y' + y^3 = 0\nconditions: y(0) = 1, y'(0) = 0\nparameters:\n",
  `// Lane-Emden\n{"equations": "y'' + 2/x*y' + y^3 = 0", "conditions": ["y(0) = 1", "y'(0) = 0",], "domain": null}`,
  `id: 7\nproblem: {equations: ["y'' + 2/x*y' + y^3 = 0"], conditions: [y(0) = 1, y'(0) = 0]}`,
])("%s is the Lane-Emden problem", async (text) => {
  expect(await summary(text)).toBe(LANE_EMDEN);
});

test.each([
  ["xy'' + y = 0; y(0) = y'(0) = 0", "y(x) | x*y'' + y = 0 | y(0) = 0; y'(0) = 0"],
  ["θ'' + 2/ξ θ' + θ^n = 0", "theta(xi) | theta'' + 2/xi*theta' + theta^n = 0"],
  ["y'' + 2/r y' = y", "y(r) | y'' + 2/r*y' = y"],
  ["y'(s) = y(s)", "y(s) | y' = y"],
  ["mẍ + kx = 0; m = 1; k = 2m", "x(t) | m*x'' + k*x = 0 | m = 1 | k = 2"],
  ["vx' = -x; x' = vx", "vx,x(t) | vx' = -x; x' = vx"],
  [
    "f''' + ff'' = 0; f = f' = 0 at η = 0; f' → 1 as η → ∞",
    "f(eta) | f''' + f*f'' = 0 | f(0) = 0; f'(0) = 0; f'(inf) = 1 | 0:inf",
  ],
  ["u'' = u; u(pi) = 1; u(3) = u(-1/2)", "u(x) | u'' = u | u(pi) = 1; u(3) = u(-1/2) | -1/2:pi"],
  ["u'' + E u = 0; u(L) = 0; u(-L) = 0", "u(x) | u'' + E*u = 0 | u(L) = 0; u(-L) = 0 | -L:L"],
  ["u'' = u; u(b) = 0; u(1) = 0; b = 1/2", "u(x) | u'' = u | u(b) = 0; u(1) = 0 | b:1 | b = 1/2"],
  ["u' = u, t ∈ [0, ∞)", "u(t) | u' = u | 0:inf"],
  ["NDSolve[{y'[t] == E^t, y[0] == Pi}, y, {t, 0, 10}]", "y(t) | y' = exp(t) | y(0) = pi | 0:10"],
  ["u' = r u(1 - u/K)", "u(x) | u' = r*u*(1 - u/K)"],
  ["yy' = x (0 < x < 2)", "y(x) | y*y' = x | 0:2"],
  ["u' = u, t from 0 to 2, subject to the initial condition: u(0+) = 1", "u(t) | u' = u | u(0) = 1 | 0:2"],
  ["u' = V u, where V = x^2, x = 0..1", "u,V(x) | u' = V*u; V = x^2 | 0:1"],
  [
    "D[u[x, t], t] == u[x, t], Derivative[0, 1][u][x, 0] == 0, D[1](u)(0, t) = 1",
    "u(t,x) | u_t = u | u_t(0, x) = 0; u_x(t, 0) = 1",
  ],
  ["u_t = 1; u_0 = 2; u(x, 0) = u_0", "u(t,x) | u_t = 1 | u(0, x) = u_0 | u_0 = 2"],
  ["y^(4) + y = 0", "y(x) | y'''' + y = 0"],
  ["y'' + y^(5) = 0; y(0) = 1; y'(0) = 0", "y(x) | y'' + y^5 = 0 | y(0) = 1; y'(0) = 0"],
  ["y^(3) = y'; y(0) = y'(0) = y''(0) = 1", "y(x) | y''' = y' | y(0) = 1; y'(0) = 1; y''(0) = 1"],
  [
    "x'' = -T x; y'' = -T y - g; x^2 + y^2 = 1; g = 1; t > 0",
    "x,y,T(t) | x'' = -T*x; y'' = -T*y - g; x^2 + y^2 = 1 | g = 1",
  ],
  [
    "u'' = -lam u; u(0) = 0; u'(1) = lam; guess lam = 9",
    "u,lam(x) | u'' = -lam*u; lam' = 0 | u(0) = 0; u'(1) = lam(0) | 0:1 | lam ~ 9",
  ],
  ["unknowns: u, c\nequations: u' = c", "u,c(x) | u' = c; c' = 0"],
  ["u_t + uu_x = k_B u_xx; u(x, 0) = x; u(0, t) = 0", "u(t,x) | u_t + u*u_x = k_B*u_xx | u(0, x) = x; u(t, 0) = 0"],
  ["equations: [∂u/∂t = ∂u/∂y + ∂u/∂x, u(0, y, x) = x]", "u(t,y,x) | u_t = u_y + u_x | u(0, y, x) = x"],
  ["u' = -u(x - 1); u(x) = 1 for x <= 0", "u(x) | u' = -u(x - 1) | u = 1 | 0:inf"],
  ["I' = N I - gamma I + lambda; E' = I", "I,E(x) | I' = N*I - gamma*I + lambda; E' = I"],
  [
    "constructor' = __proto__*toString; __proto__ = 2",
    "constructor(x) | constructor' = __proto__*toString | __proto__ = 2",
  ],
  [`{"equations": "u' = __proto__", "parameters": {"__proto__": 2}}`, "u(x) | u' = __proto__ | __proto__ = 2"],
  ["equations: u' = u\ndomain: [0, .inf]\nguess: 1", "u(x) | u' = u | 0:inf | u ~ 1"],
  ["Thomas_Fermi", "u(x) | u'' = u^(3/2)/sqrt(x) | u(0) = 1; u(inf) = 0 | 0:inf"],
])("%s is read as %s", async (text, expected) => {
  expect(await summary(text)).toBe(expected);
});

test.each(["0:2", "[0, 2]", "0..2", "0, 2", "0 to 2", "0 ≤ x ≤ 2", "2:0", [0, 2]])("%s is a domain", async (domain) => {
  expect(await summary("u' = u", { domain })).toBe("u(x) | u' = u | 0:2");
});

test("unquoted numbers keep every digit", async () => {
  const digits = "1234567890123456789012345678901234567891";
  const expected = `u(x) | u' = a + b | a = 1/10 | b = ${digits}`;
  expect(await summary(`equations: u' = a + b\nparameters: {a: 0.1, b: ${digits}}`)).toBe(expected);
  expect(await summary(`{"equations": "u' = a + b", "parameters": {"a": 0.1, "b": ${digits}}}`)).toBe(expected);
});

test("overrides replace, free and add values", async () => {
  const text = "u' = a u + b + λ; a = 1; b = 2a; guess u = 1";
  expect(await summary(text, { parameters: { a: 3, λ: "1/2" }, guess: { u: "x" } })).toBe(
    "u(x) | u' = a*u + b + lambda | a = 3 | b = 6 | lambda = 1/2 | u ~ x",
  );
  expect(await summary(text, { parameters: { a: null } })).toBe("u(x) | u' = a*u + b + lambda | b = 2*a | u ~ 1");
  await expect(readProblem(text, { parameters: { lamda: 1 } })).rejects.toMatchObject({ hint: "Did you mean lambda?" });
});

test("where a problem writes u(x, t), a point needs its names", async () => {
  const context = contextOf(await readProblem("u_t = u_xx; u(x, 0) = x"));
  expect(() => parseExpression("u(1, 2)", context)).toThrow("which argument");
  expect(toText(parseExpression("u(x = 1, t = 2)", context))).toBe("u(2, 1)");
});

test.each([
  ["", "invalid-problem", "no equation"],
  ["u(0) = 1", "invalid-problem", "no equation"],
  ["x = 1 + t", "invalid-problem", "No unknown"],
  ["u' = v'; u(0) = 1", "invalid-problem", "1 equation for the unknowns u, v"],
  ["u' = u; u = 1", "invalid-problem", "2 equations"],
  ["u' = u; v(0) = 1", "unknown-name", "v is in no equation"],
  ["u' = f(x)", "unknown-name", "f is not a known function"],
  ["u' = f(u)", "unknown-name", "not a known function"],
  ["u' = x; u(0) = x", "invalid-problem", "holds the variable"],
  ["u' = u; 1 = 2", "invalid-problem", "says nothing"],
  ["u' = e u; e = 0.3", "invalid-problem", "e is a constant"],
  ["u' = a; a = 1; a = 2", "invalid-problem", "two values"],
  ["u' = a; a = b; b = a", "invalid-problem", "defined by itself"],
  ["u' = u; 0 < x < 1; 1 < x < 2", "invalid-problem", "second interval"],
  ["u' = u; |u(0)| < ∞", "unsupported", "bound"],
  ["u' = u; u(0) finite", "unknown-name", "finite"],
  ["D^0.5 u + u = 0; u(0) = 1", "ambiguous", "derivative"],
  ["u_t = Δu; u(x, 0) = x", "ambiguous", "Laplacian"],
  ["u'' = sin(wt)", "ambiguous", "product"],
  ["u'' = r u", "ambiguous", "whether r is the variable"],
  ["u' = x t", "ambiguous", "x or t"],
  ["u' = 0,5 u", "ambiguous", "comma"],
  ["u' = u; u(0) = 0,5", "ambiguous", "comma"],
  ["u'' = u; u(0) = 1 u'(0) = 0", "ambiguous", "another equation"],
  ["u' = u; u(0) = 1 (2)", "ambiguous", "number of the equation"],
  ["u'''' + u^(3) = 0", "ambiguous", "derivative or a power"],
  ["u' = gamma(1 - u) + gamma", "ambiguous", "both a function and a name"],
  ["y'[x] == I y[x]", "unsupported", "imaginary"],
  ["u' = u\nu(0) = = 1", "syntax", "line 2"],
  ["equations: u' = u\nconditions: u = 1", "invalid-problem", "not taken at a point"],
  ["equations: u' = u\nversion: 2", "invalid-problem", "version"],
  ["equations: u' = u\nEquations: u' = 2", "invalid-problem", "twice"],
  ["equations: u' = u\ndomain: 1", "invalid-problem", "two ends"],
  ["equations: u' = u\nvariable: u", "invalid-problem", "both"],
  ["equations: [u' = u", "syntax", "not valid YAML"],
  [`{"equations": "u' = 1", "equations": "u' = 2"}`, "invalid-problem", "twice"],
  [r`{"equations": "\theta' = 1"}`, "invalid-problem", "control character"],
])("%s is refused as %s", async (text, code, words) => {
  await expect(readProblem(text)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
});

test.each([
  ["equations: u' = u\ncondtions: u(0) = 1", "conditions"],
  ["tomas-fermi", "thomas-fermi"],
  ["u' = sinn(x)", "sin"],
])("%s gets a suggestion", async (text, meant) => {
  await expect(readProblem(text)).rejects.toMatchObject({ hint: `Did you mean ${meant}?` });
});

test.each(gallery().map(({ name, text }) => [name, text]))("%s is its own text", async (name, text) => {
  expect(await summary(name)).toBe(await summary(text));
});
