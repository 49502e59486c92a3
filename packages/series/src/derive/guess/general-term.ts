import { attempt, Q, rational, trimPolynomial, type Field, type Polynomial } from "@seriatim/numbers";
import {
  add,
  call,
  div,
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
import {
  commonStep,
  offsetsOf,
  onGrid,
  seemsFinite,
  splitByConstants,
  splitByExponent,
  type Sample,
} from "./pieces.js";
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

/**
 * The product of p(j) over 0 <= j < k, as base^k * constant * gammas. Each factor j + a gives gamma(k + a)/gamma(a),
 * and by Gauss's multiplication formula m factors 1/m apart give one gamma(m*k + m*a).
 */
async function productOf(
  field: SeriesField,
  p: Polynomial<Exact>,
  k: Expr,
): Promise<{ base: Exact; constant: Exact; gammas: Expr[] } | undefined> {
  const factors = await realFactors(field, p);
  if (factors.some(({ factor }) => factor.length > 2)) return undefined;
  const shifts = factors.flatMap(({ factor, multiplicity }) => new Array<Exact>(multiplicity).fill(factor[0]));
  let [base, constant] = [p[p.length - 1], field.one];
  const gammas: Expr[] = [];
  for (const m of [4, 3, 2, 1]) {
    for (const a of [...shifts]) {
      const places = Array.from({ length: m }, (_, i) =>
        shifts.findIndex((other) => field.equal(other, field.add(a, field.fromRational(rational(i, m))))),
      );
      if (places.includes(-1)) continue;
      for (const place of places.sort((x, y) => y - x)) shifts.splice(place, 1);
      const start = field.scale(a, rational(m));
      const atStart = attempt(() => field.apply("gamma", start), "undefined");
      if (!atStart) return undefined;
      [base, constant] = [field.scale(base, rational(1, m ** m)), field.div(constant, atStart)];
      gammas.push(call("gamma", add(mul(num(m), k), field.toExpr(start))));
    }
  }
  return { base, constant, gammas };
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
    const step = offsetsOf(field, terms).reduce(commonStep);
    const c = onGrid(field, { ...sample, terms }, step, 0, Infinity);
    if (c.length > terms.length) continue;
    const hint = ratioFit(
      probe.field,
      c.slice(0, MOST_COEFFICIENTS).map((value) => probe.imageOf(value)),
    );
    const fit = hint && ratioFit(field, c.slice(0, hint.used + SPARE_TERMS + 1));
    if (!fit) continue;
    const k = symbol(index);
    const [p, q] = fit.polynomials.map((polynomial) => trimPolynomial(field, polynomial));
    const [above, below] = [await productOf(field, p, k), await productOf(field, q, k)];
    if (!above || !below) continue;
    const coefficient = mul(
      field.toExpr(field.mul(c[0], field.div(above.constant, below.constant))),
      pow(field.toExpr(field.neg(field.div(above.base, below.base))), k),
      ...above.gammas,
    );
    const valueAt = (n: number): Exact =>
      field.fromExpr(substitute(div(coefficient, mul(...below.gammas)), new Map([[index, num(n)]])));
    if (!c.every((value, n) => field.equal(value, valueAt(n)))) continue;
    const power = powerOf(place, add(mul(num(step), k), field.toExpr(terms[0].exponent)), terms[0].log);
    const body = mul(coefficient, power, ...below.gammas.map((gamma) => pow(gamma, num(-1))));
    return add(sumOfTerms(field, place, sample.terms.slice(0, skipped)), sumOver(k, ZERO, INFINITY, body));
  }
  return undefined;
}

/** The series as sums over `index` of hypergeometric terms, each checked exactly on every coefficient of the sample. */
export async function generalTerm(
  field: SeriesField,
  place: Place,
  sample: Sample,
  constants: readonly string[],
  index: string,
): Promise<Expr | undefined> {
  const probe = new Probe(field);
  const sums: Expr[] = [];
  const pieces = splitByConstants(field, sample, constants).flatMap((share) => splitByExponent(field, share));
  for (const piece of pieces) {
    const spacing = piece.terms.length > 1 ? offsetsOf(field, piece.terms).reduce(commonStep) : Q.one;
    let strands: (Expr | undefined)[] = [undefined];
    for (let count = 1; count <= MOST_STRANDS && strands.includes(undefined); count++) {
      strands = [];
      for (const strand of splitByExponent(field, piece, Q.mul(spacing, rational(count)))) {
        if (!strands.includes(undefined)) strands.push(await strandOf(probe, field, place, strand, index));
      }
    }
    if (!strands.every((strand) => strand !== undefined)) return undefined;
    sums.push(...strands);
  }
  return add(...sums);
}
