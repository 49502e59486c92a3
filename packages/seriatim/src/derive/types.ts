import type { ControlOptions } from "@seriatim/numbers";
import type Fraction from "fraction.js";
import type { ProblemOptions } from "../options.js";
import type { Presentable } from "../output/report.js";

/** A rational number, or else a formula in the input syntax. */
export type ExactValue = Fraction | string;

export interface SeriesOptions extends ProblemOptions {
  /** Every term with an exponent below this is given. It may be a fraction, as in "7/2". */
  readonly order?: number | string;
  /** A constant, "inf" or "-inf". By default it is where the conditions start. */
  readonly about?: number | string;
  /** Which family of solutions to give where there are several, counting from 1. */
  readonly branch?: number;
  /** The degrees of the numerator and the denominator, as in "3/2". */
  readonly pade?: string;
  readonly laplacePade?: string;
  readonly closedForm?: boolean;
}

/** coefficient * t^exponent * log(t)^log * factor, where t is the result's `variable`. */
export interface SeriesTerm {
  readonly exponent: ExactValue;
  readonly log: number;
  readonly coefficient: ExactValue;
  /** Present only for a solution such as exp(-x)*(...), cos(x)*(...) or x^nu*(...). */
  readonly factor?: string;
}

export interface UnknownSeries {
  /** The truncated sum, without an O-term. */
  readonly text: string;
  readonly terms: readonly SeriesTerm[];
}

/** `proved` by substitution in the equations and conditions, or only found to `match` the series, or `none` found. */
export type ClosedFormStatus = "proved" | "matches" | "none";

export type ClosedForm = {
  readonly status: ClosedFormStatus;
  readonly text?: string;
  /** The series as sums of hypergeometric terms. It is never more than matched. */
  readonly generalTerm?: string;
  /** They have exactly the terms of the series with exponents below this. */
  readonly checkedBelow: number;
};

export type PadeResult = {
  readonly text: string;
  /** What it is a rational function of. */
  readonly argument: string;
  /** How many coefficients it is sure to share with the series: M + N + 1, or fewer at a degenerate entry. */
  readonly contact: number;
};

export type LaplacePadeResult = {
  /** The approximant of the Laplace transform, in r = 1/s. */
  readonly transform: string;
  /** Its inverse, unless its poles were not found in closed form. */
  readonly text?: string;
  /** Whether the inverses of all unknowns were proved to solve the problem. */
  readonly proved: boolean;
};

export interface SeriesResult extends Presentable {
  readonly order: string;
  readonly about: string;
  /** The small variable, such as x, x - 1 or 1/x. */
  readonly variable: string;
  readonly series: Readonly<Record<string, UnknownSeries>>;
  /** What each free constant stands for. */
  readonly free: Readonly<Record<string, string>>;
  /** How many families of solutions were found. */
  readonly branches: number;
  /** An estimate of the radius of convergence in the small variable: digits, "inf" or "0". */
  readonly radius?: string;
  readonly notes: readonly string[];
  readonly pade?: Readonly<Record<string, PadeResult>>;
  readonly laplacePade?: Readonly<Record<string, LaplacePadeResult>>;
  readonly closedForm?: Readonly<Record<string, ClosedForm>>;
  /** Values of free constants with which the closed forms are proved to meet the remaining conditions too. */
  readonly constants?: Readonly<Record<string, string>>;
}

export interface AdomianOptions extends ControlOptions {
  /** The index of the last polynomial. */
  readonly order?: number;
  /** The names to decompose. By default: those with a derivative, and u, v, w, y. */
  readonly unknowns?: readonly string[];
}

export interface AdomianResult extends Presentable {
  readonly unknowns: readonly string[];
  /** A_0, A_1, ..., in the components u0, u1, ... */
  readonly polynomials: readonly string[];
}

export interface TransformOptions extends ProblemOptions {
  /** The highest index in the table, for each variable. */
  readonly order?: number;
  /** The independent variables of a formula. By default those of x, y, z, t that it holds. */
  readonly variables?: readonly string[];
  /** The point of expansion, one coordinate for each variable. */
  readonly about?: readonly (number | string)[];
}

export interface TransformEntry {
  readonly index: readonly number[];
  readonly value: ExactValue;
}

export interface TransformResult extends Presentable {
  readonly variables: readonly string[];
  /** For each transform, by its name, its entries in the order of their indices. */
  readonly tables: Readonly<Record<string, readonly TransformEntry[]>>;
  /** Equations between transforms: first one for each equation of the problem, then the auxiliary ones. */
  readonly recurrences: readonly string[];
}
