import { compare, render } from "@seriatim/seriatim";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reply, seriatim } from "../support/cli.js";
import { scratchFolder } from "../support/programs.js";
import { expectFigure, expectFigures, failure } from "../support/methods.js";

const DECAY = "u' = -u; u(0) = 1; 0 < x < 1";
const FOLDER = scratchFolder();
const QUICK = { digits: 15, points: 5 };

test("the error is the true one, and the residual is the equation's", async () => {
  const { rows } = await compare(DECAY, { ...QUICK, methods: ["dtm"], settings: { degree: 2 }, at: ["u'(1/2)"] });
  expectFigure(rows[0].error, (0.5 - Math.exp(-1)).toExponential(5));
  expectFigure(rows[0].errors["u'(1/2)"], (Math.exp(-0.5) - 0.5).toExponential(5));
  // The residual of 1 - x + x^2/2 is x^2/2.
  expect(rows[0].residual.toNumber()).toBeCloseTo(0.5, 1);
  expect(rows[0].profile.map(([x]) => x)).toEqual([0, 0.25, 0.5, 0.75, 1]);
});

test("an error is rounded once", async () => {
  // e - 65/24 = 9.948495e-3
  const options = { ...QUICK, methods: ["dtm"], settings: { degree: 4 } };
  expect(render(await compare("u' = u; u(0) = 1; 0 < x < 1", options))).toContain("9.948e-3");
});

test("Haar wavelets show order 2 in the number of functions", () => {
  const { rows } = reply("compare", "thermal-explosion", "--method", "haar", "--vary", "J=2:4", "--digits", "12");
  expect(rows.map(({ settings }) => settings.J)).toEqual(["2", "3", "4"]);
  expect(rows[0].order).toBeUndefined();
  expectFigures([rows[1].order, rows[2].order, rows[2].ratio], ["2.0", "2.0", "4.0"]);
});

test("a setting reaches the methods that have it, or the one that is named", async () => {
  const settings = { "adm.degree": 7, degree: 3, iterations: 2 };
  const { rows } = await compare(DECAY, { ...QUICK, methods: ["dtm", "adm", "vim"], settings });
  expect(rows.map((row) => row.settings)).toMatchObject([{ degree: "3" }, { degree: "7" }, { iterations: "2" }]);
});

test("each method varies the setting that it has, and one with none is not drawn", async () => {
  const result = await compare(DECAY, { ...QUICK, methods: ["dtm", "adm"], vary: "terms, degree=2,4" });
  expect(result.rows.map(({ settings }) => settings)).toMatchObject([
    { degree: "2" },
    { degree: "4" },
    { terms: "2" },
    { terms: "4" },
  ]);
  const partly = await compare(DECAY, { ...QUICK, methods: ["dtm", "adm"], vary: "terms=2,4" });
  expect(partly.rows).toHaveLength(3);
  expect(partly.plot().curves).toMatchObject([
    {
      label: "adm",
      points: [
        [2, expect.closeTo(Math.exp(-1), 5)],
        [4, expect.any(Number)],
      ],
    },
  ]);
});

test("one failing method does not stop the rest", async () => {
  const options = { ...QUICK, methods: ["rational-chebyshev", "neural", "dtm"], settings: { runs: 1000 } };
  const result = await compare(DECAY, { ...options, methodTimeout: 2 });
  expect(result.rows.map((row) => row.failure?.code)).toEqual(["method-not-applicable", "timeout", undefined]);
  expect(render(result)).toContain("neural: Out of time");
  expect(result.plot().curves.map(({ label }) => label)).toEqual(["dtm"]);
});

test("by default every method that fits is run, on a PDE too", () => {
  const { rows } = reply("compare", "long-wave", "--at", "u(0.1, -0.01)", "--digits", "15", "--points", "2");
  expect(rows.map(({ method }) => method)).toEqual(["dtm", "adm", "vim"]);
  expect(rows[1].errors).toEqual({ "u(0.1, -0.01)": "1.83103e-6" });
});

test("points beyond a method's reach are reported, not hidden", () => {
  const { rows } = reply("compare", "kidder", "--method", "vim", "--set", "pade=3", "--digits", "8", "--points", "11");
  expect(rows[0].remarks.join()).toContain("no value at 9 of the 11");
});

test("every format, and the plot", () => {
  const file = join(FOLDER, "errors.svg");
  const common = ["compare", "u' = 2*x; u(0) = 1; 0 < x < 1", "--method", "dtm", "--vary", "degree=1,2", "--no-times"];
  const output = (...options) => seriatim([...common, ...options]).stdout;
  expect(output("--format", "csv", "--plot", file).trim().split("\n")).toEqual([
    "method,degree,error,ratio,order,residual",
    expect.stringMatching(/^dtm,1,1\.000e0,,,/),
    "dtm,2,<1e-30,,,<1e-30",
  ]);
  expect(output("--format", "markdown")).toMatch(/\| method +\| +degree +\|/);
  expect(output("--format", "latex")).toContain("\\begin{tabular}");
  expect(readFileSync(file, "utf8")).toContain("largest error");
});

test.each([
  [{ methods: ["dtn"] }, "dtn"],
  [{ methods: ["auto"] }, "reference"],
  [{ methods: ["dtm"], settings: { J: 3 } }, "J"],
  [{ methods: ["dtm"], settings: { degree: "x" } }, "degree"],
  [{ vary: "nothing=1:3" }, "nothing"],
  [{ vary: "degree=9:3" }, "9:3"],
  [{ vary: "degree=1:3:0" }, "1:3:0"],
  [{ vary: "degree=1:100000" }, "200"],
  [{ vary: "degree" }, "degree"],
  [{ at: ["u"] }, "point value"],
  [{ points: 1 }, "points"],
  [{ methodTimeout: NaN }, "positive"],
])("rejects %j", (options, words) =>
  expect(compare(DECAY, { ...QUICK, ...options })).rejects.toEqual(failure("invalid-option", words)),
);
