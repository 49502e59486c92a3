import type { Control } from "@seriatim/numbers";
import type { Expr, UnknownExpr } from "@seriatim/symbolic";

/** What the caller will ask of the solution. On an infinite domain it decides how far out the solver goes. */
export interface ReferenceRequest {
  readonly control: Control;
  readonly terms?: readonly UnknownExpr[];
  /** An initial value problem may stop once each of these has had `count` zeros. */
  readonly zeros?: { readonly of: readonly Expr[]; readonly count: number };
}

/** A number from 0 to 1 that differs much from one run to the next: multiples of the golden ratio. */
export function varietyOf(run: number): number {
  return (run * 0.6180339887) % 1;
}
