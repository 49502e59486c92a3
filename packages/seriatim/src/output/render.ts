import { toText } from "@seriatim/symbolic";
import type { Block, Inline, Presentable } from "./report.js";

export const FORMATS = ["text", "json", "latex", "csv", "markdown"] as const;
export type Format = (typeof FORMATS)[number];

const plain = (part: Inline): string => (typeof part === "string" ? part : toText(part));

function text(block: Block): string {
  if (block.kind === "heading") return block.text;
  if (block.kind === "paragraph") return block.parts.map(plain).join("");
  if (block.kind === "formula") return `${plain(block.left)} = ${plain(block.right)}`;
  return [...(block.kind === "table" ? [block.header] : []), ...block.rows]
    .map((row) => row.map(plain).join("  "))
    .join("\n");
}

export function render(result: Presentable, format: Format = "text"): string {
  return format === "json" ? JSON.stringify(result.toJSON(), null, 2) : result.report().map(text).join("\n");
}
