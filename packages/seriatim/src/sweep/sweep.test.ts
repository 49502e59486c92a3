import { sweep, sweepPoint } from "./index.js";

const PROBLEM = "u' = k; u(0) = 0";
const OPTIONS = { over: { k: ["1", "2:3:1"] }, at: "u(1)", digits: 3 };
const valuesOf = ({ rows }) => rows.map((row) => row.code ?? row.values["u(1)"]);

function memoryJournal() {
  const journal = {
    name: "memory",
    text: "",
    replace: (text) => (journal.text = text),
    append: (text) => (journal.text += text),
  };
  return journal;
}

test("rows are in order however the pool finishes them", async () => {
  let release;
  const lastIsDone = new Promise((resolve) => (release = resolve));
  const run = async (input, options) => {
    if (options.parameters.k === "1") await lastIsDone;
    return sweepPoint(input, options).finally(() => options.parameters.k === "3" && release());
  };
  expect(valuesOf(await sweep(PROBLEM, { ...OPTIONS, pool: { size: 2, run } }))).toEqual(["1.00", "2.00", "3.00"]);
});

test("a thread that dies costs one point, and only that one is tried again", async () => {
  const journal = memoryJournal();
  const tried = [];
  const run = async (input, options) => {
    if (tried.push(options.parameters.k) === 2) throw new Error("out of memory");
    return sweepPoint(input, options);
  };
  const options = { ...OPTIONS, journal, pool: { size: 1, run } };
  expect(valuesOf(await sweep(PROBLEM, options))).toEqual(["1.00", "internal", "3.00"]);
  expect(valuesOf(await sweep(PROBLEM, options))).toEqual(["1.00", "2.00", "3.00"]);
  expect(tried).toEqual(["1", "2", "3", "2"]);
});

test("a cancelled sweep keeps the rows that it has", async () => {
  const journal = memoryJournal();
  const controller = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.5 && controller.abort();
  const cancelled = sweep(PROBLEM, { ...OPTIONS, journal, onProgress, signal: controller.signal });
  await expect(cancelled).rejects.toMatchObject({ code: "cancelled" });
  expect(journal.text.match(/"status":"\w+"/g)).toEqual(['"status":"ok"', '"status":"ok"']);
});

test("a double is refused as a parameter value", async () => {
  await expect(sweep(PROBLEM, { ...OPTIONS, over: { k: [0.1] } })).rejects.toMatchObject({ code: "invalid-option" });
});
