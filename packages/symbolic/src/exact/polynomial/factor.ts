import { absInteger } from "@seriatim/numbers";
import { dividePolys, exactQuotient, partialOfPoly } from "./arithmetic.js";
import { gcdOfAll, gcdOfPolys } from "./gcd.js";
import {
  coefficientsIn,
  collect,
  degrees,
  exponentOf,
  isConstant,
  monomialContent,
  primitivePart,
  shiftPoly,
  variablePoly,
  variablesOf,
  withExponent,
  type Poly,
} from "./terms.js";

export interface Factor {
  readonly poly: Poly;
  readonly power: number;
}

/**
 * A primitive polynomial as a product of powers of its variables and of square-free polynomials. Factors that involve
 * different variables are kept apart.
 */
export function squareFreeFactors(p: Poly): Factor[] {
  if (isConstant(p)) return [];
  const monomial = monomialContent(p);
  if (monomial.length > 0) {
    const variables = monomial.flatMap((power, i) => (power > 0 ? [{ poly: variablePoly(i), power }] : []));
    return [...variables, ...squareFreeFactors(shiftPoly(p, monomial, -1))];
  }
  const variables = variablesOf(p);
  for (const variable of variables.length > 1 ? variables : []) {
    const content = gcdOfAll([...coefficientsIn(p, variable).values()]);
    if (!isConstant(content)) return [...squareFreeFactors(content), ...squareFreeFactors(dividePolys(p, content))];
  }
  // Musser's algorithm: `distinct` holds, once each, the factors of multiplicity `power` or more.
  let repeated = gcdOfPolys(p, partialOfPoly(p, variables[0]));
  let distinct = dividePolys(p, repeated);
  const factors: Factor[] = [];
  for (let power = 1; !isConstant(distinct); power++) {
    const higher = gcdOfPolys(distinct, repeated);
    factors.push({ poly: dividePolys(distinct, higher), power });
    [distinct, repeated] = [higher, dividePolys(repeated, higher)];
  }
  return [...factors, { poly: repeated, power: 1 }].filter(({ poly }) => !isConstant(poly));
}

const ROOT_PRIMES = [101, 103];
const MAX_ROOT_DEGREE = 200;

/** Each simple root modulo the prime, lifted by Newton's method until `lead` times it can be read off as an integer. */
function scaledRootCandidates(coefficients: readonly bigint[], prime: number): bigint[] {
  const lead = coefficients[coefficients.length - 1];
  const slopes = coefficients.slice(1).map((coefficient, k) => coefficient * BigInt(k + 1));
  const valueAt = (poly: readonly bigint[], x: bigint, modulus: bigint): bigint =>
    (poly.reduceRight((sum, coefficient) => (sum * x + coefficient) % modulus, 0n) + modulus) % modulus;
  const small = coefficients.map((coefficient) => Number(coefficient % BigInt(prime)));
  const residues = Array.from({ length: prime }, (_, x) => x);
  const roots = residues.filter((x) => small.reduceRight((sum, coefficient) => (sum * x + coefficient) % prime) === 0);
  return roots.flatMap((start) => {
    let [root, modulus] = [BigInt(start), BigInt(prime)];
    const slope = Number(valueAt(slopes, root, modulus));
    if (slope === 0) return [];
    let inverse = BigInt(residues.findIndex((x) => (x * slope) % prime === 1));
    while (modulus <= 2n * absInteger(lead * coefficients[0])) {
      modulus *= modulus;
      root = (root - valueAt(coefficients, root, modulus) * inverse) % modulus;
      inverse = (inverse * (2n - valueAt(slopes, root, modulus) * inverse)) % modulus;
    }
    const scaled = (((lead * root) % modulus) + modulus) % modulus;
    return [2n * scaled > modulus ? scaled - modulus : scaled];
  });
}

/** Splits the linear factors off a square-free polynomial in one variable that the variable does not divide. */
export function splitLinearFactors(p: Poly): Poly[] {
  const [variable, ...others] = variablesOf(p);
  const factors: Poly[] = [];
  let rest = p;
  for (const prime of ROOT_PRIMES) {
    const degree = degrees(rest)[variable] ?? 0;
    if (others.length > 0 || degree < 2 || degree > MAX_ROOT_DEGREE) break;
    const coefficients = new Array<bigint>(degree + 1).fill(0n);
    for (const term of rest) coefficients[exponentOf(term, variable)] = term.coefficient;
    for (const scaled of scaledRootCandidates(coefficients, prime)) {
      const leading = { monomial: withExponent([], variable, 1), coefficient: coefficients[degree] };
      const linear = primitivePart(collect([leading, { monomial: [], coefficient: -scaled }]));
      const quotient = scaled === 0n ? undefined : exactQuotient(rest, linear);
      if (quotient) factors.push(linear);
      rest = quotient ?? rest;
    }
  }
  return isConstant(rest) ? factors : [...factors, rest];
}
