import type { FunctionName } from "@seriatim/numbers";
import { factorsOf, type Expr, type UnknownExpr } from "../../expression.js";
import { GREEK_NAMES, isGreekName } from "../greek.js";
import { isSingleFactor, isSquareRoot, MOST_PRIMES, signedTerms, type Quotient } from "./layout.js";

const COMMANDS: Partial<Record<FunctionName, string>> = {
  log: "\\ln",
  sin: "\\sin",
  cos: "\\cos",
  tan: "\\tan",
  sinh: "\\sinh",
  cosh: "\\cosh",
  tanh: "\\tanh",
  asin: "\\arcsin",
  acos: "\\arccos",
  atan: "\\arctan",
  gamma: "\\Gamma",
};

const SPELT_OUT = new Map([
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ["\u2013", "--"],
  ["\u2014", "---"],
  ["\u2212", "$-$"],
  ["\u2018", "`"],
  ["\u2019", "'"],
  ["\u201c", "``"],
  ["\u201d", "''"],
  ["\u221e", "$\\infty$"],
]);

/** Accented letters that LaTeX sets without a package. */
const LATIN = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĆćČčĚěŁłŃńŐőŘřŚśŠšŰűŹ-ž]/;

/** Any text as LaTeX that prints it and does nothing else. A character with no glyph is given by its code. */
export function escapeLatex(text: string): string {
  return text.replace(/[^ -~]|[\\~^<>|{}$&#_%]/gu, (char) => {
    if ("{}$&#_%".includes(char)) return `\\${char}`;
    if (/\s/.test(char)) return " ";
    if (GREEK_NAMES.has(char)) return `$\\${GREEK_NAMES.get(char)}$`;
    const code = (char.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0");
    return SPELT_OUT.get(char) ?? (LATIN.test(char) ? char : `(U+${code})`);
  });
}

function word(text: string): string {
  if (isGreekName(text)) return `\\${text}`;
  if (/^([A-Za-z]|\d+)$/.test(text)) return text;
  return /^[A-Za-z\d]+$/.test(text) ? `\\mathrm{${text}}` : `\\text{${escapeLatex(text)}}`;
}

/** u1 and u_1 get a subscript, and alpha becomes a Greek letter. */
function name(text: string): string {
  const parts = /^([A-Za-z]+)(?:(\d+)|_([A-Za-z\d]+))$/.exec(text);
  return parts ? `${word(parts[1])}_{${word(parts[2] ?? parts[3])}}` : word(text);
}

const bracket = (inside: string): string => `\\left(${inside}\\right)`;

/** The term sum(body, index, from, to), which recurrences use, is set as a sum. */
function unknownTerm({ name: text, order, partials, at }: UnknownExpr): string {
  if (text === "sum" && at?.length === 4) {
    const [body, index, from, to] = at;
    const summand = body.kind === "add" ? bracket(toLatex(body)) : toLatex(body);
    return `\\sum_{${toLatex(index)}=${toLatex(from)}}^{${toLatex(to)}} ${summand}`;
  }
  let head = name(text);
  if (partials.length > 0) head = `${head.includes("_") ? `{${head}}` : head}_{${partials.map(name).join(" ")}}`;
  head += order > MOST_PRIMES ? `^{(${order})}` : "'".repeat(order);
  if (!at) return head;
  const points = at.map(toLatex).join(", ");
  return head + (points.includes("\\frac") ? bracket(points) : `(${points})`);
}

/** In an exponent, a fraction of numbers reads better with a slash. */
function raised(expr: Expr): string {
  return expr.kind === "number" && expr.value.d !== 1n ? `${expr.value.n}/${expr.value.d}` : toLatex(expr);
}

function power(expr: Extract<Expr, { kind: "pow" }>): string {
  const { base, exponent } = expr;
  if (isSquareRoot(expr)) return `\\sqrt{${toLatex(base)}}`;
  if (
    base.kind === "call" &&
    /^(sin|cos|tan)/.test(base.name) &&
    exponent.kind === "number" &&
    exponent.value.d === 1n
  ) {
    return `\\${base.name}^{${raised(exponent)}}${bracket(toLatex(base.argument))}`;
  }
  const hasSuperscript =
    base.kind === "pow" ||
    base.kind === "caputo" ||
    (base.kind === "call" && base.name === "exp") ||
    (base.kind === "unknown" && base.order > 0 && !base.at);
  return `${hasSuperscript ? bracket(toLatex(base)) : factor(base)}^{${raised(exponent)}}`;
}

function factor(expr: Expr): string {
  if (!isSingleFactor(expr)) return bracket(toLatex(expr));
  switch (expr.kind) {
    case "number":
      return expr.value.n.toString();
    case "infinity":
      return "\\infty";
    case "symbol":
    case "constant":
      return name(expr.name);
    case "unknown":
      return unknownTerm(expr);
    case "pow":
      return power(expr);
    case "call":
      if (expr.name === "exp") return `e^{${raised(expr.argument)}}`;
      if (expr.name === "abs") return `\\left|${toLatex(expr.argument)}\\right|`;
      return (COMMANDS[expr.name] ?? `\\operatorname{${expr.name}}`) + bracket(toLatex(expr.argument));
    case "caputo":
      return `{}^{C}D^{${raised(expr.order)}}\\left[${toLatex(expr.operand)}\\right]`;
    default:
      return bracket(toLatex(expr));
  }
}

/** A numerator or a denominator. */
function product(factors: readonly Expr[]): string {
  if (factors.length === 1 && factors[0].kind === "add") return toLatex(factors[0]);
  return juxtaposed(factors);
}

/** Side by side, with a dot only where two numbers would merge or a bracket would look like an argument. */
function juxtaposed(factors: readonly Expr[]): string {
  return factors
    .map(factor)
    .map((text, i) => {
      if (i === 0) return text;
      const before = factors[i - 1];
      const callable = before.kind === "unknown" ? !before.at : before.kind === "symbol" && before.name === "Gamma";
      return (/^\d/.test(text) || (callable && text.startsWith("\\left(")) ? " \\cdot " : " ") + text;
    })
    .join("");
}

function quotient({ above, below }: Quotient): string {
  return below.length === 0 ? juxtaposed(above) : `\\frac{${product(above)}}{${product(below)}}`;
}

function terms(expr: Expr): string[] {
  return signedTerms(expr, (quotients) =>
    quotients
      .map(quotient)
      .map((text, i) => (i > 0 && /^\d/.test(text) ? `\\cdot ${text}` : text))
      .join(" "),
  );
}

/** The expression for LaTeX's math mode. It needs no package but amsmath. */
export function toLatex(expr: Expr): string {
  return terms(expr).join("");
}

const LONG_BRACKET = 200;

/** The expression in pieces, between which a line may be broken: its terms, and those of a long bracket at their end. */
export function latexPieces(expr: Expr): string[] {
  return terms(expr).flatMap((text, i) => {
    const last = factorsOf(expr.kind === "add" ? expr.terms[i] : expr).at(-1) as Expr;
    const closed = last.kind === "add" ? bracket(toLatex(last)) : "";
    if (closed.length < LONG_BRACKET || !text.endsWith(closed)) return [text];
    // \left and \right cannot stand on different lines.
    const [first, ...others] = latexPieces(last);
    return [`${text.slice(0, -closed.length)}\\biggl(${first}`, ...others.slice(0, -1), `${others.at(-1)}\\biggr)`];
  });
}
