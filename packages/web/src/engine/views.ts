import type { Block, Inline } from "@seriatim/seriatim";
import { latexPieces, toLatex } from "@seriatim/symbolic";
import type { Piece, View } from "../protocol.js";

/** Characters of LaTeX. Beyond these a page turns sluggish, and the rest is left to the downloads. */
const FORMULA_LIMIT = 4000;
const REPORT_LIMIT = 60_000;
/** A cell costs about as much to lay out as this many characters of a formula. */
const CELL_COST = 8;

const SHORTENED = "This is too long to show in full. The LaTeX, CSV and JSON hold all of it.";

const words = (text: string): Piece => ({ kind: "words", text });
const math = (text: string): Piece => ({ kind: "math", text });

/** Turns blocks into views, for as long as there is room on the page. */
class Layout {
  private room = REPORT_LIMIT;
  isShortened = false;

  /** The views of the items that fit. */
  fitting<Item, Shown>(items: readonly Item[], show: (item: Item) => Shown): Shown[] {
    const shown: Shown[] = [];
    while (shown.length < items.length && this.room > 0) shown.push(show(items[shown.length]));
    this.isShortened ||= shown.length < items.length;
    return shown;
  }

  views(block: Block): View[] {
    const pieces = (parts: readonly Inline[]): Piece[] => parts.map((part) => this.piece(part));
    switch (block.kind) {
      case "heading":
        return [{ kind: "heading", pieces: [words(block.text)] }];
      case "paragraph":
        return [{ kind: "paragraph", pieces: pieces(block.parts) }];
      case "formula":
        return [{ kind: "formula", pieces: this.formula(block) }];
      case "table":
        return [{ kind: "table", header: pieces(block.header), rows: this.fitting(block.rows, pieces) }];
      case "matrix": {
        const name: View[] = block.name ? [{ kind: "formula", pieces: [this.piece(block.name), math("{}=")] }] : [];
        return [...name, { kind: "matrix", rows: this.fitting(block.rows, pieces) }];
      }
    }
  }

  private formula({ left, right, remainder }: Extract<Block, { kind: "formula" }>): Piece[] {
    const sides = [this.piece(left), math("{}={}"), this.piece(right)];
    if (remainder) sides.push(math(`{}+O\\left(${toLatex(remainder)}\\right)`));
    return sides.map((piece) => (piece.kind === "math" ? math(`\\displaystyle ${piece.text}`) : piece));
  }

  private piece(part: Inline): Piece {
    this.room -= CELL_COST;
    if (typeof part === "string")
      return { kind: /^-?[\d.]+(e[-+]?\d+)?$/.test(part) ? "numeral" : "words", text: part };
    let text = "";
    for (const term of latexPieces(part)) {
      if (text.length + term.length > FORMULA_LIMIT) {
        text += text ? " + \\cdots" : "\\cdots";
        this.isShortened = true;
        break;
      }
      text += term;
    }
    this.room -= text.length;
    return math(text);
  }
}

export function viewsOf(blocks: readonly Block[]): View[] {
  const layout = new Layout();
  const views = layout.fitting(blocks, (block) => layout.views(block)).flat();
  return layout.isShortened ? [{ kind: "paragraph", pieces: [words(SHORTENED)] }, ...views] : views;
}
