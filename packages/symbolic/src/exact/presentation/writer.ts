import { rational } from "@seriatim/numbers";
import type { Expr } from "../../expression.js";
import type { ExactField } from "../field.js";
import type { Exact } from "../kernels.js";
import type { Monomial } from "../polynomial/terms.js";

/** How the parts of a value are written. */
export interface Writer {
  readonly field: ExactField;
  /** Variables that stand for something other than their kernel. */
  readonly aliases: ReadonlyMap<number, Expr>;
  /** A value as an argument or an exponent. */
  inner(value: Exact): Expr;
}

/** The sum of exponent * argument over the kernels of a monomial. Its exponents may be negative, or halves. */
export function combinedArgument(field: ExactField, monomial: Monomial): Exact {
  const terms = monomial.map((exponent, index) => {
    const kernel = field.kernels[index];
    return exponent !== 0 && "argument" in kernel
      ? field.scale(kernel.argument, rational(2 * exponent, 2))
      : field.zero;
  });
  return field.sum(terms);
}

const RANKS = ["pi", "symbol", "log", "gamma", "asin", "atan", "erf", "sign", "root", "exp", "sin", "cos"];

/** The order in which kernels are written, which does not depend on the order in which symbols were met. */
export function compareKernels(field: ExactField, i: number, j: number): number {
  const [a, b] = [field.kernels[i], field.kernels[j]];
  if (a.kind === "symbol" && b.kind === "symbol") return a.name.length - b.name.length || (a.name < b.name ? -1 : 1);
  return RANKS.indexOf(a.kind) - RANKS.indexOf(b.kind) || i - j;
}
