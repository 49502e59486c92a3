import { attempt, bitsForDigits, floats } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { add, evaluate, infiniteSign, mul, num, type Expr } from "@seriatim/symbolic";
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
  notes: readonly string[],
): Approximation {
  const iterates = components.map((_, n) => {
    const sums = problem.unknowns.map((_, j) => add(...components.slice(0, n + 1).flatMap((part) => part[j] ?? [])));
    return formulaSolution(problem, sums, workingBits(digits), facts);
  });
  return {
    ...iterates[iterates.length - 1],
    iterates: iterates.slice(0, -1),
    notes: [...notes, ...divergenceNotes(problem, components)],
  };
}

/** A warning if, in the middle or at an end of a finite interval, the last of the components are the largest. */
function divergenceNotes(problem: Problem, components: readonly (readonly Expr[])[]): string[] {
  const { domain, variables } = problem;
  if (!domain || variables.length > 1 || domain.some(infiniteSign) || components.length < 4) return [];
  const field = floats(256);
  const points = [...domain, mul(num(1, 2), add(...domain))].map((point) => evaluate(point, field));
  const sizes = components.map((parts) => {
    const values = parts.flatMap((part) =>
      points.map((x) => part && attempt(() => evaluate(part, field, () => x), "undefined")),
    );
    return Math.max(...values.map((value) => (value ? field.magnitude(value) : -Infinity)));
  });
  const isGrowing = Math.max(...sizes.slice(-2)) > Math.max(...sizes.slice(0, -2));
  return isGrowing
    ? ["The last components are the largest, so their sum is far from converging on this interval."]
    : [];
}

export function take<T>(items: Iterator<T>, count: number): T[] {
  return Array.from({ length: count }, () => items.next().value as T);
}

export function truncationNotes<T>({ sums }: Decomposition<T>): string[] {
  if (!sums.truncated) return [];
  return [`The components are not finite sums of powers, so each is cut after degree ${sums.degree} (setting degree).`];
}
