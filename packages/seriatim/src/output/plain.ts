import { printable, toText } from "@seriatim/symbolic";
import type { Block, Inline } from "./report.js";

export type Formula = Extract<Block, { kind: "formula" }>;

/** An integer, a decimal or a fraction. */
export function isNumeral(text: string): boolean {
  return /^[-+]?\d+(\/\d+|(\.\d*)?(e[-+]?\d+)?)$/i.test(text);
}

export function plain(part: Inline): string {
  return printable(typeof part === "string" ? part : toText(part));
}

export function plainRightSide({ right, remainder }: Formula): string {
  return plain(right) + (remainder ? ` + O(${plain(remainder)})` : "");
}

/** The blocks in order, with formulas that follow one another gathered into a list. */
export function gatherFormulas(blocks: readonly Block[]): (Exclude<Block, Formula> | Formula[])[] {
  const groups: ReturnType<typeof gatherFormulas> = [];
  for (const block of blocks) {
    const last = groups.at(-1);
    if (block.kind !== "formula") groups.push(block);
    else if (Array.isArray(last)) last.push(block);
    else groups.push([block]);
  }
  return groups;
}
