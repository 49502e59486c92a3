import { spawnSync } from "node:child_process";
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI, seriatim } from "../support/cli.js";

const folder = mkdtempSync(join(tmpdir(), "seriatim-"));
afterAll(() => rmSync(folder, { recursive: true }));

const FILE = "title: Café\r\nequations: u’ = –u²\r\n";
const wide = (width, write) => (text) =>
  Buffer.concat(
    [...text].map((char) => {
      const bytes = Buffer.alloc(width);
      bytes[write](char.codePointAt(0), 0, width);
      return bytes;
    }),
  );

test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${FILE}`)],
  ["UTF-16 LE with a mark", wide(2, "writeUIntLE")(`\ufeff${FILE}`)],
  ["UTF-16 BE without one", wide(2, "writeUIntBE")(FILE)],
  ["UTF-32 LE", wide(4, "writeUIntLE")(`\ufeff${FILE}`)],
  ["Windows-1252", Buffer.from(FILE.replace("’", "\x92").replace("–", "\x96"), "latin1")],
])("a file in %s is read", (_, bytes) => {
  expect(seriatim(["show", "-"], bytes).stdout).toBe("Café\n  u' = -u^2\n  for u(x)\n");
});

test.each([
  [["show"], "invalid-option", "problem"],
  [["shwo", "lorenz"], "invalid-option", "Did you mean show?"],
  [["show", "lorenz", "--fromat"], "invalid-option", "Did you mean --format?"],
  [["show", "u'", "=", "u"], "invalid-option", "in quotes"],
  [["show", "lorenz", "--format", "csv"], "invalid-option", "contradict"],
  [["show", "lorenz", "--param", "rho"], "invalid-option", "NAME=VALUE"],
  [["show", "lorenz", "--timeout", "soon"], "invalid-option", "seconds"],
  [["show", "missing.yaml"], "file", "no such file"],
  [["show", "lorenz", "--out", "missing/a.json"], "file", "no such file"],
  [["show", "u' = (u"], "syntax", "  u' = (u\n       ^\n"],
])("%j exits with 2 and a JSON error", (args, code, words) => {
  const { status, stdout, stderr } = seriatim([...args, "--json"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([2, { status: "error", code }]);
  expect(stderr).toContain(words);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a problem may start with a minus sign", () => {
  expect(seriatim(["show", "-u'' = 1"]).stdout).toContain("-u'' = 1");
});

test("the version is the package's, and every command's help has examples", () => {
  const { version } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
  expect(seriatim(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const commands = seriatim(["--help"])
    .stdout.split(/Commands:|\n {2}help /)[1]
    .match(/(?<=^ {2})\w+/gm);
  expect(commands).toContain("examples");
  for (const name of commands)
    expect(seriatim([name, "--help"]).stdout).toMatch(new RegExp(`Examples?:[^]*seriatim ${name}`));
});

test("--out takes its format from the extension, follows a link, and is untouched by a failure", () => {
  const [file, link] = [join(folder, "a.json"), join(folder, "link.json")];
  writeFileSync(file, "old");
  symlinkSync(file, link);
  expect(seriatim(["show", "u' = (", "--out", link]).status).toBe(2);
  expect(readFileSync(file, "utf8")).toBe("old");
  expect(seriatim(["show", "lorenz", "--out", link])).toMatchObject({ status: 0, stdout: "" });
  expect(seriatim(["show", file]).stdout).toBe(seriatim(["show", "lorenz"]).stdout);
  expect([lstatSync(link).isSymbolicLink(), readdirSync(folder)]).toEqual([true, ["a.json", "link.json"]]);
});

test("a closed pipe is quiet", () => {
  const input = `title: ${"long ".repeat(100_000)}\nequations: u' = u`;
  const script = 'set -o pipefail; "$0" "$1" show - | head -c 4';
  const run = spawnSync("bash", ["-c", script, process.execPath, CLI], { input, encoding: "utf8" });
  expect(run).toMatchObject({ status: 0, stdout: "long", stderr: "" });
});

const doubling = Array.from({ length: 60 }, (_, i) => `a${i + 1} = sin(a${i}) + cos(a${i})`).join("; ");

test.each([
  ["inputSize", "x".repeat(5_000_000)],
  ["tokens", `u' = ${"u + ".repeat(500_000)}1`],
  ["nesting", `u' = ${"(".repeat(5000)}u${")".repeat(5000)}`],
  ["nesting", `u' = u(x)${".diff(x)".repeat(10_000)}`],
  ["nesting", `equations: ${"[".repeat(100_000)}`],
  ["formulaSize", "u' = diff(tan(exp(x*u)), x, 99)"],
  ["formulaSize", `u' = a60; ${doubling}`],
  ["numberDigits", "u' = 9^9^9^9"],
  ["numberDigits", "u' = 1e999999999 + 99999!"],
  ["derivativeOrder", "u^(1000000000)(x) = 1"],
  ["statements", "u' = u; ".repeat(3000)],
])("beyond %s, a refusal comes within a cap on memory and processor time", (limit, input) => {
  const script = 'ulimit -t 10; exec "$0" --max-old-space-size=200 "$1" show - --json';
  const { status, stdout } = spawnSync("bash", ["-c", script, process.execPath, CLI], { input, encoding: "utf8" });
  expect([status, JSON.parse(stdout)]).toMatchObject([2, { code: "input-limit", limit }]);
});
