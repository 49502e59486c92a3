import { reply } from "../support/cli.js";
import { expectDigits } from "../support/digits.js";

test.each([
  ["u' = u^(1/3); u(0) = 0", "not-unique", 3],
  ["x*u' = 2*u; u(0) = 0", "not-unique", 3],
  ["u'^2 = 1 - u^2; u(0) = 0", "not-unique", 3],
  ["u'' + pi^2*u = 0; u(0) = 0; u(1) = 0", "not-isolated", 3],
  ["u'' = 0; u'(0) = 0; u'(1) = 0", "not-isolated", 3],
  ["u'' + 3*u' + 2*u = 0; u(0) = 1; u(inf) = 0", "not-isolated", 3],
  ["u'' + u^3 = 0; u(0) = u(5); u'(0) = u'(5); guess u = 1.5*cos(2*pi*x/5)", "not-isolated", 3],
  ["x^2*u'' - x*u' + 2*u = 0; u(0) = 0; u(1) = 1", "not-isolated", 3],
  ["u'' + pi^2*u = 0; u(0) = 0; u(1) = 1", "no-solution", 3],
  ["u'' + 4*exp(u) = 0; u(0) = 0; u(1) = 0", "no-solution", 3],
  ["u'' - u = 1; u(0) = 1; u(inf) = 0", "no-solution", 3],
  ["u'' + u = 0; u(0) = 1; u(inf) = 0", "no-solution", 3],
  ["u'' + 2/x*u' + u^3 = 0; u(0) = 1; u'(0) = 1", "contradictory-conditions", 2],
  ["u'' = u; u(0) = 1; u'(0) = 0; u(1) = 5", "contradictory-conditions", 2],
  ["u' = u^(1/3); u(0) = -1", "undefined", 3],
  ["u'' = u; u(0) = 1", "missing-conditions", 2],
  ["u' = k*u; u(0) = 1", "missing-parameter", 2],
  ["u'' = u; u(1) = 1; u(2) = 1", "outside-domain", 2],
])("%s is refused with %s", (problem, code, exit) => {
  expect(reply("solve", problem, "--at", "u(0.5)")).toMatchObject({
    status: "error",
    code,
    exit,
    hint: expect.any(String),
  });
});

test.each([
  ["u' = 1 + u^2; u(0) = 0", "1.5707963267948966192313"],
  ["u' = exp(u); u(0) = 0", "1"],
])("the blow-up of %s is located", (problem, location) => {
  const answer = reply("solve", problem, "--at", "u(2)");
  expect(answer).toMatchObject({ code: "blow-up", exit: 3 });
  expectDigits(answer.location, location, 20);
});

test("a value before a blow-up is given, and the blow-up is noted", () => {
  const answer = reply("solve", "u' = u^2; u(0) = 1", "--domain", "0:2", "--at", "u(0.5)");
  expectDigits(answer.values["u(0.5)"], "2", 20);
  expect(answer.notes.join()).toMatch(/blows up at x = 1\.0000/);
});

test("inconsistent initial values of a DAE name the hidden constraint", () => {
  const answer = reply(
    "solve",
    "x'' = -L*x; y'' = -L*y - 1; x^2 + y^2 = 1; x(0) = 1; y(0) = 0; x'(0) = 1; y'(0) = 0",
    "--at",
    "x(1)",
  );
  expect(answer).toMatchObject({
    code: "contradictory-conditions",
    message: expect.stringMatching(/hidden constraint.* once/),
  });
});

test("a timeout says how far the work got", () => {
  const answer = reply("solve", "u'' = -sin(u); u(0) = 1; u'(0) = 0", "--at", "u(100000)", "--timeout", "1");
  expect(answer).toMatchObject({ code: "timeout", exit: 3, reached: expect.any(String) });
});
