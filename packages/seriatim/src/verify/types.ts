import type { ProblemOptions } from "../options.js";
import type { Presentable } from "../output/report.js";

export type Verdict = "proved" | "agrees" | "refuted" | "undecided";

export interface VerifyOptions extends ProblemOptions {
  /** Formulas for the unknowns: "u = sin(x)/x", a list of such, or { u: "sin(x)/x" }. */
  readonly candidates?: string | readonly string[] | Readonly<Record<string, string>>;
  /** What may be taken for granted: "a > 0", "0 < alpha < 1", "b^2 > 4*c", "n integer". */
  readonly assume?: string | readonly string[];
  /** Take the candidates as truncated series. One that ends in O(x^n) or in dots is always taken so. */
  readonly series?: boolean;
  /** The point that such a series is about, or "inf". */
  readonly about?: string;
  /** Also measure the largest error against the reference solution. */
  readonly approximate?: boolean;
  /** Claim only that the error is at most this. */
  readonly tolerance?: string;
  /** The text of a table of printed values. */
  readonly table?: string;
  /** What its columns hold, in place of its headings: ["x", "u", "u'"]. A column named "-" is passed over. */
  readonly columns?: readonly string[];
  /** To how many decimal places a residual must vanish for the verdict "agrees". The default is 50. */
  readonly digits?: number;
}

/** Values by name. Every number and formula in a result is a string in the input syntax. */
export type Values = Readonly<Record<string, string>>;

export type Check = {
  /** The equation, condition, series or column that was checked. */
  readonly of: string;
  readonly verdict: Verdict;
  /** Where it fails. */
  readonly at?: Values;
  /** Left side minus right side there. */
  readonly residual?: string;
  /** The same as a formula, where that is short. */
  readonly formula?: string;
  /** For "agrees": the points at which the residual vanishes, and to how many decimal places. */
  readonly points?: readonly Values[];
  readonly digits?: number;
  readonly reason?: string;
};

export type SeriesCheck = {
  /** Every term of a lower exponent is right. */
  readonly rightBelow: string;
  /** The first term that differs, if the claim reaches that far. */
  readonly firstWrong?: {
    readonly exponent: string;
    readonly log: number;
    readonly claimed: string;
    readonly right: string;
  };
};

export type LargestError = {
  /** The largest absolute difference from the reference solution that was found. */
  readonly error: string;
  readonly at: Values;
  /** The reference solution there. */
  readonly reference: string;
};

export type TableEntry = {
  readonly line: number;
  readonly column: string;
  /** Such as u'(0.5). */
  readonly of: string;
  readonly printed: string;
  /** The printed number, with the digits from the first wrong one on in brackets. */
  readonly marked: string;
  readonly reference: string;
  /** Printed minus reference. */
  readonly error: string;
  /** Significant digits. */
  readonly correctDigits: number;
  readonly printedDigits: number;
  /** "right" is for a value that both rounding and truncation give. */
  readonly status: "right" | "rounded" | "truncated" | "wrong";
};

export type VerificationData = {
  readonly verdict: Verdict;
  readonly checks: readonly Check[];
  /** The open range of each variable that a formula was checked on. */
  readonly domain?: Readonly<Record<string, readonly string[]>>;
  /** What a proof takes for granted, such as "a > 0". */
  readonly provisos?: readonly string[];
  readonly series?: Readonly<Record<string, SeriesCheck>>;
  readonly errors?: Readonly<Record<string, LargestError>>;
  readonly entries?: readonly TableEntry[];
  readonly notes?: readonly string[];
};

export type Verification = VerificationData & Presentable;
