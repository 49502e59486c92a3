import { constant, symbol, type Expr } from "../../expression.js";
import { isGreekName } from "../greek.js";
import { faultAt, isSign, quoted, word, type Token, type Tokens, type Word } from "../notation/tokens.js";
import { MATHEMATICA, SYMPY, canonicalFunction, constantNamed, isFunctionName, needsBrackets } from "../vocabulary.js";

export interface ParseContext {
  /** Names that are unknown functions even without a prime or arguments. */
  readonly unknowns?: readonly string[];
  /** The independent variables. */
  readonly variables?: readonly string[];
  /**
   * The other names in use. With this list, no further name can be a function. Without it, any name with a prime or
   * with arguments is an unknown.
   */
  readonly parameters?: readonly string[];
  /** Whether y^(order), with no argument after it, is a derivative; undefined if there is no telling. By default it is a power. */
  readonly isDerivative?: (name: string, order: number) => boolean | undefined;
  /** Set where a problem's own order of arguments is not that of `variables`, so that u(1, 2) could be either. */
  readonly mixedArgumentOrder?: boolean;
}

/** A name as it is kept. The scanner marks the letter gamma, to tell it from the function. */
export const plainName = (text: string): string => text.replace("\\", "");

/** One letter, with perhaps a number or a subscript. */
export function isLetterName(name: string): boolean {
  const stem = name.replace(/_.*|\d+$/, "");
  return stem.length === 1 || isGreekName(stem);
}

const LONGEST_RUN = 40;

/** The ways to write `text` as pieces side by side; the one with the longest first pieces is taken. */
export function segment(text: string, isPiece: (piece: string, rest: string) => boolean): string[] | undefined {
  const from: (string[] | undefined)[] = [];
  from[text.length] = [];
  for (let start = text.length - 1; start >= 0; start--) {
    for (let end = Math.min(text.length, start + LONGEST_RUN); end > start && !from[start]; end--) {
      const rest = from[end];
      if (rest && isPiece(text.slice(start, end), text.slice(end))) from[start] = [text.slice(start, end), ...rest];
    }
  }
  return from[0];
}

/** What the names in a formula stand for. */
export class Scope {
  readonly variables: readonly string[];
  /** Whether every function has been declared. */
  readonly closed: boolean;
  private readonly unknowns: ReadonlySet<string>;
  private readonly declared: ReadonlySet<string>;
  private dialects?: boolean[];

  constructor(readonly context: ParseContext) {
    const { unknowns = [], variables = [], parameters } = context;
    this.variables = variables;
    this.closed = parameters !== undefined;
    this.unknowns = new Set(unknowns);
    this.declared = new Set([...unknowns, ...variables, ...(parameters ?? [])]);
  }

  /** The declared spelling of a name: y_1 and y1 are the same. */
  spelling(text: string): string {
    const name = plainName(text);
    if (this.declared.has(name)) return name;
    const other = name.includes("_") ? name.replace(/_(?=\d+$)/, "") : name.replace(/(?<!\d)\d+$/, "_$&");
    return this.declared.has(other) ? other : name;
  }

  isDeclared(text: string): boolean {
    return this.declared.has(this.spelling(text));
  }

  /** The unknown that a word stands for, with the variables in its subscript: u, u_xt. */
  unknownOf(text: string): { name: string; partials: string[] } | undefined {
    if (this.isDeclared(text)) {
      return this.unknowns.has(this.spelling(text)) ? { name: this.spelling(text), partials: [] } : undefined;
    }
    const bar = text.lastIndexOf("_");
    const name = this.spelling(text.slice(0, bar));
    if (bar < 1 || !this.unknowns.has(name) || text.length - bar > 10 * LONGEST_RUN) return undefined;
    const partials = segment(text.slice(bar + 1), (piece) => this.variables.includes(piece));
    return partials?.length ? { name, partials } : undefined;
  }

  /** A name that is neither an unknown nor a function. */
  valueOf(token: Word): Expr {
    if (this.isDeclared(token.text)) return symbol(this.spelling(token.text));
    if (/^[EI]$/.test(token.text)) {
      const [isMathematica, isSymPy] = (this.dialects ??= [MATHEMATICA, SYMPY].map((sign) => sign.test(token.source)));
      if (token.text === "I" && isMathematica) {
        throw faultAt(token, "unsupported", "I is the imaginary unit here", "Split the problem into real equations.");
      }
      if (token.text === "E" && (isMathematica || (isSymPy && token.source.startsWith("**", token.end))))
        return constant("e");
    }
    return constantNamed(token.text) ?? symbol(plainName(token.text));
  }

  /** The tokens, with letters that are run together, as in xy'' and xe^x, taken apart. */
  separate(tokens: Tokens): Tokens {
    if (this.declared.size === 0) return tokens;
    return tokens.flatMap((token, i): Token[] => {
      const pieces = token.kind === "name" ? this.piecesOf(token, tokens[i + 1]) : undefined;
      let start = token.start;
      return (
        pieces?.map((piece, j) => {
          const at = { source: token.source, start, end: (start += piece.length), spaced: j === 0 && token.spaced };
          return word("name", piece, j === pieces.length - 1 ? { ...at, end: token.end } : at);
        }) ?? [token]
      );
    });
  }

  private isKnown(text: string): boolean {
    return this.isDeclared(text) || this.unknownOf(text) !== undefined;
  }

  private piecesOf(token: Word, next: Token | undefined): string[] | undefined {
    const { text } = token;
    if (text.length > LONGEST_RUN || isLetterName(plainName(text).replace(/_.*_.*/, "..")) || this.isKnown(text))
      return undefined;
    if (isFunctionName(text) || constantNamed(text)) return undefined;
    const isPiece = (piece: string, rest: string): boolean => {
      if (this.isKnown(piece) || piece === "pi") return true;
      if (piece === "e") return rest === "" && isSign(next, "^");
      const name = /^[a-z]+$/.test(piece) && canonicalFunction(piece);
      return (
        !!name &&
        !needsBrackets(name) &&
        (rest !== "" || (next !== undefined && !isSign(next, "+", "-", "*", "/", ",")))
      );
    };
    const pieces = segment(text, isPiece);
    if (pieces || !this.closed) return pieces;
    // What is left is one new letter among known names: a product, unless the whole is a new name.
    const loose = segment(text, (piece, rest) => isPiece(piece, rest) || /^[A-Za-z]$/.test(piece));
    const varies = (piece: string): boolean => this.variables.includes(piece) || this.unknownOf(piece) !== undefined;
    if (!loose?.some(varies) || loose.filter((piece) => !this.isKnown(piece)).length > 1) return undefined;
    const isTypeset = token.source.includes("\\") && token.source[token.start] !== "\\";
    if (isTypeset || next?.kind === "primes" || text.includes("_")) return loose;
    const hint = `Write ${loose.join("*")} for the product, or list ${text} under the parameters.`;
    throw faultAt(token, "ambiguous", `${quoted(text)} may be one name or a product`, hint);
  }
}
