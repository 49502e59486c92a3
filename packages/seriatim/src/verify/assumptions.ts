import { SeriatimError } from "@seriatim/numbers";
import { contextOf, type Problem } from "@seriatim/problem";
import type { Assumptions } from "@seriatim/solvers";
import { parseExpression, quoted, sub, suggestion, symbolsOf, unknownsOf, type Expr } from "@seriatim/symbolic";

const MAX_INTEGERS = 4;
const HINT = 'Write it as in "a > 0", "0 < alpha < 1" or "n integer".';

/** Reads inequalities and statements that a parameter is an integer. `known` are the names that they may mention. */
export function readAssumptions(
  given: string | readonly string[],
  problem: Problem,
  known: readonly string[],
): Assumptions {
  const ranges = new Map<string, { from?: Expr; to?: Expr }>();
  const positive: Expr[] = [];
  const integers = new Set<string>();
  const formula = (text: string): Expr => {
    const expr = parseExpression(text, { ...contextOf(problem), parameters: known });
    const stray = unknownsOf(expr)[0]?.name ?? symbolsOf(expr).find((name) => !known.includes(name));
    if (stray === undefined) return expr;
    throw new SeriatimError(
      "unknown-name",
      `An assumption is about ${quoted(stray)}, which is not a parameter or a variable.`,
      suggestion(stray, known),
    );
  };
  const isFree = (expr: Expr): expr is Expr & { kind: "symbol" } =>
    expr.kind === "symbol" && !problem.parameters.has(expr.name);
  // Only a variable's range may depend on parameters, and none on a variable.
  const canBound = (name: string, end: Expr): boolean =>
    symbolsOf(end).every((other) => problem.variables.includes(name) && !problem.variables.includes(other));
  const order = (low: Expr, high: Expr): void => {
    if (isFree(high) && canBound(high.name, low) && !ranges.get(high.name)?.from)
      ranges.set(high.name, { ...ranges.get(high.name), from: low });
    else if (isFree(low) && canBound(low.name, high) && !ranges.get(low.name)?.to)
      ranges.set(low.name, { ...ranges.get(low.name), to: high });
    else if (problem.variables.length > 1 || !symbolsOf(low, high).includes(problem.variables[0]))
      positive.push(sub(high, low));
    else
      throw new SeriatimError(
        "invalid-option",
        `Only the ends of the range of ${problem.variables[0]} can be assumed.`,
        "Give the domain instead.",
      );
  };
  for (const text of [given].flat().flatMap((list) => list.split(/[,;]| and /))) {
    const whole = /^(.+?)\s+(?:is\s+)?(?:an\s+)?integer\s*$/.exec(text);
    const subject = whole && formula(whole[1]);
    const [rising, falling] = [text.split(/<=?|≤/), text.split(/>=?|≥/)];
    if (subject && isFree(subject) && !problem.variables.includes(subject.name)) integers.add(subject.name);
    else if (rising.length > 1 !== falling.length > 1) {
      const sides = (rising.length > 1 ? rising : falling.reverse()).map(formula);
      sides.slice(1).forEach((side, i) => order(sides[i], side));
    } else throw new SeriatimError("invalid-option", `${quoted(text.trim())} is not an assumption.`, HINT);
  }
  if (integers.size > MAX_INTEGERS) {
    throw new SeriatimError(
      "input-limit",
      `At most ${MAX_INTEGERS} parameters can be assumed to be integers.`,
      "Give the others values.",
    );
  }
  return { ranges, positive, integers: [...integers] };
}
