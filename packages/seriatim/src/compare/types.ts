import type { ErrorCode } from "@seriatim/numbers";
import type { Decimal } from "decimal.js";
import type { ProblemOptions } from "../options.js";
import type { Presentable } from "../output/report.js";
import type { Plot } from "../plot/index.js";

export interface CompareOptions extends ProblemOptions {
  /** By default, every method that fits the problem. */
  readonly methods?: readonly string[];
  /** Each goes to every method that has it. A name such as `dtm.degree` goes to that method alone. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  /**
   * One setting over a range, as `degree=4:20:4` or `N=8,16,32`. It makes the table one of convergence. With several
   * names, as `degree,N=4:20:4`, each method varies the first that it has.
   */
  readonly vary?: string;
  /** Point values, such as `u'(0)`, whose errors get columns of their own. */
  readonly at?: readonly string[];
  /** How many points the largest error is taken over. The default is 101, and 3 along each variable of a PDE. */
  readonly points?: number;
  /** Errors down to 10^-digits are measured. The default is 30. */
  readonly digits?: number;
  /** Seconds that one run of one method may take. The default is 60. */
  readonly methodTimeout?: number;
  /** False leaves the times out of the report, which then is the same on every run. */
  readonly times?: boolean;
}

/** One run of one method. An error too small for the reference solution to show is zero. */
export interface ComparisonRow {
  readonly method: string;
  /** Every setting in force, the defaults included. */
  readonly settings: Readonly<Record<string, string>>;
  /** The value of the setting that varies, if this method has it. */
  readonly varied?: string;
  /** Why the run gave no result. */
  readonly failure?: { readonly code: ErrorCode; readonly message: string; readonly hint: string };
  /** The largest absolute error of any unknown at the sample points. */
  readonly error?: Decimal;
  /** The absolute error of each value of `at` that the method gives. */
  readonly errors: Readonly<Record<string, Decimal>>;
  readonly residual?: Decimal;
  /** In a convergence table, the error of the row before over this one. */
  readonly ratio?: number;
  /** In a convergence table, the p for which the error fell like size^-p since the row before. */
  readonly order?: number;
  readonly seconds: number;
  /** Pairs of the first variable and the largest error there. */
  readonly profile: readonly (readonly [number, number])[];
  /** What a reader of this row must know, such as points at which the method gives no value. */
  readonly remarks: readonly string[];
}

export interface Comparison extends Presentable {
  readonly rows: readonly ComparisonRow[];
  /** The error against the varied setting, or else along the first variable. */
  plot(): Plot;
}
