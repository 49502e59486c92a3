import { SeriatimError } from "@seriatim/numbers";
import { ZERO, type Equation, type Expr } from "../expression.js";
import { checkFormula } from "./grammar/arithmetic.js";
import { clausesOf, type Clause, type Range } from "./clauses.js";
import { Grammar } from "./grammar/grammar.js";
import { tokensOf } from "./notation/notation.js";
import { Scope, plainName, type ParseContext } from "./grammar/scope.js";
import { isSign, quoted, soleName, type Span, type Tokens } from "./notation/tokens.js";
import { KEYWORDS, canonicalFunction, constantNamed, needsBrackets } from "./vocabulary.js";

function formula(tokens: Tokens, within: Span, context: ParseContext): Expr {
  return checkFormula(new Grammar(new Scope(context)).formula(tokens, within));
}

/** A formula, in any of the notations of docs/problems.md. */
export function parseExpression(text: string, context: ParseContext = {}): Expr {
  const tokens = tokensOf(text).filter((token) => !isSign(token, "\n"));
  return formula(tokens, { source: text, start: 0, end: text.length, spaced: false }, context);
}

export function parseClause({ left, right, span }: Clause, context: ParseContext): Equation {
  return { left: formula(left, span, context), right: right ? formula(right, span, context) : ZERO };
}

export function parseEnds({ from, to, span }: Range, context: ParseContext): { from?: Expr; to?: Expr } {
  return { from: from && formula(from, span, context), to: to && formula(to, span, context) };
}

/** One equation. A formula alone is set equal to zero. */
export function parseEquation(text: string, context: ParseContext = {}): Equation {
  const { equations, ranges, guesses } = clausesOf(text);
  if (equations.length === 1 && ranges.length + guesses.length === 0) return parseClause(equations[0], context);
  throw new SeriatimError("syntax", `${quoted(text)} is not one equation.`, "Give each equation by itself.");
}

/** A name that the user declares, as it is kept: θ and \theta give theta, and y(x) gives y. */
export function parseName(text: string): string {
  const tokens = tokensOf(text).filter((token) => !isSign(token, "\n"));
  const written = soleName(tokens.length === 2 && tokens[1].kind === "group" ? [tokens[0]] : tokens);
  if (!written || written.includes("∂")) {
    throw new SeriatimError(
      "invalid-problem",
      `${quoted(text)} is not a name.`,
      "Use letters, then digits or a subscript.",
    );
  }
  const name = plainName(written);
  const isFunction = canonicalFunction(name) === name && !needsBrackets(name);
  if (constantNamed(name) || isFunction || KEYWORDS.includes(name)) {
    const meaning = isFunction ? "a function" : constantNamed(name) ? "a constant" : "a word of the notation";
    throw new SeriatimError(
      "invalid-problem",
      `${name} is ${meaning} and cannot be given another meaning.`,
      `Use another name, such as ${name}1.`,
    );
  }
  return name;
}
