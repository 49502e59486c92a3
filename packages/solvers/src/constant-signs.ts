import { attempt, balls, ballSign } from "@seriatim/numbers";
import { evaluate, exactField, infiniteSign, sub, symbolsOf, type ExactField, type Expr } from "@seriatim/symbolic";

export const BITS = 128;

/** A few seconds of algebra. */
export const MAX_WORK = 4_000_000;

export const PRECISIONS = [BITS, 1024, 8192];

/** The result of an exact or enclosing computation, or undefined if it has no value or is beyond reach. */
export function ifPossible<T>(action: () => T): T | undefined {
  return attempt(action, "inexact", "undefined", "unsupported", "work-limit", "input-limit");
}

export const isZero = (expr: Expr, field: ExactField): boolean => field.isZero(field.fromExpr(expr));

/** The sign of a constant; undefined if the formula has symbols, is not real, or cannot be told from zero. */
export function constantSign(expr: Expr): number | undefined {
  if (symbolsOf(expr).length > 0) return undefined;
  for (const bits of PRECISIONS) {
    const sign = ifPossible(() => ballSign(evaluate(expr, balls(bits))));
    if (sign !== undefined) return sign;
    if (bits === BITS && ifPossible(() => isZero(expr, exactField({ maxWork: MAX_WORK })))) return 0;
  }
  return undefined;
}

/** The sign of a - b, for constants that may be infinite. */
export function comparePoints(a: Expr, b: Expr): number | undefined {
  return infiniteSign(a) || infiniteSign(b) ? Math.sign(infiniteSign(a) - infiniteSign(b)) : constantSign(sub(a, b));
}
