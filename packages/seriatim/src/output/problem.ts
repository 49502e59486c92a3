import type { Problem } from "@seriatim/problem";
import type { Block } from "./report.js";

/** The problem as it was understood. Every report about a problem starts with it. */
export function problemBlocks(problem: Problem): Block[] {
  return [...problem.equations, ...problem.conditions].map(({ left, right }) => ({ kind: "formula", left, right }));
}
