import { escapeLatex, toLatex } from "@seriatim/symbolic";
import { isNumeral } from "./plain.js";
import type { Inline } from "./report.js";

/** About as many printed characters as fit on a line. */
export const LINE_WIDTH = 64;

export function inMath(part: Inline): string {
  if (typeof part !== "string") return toLatex(part);
  return isNumeral(part) ? part.replace(/e\+?(.+)/i, " \\times 10^{$1}") : `\\text{${escapeLatex(part)}}`;
}

export function inText(part: Inline): string {
  return typeof part === "string" && !isNumeral(part) ? escapeLatex(part) : `$${inMath(part)}$`;
}
