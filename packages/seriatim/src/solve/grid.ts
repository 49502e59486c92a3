import { attempt, floats, Q, rational, SeriatimError, terminatingDecimal } from "@seriatim/numbers";
import {
  add,
  checkLimit,
  div,
  evaluate,
  mul,
  num,
  parseExpression,
  quoted,
  sub,
  toText,
  type Expr,
} from "@seriatim/symbolic";

/** The exact points A, A + STEP, ... up to B, from the text A:B:STEP. */
export function gridPoints(text: string): Expr[] {
  const bad = (why: string): SeriatimError =>
    new SeriatimError("invalid-option", `${quoted(text)} is not a range: ${why}.`, "Write A:B:STEP, as in 0:1:0.1.");
  const parts = text.split(":");
  if (parts.length !== 3) throw bad("it needs three parts");
  const [from, to, step] = parts.map((part) => parseExpression(part));
  const field = floats(256);
  const steps = attempt(
    () => evaluate(div(sub(to, from), step), field),
    "undefined",
    "missing-parameter",
    "invalid-problem",
  );
  if (!steps) throw bad("its parts must be finite numbers, and its step not zero");
  // An end that is a whole number of steps away counts, though pi/(pi/4) rounds to just under 4.
  const count = Math.floor(field.toNumber(field.add(steps, field.ldexp(field.one, -200)))) + 1;
  if (count < 1) throw bad("its step leads away from its end");
  checkLimit("tableRows", count);
  return Array.from({ length: count }, (_, k) => add(from, mul(num(k), step)));
}

/** A point as it would stand in a table: 0.5 rather than 1/2, where a decimal is exact. */
export function pointText(point: Expr): string {
  return (point.kind === "number" && terminatingDecimal(point.value, 60)) || toText(point);
}

/** About `count` round numbers strictly between two doubles. */
export function roundPoints(from: number, to: number, count: number): Expr[] {
  const exponent = Math.floor(Math.log10((to - from) / count));
  const digit = [1, 2, 5, 10].find((candidate) => candidate * 10 ** exponent >= (0.999 * (to - from)) / count) ?? 10;
  const step = digit * 10 ** exponent;
  const [first, last] = [Math.ceil(from / step + 1e-6), Math.floor(to / step - 1e-6)];
  const unit = Q.mul(rational(digit), Q.pow(rational(10), rational(exponent)));
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, k) => num(Q.mul(unit, rational(first + k))));
}
