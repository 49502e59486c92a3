import Decimal from "decimal.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { reply, seriatim } from "../support/cli.js";
import { corpusCases } from "../support/corpus.js";
import { expectDigits } from "../support/digits.js";
import { scratchFolder } from "../support/programs.js";

const GROWTH = "u' = k*u; u(0) = a";
const table = (...args) => seriatim(["sweep", ...args, "--digits", "5", "--format", "csv"]);
const scratch = scratchFolder();

test("the first zeros of Lane-Emden agree with the corpus", () => {
  const { rows, exit } = reply("sweep", "lane-emden", "--param=m=0:4.5:0.5", "--zeros=u", "--first=1", "--digits=30");
  expect(exit).toBe(0);
  expect(rows.map((row) => row.parameters.m).join(" ")).toBe("0 0.5 1 1.5 2 2.5 3 3.5 4 4.5");
  const cases = corpusCases();
  for (const { parameters, zeros } of rows) {
    const { zeros: want } = cases.find(({ id }) => id.endsWith(`-lane-emden-m${parameters.m.replace(".", "p")}`));
    expectDigits(zeros.u[0], Object.values(want)[0][0], 30);
  }
});

test("parameter values are exact", () => {
  const { rows } = reply("sweep", GROWTH, "--param=k=0.1:0.3:0.1,1/3", "--param=a=1", "--at=u(30)", "--digits=40");
  const Wide = Decimal.clone({ precision: 50 });
  expect(rows).toHaveLength(4);
  [3, 6, 9, 10].forEach((power, i) => expectDigits(rows[i].values["u(30)"], Wide.exp(power).toString(), 40));
});

test("several parameters give every combination, the last changing fastest", () => {
  expect(table(GROWTH, "--param=k=0,1", "--param=a=-1,pi", "--at=u(1)").stdout).toBe(
    "k,a,u(1)\n0,-1,-1.0000\n0,pi,3.1416\n1,-1,-2.7183\n1,pi,8.5397\n",
  );
});

test("a grid gives a line for each of its points", () => {
  expect(table(GROWTH, "--param=k=1,2", "--param=a=1", "--grid=0:1:1").stdout).toBe(
    "k,x,u\n1,0,1.0000\n1,1,2.7183\n2,0,1.0000\n2,1,7.3891\n",
  );
});

test("--all gives a line for each solution", () => {
  expect(table("u' = 0; u(0)*u(1) = a", "--param=a=4,9", "--at=u(0)", "--all", "--guess=u=1").stdout).toBe(
    "a,solution number,u(0)\n4,1,2.0000\n4,2,-2.0000\n9,1,3.0000\n9,2,-3.0000\n",
  );
});

test("a failing point is recorded, and the rest go on", () => {
  const { stdout, stderr, status } = table("u' = u^2; u(0) = a", "--param=a=1/2,2,-1", "--at=u(1)");
  expect(stdout).toBe("a,u(1),failed with\n0.5,1.0000,\n2,,blow-up\n-1,-0.50000,\n");
  expect([status, stderr]).toEqual([3, "1 of 3 points failed.\n"]);
});

test.each([
  ["markdown", "| 1 | 2.7183 |"],
  ["latex", "$k$ & $u(1)$ \\\\\n\\hline\n$0$ & $1.0000$"],
  ["jsonl", '{"index":1,"parameters":{"k":"1"},"status":"ok"'],
])("the table comes as %s", (format, line) => {
  const args = [GROWTH, "--param=k=0,1", "--param=a=1", "--at=u(1)", "--digits=5", "--format", format];
  expect(seriatim(["sweep", ...args]).stdout).toContain(line);
});

test("the plot has a curve for each value of the other parameter", () => {
  const file = join(scratch, "plot.svg");
  table(GROWTH, "--param=a=1,2", "--param=k=0:1:0.5", "--at=u(1)", "--plot", file);
  const texts = [...readFileSync(file, "utf8").matchAll(/>([^<]+)<\/text>/g)].map((match) => match[1]);
  expect(texts.slice(-4)).toEqual(["k", "u(1)", "a = 1", "a = 2"]);
});

test.each([
  [[], "invalid-option"],
  [["--param=k=0:1"], "invalid-option"],
  [["--param=k=1:0:1"], "invalid-option"],
  [["--param=k=0:1:1e-9"], "input-limit"],
  [["--param=k=1:1000:1", "--param=a=1:1000:1"], "input-limit"],
  [["--param=k=1,2"], "missing-parameter"],
  [["--param=q=1,2"], "unknown-name"],
  [["--param=k=1,2", "--param=a=1", "--at=w(1)"], "unknown-name"],
  [["--param=k=1,2", "--param=a=1", "--shard=0/2"], "invalid-option"],
  [["--param=k=1,2", "--param=a=1", "--shard=3/2"], "invalid-option"],
  [["--param=k=1,2", "--param=a=1", "--jobs=0"], "invalid-option"],
])("%j is refused as a whole", (args, code) => {
  expect(reply("sweep", GROWTH, "--at=u(1)", ...args)).toMatchObject({ status: "error", code, exit: 2 });
});
