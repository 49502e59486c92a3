import { gatherFormulas, isNumeral, plain } from "./plain.js";
import type { Block, Inline } from "./report.js";

/**
 * A spreadsheet runs a cell that starts with =, +, - or @. Numbers are left as they are; a formula of ours is put in
 * parentheses, so that it can still be read back; other text gets the apostrophe that marks it as text.
 */
function cell(part: Inline): string {
  let text = plain(part);
  if (/^\s*[-=+@]/.test(text) && !isNumeral(text)) text = typeof part === "string" ? `'${text}` : `(${text})`;
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvRow(cells: readonly Inline[]): string {
  return cells.map(cell).join(",");
}

/** The data of a report: each table, matrix and run of formulas, with an empty line between them. */
export function renderCsv(blocks: readonly Block[]): string {
  const results = blocks.every((block) => block.context) ? blocks : blocks.filter((block) => !block.context);
  const data = results.filter((block) => block.kind !== "heading" && block.kind !== "paragraph");
  const sections = gatherFormulas(data.length > 0 ? data : results).map((group): (readonly Inline[])[] => {
    if (Array.isArray(group)) return [["quantity", "value"], ...group.map(({ left, right }) => [left, right])];
    if (group.kind === "table") return [group.header, ...group.rows];
    if (group.kind === "matrix") return [...group.rows];
    return [[group.kind === "heading" ? group.text : group.parts.map(plain).join("")]];
  });
  return sections.map((rows) => rows.map(csvRow).join("\n")).join("\n\n");
}
