import { escapeLatex, latexPieces, toLatex } from "@seriatim/symbolic";
import { gatherFormulas, isNumeral, type Formula } from "./plain.js";
import type { Block, Inline } from "./report.js";

/** About as many printed characters as fit on a line. */
const LINE_WIDTH = 64;

function inMath(part: Inline): string {
  if (typeof part !== "string") return toLatex(part);
  return isNumeral(part) ? part.replace(/e\+?(.+)/i, " \\times 10^{$1}") : `\\text{${escapeLatex(part)}}`;
}

function inText(part: Inline): string {
  return typeof part === "string" && !isNumeral(part) ? escapeLatex(part) : `$${inMath(part)}$`;
}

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

/** A leading [ or * would be taken as part of the line break before it. */
function latexRow(cells: readonly Inline[]): string {
  const row = cells.map(inText).join(" & ");
  return `${/^\s*[[*]/.test(row) ? "{}" : ""}${row} \\\\`;
}

/** A fragment for a document that loads amsmath. */
export function renderLatex(blocks: readonly Block[]): string {
  const parts = gatherFormulas(blocks).map((group) => {
    if (Array.isArray(group)) return latexFormulas(group, "align*");
    if (group.kind === "heading") return `\\subsection*{${escapeLatex(group.text)}}`;
    if (group.kind === "paragraph") return group.parts.map(inText).join("");
    if (group.kind === "matrix") return `\\[\n${latexMatrix(group)}\n\\]`;
    const lines = ["\\hline", latexRow(group.header), "\\hline", ...group.rows.map(latexRow), "\\hline"];
    return `\\begin{tabular}{${"l".repeat(group.header.length)}}\n${lines.join("\n")}\n\\end{tabular}`;
  });
  return parts.join("\n\n");
}
