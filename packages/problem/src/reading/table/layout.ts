import { checkLimit } from "@seriatim/symbolic";
import { rejoined } from "../file.js";
import { plainNumerals, printedNumber } from "./printed-number.js";

// Finds the rows and cells of a table, whatever separates them.

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Layout {
  /** A space stands for any white space, where an empty cell leaves no trace. */
  readonly separator: string;
  readonly rows: readonly Row[];
}

const LATEX_FURNITURE =
  /\\begin\{(?:tabular|array|longtable)\}(?:\{(?:[^{}]|\{[^{}]*\})*\})?|\\(?:begin|end|cline|label|cmidrule(?:\([lr]*\))?)\{[^{}]*\}|\\(?:hline|toprule|midrule|bottomrule|centering)\b/g;

export const isNumber = (cell: string): boolean => printedNumber(cell, ".") !== undefined;
export const isEmpty = (cell: string): boolean => /^([-—.]*|#?n\/?a|nan|null|none|\\[lcv]?dots)$/i.test(cell);
/** What may name a row instead of a number: u'(0), pi/4, inf. */
export const isPoint = (cell: string): boolean =>
  /^\S{1,40}[([][^()]*[)\]]$|^[-+\d */]*(\\?pi|π|\\?inf(ty|inity)?|∞|oo)[\d /]*$/i.test(cell);

/** A row of values: mostly numbers, or a number after a point. */
export function isData({ cells }: Row): boolean {
  const filled = cells.filter((cell) => !isEmpty(cell));
  const numbers = filled.filter(isNumber).length;
  return numbers > 0 && (numbers > 1 ? 2 * numbers >= filled.length : filled.length === 2 && isPoint(filled[0]));
}

function linesOf(text: string): { line: number; text: string }[] {
  const lines = text
    .replace(/\r+\n?/g, "\n")
    .replace(/(?<=^|[,;\t])"[^"\n]{0,200}\n[^"]{0,200}"(?=[,;\t]|$)/gm, (cell) => cell.replaceAll("\n", " "))
    .split("\n");
  checkLimit("tableRows", lines.length / 2);
  for (const line of lines) checkLimit("tableRowLength", line.length);
  return lines.flatMap((whole, i) =>
    whole
      .replaceAll("\x1a", "")
      .replace(/^\s*[#%]+(?![#A-Z/0]{3})|^sep=.$/, (mark) =>
        /\d/.test(whole.slice(mark.length).trim()[0] ?? "") ? "# " : "",
      )
      .replace(LATEX_FURNITURE, "")
      .replace(/\\multicolumn\{1\}\{[^{}]*\}\{([^{}]*)\}/g, "$1")
      .split(/\\\\(?:\[[^\]]{0,20}\])?(?:\s*%.*)?/)
      .filter((part) => /[\p{L}\d]/u.test(part) && !part.startsWith("# "))
      .map((part) => ({ line: i + 1, text: plainNumerals(part) })),
  );
}

function cellsBetween(separator: string, text: string): string[] {
  const cell = new RegExp(`(?: *"((?:[^"]|"")*)" *|([^${separator}]*))(?:[${separator}]|$)`, "gy");
  const cells = [...text.matchAll(cell)].map(([, quoted, plain]) => (quoted?.replaceAll('""', '"') ?? plain).trim());
  while (cells.at(-1) === "") cells.pop();
  return separator === "," ? rejoined(cells) : cells;
}

const words = (text: string): string[] =>
  rejoined(
    text
      .trim()
      .replace(/,\s+(?=[^()]*\))/g, ",")
      .split(/\s+/),
  );

/** 0.88169 70767 2 as one cell: the groups after a decimal mark have one length, and the last may be shorter. */
function withGroupsJoined(cells: readonly string[]): string[] {
  const joined: string[] = [];
  let size = 0;
  for (const cell of cells) {
    const length = /^(\d+)(e[-+]?\d+)?$/i.exec(cell)?.[1].length ?? Infinity;
    const goesOn = [3, 4, 5, 10].includes(size) && length <= size;
    joined.push(goesOn ? `${joined.pop()} ${cell}` : cell);
    if (!goesOn) size = joined.length > 1 ? (/^[-+]?\d*[.,](\d+)$/.exec(cell)?.[1].length ?? 0) : 0;
    else if (length < size || /e/i.test(cell)) size = 0;
  }
  return joined;
}

/** How well the rows fit: the number of data rows of the commonest width, and a little more if a heading has it too. */
function fit(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const row of rows.filter(isData)) {
    const share =
      row.cells.filter((cell) => isNumber(cell) || isEmpty(cell) || isPoint(cell)).length / row.cells.length;
    counts.set(row.cells.length, (counts.get(row.cells.length) ?? 0) + share);
  }
  const heading = rows[rows.findIndex(isData) - 1];
  return Math.max(0, ...[...counts].map(([width, count]) => count + (heading?.cells.length === width ? 0.5 : 0)));
}

/** Words between spaces as headings: a word in small letters or a citation goes with the word before it. */
function phrases(cells: readonly string[]): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const goesOn = joined.length > 1 && /^([a-z]{3,}|et|al\.|\[[\d,]+\]|\(.*\))$/.test(cell);
    joined.push(goesOn ? `${joined.pop()} ${cell}` : cell);
  }
  return joined;
}

/** A table that runs across the page, with a name at the start of each row, turned so that it runs down. */
function upright(rows: readonly Row[]): readonly Row[] {
  const data = rows.filter(isData);
  const [first] = data;
  const isAcross =
    data.length > 1 &&
    /^\p{L}$/u.test(first.cells[0]) &&
    data.every(({ cells }) => cells.length === first.cells.length && !isNumber(cells[0]) && isNumber(cells[1]));
  return isAcross ? first.cells.map((_, j) => ({ line: first.line, cells: data.map(({ cells }) => cells[j]) })) : rows;
}

export function layoutOf(text: string): Layout {
  const lines = linesOf(text);
  const splitters: [string, (line: string) => string[]][] = [
    ...["&", "\t", "|", ";", ","]
      .filter((separator) => text.includes(separator))
      .map((separator): (typeof splitters)[number] => [separator, (line) => cellsBetween(separator, line)]),
    [" ", (line) => line.trim().split(/\s{2,}|\t|\s?[=:]\s/)],
    [" ", (line) => withGroupsJoined(words(line))],
    [" ", words],
  ];
  const rowsBy = (split: (line: string) => string[], some: typeof lines): Row[] =>
    some.map(({ line, text }) => ({ line, cells: split(text) }));
  const fits = splitters.map(([, split]) => fit(rowsBy(split, lines.slice(0, 200))));
  // A separator that is there on purpose wins over white space, even if some of its rows are faulty.
  const marked = splitters.findIndex(
    ([separator], i) => !", ".includes(separator) && fits[i] > 0.4 * Math.max(...fits),
  );
  const [separator, split] = splitters[marked >= 0 ? marked : fits.indexOf(Math.max(...fits))];
  const rows = upright(rowsBy(split, lines));
  const width = rows.find(isData)?.cells.length;
  const worded = (row: Row): Row =>
    isData(row) || row.cells.length === width ? row : { ...row, cells: phrases(row.cells) };
  return { separator, rows: separator === " " ? rows.map(worded) : rows };
}
