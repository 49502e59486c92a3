import { bitsForDigits } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { add, type Expr } from "@seriatim/symbolic";
import type { NumericSolution } from "../../solution.js";
import type { Approximation } from "../method.js";
import type { Decomposition, Functions } from "./components.js";
import { formulaSolution } from "./formula-solution.js";

export type Formulas = NonNullable<Approximation["formulas"]>;

export function workingBits(digits: number): number {
  return bitsForDigits(digits) + 32;
}

export function toExprs<T>(work: Decomposition<T>, functions: Functions<T>): Expr[] {
  return functions.map((f) => work.toExpr(f));
}

/** parts[n][j] labelled as u_n, for the name u of unknown j. */
export function numbered({ unknowns }: Problem, parts: readonly (readonly Expr[])[]): Formulas {
  return unknowns.flatMap((name, j) =>
    parts.flatMap((part, n) => (part[j] ? [{ label: `${name}_${n}`, expr: part[j] }] : [])),
  );
}

/** The sum of some components, with the earlier partial sums as its iterates. */
export function sumOfComponents(
  problem: Problem,
  components: readonly (readonly Expr[])[],
  digits: number,
  facts: NumericSolution["facts"],
): Approximation {
  const iterates = components.map((_, n) => {
    const sums = problem.unknowns.map((_, j) => add(...components.slice(0, n + 1).flatMap((part) => part[j] ?? [])));
    return formulaSolution(problem, sums, workingBits(digits), facts);
  });
  return { ...iterates[iterates.length - 1], iterates: iterates.slice(0, -1) };
}

export function take<T>(items: Iterator<T>, count: number): T[] {
  return Array.from({ length: count }, () => items.next().value as T);
}

export function truncationNotes<T>({ sums }: Decomposition<T>): string[] {
  if (!sums.truncated) return [];
  return [`The components are not finite sums of powers, so each is cut after degree ${sums.degree} (setting degree).`];
}
