import katex from "katex";
import type { Piece, View } from "../protocol.js";
import { create } from "./dom.js";

/** Typesetting gives way to the user after this long. */
const SLICE_MS = 30;

/** A number stays plain text, so that it can wrap and be copied digit for digit. */
function pieceNode({ kind, text }: Piece): Node | string {
  if (kind === "words") return text;
  if (kind === "numeral") {
    const parts = text.split(/(-)/).map((part) => (part === "-" ? create("span", { className: "minus" }, part) : part));
    return create("span", { className: "numeral" }, ...parts);
  }
  const span = create("span");
  katex.render(text, span, { throwOnError: false, strict: "ignore" });
  return span;
}

/** Appends the views to `target`, pausing after each block and each row of a table. */
function* append(target: HTMLElement, views: readonly View[]): Generator<void> {
  for (const view of views) {
    if ("rows" in view) {
      const table = create("table", { className: view.kind });
      const headings = view.header?.map((piece) => create("th", { scope: "col" }, pieceNode(piece)));
      if (headings) table.append(create("thead", {}, create("tr", {}, ...headings)));
      target.append(create("div", { className: "scroller" }, table));
      const body = table.createTBody();
      for (const row of view.rows) {
        yield body.insertRow().append(...row.map((piece) => create("td", {}, pieceNode(piece))));
      }
    } else {
      const tag = view.kind === "heading" ? "h2" : view.kind === "formula" ? "div" : "p";
      yield target.append(create(tag, { className: view.kind }, ...view.pieces.map(pieceNode)));
    }
  }
}

/** Replaces the content of `target` with the views and then `after`. It stops if that content is replaced in turn. */
export async function showViews(target: HTMLElement, views: readonly View[], ...after: Node[]): Promise<void> {
  const holder = create("div");
  target.replaceChildren(holder, ...after);
  const steps = append(holder, views);
  for (let since = performance.now(); holder.isConnected && !steps.next().done;) {
    if (performance.now() - since < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
}
