import { freeSymbols, type Problem } from "@seriatim/problem";
import { symbol, unknown, type Expr } from "@seriatim/symbolic";
import { paragraph, type Block, type Inline } from "./report.js";

const commaSeparated = (items: readonly Inline[][]): Inline[] =>
  items.flatMap((item, i) => (i === 0 ? item : [", ", ...item]));

/** Such as: for u(x), x from 0 to 1, with m = 3 */
function setting(problem: Problem): Block {
  const variables = problem.variables.map(symbol);
  const parts = ["for ", ...commaSeparated(problem.unknowns.map((name) => [unknown(name, 0, variables)]))];
  if (problem.domain) parts.push(", ", variables[0], " from ", problem.domain[0], " to ", problem.domain[1]);
  const parameters = [
    ...[...problem.parameters].map(([name, value]: [string, Expr]) => [symbol(name), " = ", value]),
    ...freeSymbols(problem).map((name) => [symbol(name), " free"]),
  ];
  if (parameters.length > 0) parts.push(", with ", ...commaSeparated(parameters));
  const guesses = [...problem.guess].map(([name, guess]) => [unknown(name), " = ", guess]);
  if (guesses.length > 0) parts.push(", near ", ...commaSeparated(guesses));
  return paragraph(...parts);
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
  ];
  return blocks.map((block) => ({ ...block, context: true }));
}
