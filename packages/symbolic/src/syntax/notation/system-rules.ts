import { derivative, repeated } from "./leibniz-rules.js";
import type { Rule } from "./rewrite.js";
import { asGroup, faultAt, group, isName, isSign, soleInteger, soleName, spanning, splitAt, word } from "./tokens.js";
import type { Evaluation, Span, Token, Tokens } from "./tokens.js";
import { SYMPY } from "../vocabulary.js";

// The ways in which Mathematica, Maple and SymPy write derivatives and their values at a point.

/** x, x$2, {x, 2}, (x, 2) and x, 2. */
function variablesOf(args: readonly Tokens[], at: Span): string[] {
  const variables: string[] = [];
  for (const arg of args) {
    const parts = splitAt((arg.length === 1 && asGroup(arg[0], "({[")?.items) || arg, ",", "$");
    for (const part of parts) {
      const [name, count] = [soleName(part), soleInteger(part)];
      if (name) variables.push(name);
      else if (count !== undefined && variables.length > 0)
        variables.push(...repeated(variables.pop() as string, count));
      else throw faultAt(part[0] ?? at, "syntax", "A variable or an order is expected", "Write diff(y(x), x, 2).");
    }
  }
  return variables;
}

export function evaluation(
  text: Evaluation["text"],
  items: Tokens,
  variable: Tokens,
  point: Tokens,
  at: Span,
): Evaluation {
  const name = soleName(variable);
  if (!name || point.length === 0 || items.length === 0) {
    throw faultAt(at, "syntax", "A formula, a variable and its value are expected", "Write a point value as y'(0).");
  }
  return { ...spanning(at), kind: "evaluation", text, variable: name, point, items };
}

/** diff(y(x), x$2), D[y[x], {x, 2}], Derivative(y(x), x, 2), Subs(f, x, 0), eval(f, x = 0) and S(1). */
const functionForm: Rule = (tokens, i) => {
  const bracket = isName(tokens[i]) && !isSign(tokens[i - 1], ".") ? asGroup(tokens[i + 1]) : undefined;
  if (!bracket) return undefined;
  const [first, ...rest] = splitAt(bracket.items, ",");
  const at = spanning(tokens[i], bracket);
  if (rest.length > 0 && isName(tokens[i], "diff", "Diff", "Derivative", "D")) {
    return { tokens: [derivative(variablesOf(rest, at), first, at)], length: 2 };
  }
  if (rest.length > 0 && isName(tokens[i], "Subs", "eval", "Limit", "limit")) {
    const [variable, point = []] = rest.flatMap((arg) => splitAt(arg, "=", "->"));
    return {
      tokens: [evaluation(/limit/i.test(tokens[i].text) ? "limit" : "at", first, variable, point, at)],
      length: 2,
    };
  }
  // S is also a usual name for an unknown, whose S(0) is a point value.
  const isExactNumber =
    isName(tokens[i], "Integer") ||
    (isName(tokens[i], "S") && !!soleInteger(first) && isSign(tokens[i + 2], "/") && SYMPY.test(at.source));
  return isExactNumber ? { tokens: [group("{", first, at)], length: 2 } : undefined;
};

/** The number of tokens at the end of `done` that make up a name with its primes and arguments, or a bracket. */
function lengthOfLastOperand(done: Tokens): number {
  let length = asGroup(done.at(-1)) && !done.at(-1)?.spaced ? 1 : 0;
  if (done.at(-1 - length)?.kind === "primes") length++;
  return isName(done.at(-1 - length)) ? length + 1 : Math.min(1, done.length);
}

/** y(x).diff(x, 2) and .subs(x, 0) */
const methodForm: Rule = (tokens, i, done) => {
  const bracket = isSign(tokens[i], ".") && isName(tokens[i + 1], "diff", "subs") ? asGroup(tokens[i + 2]) : undefined;
  if (!bracket || done.length === 0) return undefined;
  const back = lengthOfLastOperand(done);
  const operand = done.slice(-back);
  const args = splitAt(bracket.items, ",");
  const at = spanning(operand[0], bracket);
  const token: Token = isName(tokens[i + 1], "diff")
    ? derivative(variablesOf(args, at), operand, at)
    : evaluation("at", operand, args[0], args[1] ?? [], at);
  return { tokens: [token], length: 3, back };
};

/** The name and the order in D(y), D(D(y)), (D@@2)(y) and Derivative[2][y]. */
function operatorAt(tokens: Tokens, i: number): { name: Token; order: number; length: number } | undefined {
  const power = asGroup(tokens[i], "(")?.items ?? [];
  const isPower = isName(power[0], "D") && isSign(power[1], "@@", "^");
  const isCurried = isName(tokens[i], "Derivative");
  if (!isPower && !isCurried && !isName(tokens[i], "D")) return undefined;
  const order = isCurried
    ? soleInteger(asGroup(tokens[i + 1], "[")?.items ?? [])
    : isPower
      ? soleInteger(power.slice(2))
      : 1;
  const length = isCurried ? 3 : 2;
  const [name, primes, ...more] = asGroup(tokens[i + length - 1])?.items ?? [];
  if (order === undefined || !isName(name) || more.length > 0 || (primes && primes.kind !== "primes")) return undefined;
  return { name, order: order + (primes?.text.length ?? 0), length };
}

const operatorForm: Rule = (tokens, i) => {
  const found = operatorAt(tokens, i);
  if (!found) return undefined;
  const at = spanning(tokens[i], tokens[i + found.length - 1]);
  const primes = word("primes", repeated("'", found.order).join(""), at);
  return { tokens: [word("name", found.name.text, at), primes], length: found.length };
};

/** Derivative[0, 2][u][x, t] gives an order for each argument, and D[2, 2](u)(x, t) an argument for each order. */
const slotForm: Rule = (tokens, i) => {
  const list = isName(tokens[i], "Derivative", "D") ? asGroup(tokens[i + 1], "[") : undefined;
  const [name, args] = [asGroup(tokens[i + 2])?.items, asGroup(tokens[i + 3])];
  const numbers = splitAt(list?.items ?? [], ",").map((item) => soleInteger(item) ?? NaN);
  if (!name || !soleName(name) || !args || numbers.some(Number.isNaN) || splitAt(args.items, ",").length < 2)
    return undefined;
  const slots = numbers.flatMap((number, k) =>
    isName(tokens[i], "D") ? [`#${number - 1}`] : repeated(`#${k}`, number),
  );
  return { tokens: [derivative(slots, [name[0], args], spanning(tokens[i], args))], length: 4 };
};

/** y'|_{x=0} and (y')_{x=0}, for the factor before. */
const evaluationBar: Rule = (tokens, i, done) => {
  const bars = isSign(tokens[i], "|") ? 1 : 0;
  const place = isSign(tokens[i + bars], "_") ? asGroup(tokens[i + bars + 1], "{(") : undefined;
  if (!place?.items.some((token) => isSign(token, "="))) return undefined;
  const back = lengthOfLastOperand(done);
  const operand = done.slice(done.length - back);
  const [variable, point = []] = splitAt(place.items, "=");
  return {
    tokens: [evaluation("at", operand, variable, point, spanning(operand[0] ?? place, place))],
    length: bars + 2,
    back,
  };
};

/** \lim_{x \to a} f, up to the end of that side of the equation; and (f /. x -> a). */
const limitOrReplacement: Rule = (tokens, i, done) => {
  if (isSign(tokens[i], "/.") && isSign(tokens[i + 2], "->") && !tokens.some((token) => isSign(token, "=", ","))) {
    const at = spanning(tokens[0], tokens[tokens.length - 1]);
    const replaced = evaluation("at", [...done], [tokens[i + 1]], tokens.slice(i + 3), at);
    return { tokens: [replaced], length: tokens.length - i, back: done.length };
  }
  const place = isName(tokens[i], "lim") && isSign(tokens[i + 1], "_") ? asGroup(tokens[i + 2], "{(") : undefined;
  if (!place) return undefined;
  let end = i + 3;
  while (end < tokens.length && !isSign(tokens[end], "=", ",", ";", "\n")) end++;
  const [variable, point = []] = splitAt(place.items, "->");
  const oneSided =
    isSign(point.at(-2), "^") && /^\{?[-+]\}?$/.test(place.source.slice(point.at(-1)?.start, point.at(-1)?.end));
  const at = spanning(tokens[i], tokens[end - 1]);
  return {
    tokens: [evaluation("limit", tokens.slice(i + 3, end), variable, oneSided ? point.slice(0, -2) : point, at)],
    length: end - i,
  };
};

/** Passes, in order. */
export const SYSTEM_RULES: readonly (readonly Rule[])[] = [
  [slotForm, functionForm, operatorForm, methodForm, evaluationBar],
  [limitOrReplacement],
];
