import { positivePower, SeriatimError } from "@seriatim/numbers";
import {
  coefficientsIn,
  collect,
  compareMonomials,
  degrees,
  exponentOf,
  mulMonomials,
  scalePoly,
  shiftPoly,
  trimmed,
  UNIT,
  withExponent,
  type Poly,
  type Term,
} from "./terms.js";

/** The most products of terms that one multiplication may take: a few seconds' work. */
const MAX_TERM_PRODUCTS = 20_000_000;
const MAX_TERMS = 200_000;
const MAX_DEGREE = 2 ** 40;

export function tooLarge(): SeriatimError {
  return new SeriatimError(
    "work-limit",
    "An exact expression has grown too large to expand.",
    "Ask for a lower order, or give the parameters values.",
  );
}

export function addPolys(a: Poly, b: Poly): Poly {
  const sum: Term[] = [];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const order = compareMonomials(a[i].monomial, b[j].monomial);
    if (order !== 0) sum.push(order > 0 ? a[i++] : b[j++]);
    else {
      const coefficient = a[i].coefficient + b[j++].coefficient;
      if (coefficient !== 0n) sum.push({ monomial: a[i].monomial, coefficient });
      i++;
    }
  }
  return sum.concat(a.slice(i), b.slice(j));
}

export const subPolys = (a: Poly, b: Poly): Poly => addPolys(a, scalePoly(b, -1n));

type Pair = readonly [Poly, Poly];

/** Each monomial becomes one number in the mixed radix `sizes`, so that a product of monomials is a sum. */
function packedProducts(pairs: readonly Pair[], sizes: readonly number[], dense: boolean): Poly {
  const pack = ({ monomial }: Term): number => monomial.reduceRight((key, exponent, i) => key * sizes[i] + exponent, 0);
  const table = dense ? new Array<bigint>(sizes.reduce((a, b) => a * b, 1)).fill(0n) : [];
  const sparse = new Map<number, bigint>();
  for (const [a, b] of pairs) {
    const keys = b.map(pack);
    for (const term of a) {
      const [base, factor] = [pack(term), term.coefficient];
      if (dense) for (let j = 0; j < keys.length; j++) table[base + keys[j]] += factor * b[j].coefficient;
      else keys.forEach((key, j) => sparse.set(base + key, (sparse.get(base + key) ?? 0n) + factor * b[j].coefficient));
      if (sparse.size > MAX_TERMS) throw tooLarge();
    }
  }
  const sum: Term[] = [];
  for (let key of dense ? table.keys() : Float64Array.from(sparse.keys()).sort()) {
    const coefficient = dense ? table[key] : sparse.get(key);
    if (!coefficient) continue;
    const monomial: number[] = [];
    for (let i = 0; key > 0; i++) {
      monomial.push(key % sizes[i]);
      key = (key - monomial[i]) / sizes[i];
    }
    sum.push({ monomial: trimmed(monomial), coefficient });
  }
  return sum.reverse();
}

/** The sum of a * b over the pairs. */
export function sumOfProducts(pairs: readonly Pair[]): Poly {
  const sizes: number[] = [];
  let work = 0;
  for (const [a, b] of pairs) {
    mulMonomials(degrees(a), degrees(b)).forEach((degree, i) => (sizes[i] = Math.max(sizes[i] ?? 1, degree + 1)));
    work += a.length * b.length;
  }
  if (work > MAX_TERM_PRODUCTS || sizes.some((size) => size > MAX_DEGREE)) throw tooLarge();
  const cells = sizes.reduce((a, b) => a * b, 1);
  if (cells <= Number.MAX_SAFE_INTEGER) return packedProducts(pairs, sizes, cells <= Math.min(2 * work, MAX_TERMS));
  if (work > 10 * MAX_TERMS) throw tooLarge();
  return collect(pairs.flatMap(([a, b]) => a.flatMap((term) => timesTerm(b, term))));
}

const timesTerm = (p: Poly, term: Term): Poly => scalePoly(shiftPoly(p, term.monomial), term.coefficient);

export function mulPolys(a: Poly, b: Poly): Poly {
  if (a.length === 1 && a[0].monomial.length === 0) return scalePoly(b, a[0].coefficient);
  return b.length === 1 && b[0].monomial.length === 0 ? scalePoly(a, b[0].coefficient) : sumOfProducts([[a, b]]);
}

export function powerOfPoly(p: Poly, exponent: number): Poly {
  return exponent === 0 ? UNIT : positivePower(mulPolys, p, BigInt(exponent));
}

/** a / b, or undefined if that is not a polynomial over the integers. */
export function exactQuotient(a: Poly, b: Poly): Poly | undefined {
  if (a.length === 0) return a;
  const room = mulMonomials(degrees(a), degrees(b), -1);
  if (room.some((degree) => degree < 0)) return undefined;
  if (a[a.length - 1].coefficient % b[b.length - 1].coefficient !== 0n) return undefined;
  const quotient: Term[] = [];
  // The remainder is `pending` plus the terms of a from `next` on; only the first, short part is ever rewritten.
  let pending: Poly = [];
  const tail = b.slice(1);
  for (let next = 0; next < a.length || pending.length > 0;) {
    if (next < a.length && (pending.length === 0 || compareMonomials(a[next].monomial, pending[0].monomial) >= 0)) {
      pending = addPolys([a[next++]], pending);
      continue;
    }
    const monomial = mulMonomials(pending[0].monomial, b[0].monomial, -1);
    if (monomial.some((exponent, i) => exponent < 0 || exponent > (room[i] ?? 0))) return undefined;
    const coefficient = pending[0].coefficient / b[0].coefficient;
    if (coefficient * b[0].coefficient !== pending[0].coefficient) return undefined;
    if (quotient.push({ monomial, coefficient }) > MAX_TERMS) throw tooLarge();
    pending = addPolys(pending.slice(1), timesTerm(tail, { monomial, coefficient: -coefficient }));
  }
  return quotient;
}

/** a / b, where b is known to divide a. */
export function dividePolys(a: Poly, b: Poly): Poly {
  return b === UNIT ? a : (exactQuotient(a, b) as Poly);
}

export function partialOfPoly(p: Poly, variable: number): Poly {
  return p.flatMap((term) => {
    const exponent = exponentOf(term, variable);
    if (exponent === 0) return [];
    const monomial = withExponent(term.monomial, variable, exponent - 1);
    return [{ monomial, coefficient: term.coefficient * BigInt(exponent) }];
  });
}

/** p with the variable replaced by above/below, times below^degree to clear the denominators. */
export function substituteInPoly(p: Poly, variable: number, above: Poly, below: Poly = UNIT): Poly {
  const coefficients = [...coefficientsIn(p, variable)].sort(([i], [j]) => j - i);
  let [sum, weight]: Poly[] = [[], UNIT];
  coefficients.forEach(([exponent, coefficient], i) => {
    const gap = exponent - (coefficients[i + 1]?.[0] ?? 0);
    sum = mulPolys(addPolys(sum, mulPolys(coefficient, weight)), powerOfPoly(above, gap));
    weight = mulPolys(weight, powerOfPoly(below, gap));
  });
  return sum;
}
