import type { Expr } from "@seriatim/symbolic";

/** Plain text, which every format escapes, or a formula, which it typesets. */
export type Inline = string | Expr;

type Content =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly parts: readonly Inline[] }
  /** left = right, on a line of its own; `remainder` adds + O(remainder). */
  | { readonly kind: "formula"; readonly left: Inline; readonly right: Inline; readonly remainder?: Expr }
  | { readonly kind: "table"; readonly header: readonly Inline[]; readonly rows: readonly (readonly Inline[])[] }
  | { readonly kind: "matrix"; readonly name?: Inline; readonly rows: readonly (readonly Inline[])[] };

/** A block that is `context` restates the question. Formats that hold only data leave it out. */
export type Block = Content & { readonly context?: boolean };

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

/** What every job returns, beside its own fields: its JSON reply, and a report that any front end can lay out. */
export interface Presentable {
  toJSON(): { readonly status: "ok"; readonly [key: string]: Json | undefined };
  report(): readonly Block[];
}

export function paragraph(...parts: Inline[]): Block {
  return { kind: "paragraph", parts };
}
