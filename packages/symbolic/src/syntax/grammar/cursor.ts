import type { SeriatimError } from "@seriatim/numbers";
import { faultAt, isSign, quoted, typed, type Span, type Token, type Tokens } from "../notation/tokens.js";

/** A place in a row of tokens. `within` is what holds the row, for an error about an empty one. */
export class Cursor {
  private index = 0;
  /** Whether a bar would close an absolute value. */
  insideBars = false;

  constructor(
    private readonly tokens: Tokens,
    private readonly within: Span,
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  /** The token that was passed last. */
  get previous(): Token {
    return this.tokens[this.index - 1];
  }

  skip(count = 1): void {
    this.index += count;
  }

  take(sign: string): boolean {
    const found = isSign(this.peek(), sign);
    if (found) this.index++;
    return found;
  }

  /** The next token, if it begins a factor. */
  nextFactor(): Token | undefined {
    const token = this.peek();
    const begins = token?.kind === "sign" ? token.text === "|" && !this.insideBars : token?.kind !== "primes";
    return begins ? token : undefined;
  }

  unexpected(wanted: string, hint = "Check the formula there."): SeriatimError {
    const token = this.peek();
    if (token) return faultAt(token, "syntax", `Expected ${wanted}, but found ${quoted(typed(token))}`, hint);
    const last = this.tokens.at(-1);
    if (!last) return faultAt(this.within, "syntax", `Expected ${wanted}, but found nothing`, hint);
    return faultAt({ ...last, start: last.end }, "syntax", `Expected ${wanted} after ${quoted(typed(last))}`, hint);
  }
}
