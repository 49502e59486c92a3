import type { Rational } from "@seriatim/numbers";
import type { Expr } from "../expression.js";
import type { Poly } from "./polynomial/terms.js";

/**
 * scale * numerator / denominator, where the variables of the two polynomials index the kernels of one field. Both are
 * primitive and lead with a positive coefficient. A value belongs to the field that made it.
 */
export interface Exact {
  readonly scale: Rational;
  readonly numerator: Poly;
  readonly denominator: Poly;
  /** How many kernels had been retired when the value was made. */
  readonly generation: number;
}

/** A factor p of the arguments of logarithms and fractional powers. Those are all written through log|p| and |p|^(1/n). */
export interface Atom {
  readonly value: Exact;
  /** The same as a primitive polynomial, or as an integer above 1. */
  readonly poly: Poly;
  /** 1, -1 or a product of sign kernels. */
  readonly sign: Exact;
  log?: number;
  root?: { readonly kernel: number; readonly degree: number };
}

/** A quantity that the polynomials treat as a variable. */
export type Kernel =
  /** A symbol, or a term such as u'(0) that is treated as one. */
  | { readonly kind: "symbol"; readonly name: string; readonly expr: Expr }
  | { readonly kind: "pi" }
  | { readonly kind: "exp" | "asin" | "atan" | "erf" | "gamma" | "sign"; readonly argument: Exact }
  /** The sine is always the kernel after its cosine. */
  | { readonly kind: "cos" | "sin"; readonly argument: Exact }
  | { readonly kind: "log"; readonly atom: Atom }
  | { readonly kind: "root"; readonly atom: Atom; readonly degree: number };

/** kernel^degree = value, a polynomial with integer coefficients. Roots, sines and signs have one. */
export interface Relation {
  readonly degree: number;
  readonly value: Exact;
}
