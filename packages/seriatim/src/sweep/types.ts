import type { ErrorCode } from "@seriatim/numbers";
import type { ProblemInput } from "@seriatim/problem";
import type { Presentable } from "../output/report.js";
import type { Plot } from "../plot/index.js";
import type { SolveOptions } from "../solve/index.js";

/** Part `index` of `count`, from 1. The points are dealt out in turn, so that a hard region is shared. */
export type Shard = readonly [index: number, count: number];

/** Where a sweep keeps its rows as they come, so that it can be resumed and merged. */
export interface SweepJournal {
  /** What messages call it. */
  readonly name: string;
  /** What an earlier run wrote, or the empty text. */
  readonly text: string;
  replace(text: string): void;
  append(text: string): void;
}

/** The options of `solve`, whose `timeout` here holds for each point, and these. */
export interface SweepOptions extends SolveOptions {
  /** For each parameter, a range A:B:STEP, a value, or a list of either. Every combination is solved. */
  readonly over: Readonly<Record<string, string | readonly string[]>>;
  readonly shard?: Shard;
  readonly journal?: SweepJournal;
  /** Runs `sweepPoint` somewhere else, such as in a pool of threads, on up to `size` points at once. */
  readonly pool?: { readonly size: number; run(input: ProblemInput, options: SolveOptions): Promise<SweepOutcome> };
}

type Records = readonly Readonly<Record<string, string | null>>[];

/** One solution, as in the JSON reply of `solve`. Every number is a string. */
export type SweepSolution = {
  readonly values: Readonly<Record<string, string>>;
  readonly errors?: Readonly<Record<string, string>>;
  readonly zeros: Readonly<Record<string, readonly string[]>>;
  /** For each zero, its place and the derivatives there. */
  readonly atZeros?: Readonly<Record<string, Records>>;
  readonly table?: Records;
  readonly notes: readonly string[];
};

export type SweepOutcome =
  | ({ readonly status: "ok"; readonly solutions?: readonly SweepSolution[] } & SweepSolution)
  | {
      readonly status: "error";
      readonly code: ErrorCode;
      readonly message: string;
      readonly hint: string;
      readonly position?: { readonly source: string; readonly column: number };
    };

export type SweepRow = {
  /** The place of the point in the whole sweep, from 0. The last parameter changes fastest. */
  readonly index: number;
  readonly parameters: Readonly<Record<string, string>>;
} & SweepOutcome;

export interface Sweep extends Presentable {
  readonly rows: readonly SweepRow[];
  /** The text of a finished journal. */
  toJsonLines(): string;
  /** The values against the last parameter; with `grid`, the solution for each point. */
  plot(): Plot;
}
