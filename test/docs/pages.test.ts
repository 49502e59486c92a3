import { anchors, codeBlocks, isAsShown, links, transcript } from "./pages.js";

test.each([
  ["a\nb\n", "a\nb\n", true],
  ["a  \nb\n", "a\nb", true],
  ["a\nb\nc\n", "a\n...\n", true],
  ["a\nb\nc\n", "...\nb\n...\n", true],
  ["a\nb\n", "a\n", false],
  ["1.25\n", "1.2\n", false],
  ["-1.2\n", "...\n1.2\n", false],
  ["1x2\n", "1.2\n", false],
  ["a\nb\n", "...\nb\n...\na\n", false],
  ["a\n", "", false],
])("the output %j against %j shown: %s", (output, shown, want) => {
  expect(isAsShown(output, shown)).toBe(want);
});

test("a transcript is split into commands and their output", () => {
  expect(transcript("$ one \\\n  --flag\n1\n$ two\n")).toEqual([
    { command: "one \\\n  --flag", shown: "1\n" },
    { command: "two", shown: "" },
  ]);
});

test("blocks, links and anchors are found, but not inside code", () => {
  const page = "# The `--out` file\n[a](b.md#c) `[x](y)`\n```yaml file=p.yaml\n# [d](e)\n```\n\n```text\n1\n```\n";
  expect(anchors(page)).toEqual(["the---out-file"]);
  expect(links(page)).toEqual(["b.md#c"]);
  expect(codeBlocks(page)).toEqual([
    { language: "yaml", file: "p.yaml", body: "# [d](e)\n", line: 3, adjoins: false },
    { language: "text", file: undefined, body: "1\n", line: 7, adjoins: true },
  ]);
});
