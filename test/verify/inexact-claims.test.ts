import { verify } from "@seriatim/seriatim";

const laneEmden = (m) => `u'' + 2/x*u' + u^${m} = 0; u(0) = 1; u'(0) = 0`;
const GROWTH = "u' = u; u(0) = 1";

describe("a truncated series", () => {
  test.each([
    [laneEmden(3), "1 - x^2/6 + x^4/40 + O(x^6)", "proved", "6"],
    [laneEmden("m"), "1 - x^2/6 + m*x^4/120 + ...", "proved", "6"],
    [laneEmden(3), "1 - 0.16667*x^2 + 0.025*x^4 + ...", "agrees", "6"],
    ["thomas-fermi", "1 + b*x + 4/3*x^(3/2) + 2/5*b*x^(5/2) + O(x^3)", "proved", "3"],
    ["thomas-fermi", "1 + u'(0)*x + 4/3*x^(3/2) + 2/5*u'(0)*x^(5/2) + O(x^3)", "proved", "3"],
    ["u' = u; u(1) = 1", "x + (x - 1)^2/2 + O((x - 1)^3)", "proved", "3"],
    ["u'' + u = 0", "c2 + c1*x - c2*x^2/2 + O(x^3)", "proved", "3"],
  ])("of %s: %s is %s below %s", async (problem, candidates, verdict, rightBelow) => {
    expect(await verify(problem, { candidates })).toMatchObject({ verdict, series: { u: { rightBelow } } });
  });

  test.each([
    [laneEmden(3), "1 - x^2/6 + x^4/40 - 19*x^6/5050 + O(x^8)", ["6", "-19/5050", "-19/5040"]],
    [laneEmden(3), "1 - x^2/6 + O(x^6)", ["4", "0", "1/40"]],
    [laneEmden(3), "1 - x^2/6 + x^3 + ...", ["3", "1", "0"]],
    [laneEmden(3), "1 - 0.16669*x^2 + ...", ["2", "-16669/100000", "-1/6"]],
    [laneEmden(3), "1 - x^2/6 + x^4/41", ["4", "1/41", "1/40"]],
    [laneEmden("m"), "1 - x^2/6 + x^4/120 + ...", ["4", "1/120", "m/120"]],
    [GROWTH, "(2 + x)/(2 - x) + O(x^5)", ["3", "1/4", "1/6"]],
    [
      "u'' + 2/x*u' + x^3*log(x) = 0; u(0) = 1; u'(0) = 0",
      "1 - x^5*log(x)/30 + 11*x^5/90 + ...",
      ["5", "11/90", "11/900"],
    ],
    ["u_t + u*u_x = 0; u(0, x) = x^2", "x^2 - 2*t*x^3 + 4*t^2*x^4 + O(t^3)", ["2", "4*x^4", "5*x^4"]],
    ["u'' = -1; u(0) = 0; u(1) = 0", "x/3 - x^2/2 + ...", ["1", "1/3", "0.50000000000000000000"]],
  ])("of %s: %s goes wrong at %j", async (problem, candidates, [exponent, claimed, right]) => {
    expect(await verify(problem, { candidates })).toMatchObject({
      verdict: "refuted",
      series: { u: { firstWrong: { exponent, claimed, right } } },
    });
  });
});

describe("an approximate formula", () => {
  test("has its largest error found inside the domain", async () => {
    // The chord of exp is furthest from it at log(e - 1).
    const { verdict, errors } = await verify(GROWTH, { candidates: "1 + (e - 1)*x", approximate: true, domain: "0:1" });
    expect([verdict, errors.u]).toEqual(["refuted", { error: "0.212", at: { x: "0.5413" }, reference: "1.72" }]);
  });

  test.each([
    ["exp(x) + x^7/10^40", "1e-39", "0:1", "agrees"],
    ["exp(x) + x^7/10^40", "1e-41", "0:1", "refuted"],
    ["(2 + x)/(2 - x)", "0.3", "0:1", "agrees"],
    ["exp(x) + 10^-30/(x - 1/7)", "0.3", "0:1", "refuted"],
  ])("%s within %s on %s: %s", async (candidates, tolerance, domain, verdict) => {
    expect((await verify(GROWTH, { candidates, tolerance, domain })).verdict).toBe(verdict);
  });
});

describe("a table", () => {
  const summary = async (problem, table, columns?) =>
    (await verify(problem, { table, columns })).entries.map(({ of, status }) => `${of} ${status}`);

  test("may stand in two halves, and have columns of errors", async () => {
    const table = "x,Present,Error,x,Present\n0.5,1.6487,1e-5,2,7.3890\n1,2.7183,2e-5,3,20.087";
    expect(await summary(GROWTH, table)).toEqual(["u(0.5) right", "u(2) truncated", "u(1) rounded", "u(3) wrong"]);
  });

  test("may have its variable in any column, and derivatives in any notation", async () => {
    const table = "dy/dx,u,other,x\n0.5403,0.8415,7.0,1";
    expect(await summary("u'' = -u; u(0) = 0; u'(0) = 1", table)).toEqual(["u'(1) right", "u(1) rounded"]);
  });

  test("is refused where a value has no point", async () => {
    await expect(summary(GROWTH, "x,u\n1,2.718\n,7.389")).rejects.toMatchObject({
      code: "invalid-table",
      details: { line: "3" },
    });
  });

  test("may run over a parameter", async () => {
    const table = "m,u(1)\n1,0.841471\n5,0.866035";
    expect(await summary(laneEmden("m"), table)).toEqual(["u(1) for m = 1 rounded", "u(1) for m = 5 wrong"]);
  });

  test("has its columns named by the caller", async () => {
    const entries = await summary("u'' = -u; u(0) = 0; u'(0) = 1", "pi 7 0.0000 1.0000", ["x", "-", "u", "-u'"]);
    expect(entries).toEqual(["u(pi) right", "-u'(pi) right"]);
  });
});
