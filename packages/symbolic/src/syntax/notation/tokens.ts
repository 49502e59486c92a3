import { SeriatimError, type ErrorCode } from "@seriatim/numbers";

/** A stretch of the user's text, and whether white space stands before it. */
export interface Span {
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly spaced: boolean;
}

export interface Word extends Span {
  /** `primes` has one character for each differentiation: ' for a prime and . for a dot above. */
  readonly kind: "number" | "name" | "primes" | "sign";
  readonly text: string;
}

/** What stands between two brackets. `text` is the opening one, or \frac for a fraction. */
export interface Group extends Span {
  readonly kind: "group";
  readonly text: string;
  readonly items: readonly Token[];
}

/** A derivative in any of the notations that name their variables, with one entry for each differentiation. An entry
 * #k stands for the variable of argument k, counted from 0. */
export interface Derivative extends Span {
  readonly kind: "derivative";
  readonly text: "d";
  readonly variables: readonly string[];
  readonly items: readonly Token[];
}

/** `items` where `variable` is `point`, or in the limit as it goes there. */
export interface Evaluation extends Span {
  readonly kind: "evaluation";
  readonly text: "at" | "limit";
  readonly variable: string;
  readonly point: readonly Token[];
  readonly items: readonly Token[];
}

export type Token = Word | Group | Derivative | Evaluation;
export type Tokens = readonly Token[];

export function spanning(first: Span, last: Span = first): Span {
  return { source: first.source, start: first.start, end: Math.max(first.end, last.end), spaced: first.spaced };
}

export function word(kind: Word["kind"], text: string, at: Span): Word {
  return { kind, text, source: at.source, start: at.start, end: at.end, spaced: at.spaced };
}

export function group(text: string, items: Tokens, at: Span): Group {
  return { kind: "group", text, source: at.source, start: at.start, end: at.end, spaced: at.spaced, items };
}

export function isSign(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === "sign" && texts.includes(token.text);
}

export function isName(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === "name" && (texts.length === 0 || texts.includes(token.text));
}

/** The token, if it is a group opened by one of the brackets; by default, one that may hold arguments. */
export function asGroup(token: Token | undefined, brackets = "(["): Group | undefined {
  return token?.kind === "group" && brackets.includes(token.text) ? token : undefined;
}

/** The one token that is left when the brackets around it are taken off. */
function soleToken(tokens: Tokens): Token | undefined {
  if (tokens.length !== 1) return undefined;
  const inner = asGroup(tokens[0], "({");
  return inner ? soleToken(inner.items) : tokens[0];
}

export function soleName(tokens: Tokens): string | undefined {
  const token = soleToken(tokens);
  return token?.kind === "name" ? token.text : undefined;
}

export function soleInteger(tokens: Tokens): number | undefined {
  const token = soleToken(tokens);
  return token?.kind === "number" && /^\d+$/.test(token.text) ? Number(token.text) : undefined;
}

export function splitAt(tokens: Tokens, ...signs: string[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (isSign(token, ...signs)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

export function isSum(tokens: Tokens): boolean {
  return tokens.some((token, i) => i > 0 && isSign(token, "+", "-") && tokens[i - 1].kind !== "sign");
}

/** Every token at any depth. */
export function allTokens(tokens: Tokens): Token[] {
  return tokens.flatMap((token) => ("items" in token ? [token, ...allTokens(token.items)] : [token]));
}

export function typed(first: Span, last: Span = first): string {
  return first.source.slice(first.start, last.end);
}

/** A piece of the user's text, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** An error that points into the text. `cause` is a sentence without its full stop. */
export function faultAt(
  at: Pick<Span, "source" | "start">,
  code: ErrorCode,
  cause: string,
  hint: string,
): SeriatimError {
  const lineBreak = /\r\n?|\n/;
  const before = at.source.slice(0, at.start).split(lineBreak);
  const lines = at.source.trimEnd().split(lineBreak);
  const column = [...before[before.length - 1]].length + 1;
  const place = lines.length > 1 ? `line ${before.length}, column ${column}` : `column ${column}`;
  return new SeriatimError(code, `${cause} (${place}).`, hint, {
    position: { source: lines[before.length - 1] ?? "", column },
  });
}
