import { isNumber, neg, type Expr } from "../../expression.js";
import { unknownsOf } from "../../traverse.js";
import { powerOf, productOf, reciprocalOf } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import type { Grammar } from "./grammar.js";
import { asGroup, faultAt, isSign, quoted, typed, type Token, type Word } from "../notation/tokens.js";
import { applyFunction, canonicalFunction, isFunctionName, needsBrackets } from "../vocabulary.js";

const TRIGONOMETRIC = /^(sin|cos|tan)h?$/;

/**
 * The argument in sin 2x, ln x or \sin \omega t: what is written together, and for a trigonometric function the
 * constants before it. The next function ends it. Where another factor follows, its reach is not guessed.
 */
function bareArgument(grammar: Grammar, token: Word, name: string, cursor: Cursor): Expr {
  if (!cursor.nextFactor()) throw cursor.unexpected(`the argument of ${token.text}`, `Write ${token.text}(x).`);
  const factors = [name === "sqrt" ? grammar.atom(cursor) : grammar.power(cursor)];
  const unclear = (at: Token): Error =>
    faultAt(at, "ambiguous", `It is not clear where the argument of ${token.text} ends`, "Put it in parentheses.");
  let isConstant = !grammar.varies(factors[0]);
  for (let next; (next = cursor.nextFactor()) && !(next.kind === "name" && isFunctionName(next.text));) {
    const leadsOn = TRIGONOMETRIC.test(name) && (isConstant || grammar.scope.variables.length === 0);
    if (name === "sqrt" && next.spaced) break;
    if (name === "sqrt" || ((next.spaced || next.kind === "group") && !leadsOn)) throw unclear(next);
    const factor = grammar.juxtaposed(cursor);
    if (unknownsOf(factor).some((term) => term.order > 0 || !isConstant)) throw unclear(next);
    isConstant &&= !grammar.varies(factor);
    factors.push(factor);
  }
  const halved = isSign(cursor.peek(), "/") && cursor.peek(1)?.kind === "number";
  if (name !== "sqrt" && (halved || (isConstant && isSign(cursor.peek(), "*", "/"))))
    throw unclear(cursor.peek() as Token);
  return productOf(factors);
}

/** sin(x), Sin[x], sin x, sin^2(x), sin^-1(x) and \sqrt[3]{x}; undefined if the name is not a function here. */
export function readFunction(grammar: Grammar, token: Word, cursor: Cursor): Expr | undefined {
  let name = canonicalFunction(token.text);
  if (!name || grammar.scope.unknownOf(token.text)) return undefined;
  const declared = grammar.scope.isDeclared(token.text);
  if (declared || needsBrackets(name)) {
    if (!asGroup(cursor.peek())) return undefined;
    if (declared && token.source[token.start] !== "\\" && token.source[token.start] !== "Γ") {
      const cause = `${token.text} is both a function and a name in this problem`;
      const other = token.text === "gamma" ? "Gamma" : token.text.toUpperCase();
      throw faultAt(
        token,
        "ambiguous",
        cause,
        `Write ${token.text}*(...) for a product, or ${other}(...) for the function.`,
      );
    }
  }
  let exponent: Expr | undefined;
  if (cursor.take("^")) exponent = cursor.take("-") ? neg(grammar.atom(cursor)) : raised(grammar, cursor);
  if (exponent && isNumber(exponent, -1)) {
    if (!TRIGONOMETRIC.test(name)) {
      const hint = `Write 1/${token.text}(x) for the reciprocal, or name the inverse function.`;
      throw faultAt(token, "ambiguous", `${token.text}^-1 may be an inverse or a reciprocal`, hint);
    }
    [name, exponent] = [`a${name}`, undefined];
  }
  const isRoot = name === "sqrt" && token.source[token.start] === "\\" && asGroup(cursor.peek(), "[");
  const degree = isRoot ? grammar.atom(cursor) : undefined;
  const bracket = asGroup(cursor.peek(), "([{");
  if (bracket) cursor.skip();
  const args = bracket ? grammar.list(bracket) : [bareArgument(grammar, token, name, cursor)];
  // Mathematica's Log[base, x] has the base first.
  const ordered = token.text === "Log" ? [...args].reverse() : args;
  const value = degree && args.length === 1 ? powerOf(args[0], reciprocalOf(degree)) : applyFunction(name, ordered);
  if (value) return exponent ? powerOf(value, exponent) : value;
  const cause = `${quoted(typed(token, cursor.previous))} has the wrong number of arguments`;
  throw faultAt(token, "syntax", cause, name === "caputo" ? "Write caputo(u, order)." : "Write decimals with a point.");
}

/** The exponent in sin^n(x), where n(x) must not be read as a function. */
export function raised(grammar: Grammar, cursor: Cursor): Expr {
  const token = cursor.peek();
  if (token?.kind !== "name") return grammar.atom(cursor);
  cursor.skip();
  return grammar.scope.valueOf(token);
}
