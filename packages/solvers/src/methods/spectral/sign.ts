import { attempt, floats } from "@seriatim/numbers";
import { evaluate, type Expr } from "@seriatim/symbolic";

const BITS = 256;
/** A computed value below 2^-NOISE_BITS is taken for rounding noise. */
const NOISE_BITS = 200;

/** The sign of a constant, judged numerically; undefined if it has no value. */
export function signOf(constant: Expr): number | undefined {
  const field = floats(BITS);
  const value = attempt(() => evaluate(constant, field), "undefined", "missing-parameter");
  return value && (field.magnitude(value) < -NOISE_BITS && constant.kind !== "number" ? 0 : field.sign(value));
}
