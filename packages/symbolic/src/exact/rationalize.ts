import { gcd } from "@seriatim/numbers";
import type { Fractions } from "./fractions.js";
import type { Exact, Relation } from "./kernels.js";
import { mulPolys, subPolys } from "./polynomial/arithmetic.js";
import {
  coefficientsIn,
  degrees,
  constantPoly,
  scalePoly,
  UNIT,
  variablePoly,
  variablesOf,
} from "./polynomial/terms.js";
import type { Poly } from "./polynomial/terms.js";

/** Sums are cleared from a denominator up to this degree in one root, and this total degree. */
const MAX_ROOT_DEGREE = 7;
const MAX_TOTAL_DEGREE = 32;
const MAX_NORM_TERMS = 400;

/** How deeply relations are nested in that of this kernel. */
function depth(ring: Fractions, kernel: number): number {
  const relation = ring.relations.get(kernel);
  return relation ? 1 + Math.max(0, ...variablesOf(ring.toPoly(relation.value)).map((i) => depth(ring, i))) : 0;
}

/**
 * For p a polynomial in y, where y^n is free of y, a multiple of the product of its other n - 1 conjugates. It comes
 * from the Faddeev-LeVerrier recursion b <- p b - trace(p b)/k; the trace is n times the part that is free of y.
 */
function conjugateProduct(ring: Fractions, p: Poly, kernel: number, n: number): Poly {
  let cofactor = UNIT;
  for (let k = 1; k < n; k++) {
    const product = ring.reduce(mulPolys(p, cofactor));
    const trace = mulPolys(coefficientsIn(product, kernel).get(0) ?? [], constantPoly(BigInt(n)));
    cofactor = subPolys(scalePoly(product, BigInt(k)), trace);
  }
  return cofactor;
}

/**
 * p * cofactor = norm, which is not zero and holds no kernel with a relation. Undefined if that would be too large, or
 * if p divides zero, as 1 + sign(x) does.
 */
export function rationalize(ring: Fractions, p: Poly): { cofactor: Poly; norm: Poly } | undefined {
  let [cofactor, norm, total] = [UNIT, p, 1];
  while (norm.length > 0) {
    const [kernel] = variablesOf(norm)
      .filter((i) => ring.relations.has(i))
      .sort((i, j) => depth(ring, j) - depth(ring, i));
    if (kernel === undefined) return { cofactor, norm };
    const { degree } = ring.relations.get(kernel) as Relation;
    const exponents = [...coefficientsIn(norm, kernel).keys()];
    let step = variablePoly(kernel, degree - exponents[0]);
    if (exponents.length > 1) {
      const order = degree / Number(exponents.reduce((g, exponent) => gcd(g, BigInt(exponent)), BigInt(degree)));
      total *= order;
      if (order > MAX_ROOT_DEGREE || total > MAX_TOTAL_DEGREE || norm.length > MAX_NORM_TERMS) return undefined;
      step = conjugateProduct(ring, norm, kernel, order);
    }
    [cofactor, norm] = [ring.reduce(mulPolys(cofactor, step)), ring.reduce(mulPolys(norm, step))];
  }
  return undefined;
}

const MAX_RESTORED_DIVISORS = 12;

/** Undoes the clearing of denominators where that is shorter: value = rest / the product of the divisors. */
export function restoreDivisors(ring: Fractions, value: Exact): { rest: Exact; divisors: Exact[] } {
  const weight = (a: Exact): number => degrees(a.denominator).reduce((sum, degree) => sum + degree, 0);
  const length = (a: Exact): number => a.numerator.length + a.denominator.length;
  let rest = ring.current(value);
  const divisors: Exact[] = [];
  if (rest.denominator === UNIT || !variablesOf(rest.numerator).some((i) => ring.relations.has(i)))
    return { rest, divisors };
  const candidates = ring.clearedDivisors
    .filter((divisor) => ring.kernelsWithin(divisor).some((kernel) => kernel.kind !== "root"))
    .sort((a, b) => length(a) - length(b));
  for (const divisor of candidates.slice(0, MAX_RESTORED_DIVISORS)) {
    for (let next = ring.mul(rest, divisor); weight(next) < weight(rest) && length(next) <= length(rest);) {
      divisors.push(ring.current(divisor));
      [rest, next] = [next, ring.mul(next, divisor)];
    }
  }
  return { rest, divisors };
}
