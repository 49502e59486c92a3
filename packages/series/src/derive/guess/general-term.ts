import {
  attempt,
  commonMeasure,
  Q,
  rational,
  trimPolynomial,
  type Field,
  type Polynomial,
  type Rational,
} from "@seriatim/numbers";
import {
  add,
  call,
  INFINITY,
  mul,
  num,
  pow,
  substitute,
  symbol,
  ZERO,
  type Exact,
  type Expr,
} from "@seriatim/symbolic";
import { realFactors } from "../factors.js";
import type { SeriesField } from "../field.js";
import { sumOver } from "../notation.js";
import { powerOf, sumOfTerms, type Place } from "../terms.js";
import { offsetsOf, onGrid, seemsFinite, splitByExponent, sumOfGuesses, type Sample } from "./pieces.js";
import { Probe } from "./probe.js";
import { linearFit, SPARE_TERMS, type Fit } from "./relations.js";

const MOST_DEGREE = 5;
const MOST_COEFFICIENTS = 40;
/** The terms may fall into this many interleaved sums, and this many at the start may follow no rule. */
const MOST_STRANDS = 4;
const MOST_EXCEPTIONS = 2;

/** p(k) c[k] + q(k) c[k + 1] = 0 */
function ratioFit<T>(field: Field<T>, c: readonly T[]): Fit<T> | undefined {
  const size = { functions: 2, length: c.length - 1, mostDegree: MOST_DEGREE };
  return linearFit(field, size, (i, j, k) => field.scale(c[k + i], rational(BigInt(k) ** BigInt(j))));
}

/** The shifts a of the factors k + a of a polynomial, if it has no others. */
async function shiftsOf(field: SeriesField, p: Polynomial<Exact>): Promise<Exact[] | undefined> {
  const factors = await realFactors(field, p);
  if (factors.some(({ factor }) => factor.length > 2)) return undefined;
  return factors.flatMap(({ factor, multiplicity }) => new Array<Exact>(multiplicity).fill(factor[0]));
}

/**
 * The product of all j + a over 0 <= j < k is that of gamma(k + a)/gamma(a). By Gauss's multiplication formula, m shifts
 * that lie 1/m apart give one gamma(m*k + m*a), over m^(m*k).
 */
function gammasOf(field: SeriesField, given: readonly Exact[], k: Expr): { base: Rational; gammas: Expr[] } {
  const shifts = [...given];
  const gammas: Expr[] = [];
  let base = Q.one;
  for (const m of [4, 3, 2, 1]) {
    for (const a of [...shifts]) {
      const places = Array.from({ length: m }, (_, i) =>
        shifts.findIndex((other) => field.equal(other, field.add(a, field.fromRational(rational(i, m))))),
      );
      if (places.includes(-1)) continue;
      for (const place of places.sort((x, y) => y - x)) shifts.splice(place, 1);
      base = Q.mul(base, rational(1, m ** m));
      gammas.push(call("gamma", add(mul(num(m), k), field.toExpr(field.scale(a, rational(m))))));
    }
  }
  return { base, gammas };
}

/** A solution of p(k) c[k] + q(k) c[k + 1] = 0, as factors above and below. Gammas a whole number apart cancel. */
async function solveRatio(field: SeriesField, fit: Fit<Exact>, k: Expr): Promise<[Expr, Expr[]] | undefined> {
  const [p, q] = fit.polynomials.map((polynomial) => trimPolynomial(field, polynomial));
  const [upper, lower] = [await shiftsOf(field, p), await shiftsOf(field, q)];
  if (!upper || !lower) return undefined;
  const linear: Expr[][] = [[], []];
  for (const a of [...upper]) {
    const gaps: (Rational | undefined)[] = lower.map((b) => field.toRational(field.sub(a, b)));
    const place = gaps.findIndex((gap) => gap?.d === 1n && Math.abs(Number(gap.n)) <= MOST_DEGREE);
    if (place < 0) continue;
    const gap = Number(gaps[place]?.n);
    const least = gap > 0 ? lower[place] : a;
    for (let i = 0; i < Math.abs(gap); i++) {
      const shift = field.add(least, field.fromInteger(i));
      const d = field.toRational(shift)?.d ?? 1n;
      linear[gap > 0 ? 0 : 1].push(add(mul(num(d), k), field.toExpr(field.scale(shift, rational(d)))));
    }
    upper.splice(upper.indexOf(a), 1);
    lower.splice(place, 1);
  }
  const [above, below] = [upper, lower].map((shifts) => gammasOf(field, shifts, k));
  const base = field.scale(field.neg(field.div(p[p.length - 1], q[q.length - 1])), Q.div(above.base, below.base));
  return [mul(pow(field.toExpr(base), k), ...linear[0], ...above.gammas), [...linear[1], ...below.gammas]];
}

/** One sum whose successive coefficients have a ratio that is rational in the index. */
async function strandOf(
  probe: Probe,
  field: SeriesField,
  place: Place,
  sample: Sample,
  index: string,
): Promise<Expr | undefined> {
  if (seemsFinite(sample)) return sumOfTerms(field, place, sample.terms);
  for (let skipped = 0; skipped <= MOST_EXCEPTIONS && sample.terms.length > skipped + SPARE_TERMS; skipped++) {
    const terms = sample.terms.slice(skipped);
    const step = commonMeasure(offsetsOf(field, terms));
    const c = onGrid(field, { ...sample, terms }, step, 0, Infinity);
    if (c.length > terms.length) continue;
    const hint = ratioFit(
      probe.field,
      c.slice(0, MOST_COEFFICIENTS).map((value) => probe.imageOf(value)),
    );
    const fit = hint && ratioFit(field, c.slice(0, hint.used + SPARE_TERMS + 1));
    if (!fit) continue;
    const k = symbol(index);
    const solution = await solveRatio(field, fit, k);
    if (!solution) continue;
    const [above, below] = [solution[0], solution[1].map((factor) => pow(factor, num(-1)))];
    const at = (n: number): Exact => field.fromExpr(substitute(mul(above, ...below), new Map([[index, num(n)]])));
    const constant = attempt(() => field.div(c[0], at(0)), "undefined");
    if (!constant || !c.every((value, n) => field.equal(value, field.mul(constant, at(n))))) continue;
    const power = powerOf(place, add(mul(num(step), k), field.toExpr(terms[0].exponent)), terms[0].log);
    const body = mul(field.toExpr(constant), above, power, ...below);
    return add(sumOfTerms(field, place, sample.terms.slice(0, skipped)), sumOver(k, ZERO, INFINITY, body));
  }
  return undefined;
}

/** The series as sums over `index` of hypergeometric terms, each checked exactly on every coefficient of the sample. */
export function generalTerm(
  field: SeriesField,
  place: Place,
  sample: Sample,
  index: string,
): Promise<Expr | undefined> {
  const probe = new Probe(field);
  return sumOfGuesses(splitByExponent(field, sample), async (piece) => {
    const spacing = piece.terms.length > 1 ? commonMeasure(offsetsOf(field, piece.terms)) : Q.one;
    for (let count = 1; count <= MOST_STRANDS; count++) {
      const strands = splitByExponent(field, piece, Q.mul(spacing, rational(count)));
      const sums = await sumOfGuesses(strands, (strand) => strandOf(probe, field, place, strand, index));
      if (sums) return sums;
    }
    return undefined;
  });
}
