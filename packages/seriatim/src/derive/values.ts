import type { NamedConstant } from "@seriatim/solvers";
import { symbol, toText, type Expr } from "@seriatim/symbolic";
import { paragraph, type Block } from "../output/report.js";
import { toFraction } from "../public-numbers.js";
import type { ExactValue } from "./types.js";

export const exactValue = (expr: Expr): ExactValue => (expr.kind === "number" ? toFraction(expr.value) : toText(expr));

export const constantBlock = ({ name, meaning, wording = [meaning] }: NamedConstant): Block =>
  paragraph("The free constant ", symbol(name), " is ", ...wording, ".");

/** A function that works out its value at the first call. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}
