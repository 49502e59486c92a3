import { inText, LINE_WIDTH } from "./latex-inline.js";
import { isNumeral, plain } from "./plain.js";
import type { Block, Inline } from "./report.js";

type Table = Extract<Block, { kind: "table" }>;

/** Widths are counted in digits, each half an em wide. */
interface Column {
  /** The heading, then the cell of each row. */
  readonly cells: readonly Inline[];
  /** What the widest cell takes on one line. */
  readonly natural: number;
  /** The narrowest that the column may be made by breaking its cells. */
  readonly least: number;
}

/** The space around the cells of a column. */
const PADDING = 2.4;
/** What "\times 10" takes beyond the "e" that it stands for. */
const EXPONENT_WIDTH = 3;
const LEAST_PROSE_WIDTH = 16;
/** The first column, which tells the rows apart, is repeated in each part of a table and may take this much of it. */
const MOST_KEY_WIDTH = 24;

function widthOf(cell: Inline): number {
  const text = plain(cell);
  return text.length + (isNumeral(text) && /e/i.test(text) ? EXPONENT_WIDTH : 0);
}

/** Prose can be broken at its spaces. Numbers and formulas are broken only if nothing else helps. */
function unbrokenWidth(cell: Inline): number {
  if (typeof cell !== "string" || isNumeral(cell)) return widthOf(cell);
  const longestWord = cell.split(" ").reduce((most, word) => Math.max(most, word.length), 0);
  return Math.min(cell.length, Math.max(longestWord, LEAST_PROSE_WIDTH));
}

function columnOf(cells: readonly Inline[], most: number): Column {
  const widest = (width: (cell: Inline) => number): number => cells.reduce((w, cell) => Math.max(w, width(cell)), 0);
  return { cells, natural: widest(widthOf), least: Math.min(most, widest(unbrokenWidth)) };
}

/** What is left of a line when each column is as narrow as it may be. */
function spareWidth(columns: readonly Column[]): number {
  return columns.reduce((spare, { least }) => spare - least - PADDING, LINE_WIDTH + PADDING);
}

/** The columns dealt out to parts that each fit on a line, and each start with the first column. */
function partsOf({ header, rows }: Table): Column[][] {
  const [first = [], ...others] = header.map((heading, j) => [heading, ...rows.map((row) => row[j] ?? "")]);
  const whole = [first, ...others].map((cells) => columnOf(cells, LINE_WIDTH));
  if (spareWidth(whole) >= 0) return [whole];
  const key = columnOf(first, MOST_KEY_WIDTH);
  const parts = [[key]];
  for (const cells of others) {
    const column = columnOf(cells, Math.floor(spareWidth([key]) - PADDING));
    const last = parts[parts.length - 1];
    if (spareWidth([...last, column]) >= 0) last.push(column);
    else parts.push([key, column]);
  }
  return parts;
}

/** A cell that is too wide becomes a paragraph. A long number may then break after any ten digits. */
function cellText(cell: Inline, width: number): string {
  if (widthOf(cell) <= width) return inText(cell);
  const text = inText(cell).replace(/\d{10}(?=\d)/g, "$&\\allowbreak ");
  return `\\parbox[t]{${width / 2}em}{\\raggedright ${text}\\strut}`;
}

/** A leading [ or * would be taken as part of the line break before it. */
function latexRow(cells: readonly string[]): string {
  const row = cells.join(" & ");
  return `${/^\s*[[*]/.test(row) ? "{}" : ""}${row} \\\\`;
}

function tabular(columns: readonly Column[]): string {
  // The spare width goes to the columns in proportion to what they lack.
  const lacking = columns.reduce((sum, { natural, least }) => sum + natural - least, 0);
  const share = Math.min(1, spareWidth(columns) / lacking || 0);
  const widths = columns.map(({ natural, least }) => least + Math.floor(share * (natural - least)));
  const [header, ...rows] = columns[0].cells.map((_, i) =>
    latexRow(columns.map(({ cells }, j) => cellText(cells[i], widths[j]))),
  );
  const lines = ["\\hline", header, "\\hline", ...rows, "\\hline"];
  return `\\begin{tabular}{${"l".repeat(columns.length)}}\n${lines.join("\n")}\n\\end{tabular}`;
}

/** A table that keeps within the margins: its prose is wrapped, and if that is not enough it is set in several parts. */
export function latexTable(table: Table): string {
  return partsOf(table).map(tabular).join("\n\n\\medskip\n");
}
