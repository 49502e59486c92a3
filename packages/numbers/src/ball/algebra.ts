import { plainDot, type AnalyticField, type FunctionName } from "../algebra.js";
import { SeriatimError, undefinedValue } from "../errors.js";
import * as float from "../float/arithmetic.js";
import { ONE, ZERO } from "../float/arithmetic.js";
import type { Rational } from "../rational/rational.js";
import { addBalls, ballSign, intersection, invertBall, mulBalls, negateBall, pointBall, powerOfBall } from "./ball.js";
import { rationalBall, WHOLE_LINE, widthMagnitude, type Ball } from "./ball.js";
import { boundSign, compareBounds, sqrtBound } from "./bounds.js";
import { functionRange, piBall, UNIT } from "./functions.js";

const NONNEGATIVE: Ball = { lower: ZERO, upper: Infinity };

/** The closed domains of the functions that are not defined everywhere. */
const DOMAINS: Partial<Record<FunctionName, Ball>> = {
  log: NONNEGATIVE,
  asin: UNIT,
  acos: UNIT,
  atanh: UNIT,
  acosh: { lower: ONE, upper: Infinity },
};

export interface BallOptions {
  /** Enclose the values at those members where an operation is defined, rather than insist that it is at all. */
  readonly whereDefined?: boolean;
}

/**
 * Arithmetic with outward rounding. An operation fails with the code `undefined` if it has a real value at no member
 * of its argument, and with `inexact` if it may lack one at some.
 */
export function balls(bits: number, { whereDefined = false }: BallOptions = {}): AnalyticField<Ball> {
  const doubt = (what: string): void => {
    if (!whereDefined) throw new SeriatimError("inexact", `${what} may have no real value.`, "Use more precision.");
  };
  const restrict = (a: Ball, domain: Ball, what: string): Ball => {
    const inside = intersection(a, domain);
    if (compareBounds(inside.lower, inside.upper) > 0) throw undefinedValue(what);
    if (inside.lower !== a.lower || inside.upper !== a.upper) doubt(what);
    return inside;
  };
  const invert = (a: Ball): Ball => {
    if (ballSign(a) === undefined) doubt("A quotient");
    return invertBall(a, bits);
  };
  const apply = (name: FunctionName, a: Ball): Ball => {
    const domain = DOMAINS[name];
    const range = functionRange(name, domain ? restrict(a, domain, `${name} of this number`) : a, bits);
    if (range.lower === Infinity || range.upper === -Infinity) throw undefinedValue(`${name} of this number`);
    const hasPoles = name === "log" || name === "atanh" || name === "tan" || name === "gamma";
    if (hasPoles && widthMagnitude(range) === Infinity) doubt(`${name} of this number`);
    return range;
  };
  const realPower = (base: Ball, exponent: Ball): Ball => {
    const inside = restrict(base, NONNEGATIVE, "A fractional power of a negative number");
    if (ballSign(inside) === 0 && ballSign(exponent) === 1) return inside;
    if (ballSign(inside) === 0 && ballSign(exponent) === -1) throw undefinedValue("A division by zero");
    if (boundSign(inside.lower) === 0 && ballSign(exponent) !== 1) doubt("A power of zero");
    if (ballSign(inside) === 0) return NONNEGATIVE;
    return functionRange("exp", mulBalls(exponent, functionRange("log", inside, bits), bits), bits);
  };
  const powRational = (base: Ball, { n, d }: Rational): Ball => {
    if (n < 0n) return invert(powRational(base, { n: -n, d }));
    if (d === 1n) return n === 0n ? pointBall(ONE) : powerOfBall(base, n, bits);
    if (d !== 2n) return realPower(base, rationalBall({ n, d }, bits));
    const { lower, upper } = restrict(base, NONNEGATIVE, "The square root of a negative number");
    return powerOfBall({ lower: sqrtBound(lower, bits, -1), upper: sqrtBound(upper, bits, 1) }, n, bits);
  };
  const pow = (base: Ball, exponent: Ball): Ball => {
    const { lower, upper } = exponent;
    const small = typeof lower !== "number" && typeof upper !== "number" && float.top(lower) < 64;
    if (small && widthMagnitude(exponent) === -Infinity && float.isInteger(lower)) {
      return powRational(base, float.toRational(lower));
    }
    // A negative base has a power if the exponent is an integer, which a ball of some width cannot rule out.
    const mayBeWhole =
      !small || float.top(upper) >= 64 || -float.toFixed(float.neg(lower), 0) <= float.toFixed(upper, 0);
    if (boundSign(base.lower) >= 0 || !mayBeWhole) return realPower(base, exponent);
    doubt("A power of a negative number");
    return WHOLE_LINE;
  };
  const field: AnalyticField<Ball> = {
    zero: pointBall(ZERO),
    one: pointBall(ONE),
    isZero: (a) => ballSign(a) === 0,
    scale: (a, factor) => mulBalls(a, rationalBall(factor, bits), bits),
    dot: (a, b) => plainDot(field, a, b),
    fromRational: (value) => rationalBall(value, bits),
    constant: (name) => (name === "pi" ? piBall(bits) : apply("exp", pointBall(ONE))),
    add: (a, b) => addBalls(a, b, bits),
    sub: (a, b) => addBalls(a, negateBall(b), bits),
    neg: negateBall,
    mul: (a, b) => mulBalls(a, b, bits),
    div: (a, b) => mulBalls(a, invert(b), bits),
    powRational,
    pow,
    apply,
  };
  return field;
}
