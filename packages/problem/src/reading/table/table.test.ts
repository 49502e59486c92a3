import { readTable } from "../index.js";

const r = String.raw;
const numbers = (text) => readTable(text).rows.map(({ cells }) => cells.map((cell) => cell.number?.text ?? cell.text));

test.each([
  "x,u\n0.1,0.88169707\n2,-1.20e-3\n",
  "x;u\r\n0,1;0,88169707\r\n;\r\n2;-1,20E-03\r\n",
  'sep=,\r"x","u"\r"0,1","0,88169707"\r"2","-1,20e-3"',
  "Table 2: values for m = 1.5\n\nx\tu\t\n\n0.1\t0.881 697 07\t\n2\t−1.20 × 10⁻³\t\nSource: the authors, 2019\n",
  "Table 1\nx u\n0.1 0.88169 707\n2 -1.20 x 10^-3\n",
  "x u\n0,1 0,88169707\n2 -1,20D-3",
  "  x      u\n-----  -----\n  .1   0.88169 707\n  x      u\n  2    - 1.20(-3)",
  "| x | u |\n|---|--:|\n| 0.1 | **0.88169707** |\n| 2 | -1.20*10^(-3) |",
  r`\begin{tabular}{|c|c|} \hline $x$ & $u$ \\ \hline 0.1 & $0.881\,697\,07$ \\ 2 & $-1.20\times 10^{-3}$ \\ \hline \end{tabular}`,
  "x 0.1 2\nu 0.88169707 -1.20e-3",
  r`x & u \\ 0.1 & {\bf 0.88169707} \\ 2 & -1.\underline{20}e-3`,
  "# x, u\n0.1, 0.88169707...\n# 1, 0.5\n2, -1.20 × 10−3",
])("%s is read", (text) => {
  expect(readTable(text).headings).toEqual(["x", "u"]);
  expect(numbers(text)).toEqual([
    ["0.1", "0.88169707"],
    ["2", "-1.20e-3"],
  ]);
});

test("headings of several words are kept together", () => {
  expect(readTable("x Present method Smith [12]\n0.1 0.9983 0.9984").headings).toEqual([
    "x",
    "Present method",
    "Smith [12]",
  ]);
});

test("a number keeps the place of its last digit", () => {
  const [{ cells }] = readTable("1/3 -1.20e-3 1200").rows;
  expect(cells.map(({ number }) => [number.value, number.lastPlace])).toEqual([
    [{ n: 1n, d: 3n }, undefined],
    [{ n: -3n, d: 2500n }, -5],
    [{ n: 1200n, d: 1n }, 0],
  ]);
});

test.each([
  [
    "x,u,v\n0,,1.5\n1,—,2.5\n2,3.5",
    [
      ["0", "", "1.5"],
      ["1", "", "2.5"],
      ["2", "3.5", ""],
    ],
  ],
  [
    "u'(0) = -1.588\nu(1) = 0.424",
    [
      ["u'(0)", "-1.588"],
      ["u(1)", "0.424"],
    ],
  ],
  [
    "x u\npi/4 0.7\ninf 0",
    [
      ["pi/4", "0.7"],
      ["inf", "0"],
    ],
  ],
  ["x,u,note\n1,0.5,rounded", [["1", "0.5", "rounded"]]],
  [
    "x\tu\n1,000\t0.25\n10 000\t0.5",
    [
      ["1000", "0.25"],
      ["10000", "0.5"],
    ],
  ],
  ["x;u\n1;1,234", [["1", "1.234"]]],
  [
    "x u x u\n1 0.125 3 0.375\n2 0.250 4 0.500",
    [
      ["1", "0.125", "3", "0.375"],
      ["2", "0.250", "4", "0.500"],
    ],
  ],
  ["x,0.1,0.2\n1,0.5,0.6", [["1", "0.5", "0.6"]]],
])("%s has its cells", (text, expected) => {
  expect(numbers(text)).toEqual(expected);
});

test.each([
  ["", "invalid-table", "No row"],
  ["x,u\n0.1,0.5\n0.2,0.6O\n0.3,0.7", "invalid-table", "Line 3"],
  ["x,u\nO.1,0.5\n0.2,0.6\n0.3,0.7", "invalid-table", "Line 2"],
  ["x,u\n0,1,0,5\n0,2,0,6", "invalid-table", "Line 1"],
  ["x u v\n1 0.5 0.6\n2 0.7\n3 0.8 0.9", "invalid-table", "Line 3"],
  ["x\tu\n1\t1,234", "ambiguous", "thousands"],
  ["x;u\n1.000;0,5", "ambiguous", "thousands"],
])("%s is refused", (text, code, words) => {
  expect(() => readTable(text)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(words) }));
});
