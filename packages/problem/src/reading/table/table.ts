import { SeriatimError } from "@seriatim/numbers";
import { checkLimit, quoted } from "@seriatim/symbolic";
import { decimalMarkOf, printedNumber, type DecimalMark, type PrintedNumber } from "./printed-number.js";
import { isData, isEmpty, isNumber, isPoint, layoutOf, type Row } from "./layout.js";

export interface TableCell {
  /** Empty where the table has a gap or a dash. */
  readonly text: string;
  readonly number?: PrintedNumber;
}

export interface PrintedTable {
  /** One for each column, or none if the table has no heading. */
  readonly headings: readonly string[];
  /** Each row has a cell for every column. A cell without a number is empty, names a point, or is in a column of text. */
  readonly rows: readonly { readonly line: number; readonly cells: readonly TableCell[] }[];
}

function invalidTable(row: Row, cause: string, hint: string): SeriatimError {
  return new SeriatimError("invalid-table", `Line ${row.line} of the table ${cause}.`, hint, {
    details: { line: `${row.line}` },
  });
}

/** The decimal mark for cells such as 1,234, from the cells that show theirs. */
function usualMark(rows: readonly Row[], separator: string): DecimalMark {
  const shown = new Set(rows.flatMap((row) => row.cells.map(decimalMarkOf)));
  const usual =
    shown.has(",") || (separator === ";" && !shown.has(".") && rows.some((row) => row.cells.join("").includes(",")))
      ? ","
      : ".";
  for (const row of rows) {
    const isSettled = (cell: string): boolean =>
      cell.includes(",") ? (usual === ",") !== shown.has(".") : usual === ".";
    const doubtful = row.cells.find((cell) => decimalMarkOf(cell) === "either" && !isSettled(cell));
    if (doubtful) {
      const cause = `On line ${row.line} of the table, the mark in ${doubtful} may be a decimal mark or may separate thousands.`;
      throw new SeriatimError("ambiguous", cause, "Use a decimal point throughout, and no separator of thousands.");
    }
  }
  return usual;
}

/** The row of names above the values. A title there has another width, and does not start with a variable. */
function headingOf(above: readonly Row[], width: number, separator: string): Row | undefined {
  const isNamed = (row: Row): boolean =>
    /^(\\?[a-z]|\\?(eta|xi|tau)|[α-ω])(_\{?\w\}?)?$/i.test(row.cells.find((cell) => cell !== "") ?? "");
  const fitting = above.filter(
    (row) => row.cells.length > 1 && (separator === " " ? row.cells.length === width : row.cells.length >= width),
  );
  const heading =
    fitting.findLast(isNamed) ?? fitting.findLast((row) => separator !== " " || !/^tab(le|\.)/i.test(row.cells[0]));
  const misfit = above.findLast((row) => isNamed(row) && row.cells.length > 1);
  if (heading || !misfit) return heading;
  const hint =
    "Give each column one heading. Separate columns by tabs or semicolons if a cell holds a space or a comma.";
  throw invalidTable(misfit, `has ${misfit.cells.length} headings for ${width} columns`, hint);
}

function commonestWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/**
 * A table of printed values: CSV, TSV, Markdown, LaTeX rows, or text pasted from a paper. Titles, rules, notes and
 * repeated headings are passed over. A row that starts with a number is never passed over.
 */
export function readTable(text: string): PrintedTable {
  checkLimit("inputSize", text.length);
  const { separator, rows } = layoutOf(text);
  const startsWithNumber = (row: Row): boolean => isNumber(row.cells.find((cell) => cell !== "") ?? "");
  let start = rows.findIndex((row) => isData(row) || (row.cells.length > 1 && startsWithNumber(row)));
  if (!rows.some(isData)) {
    throw new SeriatimError(
      "invalid-table",
      "No row of numbers is found in the table.",
      "Give a point and its values on each line.",
    );
  }
  // Headings may be numbers, such as the values of a parameter, after the name of the variable.
  if (
    /^\p{L}+$/u.test(rows[start].cells[0]) &&
    !/^(inf|pi)/i.test(rows[start].cells[0]) &&
    rows[start + 1] &&
    startsWithNumber(rows[start + 1])
  )
    start++;
  const usualWidth = commonestWidth(rows.filter(isData));
  const heading = headingOf(rows.slice(0, start), usualWidth, separator);
  const isValues = (row: Row): boolean =>
    isData(row) ||
    startsWithNumber(row) ||
    /^[-+.]?\d[^ ]*\d$/.test(row.cells[0] ?? "") ||
    (row.cells.length === usualWidth && row.cells.slice(1).some((cell) => decimalMarkOf(cell)));
  const data = rows
    .slice(heading ? rows.indexOf(heading) + 1 : start)
    .filter((row) => isValues(row) && row.cells.join() !== heading?.cells.join());
  checkLimit("tableRows", data.length);
  const width =
    heading?.cells.length ??
    (", ".includes(separator) ? usualWidth : data.reduce((most, row) => Math.max(most, row.cells.length), 0));
  const uneven = data.find(({ cells }) => cells.length > width || (separator === " " && cells.length < width));
  if (uneven) {
    const hint = "Mark a gap with a dash. Separate columns by tabs or semicolons if a number holds a space or a comma.";
    throw invalidTable(uneven, `has ${uneven.cells.length} cell(s) instead of ${width}`, hint);
  }
  const mark = usualMark(data, separator);
  const columns = Array.from({ length: width }, (_, j) => j).filter(
    (j) => heading?.cells[j] || data.some(({ cells }) => !isEmpty(cells[j] ?? "")),
  );
  const numeric = new Set(columns.filter((j) => data.some(({ cells }) => isNumber(cells[j] ?? ""))));
  const cellAt = (row: Row, j: number): TableCell => {
    const cell = row.cells[j] ?? "";
    if (isEmpty(cell)) return { text: "" };
    const number = printedNumber(cell, mark);
    if (number || !numeric.has(j) || (j === columns[0] && isPoint(cell))) return { text: cell, number };
    throw invalidTable(row, `has ${quoted(cell)} where a number belongs`, "Correct it, or mark the gap with a dash.");
  };
  return {
    headings: heading ? columns.map((j) => heading.cells[j]) : [],
    rows: data.map((row) => ({ line: row.line, cells: columns.map((j) => cellAt(row, j)) })),
  };
}
