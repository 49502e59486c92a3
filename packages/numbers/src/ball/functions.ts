import type { FunctionName } from "../algebra.js";
import * as float from "../float/arithmetic.js";
import { exactFloat, ONE, ZERO, type BigFloat } from "../float/arithmetic.js";
import { FLOAT_FUNCTIONS } from "../float/field.js";
import { pi } from "../float/trigonometric.js";
import { absBall, addBalls, hull, intersection, invertBall, mulBalls, negateBall, pointBall } from "./ball.js";
import { WHOLE_LINE, type Ball } from "./ball.js";
import { boundSign, compareBounds, widened, type Bound, type Direction } from "./bounds.js";

/** The float functions err by a few last places. They are run with this many more bits than are relied on. */
const GUARD_BITS = 32;
const LARGE = exactFloat(1n, 40);
const LARGEST_GAMMA_ARGUMENT = exactFloat(1n, 14);

export const UNIT: Ball = { lower: float.neg(ONE), upper: ONE };

export function piBall(bits: number): Ball {
  const value = pi(bits + GUARD_BITS);
  return { lower: widened(value, bits, -1), upper: widened(value, bits, 1) };
}

function valueBound(name: FunctionName, x: BigFloat, bits: number, way: Direction): Bound {
  const value = FLOAT_FUNCTIONS[name](x, bits + GUARD_BITS);
  return x.size === 0 && name !== "acos" ? value : widened(value, bits, way);
}

function valueBall(name: FunctionName, x: BigFloat, bits: number): Ball {
  const value = FLOAT_FUNCTIONS[name](x, bits + GUARD_BITS);
  return x.size === 0 ? pointBall(value) : { lower: widened(value, bits, -1), upper: widened(value, bits, 1) };
}

/** A bound on f(x) for a monotonic f (for cosh, x >= 0), with its limits at the ends of its domain. */
function monotonicBound(name: FunctionName, x: Bound, bits: number, way: Direction): Bound {
  const side = boundSign(x);
  if (name === "log" && side === 0) return -Infinity;
  if (name === "atanh" && typeof x !== "number" && float.compare(float.abs(x), ONE) === 0) return side * Infinity;
  const grows = name === "exp" || name === "sinh" || name === "cosh";
  if (grows && (typeof x === "number" || float.top(x) > float.top(LARGE))) {
    if (side === way) return name === "exp" && side < 0 ? ZERO : side * Infinity;
    return valueBound(name, side > 0 ? LARGE : float.neg(LARGE), bits, way);
  }
  if (typeof x !== "number") return valueBound(name, x, bits, way);
  if (name === "atan") return widened(float.ldexp(side > 0 ? pi(bits + 8) : float.neg(pi(bits + 8)), -1), bits, way);
  return name === "tanh" || name === "erf" ? exactFloat(BigInt(side)) : x;
}

/** The residues modulo 4 of the integers k for which k pi/2 may lie in the ball. */
function quarterTurnsWithin(a: Ball, bits: number): number[] {
  const { lower, upper } = mulBalls(addBalls(a, a, bits), invertBall(piBall(bits), bits), bits);
  if (typeof lower === "number" || typeof upper === "number") return [0, 1, 2, 3];
  if (Math.max(float.top(lower), float.top(upper)) > bits) return [0, 1, 2, 3];
  const floor = (x: BigFloat): bigint => (float.top(x) < 0 ? (x.m < 0n ? -1n : 0n) : float.toFixed(x, 0));
  const [first, last] = [-floor(float.neg(lower)), floor(upper)];
  return [0n, 1n, 2n, 3n].filter((step) => first + step <= last).map((step) => Number((first + step) & 3n));
}

function sinusoid(name: "sin" | "cos", a: Ball, bits: number): Ball {
  const turns = quarterTurnsWithin(a, bits);
  if (turns.length === 4) return UNIT;
  const peak = name === "sin" ? 1 : 0;
  const ends = hull(valueBall(name, a.lower as BigFloat, bits), valueBall(name, a.upper as BigFloat, bits));
  return intersection(UNIT, {
    lower: turns.includes(peak + 2) ? UNIT.lower : ends.lower,
    upper: turns.includes(peak) ? UNIT.upper : ends.upper,
  });
}

/** Gamma increases from 2 on, and gamma(a) = gamma(a + 1)/a leads there. */
function gamma(a: Ball, bits: number): Ball {
  if (compareBounds(absBall(a).upper, LARGEST_GAMMA_ARGUMENT) > 0) return WHOLE_LINE;
  let [shifted, product] = [a, pointBall(ONE)];
  while (compareBounds(shifted.lower, exactFloat(2n)) < 0) {
    product = mulBalls(product, shifted, bits);
    shifted = addBalls(shifted, pointBall(ONE), bits);
  }
  return mulBalls(increasing("gamma", shifted, bits), invertBall(product, bits), bits);
}

function increasing(name: FunctionName, a: Ball, bits: number): Ball {
  return { lower: monotonicBound(name, a.lower, bits, -1), upper: monotonicBound(name, a.upper, bits, 1) };
}

/** The range of a function over a ball that lies in the closure of its domain. */
export function functionRange(name: FunctionName, a: Ball, bits: number): Ball {
  switch (name) {
    case "sin":
    case "cos":
      return sinusoid(name, a, bits);
    case "tan":
      return quarterTurnsWithin(a, bits).some((turn) => turn % 2 === 1) ? WHOLE_LINE : increasing(name, a, bits);
    case "cosh":
      return intersection(increasing(name, absBall(a), bits), { lower: ONE, upper: Infinity });
    case "tanh":
    case "erf":
      return intersection(increasing(name, a, bits), UNIT);
    case "acos":
      return increasing(name, { lower: a.upper, upper: a.lower }, bits);
    case "gamma":
      return gamma(a, bits);
    case "abs":
      return boundSign(a.upper) <= 0 ? negateBall(a) : absBall(a);
    case "sign":
      return { lower: exactFloat(BigInt(boundSign(a.lower))), upper: exactFloat(BigInt(boundSign(a.upper))) };
    default:
      return increasing(name, a, bits);
  }
}
