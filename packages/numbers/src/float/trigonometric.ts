import { undefinedValue } from "../errors.js";
import { bitLength } from "../integer.js";
import {
  ONE,
  abs,
  add,
  compare,
  div,
  exactFloat,
  ldexp,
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
import { fixedPi } from "./constants.js";
import { guardNearZero, isNegligibleCube, oddPowerSeries } from "./exponential.js";

const LARGEST_ANGLE_BITS = 100_000;

export function pi(bits: number): BigFloat {
  return round(exactFloat(fixedPi(bits + 8), -bits - 8), bits);
}

/** a = quarterTurns * pi/2 + rest, with `rest` to full relative accuracy however near a is to a multiple of pi/2. */
function reduceAngle(a: BigFloat, bits: number): { quarterTurns: number; rest: BigFloat } {
  if (top(a) < 0) return { quarterTurns: 0, rest: a };
  if (top(a) > LARGEST_ANGLE_BITS) throw undefinedValue("A trigonometric function of so large a number");
  for (let point = bits + top(a) + 32; ; point *= 2) {
    const quarter = fixedPi(point - 1);
    const fixed = toFixed(a, point);
    const turns = (2n * fixed + (fixed < 0n ? -quarter : quarter)) / (2n * quarter);
    const rest = fixed - turns * quarter;
    if (bitLength(rest) > bits + top(a) + 8)
      return { quarterTurns: Number(turns & 3n), rest: exactFloat(rest, -point) };
  }
}

/** sin and cos of |a| < 1, through v = 1 - cos: its series at a / 2^s, then v(2x) = 2 v (2 - v). */
function smallSinCos(a: BigFloat, bits: number): [BigFloat, BigFloat] {
  if (isNegligibleCube(a, bits)) return [a, ONE];
  const halvings = Math.ceil(Math.sqrt(bits) / 2);
  const point = bits + 2 * (halvings + guardNearZero(a));
  const square = shifted(toFixed(a, point - halvings) ** 2n, -point);
  let versine = 0n;
  for (let term = square / 2n, n = 3n; term !== 0n; n += 2n) {
    versine += term;
    term = -shifted(term * square, -point) / (n * (n + 1n));
  }
  const two = shifted(2n, point);
  for (let i = 0; i < halvings; i++) versine = shifted(versine * (two - versine), 1 - point);
  const sine = sqrt(exactFloat(versine * (two - versine), -2 * point), bits);
  return [a.m < 0n ? neg(sine) : sine, round(exactFloat(two / 2n - versine, -point), bits)];
}

export function sinCos(a: BigFloat, bits: number): [BigFloat, BigFloat] {
  const { quarterTurns, rest } = reduceAngle(a, bits);
  const [sine, cosine] = smallSinCos(rest, bits);
  const cycle = [sine, cosine, neg(sine), neg(cosine)];
  return [cycle[quarterTurns], cycle[(quarterTurns + 1) % 4]];
}

export function tan(a: BigFloat, bits: number): BigFloat {
  const [sine, cosine] = sinCos(a, bits + 8);
  return div(sine, cosine, bits);
}

/** Halves the angle by atan(x) = 2 atan(x / (1 + sqrt(1 + x^2))) until the series is short. */
export function atan(a: BigFloat, bits: number): BigFloat {
  if (isNegligibleCube(a, bits)) return a;
  const working = bits + 32;
  let x = a;
  let halvings = 0;
  for (; top(x) > -Math.sqrt(bits) / 4; halvings++) {
    x = div(x, add(ONE, sqrt(add(ONE, mul(x, x, working), working), working), working), working);
  }
  const point = working + guardNearZero(x);
  return round(exactFloat(oddPowerSeries(toFixed(x, point), false, point), halvings - point), bits);
}

export function asin(a: BigFloat, bits: number): BigFloat {
  if (compare(abs(a), ONE) > 0) throw undefinedValue("asin of a number outside [-1, 1]");
  const working = bits + 8;
  const cosine = sqrt(mul(sub(ONE, a, working), add(ONE, a, working), working), working);
  return ldexp(atan(div(a, add(ONE, cosine, working), working), bits), 1);
}

export function acos(a: BigFloat, bits: number): BigFloat {
  if (compare(abs(a), ONE) > 0) throw undefinedValue("acos of a number outside [-1, 1]");
  if (compare(a, neg(ONE)) === 0) return pi(bits);
  const working = bits + 8;
  return ldexp(atan(sqrt(div(sub(ONE, a, working), add(ONE, a, working), working), working), bits), 1);
}
