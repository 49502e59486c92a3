import { unknown, type Expr, type UnknownExpr } from "../../expression.js";
import { powerOf } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import { raised } from "./functions.js";
import type { Grammar } from "./grammar.js";
import { checkLimit } from "../limits.js";
import { readArguments } from "./points.js";
import { isLetterName, plainName } from "./scope.js";
import { closestWord } from "../spelling.js";
import {
  allTokens,
  asGroup,
  faultAt,
  isName,
  isSign,
  isSum,
  quoted,
  soleInteger,
  soleName,
  splitAt,
  typed,
} from "../notation/tokens.js";
import type { Group, Token, Word } from "../notation/tokens.js";
import { BOUNDED_HINT, FUNCTION_WORDS, constantNamed, isFunctionName } from "../vocabulary.js";

const ROMAN_ORDERS = new Map(Object.entries({ iii: 3, iv: 4, vi: 6 }));

/**
 * The order in a superscript such as ^(4), ^{(4)} or ^{iv}, and whether it is certain: in plain text, y^(4) may also
 * be a power. NaN stands for an order that is not a whole number.
 */
export function raisedOrder(superscript: Token | undefined): { order: number; certain: boolean } | undefined {
  if (!superscript) return undefined;
  const roman = ROMAN_ORDERS.get(soleName([superscript])?.toLowerCase() ?? "");
  if (roman) return { order: roman, certain: true };
  const braced = asGroup(superscript, "{")?.items;
  const order = soleInteger([superscript]);
  if (braced)
    return braced.length === 1 && asGroup(braced[0], "(") ? { order: order ?? NaN, certain: true } : undefined;
  return asGroup(superscript, "(") && order !== undefined ? { order, certain: false } : undefined;
}

/** Whether the bracket holds an unknown or the name before it, as in u(1 - u). Then it is a factor. */
function holdsUnknown(grammar: Grammar, bracket: Group, name: string): boolean {
  const isUnknown = (token: Token): boolean =>
    isName(token) && (token.text === name || grammar.scope.unknownOf(token.text) !== undefined);
  return allTokens([bracket]).some((token) => "items" in token && grammar.scope.separate(token.items).some(isUnknown));
}

function readOrder(grammar: Grammar, token: Word, name: string, cursor: Cursor): number {
  let order = 0;
  for (; cursor.peek()?.kind === "primes"; cursor.skip()) order += (cursor.peek() as Token).text.length;
  const superscript = order === 0 && isSign(cursor.peek(), "^") ? cursor.peek(1) : undefined;
  const found =
    grammar.scope.isDeclared(soleName(superscript ? [superscript] : []) ?? "") && !asGroup(superscript, "{")
      ? undefined
      : raisedOrder(superscript);
  if (!superscript || !found) return order;
  const written = quoted(typed(token, superscript));
  if (Number.isNaN(found.order)) {
    const hint = "Write a power without the inner parentheses, and a fractional derivative as caputo(u, order).";
    throw faultAt(token, "ambiguous", `${written} looks like a derivative, but its order is not a whole number`, hint);
  }
  const bracket = asGroup(cursor.peek(2));
  const applied = bracket && !bracket.spaced && !holdsUnknown(grammar, bracket, token.text);
  const { isDerivative = () => false } = grammar.scope.context;
  const verdict = found.certain || applied || isDerivative(name, found.order);
  if (verdict === undefined) {
    const hint = `Write ${name}^${found.order} for the power; for the derivative, use primes or add the argument.`;
    throw faultAt(token, "ambiguous", `${written} may be a derivative or a power`, hint);
  }
  if (verdict) cursor.skip(2);
  return verdict ? found.order : 0;
}

/**
 * Whether a bracket that holds an unknown could be a state-dependent argument, as in u(x - u), u(x/2 - u(x)) and
 * u(u(x)). Neither u(1 - x*u) nor u(1 - u(x - 1)) could.
 */
function mayBeArgument({ scope }: Grammar, bracket: Group): boolean {
  const items = scope.separate(bracket.items);
  const isVariable = (token: Token): boolean => isName(token) && scope.variables.includes(token.text);
  const isApplied = (token: Token, i: number): boolean =>
    scope.unknownOf(token.text) !== undefined && asGroup(items[i + 1]) !== undefined;
  if (items.some(isApplied) && (!isSum(items) || items.some(isVariable))) return true;
  return splitAt(items, "+", "-").some((term) => term.length === 1 && isVariable(term[0]));
}

/** The bracket after an unknown, if it holds arguments and is not a factor. */
function argumentsAt(grammar: Grammar, token: Word, next: Token | undefined): Group | undefined {
  const bracket = asGroup(next);
  if (!bracket) return undefined;
  const written = quoted(typed(token, bracket));
  if (holdsUnknown(grammar, bracket, token.text) && !bracket.items.some((item) => isSign(item, ","))) {
    if (!bracket.spaced && grammar.scope.closed && mayBeArgument(grammar, bracket)) {
      const hint = "Write * for a product. An argument that depends on an unknown is not supported.";
      throw faultAt(token, "ambiguous", `${written} may be a product or a state-dependent delay`, hint);
    }
    if (isSum(bracket.items) || bracket.spaced || bracket.items.length > 1) return undefined;
    if (!grammar.scope.unknownOf(token.text)) return bracket;
    throw faultAt(
      token,
      "ambiguous",
      `In ${written}, an unknown is the argument of an unknown`,
      "Write * for a product.",
    );
  }
  const isCurved = bracket.items.some((item, i) => isSign(item, "^") && isName(bracket.items[i - 1]));
  if (isSum(bracket.items) && (bracket.spaced || (isCurved && bracket.text === "(" && !token.source.includes("*")))) {
    const hint = `Write * for a product; for an argument, ${bracket.spaced ? "leave out the space" : "use square brackets"}.`;
    throw faultAt(token, "ambiguous", `${written} may be a product or a value at a shifted point`, hint);
  }
  return bracket;
}

function readUnknown(
  grammar: Grammar,
  token: Word,
  term: Pick<UnknownExpr, "name" | "partials">,
  cursor: Cursor,
): Expr {
  const { variables } = grammar.scope;
  const primes = readOrder(grammar, token, term.name, cursor);
  checkLimit("derivativeOrder", primes + term.partials.length);
  if (primes > 0 && variables.length > 1) {
    const hint = `Use a subscript, as in ${term.name}_${variables[0]}.`;
    throw faultAt(token, "ambiguous", "A prime does not say which variable is meant", hint);
  }
  const isApplicable = (name: string): boolean => isFunctionName(name) || grammar.scope.unknownOf(name) !== undefined;
  // In y^2(x) the power is written before the argument.
  const late = isSign(cursor.peek(), "^") && cursor.peek(1)?.kind !== "sign" ? asGroup(cursor.peek(2)) : undefined;
  const isLate =
    late &&
    !late.spaced &&
    !isSum(late.items) &&
    !holdsUnknown(grammar, late, token.text) &&
    !isApplicable(cursor.peek(1)?.text ?? "");
  const exponent = isLate && cursor.take("^") ? raised(grammar, cursor) : undefined;
  const bracket = argumentsAt(grammar, token, cursor.peek());
  if (bracket) cursor.skip();
  const at = bracket && readArguments(grammar, token, bracket);
  const value =
    variables.length === 1
      ? unknown(term.name, primes + term.partials.length, at)
      : unknown(term.name, primes, at, term.partials);
  return exponent ? powerOf(value, exponent) : value;
}

/** A name that nothing declares, before a bracket: a factor in n(n + 1) and mu(1 - y^2), but not in f(x) or Ai(1 - x). */
function isFactor(grammar: Grammar, token: Word, bracket: Group): boolean {
  const name = plainName(token.text);
  if (bracket.items.some((item) => isSign(item, ","))) return false;
  if (closestWord(name, FUNCTION_WORDS) && !isLetterName(name)) return false;
  if (isSum(bracket.items) && holdsUnknown(grammar, bracket, token.text) && !/^[fF]$/.test(name)) return true;
  if (!grammar.scope.closed) return bracket.spaced;
  return isLetterName(name) && (bracket.spaced || (isSum(bracket.items) && !/^[fghFGHJY](?![a-z])/.test(name)));
}

/** Refuses to take an operator, or a word of a sentence, for a free parameter. */
function checkIsSymbol({ scope }: Grammar, token: Word, cursor: Cursor): void {
  const isOperand = (next: Token | undefined): boolean =>
    next !== undefined && scope.unknownOf(next.text) !== undefined;
  if (token.text === "D" && isSign(cursor.peek(), "^") && (isOperand(cursor.peek(2)) || asGroup(cursor.peek(2)))) {
    throw faultAt(
      token,
      "ambiguous",
      "D may be a derivative or a parameter",
      "Use primes or caputo(u, order), or write * after it.",
    );
  }
  if (token.text === "Delta" && scope.variables.length > 1 && isOperand(cursor.peek())) {
    throw faultAt(token, "ambiguous", "Delta may be the Laplacian or a parameter", "Write u_xx + u_yy, or * after it.");
  }
  const standsBeside =
    cursor.nextFactor()?.spaced || (token.spaced && cursor.peek(-2) && cursor.peek(-2)?.kind !== "sign");
  if (standsBeside && /^[A-Za-z][a-z]{4,}$/.test(token.text) && !isLetterName(token.text)) {
    const hint = /finite|bounded|regular/.test(token.text)
      ? BOUNDED_HINT
      : "Remove it, or write * if it is a parameter.";
    throw faultAt(token, "unknown-name", `The word ${quoted(token.text)} is not understood`, hint);
  }
}

/** A name that is not a function: an unknown with its derivatives and arguments, a symbol or a constant. */
export function readName(grammar: Grammar, token: Word, cursor: Cursor): Expr {
  const { scope } = grammar;
  const term = scope.unknownOf(token.text);
  if (term) return readUnknown(grammar, token, term, cursor);
  const name = plainName(token.text);
  if (name.startsWith("∂")) throw faultAt(token, "syntax", "This is not a whole derivative", "Write ∂u/∂x or u_x.");
  const isNew = !scope.isDeclared(name) && !constantNamed(name);
  if (isNew && scope.closed) checkIsSymbol(grammar, token, cursor);
  const bracket = asGroup(cursor.peek());
  const primed = cursor.peek()?.kind === "primes";
  const applied = isNew && bracket && !isFactor(grammar, token, bracket);
  const order = isSign(cursor.peek(), "^") ? raisedOrder(cursor.peek(1)) : undefined;
  const raisedAndApplied = order && (asGroup(cursor.peek(2))?.spaced === false || (order.certain && order.order >= 0));
  const isMisspelt = applied && name.length > 3 && !isLetterName(name) && closestWord(name, FUNCTION_WORDS);
  if (isNew && !scope.closed && !isMisspelt && (primed || applied || raisedAndApplied)) {
    return readUnknown(grammar, token, { name, partials: [] }, cursor);
  }
  const unknowns = scope.context.unknowns?.join(", ");
  if (primed) {
    throw faultAt(
      token,
      "unknown-name",
      `${name} has a derivative but is not an unknown`,
      `The unknowns are: ${unknowns || "none"}.`,
    );
  }
  if (applied) {
    const near = closestWord(name, FUNCTION_WORDS);
    const hint = near
      ? `Did you mean ${near}?`
      : `Write ${name}*(...) for a product. The unknowns are: ${unknowns || "none"}.`;
    throw faultAt(token, "unknown-name", `${quoted(name)} is not a known function or an unknown`, hint);
  }
  return scope.valueOf(token);
}
