import type { ProblemInput } from "@seriatim/problem";
import type { FormulaInput } from "../input/index.js";
import type {
  AdomianOptions,
  AdomianResult,
  SeriesOptions,
  SeriesResult,
  TransformOptions,
  TransformResult,
} from "./types.js";

export type * from "./types.js";

/** The exact series of the solution of an ODE, a DAE or an evolution PDE. */
export async function series(input: ProblemInput, options: SeriesOptions = {}): Promise<SeriesResult> {
  return (await import("./series.js")).deriveSeries(input, options);
}

/** The Adomian polynomials of a nonlinearity such as u^2, u*u', exp(u + v) or an abstract f(u). */
export async function adomian(nonlinearity: FormulaInput, options: AdomianOptions = {}): Promise<AdomianResult> {
  return (await import("./adomian.js")).deriveAdomian(nonlinearity, options);
}

/** The differential transform of a formula, or the recurrence that it gives for a differential equation. */
export async function transform(
  input: FormulaInput | ProblemInput,
  options: TransformOptions = {},
): Promise<TransformResult> {
  return (await import("./transform.js")).deriveTransform(input, options);
}
