import { toText } from "@seriatim/symbolic";
import type { Block, Inline } from "./report.js";

export type Formula = Extract<Block, { kind: "formula" }>;

/** An integer, a decimal or a fraction. */
export function isNumeral(text: string): boolean {
  return /^[-+]?\d+(\/\d+|(\.\d*)?(e[-+]?\d+)?)$/i.test(text);
}

/** Text on one line, without the control characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, " ");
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
