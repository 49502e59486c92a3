import type { AnalyticField, FunctionName } from "../algebra.js";
import { SeriatimError, undefinedValue } from "../errors.js";
import { factorial, gcd, integerRoot } from "../integer.js";
import { rationalConvolution, rationalDot } from "./products.js";
import { integerPowerOfRational, rational, rationalToString, type Rational } from "./rational.js";

const zero = rational(0);
const one = rational(1);
const MAX_FACTORIAL = 100_000n;

function irrational(what: string): SeriatimError {
  return new SeriatimError("inexact", `${what} is not a rational number.`, "Use rational data here.");
}

function add(a: Rational, b: Rational): Rational {
  if (a.n === 0n) return b;
  if (b.n === 0n) return a;
  if (a.d === b.d) return rational(a.n + b.n, a.d);
  // Henrici's way: only the common part of the denominators can cancel.
  const common = gcd(a.d, b.d);
  const n = a.n * (b.d / common) + b.n * (a.d / common);
  const cancelled = gcd(n, common);
  return { n: n / cancelled, d: (a.d / common) * (b.d / cancelled) };
}

function mul(a: Rational, b: Rational): Rational {
  if (a.n === 0n || b.n === 0n) return zero;
  const first = b.d === 1n ? 1n : gcd(a.n, b.d);
  const second = a.d === 1n ? 1n : gcd(b.n, a.d);
  return { n: (a.n / first) * (b.n / second), d: (a.d / second) * (b.d / first) };
}

function div(a: Rational, b: Rational): Rational {
  if (b.n === 0n) throw undefinedValue("A division by zero");
  return mul(a, b.n < 0n ? { n: -b.d, d: -b.n } : { n: b.d, d: b.n });
}

function pow(base: Rational, exponent: Rational): Rational {
  if (exponent.d === 1n) return integerPowerOfRational(base, exponent.n);
  if (base.n < 0n) throw undefinedValue("A fractional power of a negative number");
  const root = { n: integerRoot(base.n, Number(exponent.d)), d: integerRoot(base.d, Number(exponent.d)) };
  const check = integerPowerOfRational(root, exponent.d);
  if (check.n !== base.n || check.d !== base.d) {
    throw irrational(`(${rationalToString(base)})^(${rationalToString(exponent)})`);
  }
  return integerPowerOfRational(root, exponent.n);
}

function apply(name: FunctionName, a: Rational): Rational {
  if (name === "abs") return a.n < 0n ? { n: -a.n, d: a.d } : a;
  if (name === "sign") return rational(a.n < 0n ? -1 : a.n > 0n ? 1 : 0);
  const text = (): string => `${name}(${rationalToString(a)})`;
  if (a.n <= 0n && (name === "log" || (name === "gamma" && a.d === 1n))) throw undefinedValue(text());
  if (name === "gamma" && a.d === 1n && a.n < MAX_FACTORIAL) return rational(factorial(Number(a.n) - 1));
  const vanishesAtOne = name === "log" || name === "acos" || name === "acosh";
  if (vanishesAtOne && a.n === a.d) return zero;
  if (!vanishesAtOne && a.n === 0n) return name === "exp" || name === "cos" || name === "cosh" ? one : zero;
  throw irrational(text());
}

/** The rationals. A function value that is not rational fails with the code `inexact`. */
export const Q: AnalyticField<Rational> = {
  zero,
  one,
  fromRational: (value) => value,
  add,
  sub: (a, b) => add(a, { n: -b.n, d: b.d }),
  neg: (a) => ({ n: -a.n, d: a.d }),
  mul,
  scale: mul,
  div,
  isZero: (a) => a.n === 0n,
  dot: rationalDot,
  convolution: rationalConvolution,
  constant: (name) => {
    throw irrational(name);
  },
  pow,
  powRational: pow,
  apply,
};
