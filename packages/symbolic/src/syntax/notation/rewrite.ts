import type { Token, Tokens } from "./tokens.js";

/** What to put in place of the `length` tokens from the current one on, and of the `back` tokens before it. */
export interface Rewrite {
  readonly tokens: Tokens;
  readonly length: number;
  readonly back?: number;
}

/** Looks at tokens[index], with what is already rewritten in `done`. */
export type Rule = (tokens: Tokens, index: number, done: Tokens) => Rewrite | undefined;

/** One pass from left to right, in which the first rule that applies at a place is used. */
export function rewrite(tokens: Tokens, rules: readonly Rule[]): Token[] {
  const done: Token[] = [];
  for (let index = 0; index < tokens.length;) {
    let found: Rewrite | undefined;
    for (const rule of rules) found ??= rule(tokens, index, done);
    if (found?.back) done.length -= found.back;
    if (found) done.push(...found.tokens);
    else done.push(tokens[index]);
    index += found?.length ?? 1;
  }
  return done;
}
