import { reply } from "../support/cli.js";
import { expectDigits } from "../support/digits.js";

function expectValues(problem, values, ...options) {
  const answer = reply(
    "solve",
    problem,
    "--digits",
    "25",
    ...options,
    ...Object.keys(values).flatMap((key) => ["--at", key]),
  );
  expect(answer.message).toBeUndefined();
  for (const [key, want] of Object.entries(values)) expectDigits(answer.values[key], want, 25);
}

// Each value comes from the source named, evaluated with mpmath or PARI/GP.
describe("classic hard problems", () => {
  test.each([
    [
      "Troesch's sensitive shooting (Jacobi's sc)",
      "u'' = 10*sinh(10*u); u(0) = 0; u(1) = 1",
      { "u'(0)": "0.00035833778463081369041250051823692" },
    ],
    [
      "the quartic oscillator (a root of its power series at x = 6)",
      "-u'' + x^4*u = E*u; E' = 0; u'(0) = 0; u(0) = 1; u(inf) = 0",
      { E: "1.0603620904841828996470460166927" },
    ],
    [
      "hydrogen, singular at both ends (-1/2)",
      "u'' + 2/x*u + 2*E*u = 0; E' = 0; u(0) = 0; u'(0) = 1; u(inf) = 0",
      { E: "-0.5" },
      "--guess",
      "E = -0.6",
    ],
    [
      "Legendre's equation with no condition at one end (3*4 and P3)",
      "(1 - x^2)*u'' - 2*x*u' + lam*u = 0; lam' = 0; u(1) = 1",
      { lam: "12", "u(0.5)": "-0.4375" },
      "--domain",
      "-1:1",
      "--guess",
      "lam = 11",
    ],
    [
      "van der Pol's period (shooting with odefun)",
      "u'' = -T^2*u + T*(1 - u^2)*u'; T' = 0; u(0) = u(1); u'(0) = 0; u'(1) = 0",
      { T: "6.6632868593231301896996820304823" },
      "--guess",
      "T = 6.5",
      "--guess",
      "u = 2*cos(2*pi*x)",
    ],
    [
      "Nagumo's front on the whole line (sqrt(2)/4)",
      "u'' + c*u' + u*(1 - u)*(u - 1/4) = 0; c' = 0; u(-inf) = 1; u(inf) = 0; u(0) = 1/2",
      { c: "0.35355339059327376220042218105242" },
    ],
    [
      "Lorenz's chaos (a Taylor loop at 70 digits)",
      "x' = 10*(y - x); y' = x*(28 - z) - y; z' = x*y - 8/3*z; x(0) = 1; y(0) = 1; z(0) = 1",
      { "x(20)": "13.7931995951286188316049742605002042" },
    ],
    [
      "the pendulum of index 3 (Jacobi's sn)",
      "x'' = -L*x; y'' = -L*y - 1; x^2 + y^2 = 1; x(0) = 1; y(0) = 0; x'(0) = 0; y'(0) = 0",
      { "x(5)": "-0.6853448712787484796701472497928", "L(5)": "2.1846559607194999011755874017935" },
    ],
    [
      "Prothero and Robinson's stiff equation (cos)",
      "u' = -10^8*(u - cos(x)) - sin(x); u(0) = 2",
      { "u(10)": "-0.83907152907645245225886394782406" },
    ],
    [
      "a shock layer (erf)",
      "u''/10^4 + x*u' = 0; u(-1) = -1; u(1) = 1",
      { "u(0.01)": "0.68268949213708589717046509126408" },
    ],
    [
      "Ackerberg and O'Malley's resonance (erfi)",
      "u''/100 = x*u'; u(-1) = 1; u(1) = 3",
      { "u(0.99)": "2.373538007943141363612657856567" },
    ],
    [
      "a kink with its phase condition (tanh)",
      "u'' = u^3 - u; u(-inf) = -1; u(inf) = 1; u(0) = 0",
      { "u(1)": "0.60885936501391381038594521400112" },
    ],
  ])("%s", (_, problem, values, ...options) => expectValues(problem, values, ...options));
});

describe("traps for a Taylor integrator", () => {
  test.each([
    ["a sparse series", "u' = 40*x^39*u; u(0) = 1", { "u(1)": "2.7182818284590452353602874713527" }],
    ["a narrow pulse", "u' = exp(-10^6*(x - 1/2)^2); u(0) = 1", { "u(1)": "1.0017724538509055160272981674833" }],
    [
      "a decaying solution beside a growing one",
      "u'' = u; u(0) = 1; u'(0) = -1",
      { "u(200)": "1.3838965267367375306486814569791e-87" },
    ],
    ["data that rounding would lose", "u' = u - 1; u(0) = 1 + exp(-200)", { "u(200)": "2" }],
    ["an unstable equilibrium", "u' = u*(u - 1)*(2 - u); u(0) = 1", { "u(50)": "1" }],
    [
      "a value lost in its own equation",
      "u' = 1 - exp(u); u(0) = 10^-100",
      { "u(1)": "3.6787944117144232159552377016146e-101" },
    ],
    [
      "decay below the rounding of the equation",
      "u' = 1 - exp(u); u(0) = 1",
      { "u(100)": "2.3515365048469829627126400736308e-44" },
    ],
    ["a switch of abs", "u'' = -abs(u); u(0) = 0; u'(0) = 1", { "u(4)": "-0.96778171149414638701099581212579" }],
    [
      "an essential singularity at the start",
      "u' = exp(-1/x)/x^2; u(0) = 0",
      { "u(1)": "0.36787944117144232159552377016146" },
    ],
    ["a start with no series", "u' = -u/log(x/2); u(0) = 1", { "u(1)": "2.1326004127012906333709954859023" }],
    ["gamma of the variable", "u' = gamma(1 + x); u(0) = 0", { "u(1)": "0.92274595068063060514388048234576" }],
    [
      "an index that the pattern hides",
      "x' + t*y' + 2*y = exp(t); x + t*y = sin(t)",
      { "y(1) + cos(1)": "2.7182818284590452353602874713527" },
    ],
    ["a root of abs, passed through", "u' = sqrt(abs(x - 1)); u(0) = 0", { "3*u(2)": "4" }],
    [
      "a pulse in a stiff stretch",
      "u' = -10^7*(u - 1); v' = u + exp(-10^6*(x - 5)^2); u(0) = 1; v(0) = -9",
      { "v(10)": "1.0017724538509055160272981674833" },
    ],
    ["backward integration", "u' = u^2; u(1) = 1", { "u(-7)": "0.11111111111111111111111111111111" }],
    ["a limit approached like 1/x", "u' = 1/(1 + x^2); u(0) = 0", { "u(inf)": "1.5707963267948966192313216916398" }],
  ])("%s", (_, problem, values) => expectValues(problem, values));
});

describe("kinds of boundary conditions", () => {
  test.each([
    [
      "periodic",
      "u'' + u' + 2*u = cos(x); u(0) = u(2*pi); u'(0) = u'(2*pi)",
      { "u(1)": "0.69088664533801811202671946453664" },
    ],
    ["three points", "u''' = u; u(0) = 1; u(1) = e; u(2) = e^2", { "u(1.5)/exp(1.5)": "1" }],
    [
      "an irrational exponent",
      "x^2*u'' + x*u' + (x^2 - 2)*u = 0; u(0) = 0; u(1) = 1",
      { "u(0.5)": "0.40613463214139539104363366977156" },
    ],
    [
      "an eigenvalue at a singular end",
      "u'' + u'/x + lam*u = 0; lam' = 0; u(0) = 1; u'(0) = 0; u(1) = 0",
      { lam: "5.7831859629467845211759957584558" },
    ],
    [
      "the third eigenvalue, from a guess",
      "u'' + lam*u = 0; lam' = 0; u(0) = 0; u(1) = 0; u'(0) = 1",
      { "lam/pi^2": "9" },
      "--guess",
      "lam = 85",
    ],
    [
      "the eigenvalue nearest a guess on the half line",
      "-u'' + x^2*u = E*u; E' = 0; u(0) = 0; u'(0) = 1; u(inf) = 0",
      { E: "11" },
      "--guess",
      "E = 10.5",
    ],
    ["a limit that only the forcing sets", "u'' = exp(-x); u(0) = 2; u'(inf) = 0", { "u(inf)": "1" }],
    [
      "a power-law tail in a first-order system",
      "u' = v; v' = 6*u^2; u(0) = 1; u(inf) = 0",
      { "u(1)": "0.25", "v(1)": "-0.25" },
    ],
    [
      "a power-law approach to an unknown limit",
      "f''' = 2*f'^2; f(0) = 0; f'(0) = 1; f'(inf) = 0",
      { "f(inf)^2": "3" },
    ],
    ["data too large for doubles", "u'' = 10^6*u; u(0) = 1; u(1) = exp(1000)", { "u(0.5)/exp(500)": "1" }],
    [
      "a point a hair from a singular end",
      "(1 - x)*u'' = 3/4*u'; u(0) = 2; u(1) = 1",
      { "u(1 - 10^-80)": "1.00000000000000000001" },
    ],
    [
      "a narrow source",
      "u'' = exp(-10^6*(x - 0.3)^2); u(0) = 0; u(1) = 0",
      { "u'(1)/0.3": "0.0017724538509055160272981674833411" },
    ],
    [
      "a tiny value between two layers",
      "u''/10^6 = u; u(0) = 1; u(1) = 1",
      { "u(0.5)": "1.4249152813482571063098314754246e-217" },
    ],
    [
      "a layer too thin for shooting",
      "u''/10^6 + u' = 0; u(0) = 0; u(1) = 1",
      { "1 - u(10^-6)": "0.36787944117144232159552377016146" },
    ],
    [
      "a far point in a decaying tail",
      "u'' = x*u; u(0) = 1; u(inf) = 0",
      { "u(10)": "3.1117350958382337501067042274492e-10" },
    ],
    ["a power-law tail with a shift", "u'' = 2*u^3; u(0) = 1; u(inf) = 0", { "u(999999)": "1e-6" }],
  ])("%s", (_, problem, values, ...options) => expectValues(problem, values, ...options));
});

test.each([
  [
    "bratu",
    "u'' + exp(u) = 0; u(0) = 0; u(1) = 0",
    "u'(0)",
    ["0.54935272877527081901868319424682", "10.846899019389452394840314792329"],
  ],
  ["the isothermal sphere", "isothermal-sphere", "u(0)", ["1", "1.7320508075688772935274463415059"]],
  [
    "the thermal explosion",
    "thermal-explosion",
    "u(0)",
    ["0.31669436764074987778647771441495", "3.8421887157189219787169150143341"],
  ],
])("--all finds both solutions of %s", (_, problem, key, wanted) => {
  const { solutions } = reply("solve", problem, "--at", key, "--all");
  expect(solutions).toHaveLength(2);
  wanted.forEach((want, k) => expectDigits(solutions[k].values[key], want, 20));
});

test("a guess picks the upper solution", () => {
  expectValues("thermal-explosion", { "u(0)": "3.8421887157189219787169150143341" }, "--guess", "u = 4*(1 - x)");
});
