import { parseEquation, parseExpression, parseName, toText } from "./index.js";

const r = String.raw;
const ODE = { variables: ["x"], unknowns: ["y", "theta", "u1"], parameters: ["a", "b", "omega"] };
const PDE = { variables: ["t", "x"], unknowns: ["u"], parameters: [] };

function failure(action) {
  try {
    return {
      code: `no failure, but ${JSON.stringify(action(), (_, value) => (typeof value === "bigint" ? 0 : value))}`,
    };
  } catch (error) {
    return error;
  }
}

// The plain form first, then other ways to write it.
const FORMS = [
  ["2*x", "2x", "2 x", "2·x", "2×x", "2⋅𝑥", r`2\cdot x`, r`2\,x`, "2.*x", "２x"],
  [
    "x*y''",
    "x y''",
    "xy''",
    "x y″",
    "x y’’",
    'x y"',
    "x y′′",
    r`x y^{\prime\prime}`,
    "x*y''(x)",
    "x y''[x]",
    r`x\ddot{y}`,
    "xÿ",
  ],
  ["2/x*y'", "2/x y'", "(2/x)y'", r`\frac{2}{x}y'`, r`\dfrac2x y^\prime`, "2÷x ẏ", r`{2 / x} {y}'`],
  ["y^3 - 1", "y**3 − 1", "y³–1", "y^{3}-1", "y^3(x) - 1", "y(x)^3 - 1", "y.^3 - 1", "pow(y, 3) - 1"],
  [
    "exp(-x)",
    "e^-x",
    "e^(-x)",
    "e^{-x}",
    "e⁻ˣ",
    "Exp[-x]",
    r`\mathrm{e}^{-x}`,
    r`\exp\left(-x\right)`,
    "%e^(-x)",
    "np.exp(-x)",
  ],
  ["x*exp(x)", "xe^x", "x e^x"],
  ["log(x)", "ln x", "ln(x)", r`\ln{x}`, "Log[x]", "lnx"],
  ["log(x)/log(10)", "log10(x)", r`\log_{10} x`, "log(x, 10)", "Log[10, x]"],
  [
    "y'",
    "dy/dx",
    "d y / d x",
    "d/dx y",
    "dy(x)/dx",
    r`\frac{dy}{dx}`,
    r`\frac{{\rm d}y}{{\rm d}x}`,
    "y_x",
    "D(y)(x)",
    "D[y[x], x]",
  ],
  [
    "y''",
    "d^2y/dx^2",
    "d²y/dx²",
    "d2y/dx2",
    "(d^2y)/(dx^2)",
    r`\frac{d^{2}}{d x^{2}} y{\left(x \right)}`,
    "d/dx(dy/dx)",
  ],
  ["y''", "diff(y(x), x$2)", "diff(y(x), x, x)", "'diff(y, x, 2)", "D[y[x], {x, 2}]", "Derivative[2][y][x]"],
  ["y''", "Derivative(y(x), (x, 2))", "y(x).diff(x, 2)", "y(x).diff(x).diff(x)", "(D@@2)(y)(x)", "D(D(y))(x)"],
  ["y''''", "y^(4)(x)", "y^{(4)}", "y⁽⁴⁾", "y^{iv}", "y⁗"],
  [
    "y'(0)",
    "dy/dx(0)",
    "dy(0)/dx",
    "y'|_{x=0}",
    r`\left.\frac{dy}{dx}\right|_{x=0}`,
    "y(x).diff(x).subs(x, 0)",
    "y' (0)",
  ],
  [
    "y'(0)",
    "Subs(Derivative(y(x), x), x, 0)",
    "eval(diff(y(x), x), x = 0)",
    "(D[y[x], x] /. x -> 0)",
    r`\lim_{x\to 0^+} y'`,
  ],
  ["y''*theta", r`(y^\[Prime]\[Prime])[x] \[Theta][x]`],
  ["y'(0)", "(y')(0)", "(dy/dx)(0)", "(dy/dx)_{x=0}", "y'(0^+)"],
  ["y(inf)", "y(oo)", "y(∞)", "y(+∞)", r`y(\infty)`, "y[Infinity]", "y(infinity)", r`\lim_{x \to \infty} y(x)`],
  ["y' + x*y''", "(x y')'", "[x y']'", "d/dx(x dy/dx)", "d(x y')/dx", r`\left(x y'\right)^{\prime}`],
  ["sin(x)^2", "sin^2(x)", "sin²x", r`\sin^2 x`, r`\sin^{2}{\left(x \right)}`, "Sin[x]^2"],
  ["sin(2*x)*cos(omega*x)", "sin 2x cos ωx", r`\sin 2x \cos\omega x`],
  ["asin(x)", "arcsin x", "sin^-1(x)", r`\sin^{-1} x`, "ArcSin[x]"],
  ["1/cosh(x)^2", "sech(x)^2", r`\operatorname{sech}^2 x`],
  ["sqrt(x)*y", "√x y", r`\sqrt{x}y`, "x^(1/2) y", "x^0.5 y", "Sqrt[x] y", "x**Rational(1, 2)*y"],
  ["x^(1/3)*y", r`\sqrt[3]{x}y`],
  ["x^(1/3)", r`\sqrt[3]{x}`],
  ["abs(y)*y", "|y| y", r`\left|y\right| y`, r`\lvert y \rvert y`, "Abs[y] y"],
  ["theta'^2", "θ′²", r`(\theta')^2`, r`\vartheta'^{2}`],
  ["u1'", "u_1'", "u_{1}'", "u'_1", "u₁′"],
  ["y*(1 - y)", "y(1 - y)", "y (1-y)", "y[1 - y]"],
  ["n*(n + 1)*a*(x - b)", "n(n+1) a(x-b)"],
  ["x/2", "½x", "0.5x", ".5 x", "5e-1 x", "5.0D-1 x", "5*^-1 x", r`\frac12 x`, "1/2 x"],
  ["x^5/120", "x^5/5!"],
  ["gamma*(1 - x) + gamma(x)", "γ(1 - x) + Γ(x)", r`\gamma(1-x) + \Gamma(x)`, "gamma*(1 - x) + GAMMA(x)"],
  ["caputo(y, 1/2)", "{}^C D^{1/2} y"],
  ["x + 1", "x + 1 # one more", "x (* one more *) + 1", "x + 1 % one more", "$x + 1$"],
];

test.each(FORMS.flatMap(([plain, ...others]) => others.map((other) => [other, plain])))("%s is %s", (other, plain) => {
  expect(toText(parseExpression(other, ODE))).toBe(plain);
});

test.each([
  ["uu_x", "u*u_x"],
  ["u_{xt}", "u_tx"],
  ["∂²u/∂x∂t", "u_tx"],
  [r`\frac{\partial^2 u}{\partial x^2}`, "u_xx"],
  [r`\partial_x^2 u`, "u_xx"],
  ["(u^2)_x", "2*u*u_x"],
  ["u(x, 0)", "u(0, x)"],
  ["u_x(1, t)", "u_x(t, 1)"],
  ["u(x = 1, t = 2)", "u(2, 1)"],
  ["diff(u(x, t), t)", "u_t"],
])("%s is %s in two variables", (other, plain) => {
  expect(toText(parseExpression(other, PDE))).toBe(plain);
});

test("decimals are exact", () => {
  expect(toText(parseExpression("0.1000000000000000000000000000000000000001 - 1/10"))).toBe(`1/1${"0".repeat(40)}`);
});

test("without a list of parameters, any name may be a function", () => {
  expect(parseExpression("f(u, v)")).toMatchObject({ kind: "unknown", name: "f" });
  expect(failure(() => parseExpression("sqtr(u)")).hint).toBe("Did you mean sqrt?");
  const nested = "sum(sum(U(r), s, 0, k - r - 1), r, 0, k - 1)";
  expect(toText(parseExpression(nested))).toBe(nested);
  expect(toText(parseExpression("u(1 - u)"))).toBe("u*(1 - u)");
});

test.each([
  ["1/2x", "ambiguous", 4],
  ["1/(x + 1)(x + 2)", "ambiguous", 10],
  ["e^2x", "ambiguous", 4],
  ["x^-1/2", "ambiguous", 3],
  ["sin x y'", "ambiguous", 7],
  ["sin x/2", "ambiguous", 6],
  ["ky", "ambiguous", 1],
  ["y (x - 1)", "ambiguous", 1],
  ["y'(1 + x^2)", "ambiguous", 1],
  ["y(x - y)", "ambiguous", 1],
  ["y(x/2 - y(x))", "ambiguous", 1],
  ["y(y(x))", "ambiguous", 1],
  ["y'[x - y[x]^2]", "ambiguous", 1],
  ["y/0", "syntax", 3],
  ["y/(1 - 1)", "syntax", 3],
  ["0^(-2)", "syntax", 3],
  ["dy/dx^2", "ambiguous", 1],
  ["d/dx x y", "ambiguous", 1],
  ["y^{(n)}", "ambiguous", 1],
  ["log^-1(x)", "ambiguous", 1],
  ["dy/dt", "unknown-name", 1],
  ["1 + sinn(x)", "unknown-name", 5],
  ["BesselJ(0, x)", "unknown-name", 1],
  ["a'", "unknown-name", 1],
  ["θ + 1 000", "syntax", 7],
  ["y(0,5)", "syntax", 2],
  ["(x + 1", "syntax", 1],
  ["x + 1)", "syntax", 6],
  ["x +", "syntax", 4],
  ["x ± 1", "syntax", 3],
  [r`\int y`, "syntax", 1],
  ["", "syntax", 1],
])("%s is refused as %s at column %i", (text, code, column) => {
  expect(failure(() => parseExpression(text, ODE))).toMatchObject({ code, position: { source: text, column } });
});

test("an equation is exactly one", () => {
  expect(toText(parseEquation("y' == 2x.", ODE).right)).toBe("2*x");
  expect(failure(() => parseEquation("y = 1; y = 2", ODE)).code).toBe("syntax");
});

test("a built-in name cannot be declared", () => {
  expect(["θ", r`\gamma`, "y(x)", "E", "__proto__"].map(parseName)).toEqual(["theta", "gamma", "y", "E", "__proto__"]);
  for (const name of ["e", "pi", "sin", "inf", "a b", "2"])
    expect(failure(() => parseName(name)).code).toBe("invalid-problem");
});
