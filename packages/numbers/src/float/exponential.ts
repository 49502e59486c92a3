import { undefinedValue } from "../errors.js";
import {
  ONE,
  ZERO,
  abs,
  add,
  compare,
  div,
  exactFloat,
  ldexp,
  magnitude,
  mul,
  neg,
  round,
  shifted,
  sqrt,
  sub,
  toFixed,
  top,
  type BigFloat,
} from "./arithmetic.js";
import { fixedLog2 } from "./constants.js";

/** Exponents are doubles, so exp takes arguments up to 2^48. */
export const LARGEST_EXP_ARGUMENT_BITS = 48;

/** Guard bits that keep the relative accuracy of a function that behaves like its argument near zero. */
export function guardNearZero(a: BigFloat): number {
  return 16 + Math.max(0, -top(a));
}

/** Whether f(a) = a + O(a^3) equals a to this precision. */
export function isNegligibleCube(a: BigFloat, bits: number): boolean {
  return 2 * top(a) < -bits - 4;
}

/** exp(a) = 2^k * exp(r / 2^s)^(2^s) with a = k log 2 + r; the small exponential comes from its series. */
export function exp(a: BigFloat, bits: number): BigFloat {
  if (top(a) < -bits - 4) return ONE;
  if (top(a) > LARGEST_EXP_ARGUMENT_BITS) throw undefinedValue("The exponential of so large a number");
  const halvings = Math.ceil(Math.sqrt(bits));
  const point = bits + halvings + 24 + Math.max(0, top(a));
  const log2 = fixedLog2(point);
  const fixed = toFixed(a, point);
  const k = fixed / log2;
  const reduced = shifted(fixed - k * log2, -halvings);
  let sum = shifted(1n, point);
  for (let term = reduced, n = 2n; term !== 0n; n++) {
    sum += term;
    term = shifted(term * reduced, -point) / n;
  }
  for (let i = 0; i < halvings; i++) sum = shifted(sum * sum, -point);
  return round(exactFloat(sum, Number(k) - point), bits);
}

/** The sum of z^(2n+1)/(2n+1) in fixed point, with alternating signs unless hyperbolic: atanh(z) or atan(z). */
export function oddPowerSeries(z: bigint, hyperbolic: boolean, point: number): bigint {
  const ratio = shifted(hyperbolic ? z * z : -z * z, -point);
  let sum = 0n;
  for (let power = z, n = 1n; power > 1n || power < -1n; n += 2n) {
    sum += power / n;
    power = shifted(power * ratio, -point);
  }
  return sum;
}

/** log(a) = k log 2 + y + 2 atanh((w - 1)/(w + 1)), where y is a double near log(a/2^k) and w = a/(2^k e^y). */
export function log(a: BigFloat, bits: number): BigFloat {
  if (a.m <= 0n) throw undefinedValue("The logarithm of a number that is not positive");
  const distance = sub(a, ONE, 16);
  if (distance.size === 0) return ZERO;
  const point = bits + 16 + guardNearZero(distance);
  const k = Math.round(magnitude(a));
  const reduced = ldexp(a, -k);
  const estimate = exactFloat(BigInt(Math.round(magnitude(reduced) * Math.LN2 * 2 ** 40)), -40);
  const w = toFixed(mul(reduced, exp(neg(estimate), point), point), point);
  const one = shifted(1n, point);
  const correction = 2n * oddPowerSeries(shifted(w - one, point) / (w + one), true, point);
  return round(exactFloat(BigInt(k) * fixedLog2(point) + toFixed(estimate, point) + correction, -point), bits);
}

export function cosh(a: BigFloat, bits: number): BigFloat {
  const growing = exp(a, bits + 8);
  return ldexp(add(growing, div(ONE, growing, bits + 8), bits), -1);
}

export function sinh(a: BigFloat, bits: number): BigFloat {
  if (isNegligibleCube(a, bits)) return a;
  const working = bits + guardNearZero(a);
  const growing = exp(a, working);
  return ldexp(sub(growing, div(ONE, growing, working), bits), -1);
}

export function tanh(a: BigFloat, bits: number): BigFloat {
  if (top(a) > Math.log2(bits) + 4) return a.m < 0n ? neg(ONE) : ONE;
  return div(sinh(a, bits + 8), cosh(a, bits + 8), bits);
}

export function asinh(a: BigFloat, bits: number): BigFloat {
  if (isNegligibleCube(a, bits)) return a;
  if (a.m < 0n) return neg(asinh(neg(a), bits));
  const working = bits + guardNearZero(a);
  return log(add(a, sqrt(add(mul(a, a, working), ONE, working), working), working), bits);
}

export function acosh(a: BigFloat, bits: number): BigFloat {
  if (compare(a, ONE) < 0) throw undefinedValue("acosh of a number below 1");
  const working = bits + 8;
  return asinh(sqrt(mul(sub(a, ONE, working), add(a, ONE, working), working), working), bits);
}

export function atanh(a: BigFloat, bits: number): BigFloat {
  if (compare(abs(a), ONE) >= 0) throw undefinedValue("atanh of a number outside (-1, 1)");
  if (isNegligibleCube(a, bits)) return a;
  const working = bits + guardNearZero(a);
  return ldexp(log(div(add(ONE, a, working), sub(ONE, a, working), working), bits), -1);
}
