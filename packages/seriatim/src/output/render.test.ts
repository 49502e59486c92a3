import { parseEquation, parseExpression } from "@seriatim/symbolic";
import { render } from "./render.js";
import { paragraph } from "./report.js";

const formula = parseExpression;
const reportOf = (...blocks) => ({ report: () => blocks, toJSON: () => ({ status: "ok" }) });

const RESULT = reportOf(
  { kind: "heading", text: "50% & <b>\x1b", context: true },
  { kind: "formula", left: formula("u"), right: formula("-x^2/6"), remainder: formula("x^4") },
  {
    kind: "table",
    header: ["=cmd", formula("abs(u)")],
    rows: [
      ["10", "-1.5e-7"],
      ["0.25", 'a,"b"'],
    ],
  },
  {
    kind: "matrix",
    name: "M",
    rows: [
      ["0", "-1/2"],
      ["12", "0"],
    ],
  },
  paragraph("near ", formula("pi")),
);

test("text aligns the units of numbers", () => {
  expect(render(RESULT).split("\n")).toEqual([
    "50% & <b> ",
    "",
    "u = -x^2/6 + O(x^4)",
    "",
    "=cmd   abs(u)",
    "-----  -------",
    "10     -1.5e-7",
    ' 0.25  a,"b"',
    "",
    "M =",
    "[  0  -1/2 ]",
    "[ 12     0 ]",
    "",
    "near pi",
  ]);
});

test("CSV holds the data, with nothing that a spreadsheet would run", () => {
  expect(render(RESULT, "csv")).toBe(
    `quantity,value\nu,(-x^2/6)\n\n'=cmd,abs(u)\n10,-1.5e-7\n0.25,"a,""b"""\n\n0,-1/2\n12,0`,
  );
});

test("LaTeX escapes text and typesets numbers", () => {
  const latex = render(RESULT, "latex");
  expect(latex).toContain("\\subsection*{50\\% \\& \\textless{}b\\textgreater{}(U+001B)}");
  expect(latex).toContain("u &= -\\frac{x^{2}}{6} + O\\left(x^{4}\\right)");
  expect(latex).toContain("$10$ & $-1.5 \\times 10^{-7}$ \\\\");
});

test("a long sum is broken between its terms", () => {
  const sum = formula(Array.from({ length: 40 }, (_, k) => `x^${k + 2}`).join(" + "));
  expect(render(reportOf({ kind: "formula", left: "s", right: sum }), "latex")).toContain("\\\\\n&\\quad + x^{");
});

test("a long bracket is broken too, and still reads back", () => {
  const product = formula(`2/x*(${Array.from({ length: 40 }, (_, k) => `x^${k + 2}`).join(" + ")})`);
  const latex = render(reportOf({ kind: "formula", left: formula("s"), right: product }), "latex");
  expect(latex).toContain("&\\quad + x^{");
  expect(parseEquation(latex).right).toEqual(product);
});

describe("a LaTeX table that is wider than a line", () => {
  const latex = (header, ...rows) => render(reportOf({ kind: "table", header, rows }), "latex");
  const digits = (digit, count) => `0.${`${digit}`.repeat(count)}`;

  test("is set in parts that each repeat the first column", () => {
    const [u, v, w] = [1, 2, 3].map((digit) => digits(digit, 20));
    const rows = latex(["x", "u", "v", "w"], ["5", u, v, w]).match(/^.* & .*$/gm);
    expect(rows).toEqual(["x & u & v \\\\", `$5$ & $${u}$ & $${v}$ \\\\`, "x & w \\\\", `$5$ & $${w}$ \\\\`]);
  });

  test("has its prose wrapped, and stays whole", () => {
    const table = latex(["name", "meaning", "default"], ["N", "many words ".repeat(20), "10"]);
    expect(table).toContain("N & \\parbox[t]{24em}{\\raggedright many words");
    expect(table.match(/begin\{tabular\}/g)).toHaveLength(1);
  });

  test("lets a very long number break, and loses no digit", () => {
    const table = latex(["x", "u"], ["5", digits(7, 100)]);
    expect(table).toContain("7777777777\\allowbreak 7777777777\\allowbreak ");
    expect(table.replaceAll("\\allowbreak ", "")).toContain(`$${digits(7, 100)}$`);
  });
});

test("Markdown escapes text and keeps bars out of cells", () => {
  const markdown = render(RESULT, "markdown");
  expect(markdown).toContain("### 50% \\& \\<b\\>");
  expect(markdown).toContain("| =cmd | $\\left\\vert u\\right\\vert$ |\n| --- | --- |");
});

test("an unknown format is refused", () => {
  expect(() => render(RESULT, "html")).toThrow(expect.objectContaining({ code: "invalid-option" }));
});
