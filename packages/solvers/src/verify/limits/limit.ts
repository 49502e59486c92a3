import { hasCode } from "@seriatim/numbers";
import { evaluate, infiniteSign, type Exact, type ExactField, type Expr } from "@seriatim/symbolic";
import { Expansions, type Expansion } from "./expansions.js";
import { CONSTANT, inconclusive, Scales } from "./scales.js";

/** The variable tends to the point from above (side 1) or from below (side -1). At infinity the side is ignored. */
export interface Approach {
  readonly variable: string;
  readonly point: Expr;
  readonly side: number;
}

export type Limit =
  /** It holds provided that none of `nonzero` vanishes. */
  | { readonly kind: "finite"; readonly value: Exact; readonly nonzero: readonly Exact[] }
  | { readonly kind: "infinite"; readonly sign: number; readonly nonzero: readonly Exact[] }
  | { readonly kind: "unknown"; readonly reason: string };

/** Each failure is followed by an attempt with more terms. */
const LENGTHS = [1, 3, 7, 16];

/** The expansion in h, where the variable is point + side * h, or 1/h at infinity. */
export function expand(expr: Expr, { variable, point, side }: Approach, algebra: Expansions): Expansion {
  const { scales } = algebra;
  const { field } = scales;
  const x = infiniteSign(point)
    ? algebra.term(field.fromInteger(infiniteSign(point)), { level: 0 })
    : algebra.add(
        algebra.term(field.fromExpr(point)),
        algebra.term(field.fromInteger(side), scales.power({ level: 0 }, field.fromInteger(-1))),
      );
  return evaluate(expr, algebra, (leaf) =>
    leaf.kind === "symbol" && leaf.name === variable ? x : algebra.term(field.fromExpr(leaf)),
  );
}

function limitWith(length: number, expr: Expr, approach: Approach, field: ExactField): Limit {
  const scales = new Scales(field);
  const algebra = new Expansions(scales, length);
  const expansion = expand(expr, approach, algebra);
  const { large, constant } = algebra.split(expansion);
  const nonzero = scales.presumedNonzero;
  if (large.length > 0) return { kind: "infinite", sign: scales.knownSign(large[0].coefficient), nonzero };
  if (expansion.remainder && scales.compare(expansion.remainder, CONSTANT) >= 0) {
    throw inconclusive("It oscillates, or too many terms cancel.");
  }
  return { kind: "finite", value: constant, nonzero };
}

/** A one-sided limit, exactly. */
export function limitOf(expr: Expr, approach: Approach, field: ExactField): Limit {
  let reason = "";
  for (const length of LENGTHS) {
    try {
      return limitWith(length, expr, approach, field);
    } catch (error) {
      if (!hasCode(error, "inexact", "undefined", "unsupported", "work-limit", "input-limit")) throw error;
      reason = error.message;
      if (error.code !== "inexact") break;
    }
  }
  return { kind: "unknown", reason };
}
