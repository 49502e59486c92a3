import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CLI, seriatim } from "../support/cli.js";
import { describeWith, findProgram, scratchFolder } from "../support/programs.js";

const scratch = scratchFolder();
const file = (name) => join(scratch, name);
const read = (name) => readFileSync(file(name), "utf8");

const SMALL = ["sweep", "u' = k*u; u(0) = 1", "--param=k=1:5:1", "--at=u(1)"];
const run = (out, ...args) => seriatim([...SMALL, "--out", file(out), ...args]);

beforeAll(() => expect(run("whole.jsonl").status).toBe(0));

test("a killed run resumes with no row lost or doubled", async () => {
  const sweep = ["sweep", "u'' + sin(u) = 0; u(0) = a; u'(0) = 0", "--param=a=0.05:2:0.05", "--at=u(5)", "--digits=30"];
  const rowsSoFar = () =>
    existsSync(file("killed.csv.jsonl")) ? read("killed.csv.jsonl").split("\n").slice(1, -1) : [];
  const child = spawn(process.execPath, [CLI, ...sweep, "--out", file("killed.csv")], { stdio: "ignore" });
  const ended = once(child, "exit");
  while (rowsSoFar().length < 3 && child.exitCode === null) await setTimeout(2);
  child.kill("SIGKILL");
  await ended;
  expect(rowsSoFar().length).toBeGreaterThanOrEqual(3);
  expect(rowsSoFar().length).toBeLessThan(40);
  expect(existsSync(file("killed.csv"))).toBe(false);

  expect(seriatim([...sweep, "--out", file("killed.csv")]).status).toBe(0);
  expect(rowsSoFar().map((line) => JSON.parse(line).index)).toEqual([...Array(40).keys()]);
  expect(read("killed.csv")).toBe(seriatim([...sweep, "--format=csv"]).stdout);
});

test("a line cut off in the writing is done again, and whole lines are not", () => {
  const marked = read("whole.jsonl").replace("2.71828", "9.99999");
  writeFileSync(file("torn.jsonl"), marked.slice(0, -30));
  expect(run("torn.jsonl").status).toBe(0);
  expect(read("torn.jsonl")).toBe(marked);
});

test("the same problem in other words resumes", () => {
  writeFileSync(file("words.jsonl"), read("whole.jsonl"));
  const reworded = ["sweep", "du/dx = k u, u(0)=1", "--param=k=1,2,3,4,5", "--at=u(1)", "--digits=20"];
  expect(seriatim([...reworded, "--out", file("words.jsonl")]).status).toBe(0);
  expect(read("words.jsonl")).toBe(read("whole.jsonl"));
});

test.each([
  ["a different problem", (text) => text.replace("u(0) = 1", "u(0) = 2")],
  ["other options", (text) => text.replace('"digits":20', '"digits":21')],
  ["other parameter values", (text) => text.replace('"5"]', '"5","6"]')],
  ["the shard 1/2", (text) => text.replace('"shard":[1,1]', '"shard":[1,2]')],
  ["has version 2", (text) => text.replace('"version":1', '"version":2')],
  ["damaged at line 3", (text) => text.replace('{"index":1,', '{"index":1')],
  ["damaged at line 2", (text) => text.replace('"parameters":{"k":"1"}', '"parameters":{"k":"7"}')],
  ["not the journal of a sweep", () => "my notes"],
])("a file is refused and left alone: %s", (cause, change) => {
  const text = change(read("whole.jsonl"));
  writeFileSync(file("other.jsonl"), text);
  expect(run("other.jsonl")).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(read("other.jsonl")).toBe(text);
});

test("a table without a journal is not overwritten", () => {
  writeFileSync(file("mine.csv"), "a,b\n");
  expect(run("mine.csv").status).toBe(2);
  expect(read("mine.csv")).toBe("a,b\n");
});

test("a mistyped command leaves no journal in the way of the corrected one", () => {
  expect(run("typo.jsonl", "--at=w(1)").status).toBe(2);
  expect(run("typo.jsonl").status).toBe(0);
});

test("two shards merged equal one run, and one alone is not enough", () => {
  run("first.jsonl", "--shard=1/2");
  run("second.csv", "--shard=2/2");
  expect(read("second.csv")).toMatch(/^k,u\(1\)\n2,7\.38.*\n4,54\.59.*\n$/);
  const merged = seriatim(["merge", file("second.csv"), file("first.jsonl"), "--format=jsonl"]);
  expect(merged.stdout).toBe(read("whole.jsonl"));
  expect(seriatim(["merge", file("first.jsonl")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("shard 2/2"),
  });
});

test("shards of different sweeps are not merged", () => {
  run("finer.jsonl", "--digits=25");
  const merged = seriatim(["merge", file("whole.jsonl"), file("finer.jsonl")]);
  expect(merged).toMatchObject({ status: 2, stderr: expect.stringContaining("other options") });
});

const PARALLEL = findProgram("parallel");
const isGnu = PARALLEL && spawnSync(PARALLEL, ["--version"], { encoding: "utf8" }).stdout.startsWith("GNU parallel");

describeWith("GNU parallel", isGnu, () => {
  test("its shards merge into one run", () => {
    const shard = [process.execPath, CLI, ...SMALL, "--jobs=1", "--shard={}/7", "--out=part-{}.jsonl"];
    const parts = [1, 2, 3, 4, 5, 6, 7].map(String);
    expect(spawnSync("parallel", ["-q", ...shard, ":::", ...parts], { cwd: scratch }).status).toBe(0);
    seriatim(["merge", ...parts.map((k) => file(`part-${k}.jsonl`)), "--out", file("merged.jsonl")]);
    expect(read("merged.jsonl")).toBe(read("whole.jsonl"));
  });
});
