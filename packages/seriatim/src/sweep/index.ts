import type { ProblemInput } from "@seriatim/problem";
import type { SolveOptions } from "../solve/index.js";
import type { Sweep, SweepOptions, SweepOutcome } from "./types.js";

export type * from "./types.js";

/** Solves a problem at every point of a grid of exact parameter values. A point that fails is recorded as such. */
export async function sweep(input: ProblemInput, options: SweepOptions): Promise<Sweep> {
  return (await import("./run.js")).runSweep(input, options);
}

/** What a sweep does at one point: the JSON reply of `solve`, a failure included. It can be sent between threads. */
export async function sweepPoint(input: ProblemInput, options: SolveOptions): Promise<SweepOutcome> {
  return (await import("./run.js")).solvePoint(input, options);
}

/** The whole sweep, from the journals of its shards. */
export async function mergeSweeps(
  journals: readonly { readonly name: string; readonly text: string }[],
): Promise<Sweep> {
  return (await import("./merge.js")).merge(journals);
}
