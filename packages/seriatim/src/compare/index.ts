import type { ProblemInput } from "@seriatim/problem";
import type { CompareOptions, Comparison } from "./types.js";

export type { CompareOptions, Comparison, ComparisonRow } from "./types.js";

/** The true error, the residual and the cost of named methods, measured against the reference solution. */
export async function compare(input: ProblemInput, options: CompareOptions = {}): Promise<Comparison> {
  const { runComparison } = await import("./comparison.js");
  return runComparison(input, options);
}
