import { absInteger, floorRational, Q, rational } from "@seriatim/numbers";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";

const MAX_SHIFT = 500n;

/** gamma(a + steps) / gamma(a) */
function risingFactorial(field: ExactField, a: Exact, steps: bigint): Exact {
  if (steps < 0n) return field.div(field.one, risingFactorial(field, field.add(a, field.fromInteger(steps)), -steps));
  return field.product(Array.from({ length: Number(steps) }, (_, k) => field.add(a, field.fromInteger(k))));
}

function smallInteger(field: ExactField, value: Exact): bigint | undefined {
  const q = field.toRational(value);
  return q?.d === 1n && absInteger(q.n) <= MAX_SHIFT ? q.n : undefined;
}

/** gamma(a) from a known value, by gamma(a + 1) = a gamma(a) and, for numbers, gamma(a) gamma(1 - a) = pi/sin(pi a). */
function fromOneKnown(field: ExactField, a: Exact): Exact | undefined {
  for (const { argument, index } of field.live("gamma")) {
    const steps = smallInteger(field, field.sub(a, argument));
    if (steps !== undefined) return field.mul(field.kernel(index), risingFactorial(field, argument, steps));
    const sum = field.toRational(a) && smallInteger(field, field.add(a, argument));
    if (sum === undefined) continue;
    const pi = field.constant("pi");
    const mirror = field.mul(field.kernel(index), risingFactorial(field, argument, 1n - sum));
    return field.div(pi, field.mul(field.apply("sin", field.mul(pi, a)), mirror));
  }
  return undefined;
}

/** gamma(a) from two known values, by Legendre's gamma(b) gamma(b + 1/2) = 2^(1 - 2b) sqrt(pi) gamma(2b). */
function byDuplication(field: ExactField, a: Exact): Exact | undefined {
  const half = rational(1, 2);
  const halfOn = (b: Exact): Exact => field.add(b, field.fromRational(half));
  const weight = (double: Exact): Exact =>
    field.mul(
      field.pow(field.fromInteger(2), field.sub(field.one, double)),
      field.powRational(field.constant("pi"), half),
    );
  const double = field.add(a, a);
  const [partner, whole] = [halfOn(a), double].map((b) => fromOneKnown(field, b));
  if (partner && whole) return field.div(field.mul(weight(double), whole), partner);
  const [first, second] = [field.scale(a, half), halfOn(field.scale(a, half))].map((b) => fromOneKnown(field, b));
  return first && second && field.div(field.mul(first, second), weight(a));
}

export function gamma(field: ExactField, a: Exact): Exact {
  const q = field.toRational(a);
  if (q?.d === 1n) return field.fromRational(Q.apply("gamma", q));
  const whole = q ? floorRational(q) : 0n;
  if (whole !== 0n && absInteger(whole) <= MAX_SHIFT) {
    const fraction = field.sub(a, field.fromInteger(whole));
    return field.mul(gamma(field, fraction), risingFactorial(field, fraction, whole));
  }
  if (q?.d === 2n && whole === 0n) return field.powRational(field.constant("pi"), rational(1, 2));
  return (
    fromOneKnown(field, a) ?? byDuplication(field, a) ?? field.kernel(field.addKernel({ kind: "gamma", argument: a }))
  );
}

export function erf(field: ExactField, a: Exact): Exact {
  if (field.isZero(a)) return a;
  if (field.current(a).scale.n < 0n) return field.neg(erf(field, field.neg(a)));
  const same = field.live("erf").find(({ argument }) => field.equal(argument, a));
  return field.kernel(same?.index ?? field.addKernel({ kind: "erf", argument: a }));
}
