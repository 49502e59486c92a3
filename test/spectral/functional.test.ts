import { reply } from "../support/cli.js";
import { expectDigits } from "../support/digits.js";

const solve = (problem, domain, at, digits = 20) =>
  reply("solve", problem, "--domain", domain, "--at", at, "--digits", `${digits}`);

// The long values were summed from the solutions' power series, at 90 digits.
test.each([
  ["Mittag-Leffler relaxation", "caputo(u, 1/2) = -u; u(0) = 1", "0:10", "u(10)", "0.17057771832597265525717391750661"],
  [
    "an order with a large denominator",
    "caputo(u, 0.85) = -u; u(0) = 1",
    "0:1",
    "u(1)",
    "0.38123100301346264479216341042642",
  ],
  ["an irrational order", "caputo(u, 1/sqrt(2)) = -u; u(0) = 1", "0:1", "u(1)", "0.39866994642836838891839991394929"],
  ["an initial slope", "caputo(u, 1.8) = -u; u(0) = 1; u'(0) = 1", "0:1", "u(1)", "1.2768074427155918500285231815120"],
  [
    "Bagley-Torvik, by steps",
    "u'' + caputo(u, 3/2) + u = 1; u(0) = 0; u'(0) = 0",
    "0:40",
    "u(5)",
    "1.4877120040092080066685085295582",
  ],
  ["a fractional boundary value problem", "caputo(u, 3/2) + u = x; u(0) = 0; u(1) = 1", "0:1", "u(0.3)", "0.3"],
  ["a pantograph equation", "u' = -u + u(x/2)/2; u(0) = 1", "0:50", "u(50)", "0.028284557610111025271808011494665"],
  ["a constant delay", "u' = -u(x - 1); u(x) = 1 for x <= 0", "0:5", "u(4)", "0.20833333333333333333333333333333"],
  ["a history that gives the slope too", "u'' = -u(x - pi); u(x) = sin(x) for x <= 0", "0:4", "u(3) + sin(3)", "6"],
  ["a history with a jump", "u' = u(x - 1); u(x) = 0 for x < 0; u(0) = 1", "0:3", "u(3)", "3.5"],
  ["a neutral equation", "u' = 2*u'(x - 1); u(x) = x for x <= 0", "0:3", "u(2.5)", "10"],
  [
    "a delay in a boundary value problem",
    "u'' = u(x - 1); u(x) = 2 for x <= 0; u(2) = 109/12",
    "0:2",
    "u(1)",
    "4.3846153846153846153846153846154",
  ],
  ["a reflected argument", "u'' = u(1 - x); u(0) = 1; u(1) = 0", "0:1", "2*u(1/2)*cosh(1/2)", "1"],
  ["a kink in the forcing", "u' = abs(x - 1/3) + u(x - 2); u(x) = 0 for x <= 0", "0:1", "18*u(1)", "5"],
])("%s", (_, problem, domain, at, want) => expectDigits(solve(problem, domain, at).values?.[at], want, 20));

test("what was assumed for uniqueness is said", () => {
  expect(solve("u' = -u(x - 1); u(0) = 1", "0:2", "u(2)").notes.join()).toContain(
    "Assumed: u = 1 left of the interval",
  );
  expect(solve("u' = u(2*x) - 4*x^2 + 2*x; u(0) = 0", "0:1", "u(1)").notes.join()).toContain("continues analytically");
});

test.each([
  ["a singularity inside a boundary value problem", "caputo(u, 3/2) = abs(x - 1/3); u(0) = 0; u(1) = 0", "unconfirmed"],
  ["a start without a Lipschitz bound", "caputo(u, 1/2) = sqrt(u); u(0) = 0", "not-unique"],
  ["too few conditions", "caputo(u, 3/2) = u; u(0) = 1", "missing-conditions"],
  ["a nonlinear Caputo operand", "caputo(u^2, 1/2) = u; u(0) = 1", "unsupported"],
  ["a missing history", "u' = v(x - 1); v' = u; u(x) = 1 for x <= 0; v(0) = 0", "missing-conditions"],
])("%s is refused", (_, problem, code) => expect(solve(problem, "0:1", "u(1/2)").code).toBe(code));

test("a blow-up is located", () => {
  expect(solve("u' = u^2 + u(x - 2); u(x) = 1 for x <= 0", "0:1", "u(1)", 10)).toMatchObject({
    code: "blow-up",
    location: "0.785398",
  });
});
