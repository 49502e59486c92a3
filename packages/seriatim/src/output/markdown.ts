import { toLatex } from "@seriatim/symbolic";
import { latexFormulas, latexMatrix } from "./latex.js";
import { gatherFormulas, isNumeral, plain } from "./plain.js";
import type { Block, Inline } from "./report.js";

function inline(part: Inline): string {
  if (typeof part === "string" || isNumeral(plain(part))) return plain(part).replace(/[\\`*_[\]<>|$&#~]/g, "\\$&");
  // A bar would end a table's cell.
  return `$${toLatex(part).replaceAll("|", "\\vert ").trimEnd()}$`;
}

function markdownRow(cells: readonly Inline[]): string {
  return `| ${cells.map(inline).join(" | ")} |`;
}

/** GitHub's Markdown, with formulas between dollar signs. */
export function renderMarkdown(blocks: readonly Block[]): string {
  const parts = gatherFormulas(blocks).map((group) => {
    if (Array.isArray(group)) return `\`\`\`math\n${latexFormulas(group, "aligned")}\n\`\`\``;
    if (group.kind === "heading") return `### ${inline(group.text)}`;
    if (group.kind === "paragraph") return group.parts.map(inline).join("");
    if (group.kind === "matrix") return `\`\`\`math\n${latexMatrix(group)}\n\`\`\``;
    return [group.header, group.header.map(() => "---"), ...group.rows].map(markdownRow).join("\n");
  });
  return parts.join("\n\n");
}
