import { solve } from "@seriatim/seriatim";
import Decimal from "decimal.js";
import { expectDigits } from "../support/digits.js";

const SINE = "u'' + u = 0; u(0) = 0; u'(0) = 1";
const Wide = Decimal.clone({ precision: 40 });
const halfTurns = (count) => Wide.acos(-1).times(count).toString();

test("a solution is evaluated anywhere, with any derivative", async () => {
  const result = await solve(SINE, { domain: "0:5", at: "u(1)", digits: 30 });
  expect(result.values["u(1)"]).toBeInstanceOf(Decimal);
  expectDigits(result.evaluate("u(4.321)"), Wide.sin("4.321").toString(), 30);
  expectDigits(result.evaluate("-u'''(0.1)"), Wide.cos("0.1").toString(), 30);
  expect(() => result.evaluate("u(6)")).toThrow(expect.objectContaining({ code: "outside-domain" }));
});

test("a grid gives exact points and confirmed values", async () => {
  const { table } = await solve(SINE, { grid: "0:1:0.25", places: 6 });
  expect(table.map(({ x, u }) => `${x} ${u}`)).toEqual([
    "0 0",
    "0.25 0.247404",
    "0.5 0.479426",
    "0.75 0.681639",
    "1 0.841471",
  ]);
});

test("a bare request gives the open end values and a short table", async () => {
  const { values, table } = await solve("u'' = 6*x; u(0) = 0; u(1) = 2", { digits: 5 });
  expect(Object.entries(values).map(([key, value]) => `${key} = ${value}`)).toEqual(["u'(0) = 1", "u'(1) = 4"]);
  expect(table[1]).toEqual({ x: "0.2", u: "0.20800" });
});

test("a bare request about a PDE gives values at the end of its time interval", async () => {
  const { values } = await solve("u_t = u_x; u(0, x) = x^2", { domain: "0:2", digits: 5 });
  expect(Object.entries(values).map(([key, value]) => `${key} = ${value}`)).toEqual([
    "u(2, 0.5) = 6.25",
    "u(2, 1) = 9",
  ]);
});

test("a value that cannot be told from zero is 0, with its bound", async () => {
  const { values, errors } = await solve(SINE, { at: "u(pi)" });
  expect(values["u(pi)"].isZero() && errors["u(pi)"].lt("1e-20")).toBe(true);
});

test.each([
  ["u", [1, 2, 3]],
  ["u'", [0.5, 1.5, 2.5]],
  ["u - 1", [0.5, 2.5]],
  ["u/u'", [1, 2, 3]],
])("the zeros of %s, without the start and without poles", async (formula, multiples) => {
  const { zeros } = await solve(SINE, { domain: "0:10", zeros: formula });
  expect(zeros[formula]).toHaveLength(multiples.length);
  multiples.forEach((count, k) => expectDigits(zeros[formula][k], halfTurns(count), 20));
});

test("two zeros very close together are both found", async () => {
  const { zeros } = await solve(SINE, { domain: "0:3", zeros: "u - cos(10^-8)" });
  expect(Object.values(zeros)[0].map((x) => new Wide(x).minus(halfTurns(0.5)).toSD(5).toNumber())).toEqual([
    -1e-8, 1e-8,
  ]);
});

test("a zero at the end of the domain counts, but one just beyond it does not", async () => {
  const zerosUpTo = async (end) => (await solve(SINE, { domain: `0:${end}`, zeros: "u", digits: 30 })).zeros.u;
  expectDigits((await zerosUpTo("pi"))[0], halfTurns(1), 30);
  expect(await zerosUpTo("3.1415926535897932384")).toEqual([]);
});

test("a zero just before the solution ends is not taken for that end", async () => {
  const { zeros } = await solve("u*u' = -1/2; u(0) = 1", { domain: "0:2", zeros: ["u", "u - 10^-9"], digits: 22 });
  expect(Object.values(zeros).flat().map(String)).toEqual(["1", "0.999999999999999999"]);
});

test("a near miss is no double zero", async () => {
  const { zeros } = await solve(SINE, { domain: "0:3", zeros: "u - 1 - 10^-50" });
  expect(Object.values(zeros)).toEqual([[]]);
});

test("a fall to the centre ends at a zero, and its infinite speed there is left out", async () => {
  const result = (await solve("u'' = -1/u^2; u(0) = 1; u'(0) = 0", { domain: "0:3", zeros: "u", digits: 12 })).toJSON();
  expect(result.atZeros.u).toEqual([{ x: "1.11072073454", "u'": null }]);
});

test("a zero far out in a power-law tail is found", async () => {
  const { zeros } = await solve("u'' = 2*u^3; u(0) = 1; u(inf) = 0", { zeros: "u - 10^-6", digits: 8 });
  expect(Object.values(zeros).flat().map(Number)).toEqual([999999]);
});

test("a DAE reports its structure", async () => {
  expect((await solve("circular-track", { at: "v(1)" })).toJSON().structure).toEqual({ index: 3, degreesOfFreedom: 2 });
});

test("an abort stops the work, and progress is reported", async () => {
  const controller = new AbortController();
  const stages = [];
  const onProgress = ({ stage }) => {
    stages.push(stage);
    setTimeout(() => controller.abort());
  };
  await expect(solve(SINE, { at: "u(10^6)", signal: controller.signal, onProgress })).rejects.toMatchObject({
    code: "cancelled",
  });
  expect(stages[0]).toMatch(/integrating/);
});
