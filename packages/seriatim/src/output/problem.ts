import { terminatingDecimal } from "@seriatim/numbers";
import { freeSymbols, type Problem } from "@seriatim/problem";
import { residualOf, symbol, toText, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";
import { paragraph, type Block, type Inline } from "./report.js";

const MOST_PLACES = 100;

const commaSeparated = (items: readonly Inline[][]): Inline[] =>
  items.flatMap((item, i) => (i === 0 ? item : [", ", ...item]));

/** 0.76129 rather than 76129/100000, but 1/2 and 1/128. */
function shortest(value: Expr): Inline {
  if (value.kind !== "number") return value;
  const { length } = toText(value);
  const decimal = terminatingDecimal(value.value, Math.min(length, MOST_PLACES));
  return decimal && decimal.length < length ? decimal : value;
}

/** Such as: for u(x), x from 0 to 1, with m = 3 */
function setting(problem: Problem): Block {
  const variables = problem.variables.map(symbol);
  const parts = ["for ", ...commaSeparated(problem.unknowns.map((name) => [unknown(name, 0, variables)]))];
  if (problem.domain) parts.push(", ", variables[0], " from ", problem.domain[0], " to ", problem.domain[1]);
  const parameters = [
    ...[...problem.parameters].map(([name, value]: [string, Expr]) => [symbol(name), " = ", shortest(value)]),
    ...freeSymbols(problem).map((name) => [symbol(name), " free"]),
  ];
  if (parameters.length > 0) parts.push(", with ", ...commaSeparated(parameters));
  const guesses = [...problem.guess].map(([name, guess]) => [unknown(name), " = ", guess]);
  if (guesses.length > 0) parts.push(", near ", ...commaSeparated(guesses));
  return paragraph(...parts);
}

/** u(1 + x) looks the same whether it is read as a product or not, so the reading is said. */
function shiftNotes({ equations }: Problem): Block[] {
  const shifted = unknownsOf(...equations.map(residualOf)).find((term) => term.at?.[0].kind === "add");
  return shifted ? [paragraph("where ", shifted, " is a value at a shifted point, not a product")] : [];
}

/** The problem as it was understood. Every report about a problem starts with it. */
export function problemBlocks(problem: Problem): Block[] {
  const blocks: Block[] = [
    { kind: "heading", text: problem.title ?? "Problem" },
    ...[...problem.equations, ...problem.conditions].map(({ left, right }): Block => ({
      kind: "formula",
      left,
      right,
    })),
    setting(problem),
    ...shiftNotes(problem),
  ];
  return blocks.map((block) => ({ ...block, context: true }));
}
