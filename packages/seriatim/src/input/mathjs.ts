import { SeriatimError } from "@seriatim/numbers";
import { nodesOf, parseExpression, toText, type Expr, type ParseContext } from "@seriatim/symbolic";
import type { MathNode } from "mathjs";

/** A formula as text, or as a mathjs node. */
export type FormulaInput = string | { readonly isNode: true; toString(options?: object): string };

export function readExpression(formula: FormulaInput, context?: ParseContext): Expr {
  if (typeof formula === "string") return parseExpression(formula, context);
  if (formula?.isNode) return parseExpression(formula.toString({ implicit: "show", parenthesis: "keep" }), context);
  throw new SeriatimError(
    "invalid-option",
    "The formula is neither text nor a mathjs node.",
    'Give text such as "u^2".',
  );
}

/** A printed formula as a mathjs node. Its numbers are BigNumbers if one of them is too long for a double. */
export async function toMathjs(formula: string): Promise<MathNode> {
  const expr = parseExpression(formula);
  const nodes = nodesOf(expr);
  if (nodes.some((node) => node.kind === "caputo" || (node.kind === "unknown" && node.order > 0))) {
    throw new SeriatimError("unsupported", "mathjs has no notation for a derivative.", "Replace it by a name first.");
  }
  const mathjs = await import("mathjs");
  const text = toText(expr).replace(/\binf\b/g, "Infinity");
  return /\d{16}/.test(text) ? mathjs.create(mathjs.all, { number: "BigNumber" }).parse(text) : mathjs.parse(text);
}
