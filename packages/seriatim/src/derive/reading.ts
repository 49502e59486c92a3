import { rationalToNumber, SeriatimError, type Rational } from "@seriatim/numbers";
import type { Degrees } from "@seriatim/solvers";
import {
  checkLimit,
  hasUnknown,
  infiniteSign,
  nodesOf,
  parseExpression,
  quoted,
  substitute,
  symbolsOf,
  type Expr,
} from "@seriatim/symbolic";

/** Exact elimination for M + N = 200 takes about a minute. */
const MAX_PADE_DEGREES = 200;

export function readOrder(order: number | string): Rational {
  const expr = parseExpression(typeof order === "number" && !Number.isFinite(order) ? "inf" : String(order));
  if (expr.kind !== "number") {
    throw new SeriatimError(
      "invalid-option",
      `The order must be a number, not ${quoted(String(order))}.`,
      "Give one such as 10 or 7/2.",
    );
  }
  checkLimit("order", Math.abs(rationalToNumber(expr.value)));
  return expr.value;
}

export function readDegrees(option: string, text: string): Degrees {
  const [m, n] = (/^\s*\[?(\d{1,9})\s*[/,]\s*(\d{1,9})\]?\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (n === undefined) {
    throw new SeriatimError(
      "invalid-option",
      `${option} takes two degrees, not ${quoted(String(text))}.`,
      "Write them as in 3/2.",
    );
  }
  if (m + n <= MAX_PADE_DEGREES) return [m, n];
  throw new SeriatimError(
    "input-limit",
    `The degrees of ${option} may add up to ${MAX_PADE_DEGREES} at most.`,
    "Ask for lower degrees.",
  );
}

/** A point of expansion, with the values of parameters written in. */
export function readPoint(
  point: number | string,
  variables: readonly string[],
  parameters: ReadonlyMap<string, Expr>,
): Expr {
  const text = typeof point === "number" ? String(point).replace("Infinity", "inf") : point;
  const expr = substitute(parseExpression(text), parameters);
  const isInfinite = nodesOf(expr).some((node) => node.kind === "infinity");
  if (
    !hasUnknown(expr) &&
    !symbolsOf(expr).some((name) => variables.includes(name)) &&
    (!isInfinite || infiniteSign(expr))
  )
    return expr;
  throw new SeriatimError(
    "invalid-option",
    `The point ${quoted(text)} is not a constant.`,
    "Give a point such as 1, pi/2 or inf.",
  );
}
