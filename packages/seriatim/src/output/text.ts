import { isNumeral, plain, plainRightSide } from "./plain.js";
import type { Block } from "./report.js";

const widest = (cells: readonly string[]): number => cells.reduce((width, cell) => Math.max(width, cell.length), 0);

/** Pads numbers on the left, so that their units stand under one another. */
function alignUnits(cells: readonly string[]): string[] {
  const whole = cells.map((cell) => (isNumeral(cell) ? cell.replace(/[./e].*/i, "") : ""));
  const width = widest(whole);
  return cells.map((cell, i) => (whole[i] ? " ".repeat(width - whole[i].length) + cell : cell));
}

function columnsOf(rows: readonly (readonly string[])[], count: number): string[][] {
  return Array.from({ length: count }, (_, j) => rows.map((row) => row[j] ?? ""));
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = columnsOf(rows, header.length).map((cells, j) => {
    const aligned = alignUnits(cells);
    const width = Math.max(header[j].length, widest(aligned));
    return [header[j], "-".repeat(width), ...aligned].map((cell) => cell.padEnd(width));
  });
  return columnsOf(columns, rows.length + 2)
    .map((line) => line.join("  ").trimEnd())
    .join("\n");
}

function matrix(rows: readonly (readonly string[])[]): string {
  const widths = columnsOf(rows, rows[0]?.length ?? 0).map(widest);
  return rows.map((row) => `[ ${row.map((cell, j) => cell.padStart(widths[j])).join("  ")} ]`).join("\n");
}

function blockText(block: Block): string {
  switch (block.kind) {
    case "heading":
      return plain(block.text);
    case "paragraph":
      return block.parts.map(plain).join("");
    case "formula":
      return `${plain(block.left)} = ${plainRightSide(block)}`;
    case "table":
      return table(
        block.header.map(plain),
        block.rows.map((row) => row.map(plain)),
      );
    case "matrix":
      return (block.name ? `${plain(block.name)} =\n` : "") + matrix(block.rows.map((row) => row.map(plain)));
  }
}

/** Lines of one kind stay together, as do a heading and what it heads, and the restated problem. */
function continues(before: Block, block: Block): boolean {
  if (before.context || block.context) return before.context === block.context;
  if (block.kind === "heading") return false;
  return before.kind === "heading" || (before.kind === block.kind && !("rows" in block));
}

export function renderText(blocks: readonly Block[]): string {
  return blocks
    .map((block, i) => {
      const gap = i > 0 && !continues(blocks[i - 1], block) ? "\n" : "";
      return gap + (block.context && block.kind !== "heading" ? "  " : "") + blockText(block);
    })
    .join("\n");
}
