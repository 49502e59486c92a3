import { absInteger, attempt, bitLength, integerRoot, Q, rational, type Rational } from "@seriatim/numbers";
import type { Fractions } from "./fractions.js";
import type { Exact } from "./kernels.js";
import { exactQuotient, powerOfPoly, subPolys } from "./polynomial/arithmetic.js";
import { squareFreeFactors } from "./polynomial/factor.js";
import { coefficientsIn, constantPoly, equalPolys, variablePoly, variablesOf, UNIT } from "./polynomial/terms.js";
import type { Poly } from "./polynomial/terms.js";
import { restoreDivisors } from "./rationalize.js";

/** A factor |poly|^power of some value. If `signed`, the power is an integer and the sign of poly counts too. */
export interface Piece {
  readonly poly: Poly;
  readonly power: Rational;
  readonly signed: boolean;
}

const TRIAL_DIVISORS = 2000n;

function integerPieces(value: bigint, power: number): Piece[] {
  const pieces: Piece[] = [];
  const push = (base: bigint, count: number): void => {
    if (count > 0 && base > 1n)
      pieces.push({ poly: constantPoly(base), power: rational(count * power), signed: false });
  };
  let rest = value;
  for (let divisor = 2n; divisor < TRIAL_DIVISORS && divisor * divisor <= rest; divisor++) {
    let count = 0;
    for (; rest % divisor === 0n; count++) rest /= divisor;
    push(divisor, count);
  }
  let count = 1;
  for (const degree of [2, 3, 5, 7]) {
    for (; rest > 1n && integerRoot(rest, degree) ** BigInt(degree) === rest; count *= degree)
      rest = integerRoot(rest, degree);
  }
  push(rest, count);
  return pieces;
}

const raised = (pieces: readonly Piece[], power: Rational, signed = true): Piece[] =>
  pieces.map((piece) => ({ poly: piece.poly, power: Q.mul(piece.power, power), signed: signed && piece.signed }));

const MINUS_ONE: Piece = { poly: constantPoly(-1n), power: Q.one, signed: true };

function polyPieces(ring: Fractions, p: Poly): Piece[] {
  for (const index of variablesOf(p).filter((i) => ring.kernels[i].kind === "cos")) {
    const rest = exactQuotient(p, subPolys(variablePoly(index, 2), UNIT));
    if (rest)
      return [
        MINUS_ONE,
        { poly: variablePoly(index + 1), power: rational(2), signed: true },
        ...polyPieces(ring, rest),
      ];
  }
  return squareFreeFactors(p).flatMap(({ poly, power }) => {
    const kernel = poly.length === 1 ? ring.kernels[variablesOf(poly)[0]] : undefined;
    if (kernel?.kind !== "root") return [{ poly, power: rational(power), signed: true }];
    return raised(evidentPieces(ring, kernel.atom.value), rational(power, kernel.degree), false);
  });
}

/** The factors that show without using any relation but cos^2 + sin^2 = 1. */
function evidentPieces(ring: Fractions, value: Exact): Piece[] {
  const { scale, numerator, denominator } = ring.current(value);
  return [
    ...(scale.n < 0n ? [MINUS_ONE] : []),
    ...integerPieces(absInteger(scale.n), 1),
    ...integerPieces(scale.d, -1),
    ...polyPieces(ring, numerator),
    ...raised(polyPieces(ring, denominator), rational(-1)),
  ];
}

/** Whether p is a sum that relations may tie to other sums, as in (sqrt(2) + 1) (sqrt(2) - 1) = 1. */
function isEntangled(ring: Fractions, p: Poly): boolean {
  const kinds = variablesOf(p).map((i) => ring.kernels[i].kind);
  return (
    p.length > 1 && kinds.some((kind) => kind === "root" || kind === "sin" || kind === "cos") && !kinds.includes("sign")
  );
}

/** Writes a new entangled sum through the known ones, where that leaves something smaller. */
function throughKnown(ring: Fractions, piece: Piece, known: readonly Poly[]): Piece[] | undefined {
  const isNew = (p: Poly): boolean => isEntangled(ring, p) && !known.some((other) => equalPolys(other, p));
  if (!isNew(piece.poly)) return [piece];
  const cost = (pieces: readonly Piece[]): number =>
    pieces
      .flatMap(({ poly }) => (isNew(poly) ? poly : []))
      .reduce((sum, term) => sum + 8 + bitLength(term.coefficient), 0);
  const variables = variablesOf(piece.poly);
  const related = known.filter((p) => isEntangled(ring, p) && variablesOf(p).some((i) => variables.includes(i)));
  for (const poly of related) {
    for (const power of [1n, -1n]) {
      const rest = evidentPieces(ring, ring.mul(ring.fromPoly(piece.poly), ring.power(ring.fromPoly(poly), -power)));
      if (cost(rest) >= cost([piece])) continue;
      const parts = rest.flatMap((part) => throughKnown(ring, part, known) ?? [part]);
      return raised([{ poly, power: rational(power), signed: true }, ...parts], piece.power, piece.signed);
    }
  }
  return undefined;
}

/** The polynomial whose square is the value, up to a constant factor, and that factor. */
function squareAndConstant(ring: Fractions, value: Exact): { root: Exact; factor: Rational } | undefined {
  const factors = squareFreeFactors(value.numerator);
  if (ring.isZero(value) || factors.some(({ power }) => power % 2 !== 0)) return undefined;
  return {
    root: ring.product(factors.map(({ poly, power }) => ring.fromPoly(powerOfPoly(poly, power / 2)))),
    factor: value.scale,
  };
}

/** If p = a + b r has the norm a^2 - b^2 r^2 = d^2, then p = (p + d)^2 / (2 (a + d)), and its square root is not nested. */
function denested(ring: Fractions, piece: Piece): Piece[] | undefined {
  const p = ring.fromPoly(piece.poly);
  for (const index of variablesOf(piece.poly).filter((i) => ring.relations.get(i)?.degree === 2)) {
    const a = ring.fromPoly(coefficientsIn(piece.poly, index).get(0) ?? []);
    const square = squareAndConstant(ring, ring.mul(p, ring.sub(ring.add(a, a), p)));
    const size = square && attempt(() => Q.powRational(square.factor, rational(1, 2)), "inexact", "undefined");
    for (const d of size ? [ring.scale(square.root, size), ring.scale(square.root, Q.neg(size))] : []) {
      const below = ring.scale(ring.add(a, d), rational(2));
      if (!squareAndConstant(ring, below)) continue;
      const parts = [
        ...raised(evidentPieces(ring, ring.add(p, d)), rational(2)),
        ...raised(evidentPieces(ring, below), rational(-1)),
      ];
      return raised(parts, piece.power, piece.signed);
    }
  }
  return undefined;
}

/** A nonzero value as a product of integers, single kernels and square-free sums, using the `known` sums if it can. */
export function piecesOf(ring: Fractions, value: Exact, known: readonly Poly[], denest: boolean): Piece[] {
  const { rest, divisors } = restoreDivisors(ring, value);
  const pieces = [
    ...evidentPieces(ring, rest),
    ...divisors.flatMap((d) => raised(evidentPieces(ring, d), rational(-1))),
  ];
  const seen = [...known];
  return pieces.flatMap((piece) => {
    const nested = denest && piece.power.n % 2n !== 0n;
    const parts = throughKnown(ring, piece, seen) ??
      (nested ? denested(ring, piece) : undefined)?.flatMap((part) => throughKnown(ring, part, seen) ?? [part]) ?? [
        piece,
      ];
    seen.push(...parts.map(({ poly }) => poly));
    return parts;
  });
}
