import { escapeLatex, latexPieces, toLatex } from "@seriatim/symbolic";
import { inMath, inText, LINE_WIDTH } from "./latex-inline.js";
import { latexTable } from "./latex-table.js";
import { gatherFormulas, type Formula } from "./plain.js";
import type { Block } from "./report.js";

const printedWidth = (latex: string): number => latex.replace(/\\[a-z]+|[{}^_ ]/gi, "").length + 2;

/** One line of an alignment, or several where a sum is long. */
function alignedFormula({ left, right, remainder }: Formula): string {
  const terms = typeof right === "string" ? [inMath(right)] : latexPieces(right);
  if (remainder) terms.push(` + O\\left(${toLatex(remainder)}\\right)`);
  let text = `${inMath(left)} &= `;
  let width = 0;
  for (const term of terms) {
    if (width > 0 && width + printedWidth(term) > LINE_WIDTH) [text, width] = [`${text} \\\\\n&\\quad`, 0];
    text += term;
    width += printedWidth(term);
  }
  return text;
}

export function latexFormulas(formulas: readonly Formula[], environment: string): string {
  return `\\begin{${environment}}\n${formulas.map(alignedFormula).join(" \\\\\n")}\n\\end{${environment}}`;
}

/** An array, since amsmath's matrices end at ten columns. */
export function latexMatrix({ name, rows }: Extract<Block, { kind: "matrix" }>): string {
  const body = rows.map((row) => row.map(inMath).join(" & ")).join(" \\\\\n");
  const columns = "c".repeat(rows[0]?.length || 1);
  return `${name ? `${inMath(name)} = ` : ""}\\left(\\begin{array}{${columns}}\n${body}\n\\end{array}\\right)`;
}

/** A fragment for a document that loads amsmath. */
export function renderLatex(blocks: readonly Block[]): string {
  const parts = gatherFormulas(blocks).map((group) => {
    if (Array.isArray(group)) return latexFormulas(group, "align*");
    if (group.kind === "heading") return `\\subsection*{${escapeLatex(group.text)}}`;
    if (group.kind === "paragraph") return group.parts.map(inText).join("");
    if (group.kind === "matrix") return `\\[\n${latexMatrix(group)}\n\\]`;
    return latexTable(group);
  });
  return parts.join("\n\n");
}
