import { reply } from "../support/cli.js";
import { corpusCase, corpusCases } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";

const cases = corpusCases().filter(({ kind }) => kind !== "pde");

test.each(cases.map((entry) => [entry.id, entry]))("%s to 30 digits", (_, { problem, values }) => {
  const answer = reply("solve", problem, "--digits", "30", ...Object.keys(values).flatMap((key) => ["--at", key]));
  for (const [key, want] of Object.entries(values)) expectDigits(answer.values?.[key], want, 30);
});

test.each(cases.filter(({ zeros }) => zeros).map((entry) => [entry.id, entry]))(
  "the zeros of %s",
  (_, { problem, zeros }) => {
    const [[name, wanted]] = Object.entries(zeros);
    const end = wanted.length > 0 ? Math.ceil(Number(wanted[0])) : 50;
    const found = reply("solve", { ...problem, domain: ["0", `${end}`] }, "--digits", "30", "--zeros", name).zeros[
      name
    ];
    expect(found).toHaveLength(wanted.length);
    wanted.forEach((want, k) => expectDigits(found[k], want, 30));
  },
);

describe("the Thomas-Fermi slope", () => {
  const slope = corpusCase("018-thomas-fermi").values["u'(0)"];

  test("to 25 places, with its evidence", () => {
    const answer = reply("solve", "thomas-fermi", "--at", "u'(0)", "--places", "25");
    expect(answer).toMatchObject({
      status: "ok",
      method: "auto",
      digits: 26,
      values: { "u'(0)": "-1.5880710226113753127186845" },
    });
    expect(Number(answer.errors["u'(0)"])).toBeLessThan(1e-27);
    const [first, second] = answer.evidence.runs;
    expect(second.digits).toBeGreaterThan(first.digits);
    expect(second.rightSeriesAt).not.toBe(first.rightSeriesAt);
  });

  test("to 100 digits", () => {
    expectDigits(reply("solve", "thomas-fermi", "--at", "u'(0)", "--digits", "100").values["u'(0)"], slope, 100);
  });

  test.each([
    ["y'' = 10^6*y^(3/2)/sqrt(t); y(0) = 1; y(inf) = 0", "y'(0)", "e4"],
    ["w'' = w^(3/2)/sqrt(r); w(0) = 10^-9; w(inf) = 0", "w'(0)", "e-12"],
  ])("renamed and rescaled: %s", (problem, key, power) => {
    expectDigits(reply("solve", problem, "--at", key, "--digits", "25").values[key], slope + power, 25);
  });
});
