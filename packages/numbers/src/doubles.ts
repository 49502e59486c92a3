import type { FunctionName, RealField } from "./algebra.js";
import { undefinedValue } from "./errors.js";
import { fromNumber, toNumber, toRational } from "./float/arithmetic.js";
import { erf, gamma } from "./float/special.js";
import { rationalToNumber } from "./rational/rational.js";

function finite(value: number, what: string): number {
  if (!Number.isFinite(value)) throw undefinedValue(what);
  return value;
}

function apply(name: FunctionName, a: number): number {
  if (name === "gamma" || name === "erf") return toNumber((name === "erf" ? erf : gamma)(fromNumber(a), 56));
  return Math[name](a);
}

/** Hardware floating point, for finding a branch cheaply and for plots. No reported digit comes from it. */
export const doubles: RealField<number> = {
  bits: 52,
  zero: 0,
  one: 1,
  fromRational: rationalToNumber,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  neg: (a) => -a,
  mul: (a, b) => a * b,
  div: (a, b) => finite(a / b, "A division by zero"),
  scale: (a, factor) => a * rationalToNumber(factor),
  isZero: (a) => a === 0,
  dot: (a, b) => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  },
  constant: (name) => (name === "pi" ? Math.PI : Math.E),
  powRational: (base, exponent) => finite(base ** rationalToNumber(exponent), "A power"),
  pow: (base, exponent) => finite(base ** exponent, "A power"),
  apply: (name, a) => finite(apply(name, a), name),
  magnitude: (a) => Math.log2(Math.abs(a)),
  sign: Math.sign,
  compare: (a, b) => Math.sign(a - b),
  abs: Math.abs,
  ldexp: (a, exponent) => a * 2 ** exponent,
  fromNumber: (value) => value,
  toNumber: (a) => a,
  toRational: (a) => toRational(fromNumber(a)),
};
