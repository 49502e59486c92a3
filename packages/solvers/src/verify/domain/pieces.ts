import { symbolsOf, type Expr } from "@seriatim/symbolic";
import { ifPossible, isZero } from "../../constant-signs.js";
import { isHarmless, mustBePositive, type Critical } from "./criticals.js";
import { asPoint, fieldOf, genericPoint, narrowed, rangeOf, signAt, type Region } from "./region.js";
import { findZero } from "./zeros.js";

/** An open stretch of the variable's range. */
export interface Piece {
  readonly from: Expr;
  readonly to: Expr;
  /**
   * Absent if no critical quantity changes sign or is out of bounds here, so that the formulas are analytic.
   * Otherwise one that is out of bounds throughout (`unreal`), or that may vanish somewhere (`doubt`).
   */
  readonly trouble?: { readonly kind: "unreal" | "doubt"; readonly critical: Critical };
}

const MAX_SPLITS = 60;
/** A zero that cannot be placed exactly takes this many times longer to find. */
const INEXACT_COST = 5;

/** Cuts the range of the one variable at the zeros of the critical quantities, and yields the pieces from left to right. */
export function piecesOf(criticals: readonly Critical[], variable: string, whole: Region): Generator<Piece> {
  let splits = 0;
  function* cut(from: Expr, to: Expr, first: number): Generator<Piece> {
    const region = narrowed(whole, variable, from, to);
    const near = genericPoint({ ...region, variables: [variable] });
    for (let index = first; index < criticals.length; index++) {
      const critical = criticals[index];
      const { expr, kind } = critical;
      const trouble = (what: "unreal" | "doubt"): Piece["trouble"] => ({ kind: what, critical });
      const sign = signAt(expr, asPoint(near));
      if (!sign && ifPossible(() => isZero(expr, fieldOf(region, near)))) {
        const { node } = critical;
        const hasValue =
          kind === "kink" || (kind === "root" && (node.kind !== "pow" || node.exponent.kind === "number"));
        if (hasValue) continue;
        return yield { from, to, trouble: trouble(kind === "root" ? "doubt" : "unreal") };
      }
      const zero =
        isHarmless(critical) || !symbolsOf(expr).includes(variable) ? undefined : findZero(expr, variable, region);
      if (zero) splits += "at" in zero ? 1 : INEXACT_COST;
      if (zero ? splits > MAX_SPLITS : !sign) return yield { from, to, trouble: trouble("doubt") };
      if (zero && "at" in zero) {
        yield* cut(from, zero.at, index);
        return yield* cut(zero.at, to, index);
      }
      if (zero) {
        if (zero.from !== from) yield* cut(from, zero.from, index);
        yield { ...zero, trouble: trouble("doubt") };
        return yield* zero.to === to ? [] : cut(zero.to, to, index);
      }
      if (sign === -1 && mustBePositive(critical)) return yield { from, to, trouble: trouble("unreal") };
    }
    yield { from, to };
  }
  const { from, to } = rangeOf(whole, variable);
  return cut(from, to, 0);
}
