import { corpusCase } from "../support/corpus.js";
import { reply, seriatim } from "../support/cli.js";

const problemOf = (id) => corpusCase(id).problem;
const tableReply = (problem, table) => {
  const run = seriatim(["verify", problem, "--table", "-", "--json"], table);
  return { ...JSON.parse(run.stdout), exit: run.status };
};
const mason = (cubic) =>
  `u = ((1 + 1.81061*sqrt(x) + 0.60112*x)/(1 + 1.81061*sqrt(x) + 1.39515*x + ${cubic}*x^(3/2) + 0.21465*x^2 + 0.04793*x^(5/2)))^2`;

test("the temperature at the centre of the human head has 3 right digits of 8", () => {
  const { equations, conditions } = problemOf("004-human-head-a2");
  const { exit, verdict, entries } = tableReply([...equations, ...conditions].join("; "), "x  u\n0.0  0.27035006\n");
  expect([exit, verdict]).toEqual([1, "refuted"]);
  expect(entries[0]).toMatchObject({
    of: "u(0)",
    marked: "0.270[35006]",
    correctDigits: 3,
    error: "3.2e-4",
    status: "wrong",
  });
});

test("the Thomas-Fermi table is right at x = 1, but has 8 right digits at x = 10000", () => {
  const table =
    "x\ty(x)\n1\t0.424008052080705600224612007418\n10000\t0.000000000142450044462688615523\nu'(0)\t-1.588071022611375312718684509423";
  expect(tableReply("thomas-fermi", table).entries).toMatchObject([
    { correctDigits: 30, status: "truncated" },
    { correctDigits: 8, status: "wrong", error: "-6.4e-19" },
    { of: "u'(0)", correctDigits: 31, status: "truncated" },
  ]);
});

test("the cubic term of the Thomas-Fermi tail has the wrong sign", () => {
  const tail = (cubic) =>
    `u = 144/x^3*(1 - F*x^((7 - sqrt(73))/2) + 0.6257*F^2*x^(7 - sqrt(73)) ${cubic}*F^3*x^(3*(7 - sqrt(73))/2))`;
  const check = (cubic) => reply("verify", "thomas-fermi", "--about", "inf", "--candidate", tail(cubic));
  expect(check("+ 0.3138")).toMatchObject({ exit: 1, series: { u: { firstWrong: { claimed: "28242/625*F^3" } } } });
  expect(check("- 0.313386")).toMatchObject({ exit: 0, verdict: "agrees" });
});

test("two swapped digits in Mason's formula raise its error from 5e-6 to 1.6e-4", () => {
  const [right, swapped] = ["0.77112", "0.77211"].map((cubic) =>
    reply("verify", "thomas-fermi", "--tolerance", "1e-5", "--candidate", mason(cubic)),
  );
  expect([right.verdict, swapped.verdict]).toEqual(["agrees", "refuted"]);
  expect(Number(right.errors.u.error)).toBeCloseTo(4.6e-6, 6);
  expect(Number(swapped.errors.u.error)).toBeCloseTo(1.6e-4, 5);
});

test("a solution that has lost its minus sign is refuted", () => {
  const check = (formula) => reply("verify", problemOf("011-two-exponentials"), "--candidate", formula).exit;
  expect([check("u = 2*log(1 + x^2)"), check("u = -2*log(1 + x^2)")]).toEqual([1, 0]);
});

test("an undecided claim exits with 3, and wrong input with 2", () => {
  const check = (formula) => reply("verify", "u' = -a*u; u(0) = 1; u(inf) = 0", "--candidate", formula);
  expect(check("u = exp(-a*x)")).toMatchObject({ exit: 3, status: "ok", verdict: "undecided" });
  expect(check("v = 1")).toMatchObject({ exit: 2, status: "error", code: "unknown-name" });
});
