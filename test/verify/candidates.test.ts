import { verify } from "@seriatim/seriatim";
import { AGREEING_CLAIMS, FALSE_CLAIMS, OPEN_CLAIMS, optionsOf, TRUE_CLAIMS } from "./claims.js";

const check = (claim) => verify(...optionsOf(claim));

describe.each([
  ["proved", TRUE_CLAIMS],
  ["refuted", FALSE_CLAIMS],
  ["undecided", OPEN_CLAIMS],
  ["agrees", AGREEING_CLAIMS],
])("%s:", (verdict, claims) => {
  test.each(claims)("%s", async (claim) => expect((await check(claim)).verdict).toBe(verdict));
});

test("each equation and condition has its own verdict, and a refutation its witness", async () => {
  const { checks } = await check("u'' = 2; u(0) = 0; u(1) = 0 | u = x^3 - x/2");
  expect(checks).toEqual([
    { of: "u'' = 2", verdict: "refuted", at: { x: "9/10" }, residual: "3.40000", formula: "2*(3*x - 1)" },
    { of: "u(0) = 0", verdict: "proved" },
    { of: "u(1) = 0", verdict: "refuted", residual: "1/2" },
  ]);
});

test("an error on a short stretch has its witness there", async () => {
  const { checks } = await check("u' = 1; u(0) = 0 | u = x + (x - 0.999 + abs(x - 0.999))^3 | 0:1");
  expect(checks[0]).toMatchObject({ verdict: "refuted", at: { x: "9999/10000" } });
});

test("without a domain, the proof reaches to the first singularity", async () => {
  expect((await check("u' = 1 + u^2; u(0) = 0 | u = tan(x)")).domain).toEqual({ x: ["0", "pi/2"] });
});

test.each([
  ["u'' + w^2*u = 0; u(0) = 0; u'(0) = 1 | u = sin(w*x)/w", ["w != 0"]],
  ["u' = -u^2 | u = 1/(x - a) | 0:1", ["x - a != 0"]],
  ["u' = 1 | u = x*(1 + log(a^2) - 2*log(a)) | 0:1", ["a > 0"]],
  ["u' = -a^2*u; u(inf) = 0 | u = exp(-a^2*x) | 0:inf", ["a != 0"]],
  ["u_t = u_xx; u(0, x) = 0 | u = exp(-x^2/(4*t))/sqrt(t)", ["x != 0"]],
  ["u' = -u^2 | u = 1/(x + a) | 0:1 | a > 0", []],
])("%s has the provisos %j", async (claim, provisos) => {
  expect(await check(claim)).toMatchObject({ verdict: "proved", provisos });
});

test("agreement states its digits and its points", async () => {
  const [problem, options] = optionsOf("u''' - 3*u' + u = 0 | u = exp(2*cos(2*pi/9)*x) | 0:1");
  const [first] = (await verify(problem, { ...options, digits: 700 })).checks;
  expect(first).toMatchObject({ verdict: "agrees", digits: 700, points: expect.arrayContaining([{ x: "1/2" }]) });
});

test.each([
  [{}, "invalid-option"],
  [{ candidates: "" }, "invalid-option"],
  [{ candidates: "u = 1" }, "invalid-option"],
  [{ candidates: "u = 1; u = 2; v = 0" }, "invalid-option"],
  [{ candidates: "u' = 1; v = 0" }, "invalid-option"],
  [{ candidates: "u = v; v = u" }, "invalid-option"],
  [{ candidates: "u = u(0); v = 0" }, "invalid-option"],
  [{ candidates: "w = 1" }, "unknown-name"],
  [{ candidates: "u = (; v = 0" }, "syntax"],
  [{ candidates: "u = a; v = 0", assume: "b > 0" }, "unknown-name"],
  [{ candidates: "u = a; v = 0", assume: "a" }, "invalid-option"],
  [{ candidates: "u = a; v = 0", assume: "1 < a < 0" }, "invalid-option"],
  [{ candidates: "u = a; v = 0", assume: "x^2 > 1" }, "invalid-option"],
  [{ candidates: "u = a; v = 0", digits: 0 }, "invalid-option"],
  [{ candidates: "u = 1", tolerance: "-1" }, "invalid-option"],
  [{ candidates: "u = 1", tolerance: "1" }, "invalid-option"],
  [{ candidates: "u = 1; v = 0", table: "0 1 0" }, "invalid-option"],
  [{ table: "0 1" }, "invalid-table"],
  [{ table: "0 1", columns: ["x", "w"] }, "invalid-option"],
])("%j is refused as %s", async (options, code) => {
  await expect(verify("u' = v; v' = -u; u(0) = 1; v(0) = 0", options)).rejects.toMatchObject({ code });
});
