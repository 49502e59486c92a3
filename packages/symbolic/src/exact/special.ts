import { absInteger, floorRational, Q, rational } from "@seriatim/numbers";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";

const MAX_SHIFT = 500n;

/** gamma(a + steps) / gamma(a) */
function risingFactorial(field: ExactField, a: Exact, steps: bigint): Exact {
  if (steps < 0n) return field.div(field.one, risingFactorial(field, field.add(a, field.fromInteger(steps)), -steps));
  return field.product(Array.from({ length: Number(steps) }, (_, k) => field.add(a, field.fromInteger(k))));
}

/** gamma(a), tied to known values by gamma(a + 1) = a gamma(a) and, for numbers, gamma(a) gamma(1 - a) = pi/sin(pi a). */
export function gamma(field: ExactField, a: Exact): Exact {
  const smallInteger = (value: Exact): bigint | undefined => {
    const q = field.toRational(value);
    return q?.d === 1n && absInteger(q.n) <= MAX_SHIFT ? q.n : undefined;
  };
  const q = field.toRational(a);
  if (q?.d === 1n) return field.fromRational(Q.apply("gamma", q));
  const whole = q ? floorRational(q) : 0n;
  if (whole !== 0n && absInteger(whole) <= MAX_SHIFT) {
    const fraction = field.sub(a, field.fromInteger(whole));
    return field.mul(gamma(field, fraction), risingFactorial(field, fraction, whole));
  }
  if (q?.d === 2n && whole === 0n) return field.powRational(field.constant("pi"), rational(1, 2));
  for (const { argument, index } of field.live("gamma")) {
    const steps = smallInteger(field.sub(a, argument));
    if (steps !== undefined) return field.mul(field.kernel(index), risingFactorial(field, argument, steps));
    if (q && smallInteger(field.add(a, argument)) === 1n) {
      const pi = field.constant("pi");
      return field.div(pi, field.mul(field.apply("sin", field.mul(pi, a)), field.kernel(index)));
    }
  }
  return field.kernel(field.addKernel({ kind: "gamma", argument: a }));
}

export function erf(field: ExactField, a: Exact): Exact {
  if (field.isZero(a)) return a;
  if (field.current(a).scale.n < 0n) return field.neg(erf(field, field.neg(a)));
  const same = field.live("erf").find(({ argument }) => field.equal(argument, a));
  return field.kernel(same?.index ?? field.addKernel({ kind: "erf", argument: a }));
}
