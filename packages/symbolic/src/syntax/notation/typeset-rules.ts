import type { Rewrite, Rule } from "./rewrite.js";
import { asGroup, faultAt, group, isName, isSign, soleInteger, soleName, spanning, typed, word } from "./tokens.js";
import type { Token, Tokens } from "./tokens.js";

// What typeset mathematics has and plain text has not: subscripts, dots above, braces and fractions.

/** A LaTeX command without braces takes one character: \frac12, \dot xy. */
function firstCharacter(token: Token): Token[] {
  const divisible =
    (token.kind === "number" || token.kind === "name") && token.source.startsWith(token.text, token.start);
  if (!divisible || token.text.length === 1) return [token];
  const rest = { ...token, start: token.start + 1, spaced: false };
  const kind = /^\d/.test(token.text.slice(1)) ? "number" : "name";
  return [word(token.kind, token.text[0], token), word(kind, token.text.slice(1), rest)];
}

const dotAbove: Rule = (tokens, i) => {
  const [command, operand] = [tokens[i], tokens[i + 1]];
  if (!isSign(command, "\\dot", "\\ddot", "\\dddot")) return undefined;
  const [letter, ...rest] = operand ? firstCharacter(operand) : [];
  const name = letter && soleName([letter]);
  if (!name) throw faultAt(command, "syntax", "A dot stands above something that is not a name", "Write \\dot{x}.");
  const at = spanning(command, operand);
  return {
    tokens: [word("name", name, at), word("primes", ".".repeat(command.text.length - 3), at), ...rest],
    length: 2,
  };
};

/** Braces that only group for TeX's sake: {y}', {\rm d}x and y{\left(x\right)}. */
const idleBraces: Rule = (tokens, i) => {
  const items = asGroup(tokens[i], "{")?.items;
  const before = tokens[i - 1];
  if (!items || isSign(before, "^", "_", "\\frac") || isSign(tokens[i - 2], "\\frac")) return undefined;
  if (items.length === 0) return { tokens: [], length: 1 };
  const command = asGroup(before, "[") ? tokens[i - 2] : before;
  const afterCommand = command?.kind === "name" && command.source[command.start] === "\\";
  const isIdle = isName(items[0])
    ? items.slice(1).every((item) => item.kind === "primes") && !afterCommand
    : items.length === 1 && asGroup(items[0]);
  return isIdle ? { tokens: items.map((item) => ({ ...item, ...spanning(tokens[i]) })), length: 1 } : undefined;
};

/** y_{1}, y'_1 and u_{x x} become the names y_1 and u_xx. */
const subscript: Rule = (tokens, i, done) => {
  if (!isSign(tokens[i], "_") || i + 1 === tokens.length) return undefined;
  const back = done.at(-1)?.kind === "primes" ? 2 : 1;
  const name = done.at(-back);
  const parts = asGroup(tokens[i + 1], "{")?.items ?? [tokens[i + 1]];
  const isLabel = parts.length > 0 && parts.every((part) => isName(part) || soleInteger([part]) !== undefined);
  if (!name || !isName(name) || !isLabel) return undefined;
  const text = `${name.text}_${parts.map((part) => part.text).join("")}`.replaceAll("\\", "");
  return {
    tokens: [word("name", text, spanning(name, tokens[i + 1])), ...done.slice(done.length - back + 1)],
    length: 2,
    back,
  };
};

function fractionAt(tokens: Tokens, i: number): Rewrite | undefined {
  if (!isSign(tokens[i], "\\frac")) return undefined;
  const parts: Token[] = [];
  let length = 1;
  while (parts.length < 2 && i + length < tokens.length) parts.push(...firstCharacter(tokens[i + length++]));
  if (parts.length === 2 && length === 2) parts.push(...firstCharacter(parts.pop() as Token));
  if (parts.length < 2 || parts.slice(0, 2).some((part) => part.kind === "sign")) {
    throw faultAt(tokens[i], "syntax", "\\frac needs a numerator and a denominator", "Write \\frac{a}{b}.");
  }
  const [above, below] = parts.slice(0, 2).map((part) => asGroup(part, "{") ?? group("{", [part], part));
  const fraction = group("\\frac", [above, word("sign", "/", tokens[i]), below], spanning(tokens[i], below));
  return { tokens: [fraction, ...parts.slice(2)], length };
}

/** y(0+) and y(1^-) are values at the point. */
const oneSidedPoint: Rule = (tokens, i) => {
  const bracket = isName(tokens[i - 1]) || tokens[i - 1]?.kind === "primes" ? asGroup(tokens[i]) : undefined;
  const [point, ...rest] = bracket?.items ?? [];
  const isSide = rest.length > 0 && /^\^?\{?[-+⁺⁻]\}?$/.test(typed(rest[0], rest[rest.length - 1]));
  return bracket && isSide && point.kind === "number"
    ? { tokens: [{ ...bracket, items: [point] }], length: 1 }
    : undefined;
};

/** Passes, in order. */
export const TYPESET_RULES: readonly (readonly Rule[])[] = [
  [dotAbove, idleBraces],
  [subscript],
  [fractionAt, oneSidedPoint],
];
