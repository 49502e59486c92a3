import { checkLimit } from "./limits.js";
import { tokensOf } from "./notation/notation.js";
import { evaluation } from "./notation/system-rules.js";
import {
  asGroup,
  faultAt,
  isName,
  isSign,
  quoted,
  soleName,
  spanning,
  splitAt,
  typed,
  word,
} from "./notation/tokens.js";
import type { Span, Token, Tokens } from "./notation/tokens.js";
import { BOUNDED_HINT } from "./vocabulary.js";

/** An equation as it was typed, before its names have a meaning. Without a right side, that is 0. */
export interface Clause {
  readonly text: string;
  readonly span: Span;
  readonly left: Tokens;
  readonly right?: Tokens;
}

/** 0 < x < 1, x in [0, 1], on [0, 1] or x > 0. */
export interface Range {
  readonly span: Span;
  readonly variable?: string;
  readonly from?: Tokens;
  readonly to?: Tokens;
  /** The equation just before it. */
  readonly after?: Clause;
}

export interface Clauses {
  readonly equations: Clause[];
  readonly ranges: Range[];
  /** guess u = 1 */
  readonly guesses: Clause[];
}

/** Words that may open a statement, as in "subject to the boundary conditions:". */
const FILLER = /^(to|the|initial|boundary|conditions?)$/i;

const spanOf = (tokens: Tokens): Span => spanning(tokens[0], tokens[tokens.length - 1]);
const isEq = (tokens: Tokens, i: number): boolean => isName(tokens[i], "Eq") && asGroup(tokens[i + 1]) !== undefined;
const hasRelation = (tokens: Tokens): boolean =>
  tokens.some(
    (token, i) => isSign(token, "=", ":=", "<", ">", "->", ":") || isName(token, "in", "on") || isEq(tokens, i),
  );

/** A line goes on where it ends with an operator, or where the next cannot stand alone. */
function runsOn(line: Tokens, next: Tokens): boolean {
  if (
    isSign(line.at(-1), "+", "-", "*", "/", "^", "=") ||
    isSign(next[0], "=", "*", "/") ||
    isName(next[0], "at", "as", "when")
  )
    return true;
  return isSign(next[0], "+", "-") && !(hasRelation(line) && hasRelation(next));
}

function separate(tokens: Tokens): Token[][] {
  const pieces: Token[][] = [];
  const parts: { before?: Token; tokens: Token[] }[] = [{ tokens: [] }];
  tokens.forEach((token, i) => {
    const isStart = parts[parts.length - 1].tokens.length === 0;
    const isFiller = isStart && i > 0 && ((isName(token) && FILLER.test(token.text)) || isSign(token, ":"));
    const joins = isFiller || isName(token, "and", "with", "where", "for", "subject");
    if (joins || isSign(token, ",", ";", "\n")) {
      // Of several separators in a row, a comma or a semicolon decides.
      if (parts[parts.length - 1].tokens.length > 0 || !isSign(token, "\n")) parts.push({ before: token, tokens: [] });
    } else if (isName(token, "on") || (token.spaced && asGroup(token)?.items.some((item) => isSign(item, "<", ">"))))
      parts.push({ tokens: [token] });
    else parts[parts.length - 1].tokens.push(token);
  });
  for (const { before, tokens: part } of parts) {
    if (isSign(part.at(-1), ".", ":")) part.pop();
    const last = pieces.at(-1);
    if (part.length === 0) continue;
    const isDecimalComma =
      isSign(before, ",") && last?.at(-1)?.kind === "number" && part[0].kind === "number" && !part[0].spaced;
    if (before && last && isDecimalComma && !(hasRelation(last) && hasRelation(part))) {
      throw faultAt(before, "ambiguous", "A comma stands between two digits", "Write decimals with a point.");
    }
    if (last && isSign(before, "\n") && runsOn(last, part)) for (const token of part) last.push(token);
    else pieces.push(part);
  }
  return pieces;
}

function rangeOf(tokens: Tokens): Range | undefined {
  const span = spanOf(tokens);
  const middle = tokens.findIndex((token) => isName(token, "to") || isSign(token, ".."));
  if (middle > 2 && isName(tokens[0]) && (isName(tokens[1], "from") || isSign(tokens[1], "="))) {
    return { span, variable: tokens[0].text, from: tokens.slice(2, middle), to: tokens.slice(middle + 1) };
  }
  if (
    isName(tokens.at(-1), "inf", "oo") &&
    isSign(tokens.at(-2), "<") &&
    splitAt(tokens, "<").length === 2 &&
    tokens.length > 3
  ) {
    throw faultAt(span, "unsupported", "A bound is not a condition that can be read", BOUNDED_HINT);
  }
  const keyword = tokens.findIndex((token) => isName(token, "in", "on"));
  const [rising, falling] = [splitAt(tokens, "<"), splitAt(tokens, ">")];
  if (keyword < 0 && rising.length + falling.length === 2) return undefined;
  if (keyword >= 0) {
    const ends = splitAt(asGroup(tokens[keyword + 1])?.items ?? [], ",", ";");
    const variable = soleName(tokens.slice(0, keyword));
    if (ends.length === 2 && tokens.length === keyword + 2 && (variable || keyword === 0))
      return { span, variable, from: ends[0], to: ends[1] };
  } else if (rising.length === 1 || falling.length === 1) {
    const sides = rising.length > 1 ? rising : falling.reverse();
    if (sides.length === 3 && soleName(sides[1]))
      return { span, variable: soleName(sides[1]), from: sides[0], to: sides[2] };
    const variable = sides.length === 2 && (soleName(tokens.slice(0, 1)) ?? soleName(tokens.slice(-1)));
    if (variable && variable === soleName(sides[0])) return { span, variable, to: sides[1] };
    if (variable && variable === soleName(sides[1])) return { span, variable, from: sides[0] };
  }
  throw faultAt(
    span,
    "syntax",
    `${quoted(typed(span))} is not an interval`,
    "Write 0 < x < 1 or x in [0, 1], after a comma.",
  );
}

/** A product by a space in the middle of a chain may be two statements: y(0) = 1 y'(0) = 0. */
function checkChain(sides: readonly Tokens[]): void {
  for (const side of sides.slice(1, -1)) {
    const second = side.find(
      (token, i) => i > 0 && token.spaced && token.kind !== "sign" && side[i - 1].kind !== "sign",
    );
    if (second)
      throw faultAt(
        second,
        "ambiguous",
        "This may be a factor or the start of another equation",
        "Put * or a comma before it.",
      );
  }
}

function checkLabel(side: Tokens): void {
  const label = asGroup(side.at(-1), "(");
  if (
    label?.spaced &&
    side.length > 1 &&
    side[side.length - 2].kind !== "sign" &&
    /^\([\d.]+[a-z]?\)$/.test(typed(label)) &&
    !/^(sin|cos|tan|exp|l|sqrt)/.test(side[side.length - 2].text)
  ) {
    throw faultAt(
      label,
      "ambiguous",
      `${typed(label)} may be the number of the equation`,
      "Remove it, or the space before it.",
    );
  }
}

/** a = b = c gives a = c and b = c. */
function equationsOf(tokens: Tokens): Clause[] {
  const span = spanOf(tokens);
  const isCall = tokens.length === 2 && isEq(tokens, 0);
  const sides = isCall ? splitAt(asGroup(tokens[1])?.items ?? [], ",") : splitAt(tokens, "=", ":=", "->");
  if (sides.some((side) => side.length === 0)) {
    throw faultAt(span, "syntax", `${quoted(typed(span))} lacks one side`, "Write a formula on each side of =.");
  }
  checkChain(sides);
  const right = sides[sides.length - 1];
  checkLabel(right);
  if (sides.length <= 2) return [{ text: typed(span), span, left: sides[0], right: sides[1] }];
  return sides
    .slice(0, -1)
    .map((left) => ({ text: `${typed(spanOf(left))} = ${typed(spanOf(right))}`, span, left, right }));
}

/** "f = 0, f' = 1 at x = 0": the point holds for the plain values just before it too. */
function addAtPoint(tokens: Tokens, keyword: number, equations: Clause[]): void {
  const [variable, point = []] = splitAt(tokens.slice(keyword + 1), "=", "->");
  const isValue = ({ left, right = [], span }: Clause, next: Span): boolean =>
    isName(left[0]) &&
    left.slice(1).every((token) => token.kind === "primes") &&
    !right.some((token) => isName(token) || "items" in token) &&
    !/[;\n]/.test(span.source.slice(span.end, next.start));
  const own = equationsOf(tokens.slice(0, keyword));
  while (equations.length > 0 && isValue(equations[equations.length - 1], own[0].span))
    own.unshift(equations.pop() as Clause);
  const kind = isName(tokens[keyword], "as") ? "limit" : "at";
  const placed = (side: Tokens): Tokens => [evaluation(kind, side, variable, point, spanOf(side))];
  const where = typed(spanOf(tokens.slice(keyword)));
  for (const { text, span, left, right } of own)
    equations.push({ text: `${text} ${where}`, span, left: placed(left), right: right && placed(right) });
}

/** The arguments of DSolve, NDSolve and dsolve that state the problem. The rest choose a method or name the unknowns. */
function addSolverCall(args: readonly Tokens[], found: Clauses): void {
  addAll(args[0], found);
  for (const arg of args.slice(1)) {
    const list = asGroup(arg.at(-1), "{[");
    const parts = splitAt(list?.items ?? [], ",");
    const [from, to] = splitAt(arg.slice(2), "..");
    if (list && isName(arg[0], "ics"))
      addAll(
        list.items.map((token) => (isSign(token, ":") ? word("sign", "=", token) : token)),
        found,
      );
    else if (list && hasRelation(list.items)) addAll(list.items, found);
    else if (list && parts.length === 3 && parts[1].some((token) => token.kind === "number")) {
      found.ranges.push({ span: list, variable: soleName(parts[0]), from: parts[1], to: parts[2] });
    } else if (to && isName(arg[0], "range")) found.ranges.push({ span: spanOf(arg), from, to });
  }
}

function addAll(tokens: Tokens, found: Clauses): void {
  for (let piece of separate(tokens)) {
    // A label, as in ode := ... or eq = Eq(...)
    const named =
      isName(piece[0]) && piece.length > 2 && (isSign(piece[1], ":=") || (isSign(piece[1], "=") && isEq(piece, 2)));
    if (named && (hasRelation(piece.slice(2)) || hasRelation(asGroup(piece[2], "{[")?.items ?? [])))
      piece = piece.slice(2);
    const list = piece.length === 1 ? asGroup(piece[0], "({[") : undefined;
    const solver =
      piece.length === 2 && /^(N?DSolve(Value)?|dsolve)$/.test(piece[0].text) ? asGroup(piece[1]) : undefined;
    const keyword = piece.findIndex((token) => isName(token, "at", "as", "when"));
    if (list && /^\([\d.]+[a-z]?\)$/.test(typed(list))) continue;
    if (list && (hasRelation(list.items) || list.items.some((token) => isSign(token, ",")))) addAll(list.items, found);
    else if (solver) addSolverCall(splitAt(solver.items, ","), found);
    else if (isName(piece[0], "guess") && piece.length > 1) found.guesses.push(...equationsOf(piece.slice(1)));
    else if (keyword > 0) addAtPoint(piece, keyword, found.equations);
    else {
      const range = rangeOf(piece);
      if (range) found.ranges.push({ ...range, after: found.equations.at(-1) });
      else for (const equation of equationsOf(piece)) found.equations.push(equation);
    }
    checkLimit("statements", found.equations.length);
  }
}

/** The equations and intervals in a text, whatever stands between them. */
export function clausesOf(text: string): Clauses {
  const found: Clauses = { equations: [], ranges: [], guesses: [] };
  addAll(tokensOf(text), found);
  return found;
}
