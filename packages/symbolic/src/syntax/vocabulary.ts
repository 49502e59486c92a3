import { FUNCTION_NAMES, type FunctionName } from "@seriatim/numbers";
import { INFINITY, ONE, add, caputo, constant, num, sub, type Expr } from "../expression.js";
import { powerOf, productOf, reciprocalOf, valueOfFunction } from "./grammar/arithmetic.js";

const apply = valueOfFunction;
const over = (a: Expr, b: Expr): Expr => productOf([a, reciprocalOf(b)]);
const logarithm = (a: Expr, base: Expr): Expr => over(apply("log", a), apply("log", base));

/** Functions that are written in terms of the basic ones. */
const DERIVED = new Map<string, (a: Expr) => Expr>([
  ["sqrt", (a) => powerOf(a, num(1, 2))],
  ["sec", (a) => reciprocalOf(apply("cos", a))],
  ["csc", (a) => reciprocalOf(apply("sin", a))],
  ["cot", (a) => over(apply("cos", a), apply("sin", a))],
  ["sech", (a) => reciprocalOf(apply("cosh", a))],
  ["csch", (a) => reciprocalOf(apply("sinh", a))],
  ["coth", (a) => reciprocalOf(apply("tanh", a))],
  ["erfc", (a) => sub(ONE, apply("erf", a))],
  ["log10", (a) => logarithm(a, num(10))],
  ["log2", (a) => logarithm(a, num(2))],
  ["factorial", (a) => apply("gamma", add(a, ONE))],
]);

const BINARY = new Map<string, (a: Expr, b: Expr) => Expr>([
  ["caputo", caputo],
  ["rational", over],
  ["pow", powerOf],
  ["power", powerOf],
  ["log", logarithm],
]);

const ALIASES = new Map(Object.entries({ ln: "log", sgn: "sign", signum: "sign", cosec: "csc", tg: "tan" }));

export const FUNCTION_WORDS: readonly string[] = [...FUNCTION_NAMES, "ln", ...DERIVED.keys(), "caputo"];

/** Our name for a function, from any system's: Sin, ArcTan, arsinh, GAMMA, ln, log_10. */
export function canonicalFunction(text: string): string | undefined {
  const lower = text.toLowerCase().replace(/^log_/, "log");
  const name = ALIASES.get(lower) ?? lower.replace(/^arc?(?=sin|cos|tan)/, "a");
  // Two capitals, as in Ln or TG, are more likely the user's own name.
  if (text.length < 3 && text !== lower) return undefined;
  return FUNCTION_WORDS.includes(name) || BINARY.has(name) ? name : undefined;
}

export function isFunctionName(text: string): boolean {
  return canonicalFunction(text) !== undefined;
}

/** Functions whose names, without an argument, are taken as the user's own symbols. */
export function needsBrackets(name: string): boolean {
  return ["gamma", "power", "pow", "rational", "sign", "factorial", "caputo"].includes(name);
}

/** The value of the function of that canonical name, or undefined if it does not take so many arguments. */
export function applyFunction(name: string, args: readonly Expr[]): Expr | undefined {
  if (args.length === 2) return BINARY.get(name)?.(args[0], args[1]);
  if (args.length !== 1) return undefined;
  const basic = FUNCTION_NAMES.includes(name as FunctionName);
  return basic ? apply(name as FunctionName, args[0]) : DERIVED.get(name)?.(args[0]);
}

export function constantNamed(text: string): Expr | undefined {
  if (text === "e") return constant("e");
  if (/^(pi|Pi|PI)$/.test(text)) return constant("pi");
  return /^(oo|inf|Inf|infty|infinity|Infinity)$/.test(text) ? INFINITY : undefined;
}

/** Words that join or qualify statements. */
export const KEYWORDS: readonly string[] = [
  "and",
  "with",
  "where",
  "for",
  "in",
  "on",
  "at",
  "as",
  "when",
  "lim",
  "guess",
];

/** What shows that a text comes from one of these systems, where E, I and S have a meaning of their own. */
export const MATHEMATICA = /[A-Z][a-z]{1,20}\[|\] *==|'\[/;
export const SYMPY = /\b(Eq|Derivative|Rational)\(|\.diff\(/;

export const BOUNDED_HINT = "State boundedness as an equation, such as u'(0) = 0 at a singular centre or u(inf) = 0.";
