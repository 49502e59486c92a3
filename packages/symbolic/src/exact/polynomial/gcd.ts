import { absInteger, bitLength, gcd } from "@seriatim/numbers";
import { exactQuotient, substituteInPoly } from "./arithmetic.js";
import { areCoprimeIn } from "./modular.js";
import {
  collect,
  constantPoly,
  degrees,
  equalPolys,
  exponentOf,
  groupBy,
  isConstant,
  monomialContent,
  primitivePart,
  scalePoly,
  shiftPoly,
  splitContent,
  trimmed,
  UNIT,
  variablesOf,
  withExponent,
  type Poly,
  type Term,
} from "./terms.js";

/** An integer gcd of this size takes about a second. */
const MAX_IMAGE_BITS = 1_000_000;
const ATTEMPTS = 5;

const height = (p: Poly): bigint => p.map((term) => absInteger(term.coefficient)).reduce((a, b) => (a > b ? a : b));

/** The polynomial whose value at variable = point is `image`, with coefficients between -point/2 and point/2. */
function interpolate(image: Poly, variable: number, point: bigint): Poly {
  const terms: Term[] = [];
  for (const term of image) {
    for (let [rest, exponent] = [term.coefficient, 0]; rest !== 0n; exponent++) {
      let digit = rest % point;
      if (2n * absInteger(digit) > point) digit -= digit > 0n ? point : -point;
      terms.push({ monomial: withExponent(term.monomial, variable, exponent), coefficient: digit });
      rest = (rest - digit) / point;
    }
  }
  return collect(terms);
}

/**
 * The heuristic gcd of Char, Geddes and Gonnet (1989): put a large integer for one variable, take the gcd of the images
 * and read its digits as coefficients. A result that divides both is the gcd.
 */
function heuristicGcd(first: Poly, second: Poly): Poly | undefined {
  const [a, b] = [splitContent(first), splitContent(second)];
  const content = gcd(a.content, b.content);
  if (isConstant(first) || isConstant(second)) return constantPoly(content);
  const variable = Math.max(first[0].monomial.length, second[0].monomial.length) - 1;
  const [p, q] = [a.primitive, b.primitive];
  const cells = Math.max(...[p, q].map((poly) => degrees(poly).reduce((size, degree) => size * (degree + 1), 1)));
  let point = 2n * (height(p) < height(q) ? height(p) : height(q)) + 1001n;
  for (let i = 0; i < ATTEMPTS && cells * bitLength(point) <= MAX_IMAGE_BITS; i++, point = point * 4099n + 2n) {
    const images = [p, q].map((poly) => substituteInPoly(poly, variable, constantPoly(point)));
    if (images.some((image) => image.length === 0)) continue;
    const image = heuristicGcd(images[0], images[1]);
    if (!image) return undefined;
    const candidate = primitivePart(interpolate(image, variable, point));
    if (isConstant(candidate) || (exactQuotient(p, candidate) && exactQuotient(q, candidate))) {
      return scalePoly(candidate, content);
    }
  }
  return undefined;
}

function mapExponents(p: Poly, change: (exponent: number, variable: number) => number): Poly {
  return p.map(({ monomial, coefficient }) => ({ monomial: trimmed(monomial.map(change)), coefficient }));
}

export function gcdOfAll(polys: readonly Poly[]): Poly {
  const [smallest, ...others] = [...polys].sort((a, b) => a.length - b.length);
  return others.reduce((common, p) => (isConstant(common) ? UNIT : gcdOfPolys(common, p)), primitivePart(smallest));
}

/** The gcd of two polynomials that no variable divides. */
function gcdWithoutMonomials(a: Poly, b: Poly): Poly {
  if (a.length === 1 || b.length === 1) return UNIT;
  if (equalPolys(a, b)) return primitivePart(a);
  // The gcd is free of a variable that only one of the two has, or in which they are coprime.
  const [inA, inB] = [variablesOf(a), variablesOf(b)];
  const lacking = (chosen: (variable: number) => boolean): Poly =>
    gcdOfAll([a, b].flatMap((p) => groupBy(p, chosen).map(({ rest }) => rest)));
  const unshared = (variable: number): boolean => !inA.includes(variable) || !inB.includes(variable);
  if ([...inA, ...inB].some(unshared)) return lacking(unshared);
  const strides: number[] = [];
  for (const i of inA) strides[i] = Number([...a, ...b].reduce((g, term) => gcd(g, BigInt(exponentOf(term, i))), 0n));
  const [p, q] = [a, b].map((poly) => mapExponents(poly, (exponent, i) => exponent && exponent / strides[i]));
  const absent = inA.filter((variable) => areCoprimeIn(p, q, variable));
  if (absent.length > 0) return absent.length === inA.length ? UNIT : lacking((variable) => absent.includes(variable));
  const [small, large] = p.length <= q.length ? [primitivePart(p), q] : [primitivePart(q), p];
  const divides = inA.length > 1 && degrees(large).every((degree) => degree < 1000) && exactQuotient(large, small);
  const common = divides ? small : primitivePart(heuristicGcd(p, q) ?? UNIT);
  return mapExponents(common, (exponent, i) => exponent && exponent * strides[i]);
}

/**
 * The primitive greatest common divisor of two nonzero polynomials. Where finding it would take too long the result is
 * a smaller common divisor: fractions then stay unreduced, but they are never wrong.
 */
export function gcdOfPolys(a: Poly, b: Poly): Poly {
  if (isConstant(a) || isConstant(b)) return UNIT;
  const [first, second] = [monomialContent(a), monomialContent(b)];
  const shared = trimmed(first.map((exponent, i) => Math.min(exponent, second[i] ?? 0)));
  const common = shiftPoly(gcdWithoutMonomials(shiftPoly(a, first, -1), shiftPoly(b, second, -1)), shared);
  return isConstant(common) ? UNIT : common;
}
