import { positivePower, type FunctionName, type RealField } from "../algebra.js";
import { undefinedValue } from "../errors.js";
import { absInteger, bitLength } from "../integer.js";
import type { Rational } from "../rational/rational.js";
import * as float from "./arithmetic.js";
import { ONE, ZERO, type BigFloat } from "./arithmetic.js";
import { acosh, asinh, atanh, cosh, exp, log, sinh, tanh } from "./exponential.js";
import { erf, gamma } from "./special.js";
import { acos, asin, atan, pi, sinCos, tan } from "./trigonometric.js";

export const FLOAT_FUNCTIONS: Record<FunctionName, (a: BigFloat, bits: number) => BigFloat> = {
  exp,
  log,
  sin: (a, bits) => sinCos(a, bits)[0],
  cos: (a, bits) => sinCos(a, bits)[1],
  tan,
  sinh,
  cosh,
  tanh,
  asin,
  acos,
  atan,
  asinh,
  acosh,
  atanh,
  erf,
  gamma,
  abs: float.abs,
  sign: (a) => float.fromInteger(BigInt(float.sign(a))),
};

function integerPower(base: BigFloat, exponent: bigint, bits: number): BigFloat {
  if (exponent === 0n) return ONE;
  const working = bits + 4 + bitLength(exponent);
  const power = positivePower((a, b) => float.mul(a, b, working), base, absInteger(exponent));
  if (Math.abs(power.e) > 2 ** 50) throw undefinedValue("So large a power");
  return exponent < 0n ? float.div(ONE, power, bits) : float.round(power, bits);
}

function pow(base: BigFloat, exponent: BigFloat, bits: number): BigFloat {
  if (float.top(exponent) < 64 && float.isInteger(exponent))
    return integerPower(base, float.toFixed(exponent, 0), bits);
  if (base.m < 0n) throw undefinedValue("A fractional power of a negative number");
  if (base.m === 0n) {
    if (exponent.m < 0n) throw undefinedValue("A division by zero");
    return ZERO;
  }
  const working = bits + 56;
  return exp(float.mul(exponent, log(base, working), working), bits);
}

function powRational(base: BigFloat, exponent: Rational, bits: number): BigFloat {
  if (exponent.d === 1n) return integerPower(base, exponent.n, bits);
  if (base.m < 0n) throw undefinedValue("A fractional power of a negative number");
  const working = bits + 56 + bitLength(exponent.n);
  if (exponent.d === 2n) return integerPower(float.sqrt(base, working), exponent.n, bits);
  return pow(base, float.fromRational(exponent, working), bits);
}

/** Binary floating point on bigint, with `bits` bits of precision. */
export function floats(bits: number): RealField<BigFloat> {
  return {
    bits,
    zero: ZERO,
    one: ONE,
    fromRational: (value) => float.fromRational(value, bits),
    add: (a, b) => float.add(a, b, bits),
    sub: (a, b) => float.sub(a, b, bits),
    neg: float.neg,
    mul: (a, b) => float.mul(a, b, bits),
    div: (a, b) => float.div(a, b, bits),
    scale: (a, { n, d }) => {
      const product = n === 1n ? a : float.mul(a, float.fromInteger(n), bits);
      return d === 1n ? product : float.div(product, float.fromInteger(d), bits);
    },
    isZero: (a) => a.size === 0,
    dot: (a, b) => float.dot(a, b, bits),
    constant: (name) => (name === "pi" ? pi(bits) : exp(ONE, bits)),
    powRational: (base, exponent) => powRational(base, exponent, bits),
    pow: (base, exponent) => pow(base, exponent, bits),
    apply: (name, a) => FLOAT_FUNCTIONS[name](a, bits),
    magnitude: float.magnitude,
    sign: float.sign,
    compare: float.compare,
    abs: float.abs,
    ldexp: float.ldexp,
    fromNumber: float.fromNumber,
    toNumber: float.toNumber,
    toRational: float.toRational,
  };
}

export function bitsForDigits(digits: number): number {
  return Math.ceil(digits * Math.log2(10));
}
