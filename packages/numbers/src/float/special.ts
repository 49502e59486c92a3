import { undefinedValue } from "../errors.js";
import { factorial } from "../integer.js";
import {
  ONE,
  ZERO,
  add,
  div,
  exactFloat,
  isInteger,
  ldexp,
  mul,
  neg,
  round,
  sqrt,
  sub,
  toFixed,
  toNumber,
  top,
  type BigFloat,
} from "./arithmetic.js";
import { exp, log } from "./exponential.js";
import { pi } from "./trigonometric.js";

const LARGEST_GAMMA_ARGUMENT = 100_000;

/** The sum over k >= 0 of z^k / (s (s + 1) ... (s + k)). All terms are positive, so nothing cancels. */
function incompleteGammaSeries(s: BigFloat, z: BigFloat, bits: number): BigFloat {
  let term = div(ONE, s, bits);
  let sum = ZERO;
  for (let next = s; top(term) > top(sum) - bits;) {
    sum = add(sum, term, bits);
    next = add(next, ONE, bits);
    term = div(mul(term, z, bits), next, bits);
  }
  return sum;
}

/**
 * For s in [1, 2), gamma(s) = z^s e^-z * series(s, z) up to a tail of about z e^-z, so z is taken just above
 * bits * log 2 (Brent and Zimmermann 2010, section 4.5). Other arguments follow from gamma(s + 1) = s gamma(s).
 */
export function gamma(a: BigFloat, bits: number): BigFloat {
  if (Math.abs(toNumber(a)) > LARGEST_GAMMA_ARGUMENT) throw undefinedValue("gamma of so large a number");
  const steps = Number(toFixed(a, 0)) - 1;
  if (isInteger(a)) {
    if (steps < 0) throw undefinedValue("gamma of zero or a negative integer");
    return round(exactFloat(factorial(steps)), bits);
  }
  const working = bits + 48;
  const offset = (k: number): BigFloat => add(a, exactFloat(BigInt(k)), working);
  const s = offset(-steps);
  const z = exactFloat(BigInt(Math.ceil(working * Math.LN2)));
  const factor = exp(sub(mul(s, log(z, working), working), z, working), working);
  let value = mul(factor, incompleteGammaSeries(s, z, working), working);
  for (let k = 1; k <= steps; k++) value = mul(value, offset(-k), working);
  for (let k = 0; k < -steps; k++) value = div(value, offset(k), working);
  return round(value, bits);
}

/** erf(a) = a e^(-a^2) series(1/2, a^2) / sqrt(pi) */
export function erf(a: BigFloat, bits: number): BigFloat {
  const working = bits + 48;
  const square = mul(a, a, working);
  if (toNumber(square) > working * Math.LN2) return a.m < 0n ? neg(ONE) : ONE;
  const series = incompleteGammaSeries(ldexp(ONE, -1), square, working);
  return div(mul(mul(a, exp(neg(square), working), working), series, working), sqrt(pi(working), working), bits);
}
