import { LEIBNIZ_RULES } from "./leibniz-rules.js";
import { checkLimit } from "../limits.js";
import { rewrite, type Rule } from "./rewrite.js";
import { scan } from "./scan.js";
import { SYSTEM_RULES } from "./system-rules.js";
import type { Token, Tokens } from "./tokens.js";
import { TYPESET_RULES } from "./typeset-rules.js";

/** The passes, applied to the innermost brackets first. */
function rewriteAll(tokens: Tokens, passes: readonly (readonly Rule[])[]): Token[] {
  const inner = tokens.map((token) =>
    token.kind === "group" ? { ...token, items: rewriteAll(token.items, passes) } : token,
  );
  return passes.reduce(rewrite, inner);
}

/** Chains such as y.diff(x).diff(x) nest without brackets. */
function checkDepth(tokens: Tokens, depth: number): void {
  checkLimit("nesting", depth / 2);
  for (const token of tokens) {
    if ("items" in token) checkDepth(token.items, depth + 1);
    if ("point" in token) checkDepth(token.point, depth + 1);
  }
}

/** The tokens of a text, with every system's notation brought to the few forms that the parser knows. */
export function tokensOf(text: string): Token[] {
  const tokens = rewriteAll(scan(text), [...TYPESET_RULES, LEIBNIZ_RULES, ...SYSTEM_RULES]);
  checkDepth(tokens, 0);
  return tokens;
}
