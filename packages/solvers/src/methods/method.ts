import type { Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import type { Expr } from "@seriatim/symbolic";
import type { NumericSolution } from "../solution.js";

export interface Setting {
  readonly name: string;
  readonly meaning: string;
  /** As a user would type it; absent where the method chooses. */
  readonly default?: string;
}

/** The approximation that a named method defines, computed well enough for the digits asked. */
export interface Approximation extends NumericSolution {
  /** Parts that are exact, such as the components of a decomposition or a truncated series. */
  readonly formulas?: readonly { readonly label: string; readonly expr: Expr }[];
  /** Earlier approximations of an iterative method, oldest first. */
  readonly iterates?: readonly NumericSolution[];
}

export interface MethodRun {
  /** Parameters are already bound. */
  readonly problem: Problem;
  /** Only names from the method's `settings`, with the defaults filled in. */
  readonly settings: ReadonlyMap<string, string>;
  readonly digits: number;
  readonly control: Control;
}

/** A method from the literature. It accepts any problem of its class. */
export interface Method {
  readonly name: string;
  readonly summary: string;
  /** Papers, by author and year. */
  readonly literature: readonly string[];
  readonly settings: readonly Setting[];
  /** Why the problem lies outside the method's class, or undefined if it fits. */
  objection(problem: Problem): string | undefined;
  run(request: MethodRun): Promise<Approximation>;
}
