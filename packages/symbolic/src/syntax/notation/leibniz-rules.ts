import { isGreekName } from "../greek.js";
import { checkLimit } from "../limits.js";
import type { Rewrite, Rule } from "./rewrite.js";
import {
  asGroup,
  faultAt,
  group,
  isName,
  isSign,
  quoted,
  soleInteger,
  soleName,
  spanning,
  typed,
  word,
} from "./tokens.js";
import type { Derivative, Span, Token, Tokens } from "./tokens.js";
import { isFunctionName } from "../vocabulary.js";

// dy/dx, d^2y/dx^2, d/dx (...), \frac{\partial^2 u}{\partial x \partial t}, \partial_t u and the Caputo operator.

export function repeated(variable: string, count: number): string[] {
  checkLimit("derivativeOrder", count);
  return new Array<string>(count).fill(variable);
}

export function derivative(variables: readonly string[], items: Tokens, at: Span): Derivative {
  checkLimit("derivativeOrder", variables.length);
  return { ...spanning(at), kind: "derivative", text: "d", variables, items };
}

/** The whole number of a superscript at tokens[i]. */
const superscript = (tokens: Tokens, i: number): number | undefined =>
  isSign(tokens[i], "^") ? soleInteger(tokens.slice(i + 1, i + 2)) : undefined;

/** What is written on to a d: y in dy. */
const afterD = (token: Token | undefined): string | undefined =>
  token?.kind === "name" && !isGreekName(token.text) ? /^[d∂](.*)$/.exec(token.text)?.[1] : undefined;

interface Numerator {
  readonly order: number;
  readonly operand: Tokens;
  readonly end: number;
}

/** Where a name ends, with its primes and arguments, or a bracket. */
function endOfOperand(tokens: Tokens, i: number): number {
  if (tokens[i]?.kind === "group") return i + 1;
  if (!isName(tokens[i])) return i;
  const next = tokens[i + 1]?.kind === "primes" ? i + 2 : i + 1;
  return asGroup(tokens[next]) && !tokens[next].spaced ? next + 1 : next;
}

function numerator(tokens: Tokens, i: number): Numerator | undefined {
  const glued = /^(\d*)([A-Za-z].*)?$/.exec(afterD(tokens[i]) ?? "?");
  if (!glued) return undefined;
  const raised = glued[0] === "" ? superscript(tokens, i + 1) : undefined;
  const start = glued[2] ? i : raised === undefined ? i + 1 : i + 3;
  const end = endOfOperand(tokens, start);
  const operand = tokens.slice(start, end);
  if (glued[2]) operand[0] = word("name", glued[2], tokens[i]);
  return { order: raised ?? Number(glued[1] || 1), operand, end };
}

/** Reads dx^2 or ∂x∂t until `order` differentiations are found. */
function denominator(tokens: Tokens, start: number, order: number): { variables: string[]; end: number } | undefined {
  const variables: string[] = [];
  let end = start;
  do {
    const glued = afterD(tokens[end]);
    if (glued === undefined) break;
    let name = glued || (isName(tokens[end + 1]) ? tokens[end + 1].text : "");
    if (glued ? !/^[A-Za-z]_?\d*$/.test(name) && !isGreekName(name.replace(/\d$/, "")) : !name) break;
    end += glued ? 1 : 2;
    let count = superscript(tokens, end);
    if (count !== undefined) end += 2;
    else if (order > 1 && name.endsWith(`${order}`)) [name, count] = [name.slice(0, -`${order}`.length), order];
    variables.push(...repeated(name, count ?? 1));
  } while (variables.length < order);
  return end > start ? { variables, end } : undefined;
}

/** An operator applies to the bracket or the function after it. Whether it reaches further is not guessed. */
function operandAfter(tokens: Tokens, first: number, start: number): { operand: Tokens; end: number } {
  const end = endOfOperand(tokens, start);
  const next = tokens[end];
  const goesOn =
    isSign(next, "^") || (next && next.kind !== "sign" && (isName(tokens[start]) || next.kind === "group"));
  if (end === start || (goesOn && !isName(next, "at", "as", "and", "with", "for"))) {
    const operator = typed(tokens[first], tokens[start - 1]);
    const hint = `Put that, and no more, in one pair of brackets: (${operator} (...)).`;
    throw faultAt(tokens[first], "ambiguous", `It is not clear what ${quoted(operator)} applies to`, hint);
  }
  return { operand: tokens.slice(start, end), end };
}

/** What is in a bracket, without the braces that are not superscripts. */
const contentOf = (bracket: Token | undefined): Tokens | undefined =>
  asGroup(bracket, "({")?.items.flatMap((token, i, items) =>
    isSign(items[i - 1], "^") ? [token] : (asGroup(token, "{")?.items ?? [token]),
  );

/** The two halves of a quotient of differentials at tokens[i]; each may be in brackets. */
function halves(tokens: Tokens, i: number): { top: Numerator; variables: string[]; end: number } | undefined {
  const fraction = tokens[i].kind === "group" && tokens[i].text === "\\frac" ? tokens[i].items : undefined;
  const [line, start] = fraction ? [fraction, 0] : [tokens, i];
  const above = contentOf(line[start]);
  let top = above ? numerator(above, 0) : numerator(line, start);
  if (top && above && top.end < above.length) {
    top =
      top.operand.length > 0 && isSign(above[top.end], "^") && above.length === top.end + 2
        ? { ...top, operand: [...top.operand, ...above.slice(top.end)] }
        : undefined;
  }
  const slash = above ? start + 1 : top?.end;
  if (!top || slash === undefined || !isSign(line[slash], "/")) return undefined;
  const below = contentOf(line[slash + 1]);
  const bottom = below ? denominator(below, 0, Infinity) : denominator(line, slash + 1, top.order);
  if (!bottom || (below && bottom.end < below.length)) return undefined;
  return { top, variables: bottom.variables, end: fraction ? i + 1 : below ? slash + 2 : bottom.end };
}

function quotientOfDifferentials(tokens: Tokens, i: number): Rewrite | undefined {
  const found = halves(tokens, i);
  if (!found) return undefined;
  const { top, variables } = found;
  if (top.order !== variables.length) {
    const cause = `The orders above and below in ${quoted(typed(tokens[i], tokens[found.end - 1]))} differ`;
    throw faultAt(tokens[i], "ambiguous", cause, "Write d^2y/dx^2 for a second derivative, or (dy/dx)^2 for a square.");
  }
  const { operand, end } = top.operand.length > 0 ? { ...top, end: found.end } : operandAfter(tokens, i, found.end);
  return { tokens: [derivative(variables, operand, spanning(tokens[i], tokens[end - 1]))], length: end - i };
}

const variablesIn = (subscript: string): string[] => (isGreekName(subscript) ? [subscript] : [...subscript]);

const subscriptedOperator: Rule = (tokens, i) => {
  const subscript = isName(tokens[i]) ? /^∂_(.+)$/.exec(tokens[i].text)?.[1] : undefined;
  if (!subscript) return undefined;
  const count = superscript(tokens, i + 1);
  const variables = variablesIn(subscript).flatMap((name) => repeated(name, count ?? 1));
  const { operand, end } = operandAfter(tokens, i, count === undefined ? i + 1 : i + 3);
  return { tokens: [derivative(variables, operand, spanning(tokens[i], tokens[end - 1]))], length: end - i };
};

/** (u*v)_x */
const subscriptedBracket: Rule = (tokens, i) => {
  const subscript =
    asGroup(tokens[i]) && !isFunctionName(tokens[i - 1]?.text ?? "") && isSign(tokens[i + 1], "_")
      ? tokens[i + 2]
      : undefined;
  const letters = asGroup(subscript, "{")?.items ?? (subscript ? [subscript] : []);
  if (!subscript || letters.length === 0 || !letters.every((token) => isName(token))) return undefined;
  const variables = letters.flatMap((token) => variablesIn(token.text));
  return { tokens: [derivative(variables, [tokens[i]], spanning(tokens[i], subscript))], length: 3 };
};

/** {}^C D^{order} u */
const caputoOperator: Rule = (tokens, i) => {
  const isOperator =
    isSign(tokens[i], "^") &&
    (i === 0 || tokens[i - 1].kind === "sign" || tokens[i].source[tokens[i].start - 2] === "{") &&
    /^c$/i.test(soleName(tokens.slice(i + 1, i + 2)) ?? "") &&
    isName(tokens[i + 2]) &&
    /^D(_[a-z])?$/.test(tokens[i + 2].text) &&
    isSign(tokens[i + 3], "^") &&
    i + 4 < tokens.length;
  if (!isOperator) return undefined;
  const bracket = asGroup(tokens[i + 5], "[");
  const { operand, end } = bracket ? { operand: [bracket], end: i + 6 } : operandAfter(tokens, i, i + 5);
  const at = spanning(tokens[i], tokens[end - 1]);
  const args = group("(", [...operand, word("sign", ",", at), tokens[i + 4]], at);
  return { tokens: [word("name", "caputo", at), args], length: end - i };
};

export const LEIBNIZ_RULES: readonly Rule[] = [
  quotientOfDifferentials,
  subscriptedOperator,
  subscriptedBracket,
  caputoOperator,
];
