import { attempt, floats, rationalToNumber, type BigFloat } from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";
import { children, evaluate, hasUnknown, memoized, nodesOf, symbolsOf, type Expr } from "@seriatim/symbolic";
import type { EvolutionForm } from "../exact/index.js";
import { isLinear } from "../local/index.js";

/** What the data say about terms of the series that its first terms do not show. Sizes are log2. */
export interface Lookahead {
  /** A part such as x^100 leaves no trace at x = 0 in this many terms. */
  readonly delay: number;
  /** The size of the initial data near the point, at most 0. */
  readonly scale: number;
  /**
   * The size of the faintest part of the data near the point. A distant pulse starts that small and can grow to
   * anything, so the series has not settled until its terms are smaller still.
   */
  readonly faintest: number;
  /** Terms of a linear equation are cheap, so that many can be looked at. */
  readonly isLinear: boolean;
}

const BITS = 128;

/** The degree of a polynomial, where a function counts as much as its argument. */
export function degreeOf(formula: Expr): number {
  return memoized<number>((expr, recur) => {
    if (expr.kind === "symbol" || expr.kind === "unknown") return 1;
    const parts = children(expr).map(recur);
    if (expr.kind === "mul") return parts.reduce((sum, part) => sum + part);
    if (expr.kind !== "pow" || expr.exponent.kind !== "number") return Math.max(0, ...parts);
    return parts[0] * Math.max(1, Math.ceil(rationalToNumber(expr.exponent.value)));
  })(formula);
}

export function lookahead({ time, space, start, initial, rates }: EvolutionForm, point: readonly Expr[]): Lookahead {
  const field = floats(BITS);
  const algebra = new SeriesAlgebra(field);
  // One line through the point, in a direction that no simple combination of the variables is constant along.
  const line = new Map(
    [start, ...point].map((centre, i) => [
      [time, ...space][i],
      algebra.polynomial([evaluate(centre, field), field.fromNumber(1 / Math.sqrt(1 + Math.PI * i))]),
    ]),
  );
  const sizeOf = (expr: Expr, from: number): number => {
    const along = (): BigFloat[] =>
      evaluate<Series<BigFloat>>(expr, algebra, (leaf) => (leaf.kind === "symbol" ? line.get(leaf.name) : undefined))
        .take(Math.min(degreeOf(expr), BITS) + 3)
        .slice(from);
    return Math.max(...(attempt(along, "undefined") ?? []).map((value) => field.magnitude(value)));
  };
  const data = initial.flat();
  const parts = nodesOf(...data, ...rates).filter(
    (node) => node.kind !== "add" && symbolsOf(node).length > 0 && !hasUnknown(node),
  );
  // A huge exp(x) hides as much as a tiny one, once it stands in a denominator.
  const sizes = parts.map((part) => (part.kind === "call" ? -Math.abs(sizeOf(part, 1)) : sizeOf(part, 1)));
  const largest = Math.max(...data.map((datum) => sizeOf(datum, 0)));
  return {
    delay: Math.max(0, ...data.map(degreeOf)) + Math.max(...rates.map(degreeOf)),
    scale: Number.isFinite(largest) ? Math.min(0, largest) : 0,
    isLinear: rates.every(isLinear),
    faintest: Math.min(0, ...sizes.filter(Number.isFinite)),
  };
}
