import { toText, type Expr } from "@seriatim/symbolic";
import { toFraction } from "../public-numbers.js";
import type { ExactValue } from "./types.js";

export const exactValue = (expr: Expr): ExactValue => (expr.kind === "number" ? toFraction(expr.value) : toText(expr));

/** A function that works out its value at the first call. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}
