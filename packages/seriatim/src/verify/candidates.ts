import { decimalToString, SeriatimError } from "@seriatim/numbers";
import { contextOf, type Problem } from "@seriatim/problem";
import {
  checkLimit,
  clausesOf,
  differentiate,
  parseClause,
  parseExpression,
  quoted,
  replace,
  substitute,
  suggestion,
  symbol,
  symbolsOf,
  toText,
} from "@seriatim/symbolic";
import type { Equation, Expr, ParseContext, UnknownExpr } from "@seriatim/symbolic";
import type { VerifyOptions } from "./types.js";

export interface Candidates {
  readonly formulas: ReadonlyMap<string, Expr>;
  /** For those that end in O(...), what stands inside it. */
  readonly remainders: ReadonlyMap<string, Expr>;
  /** Whether one of them ends in O(...) or in dots. */
  readonly areTruncated: boolean;
  /** The candidates as they were typed. */
  readonly texts: readonly string[];
  /** Whether they hold a decimal of two significant digits or more, which may well be rounded. */
  readonly areRounded: boolean;
}

const REMAINDER = /\+\s*(?:(?:\\mathcal\s*\{O\}|O)\s*(?:\\left)?\(([^=;]*?)(?:\\right)?\)|\.{3}|…|⋯|\\[cl]?dots)\s*$/;
const USUAL_VARIABLES = ["t", "x", "r", "z", "eta", "xi"];

const invalid = (message: string, hint: string): SeriatimError => new SeriatimError("invalid-option", message, hint);

const roundedDecimals = (text: string): RegExpExecArray[] =>
  [...text.matchAll(/(?<![\w.])\d*\.\d+/g)].filter(([digits]) => digits.replace(/^[0.]+|\./g, "").length > 1);

function textsOf(given: NonNullable<VerifyOptions["candidates"]>): string[] {
  const isList = typeof given === "string" || Array.isArray(given);
  const texts: unknown[] = isList
    ? [given].flat()
    : Object.entries(given).map(([name, formula]) => `${name} = ${formula}`);
  if (!texts.every((text) => typeof text === "string"))
    throw invalid("A candidate is not text.", 'Write it as in "u = sin(x)".');
  for (const text of texts) checkLimit("inputSize", text.length);
  return texts.flatMap((text) => text.split(";")).filter((text) => text.trim() !== "");
}

/** The unknown that an equation gives a formula for. A formula alone is for the only unknown. */
function definitionOf(text: string, { left, right }: Equation, hasRight: boolean, problem: Problem): [string, Expr] {
  const { unknowns, variables } = problem;
  if (!hasRight && unknowns.length === 1) return [unknowns[0], left];
  const isBare =
    left.kind === "unknown" &&
    left.order + left.partials.length === 0 &&
    (!left.at || (left.at[0].kind === "symbol" && variables.length === 1));
  if (hasRight && isBare) {
    const written = left.at ? new Map([[toText(left.at[0]), symbol(variables[0])]]) : new Map<string, Expr>();
    return [left.name, substitute(right, written)];
  }
  if (hasRight && left.kind === "symbol") {
    throw new SeriatimError(
      "unknown-name",
      `There is a candidate for ${quoted(left.name)}, which is not an unknown.`,
      suggestion(left.name, unknowns),
    );
  }
  throw invalid(
    `The candidate ${quoted(text)} does not give a formula for an unknown.`,
    `Write it as ${unknowns[0]} = FORMULA.`,
  );
}

/** Writes out candidates that are given through others, as in v = u'. Point values such as u'(0) stay. */
function resolved(formulas: ReadonlyMap<string, Expr>, { variables }: Problem): Map<string, Expr> {
  const expand = (name: string, waiting: readonly string[]): Expr => {
    const formula = formulas.get(name);
    if (!formula || waiting.includes(name)) {
      throw invalid(
        `The candidate for ${waiting[0]} is not explicit: it depends on ${name}.`,
        `Write it in terms of ${variables.join(", ")}.`,
      );
    }
    const valueOf = ({ name: other, order, partials }: UnknownExpr): Expr =>
      [...partials, ...new Array<string>(order).fill(variables[0])].reduce(
        (expr, by) => differentiate(expr, by),
        expand(other, [...waiting, name]),
      );
    return replace(formula, (node) => (node.kind === "unknown" && !node.at ? valueOf(node) : undefined));
  };
  return new Map([...formulas.keys()].map((name) => [name, expand(name, [])]));
}

export function readCandidates(given: NonNullable<VerifyOptions["candidates"]>, problem: Problem): Candidates {
  const context: ParseContext = contextOf(problem);
  const [formulas, remainders] = [new Map<string, Expr>(), new Map<string, Expr>()];
  const texts = textsOf(given);
  for (const text of texts) {
    const remainder = REMAINDER.exec(text);
    const { equations, ranges, guesses } = clausesOf(text.slice(0, remainder?.index));
    if (ranges.length + guesses.length > 0)
      throw invalid(
        `The candidate ${quoted(text)} holds more than formulas.`,
        "Give ranges as the domain or as assumptions.",
      );
    for (const clause of equations) {
      const [name, formula] = definitionOf(clause.text, parseClause(clause, context), !!clause.right, problem);
      if (formulas.has(name)) throw invalid(`There are two candidates for ${name}.`, "Check one at a time.");
      formulas.set(name, formula);
      if (remainder?.[1] !== undefined && clause === equations.at(-1))
        remainders.set(name, parseExpression(remainder[1], context));
    }
  }
  if (formulas.size === 0) throw invalid("The candidate is empty.", `Write it as ${problem.unknowns[0]} = FORMULA.`);
  return {
    formulas: resolved(formulas, problem),
    remainders,
    areTruncated: texts.some((text) => REMAINDER.test(text)),
    texts,
    areRounded: texts.some((text) => roundedDecimals(text).length > 0),
  };
}

/** For each rounded decimal, the candidates with that decimal one unit larger in its last place. */
export function variantsOf({ texts }: Candidates, problem: Problem): ReadonlyMap<string, Expr>[] {
  return texts.flatMap((text, i) =>
    roundedDecimals(text).map(({ 0: digits, index }) => {
      const places = digits.length - digits.indexOf(".") - 1;
      const larger = decimalToString({ integer: BigInt(digits.replace(".", "")) + 1n, exponent: -places }, Infinity);
      return readCandidates(texts.with(i, text.slice(0, index) + larger + text.slice(index + digits.length)), problem)
        .formulas;
    }),
  );
}

/** Where neither the problem nor the candidates mention its variable, the name that the candidates evidently use for it. */
export function intendedVariable(problem: Problem, { formulas }: Candidates): string | undefined {
  const stated = symbolsOf(
    ...[...problem.equations, ...problem.conditions].flatMap(({ left, right }) => [left, right]),
  );
  const used = symbolsOf(...formulas.values());
  if (problem.variables.length > 1 || [...stated, ...used].includes(problem.variables[0])) return undefined;
  const choices = used.filter(
    (name) => USUAL_VARIABLES.includes(name) && !stated.includes(name) && !problem.parameters.has(name),
  );
  return choices.length === 1 ? choices[0] : undefined;
}
