import { attempt, doubles, fromInteger, lcm, rational, simplestRationalNear, type Rational } from "@seriatim/numbers";
import {
  EXPONENT_GAP,
  Lattice,
  refining,
  type Exponent,
  type GeneralizedAlgebra,
  type GeneralizedSeries,
} from "@seriatim/series";
import { interpolate, rootsInField } from "./roots.js";
import { copyHead, type Head, type Site } from "./site.js";

/** With a trial term c s^r in one unknown, the residual starts as c^slope s^(offset + slope r), for r near `at`. */
interface Edge<T> {
  readonly offset: Exponent<T>;
  readonly slope: T;
  readonly at: number;
}

/** A next term. Without a coefficient, any coefficient balances. */
interface Candidate<T> {
  readonly exponent: Exponent<T>;
  readonly coefficient?: T;
}

/** Trial exponents are multiples of 1/PROBE_GRID, a prime, which keeps them off the corners of the polygon. */
const PROBE_GRID = 997;
const PROBE_OFFSET = 0.11;
const SEARCH_WIDTH = 24;
const FIT_POINTS = 7;

/** The Newton polygon of one equation for the next term of one unknown, found by trying terms in the equation. */
class Polygon<T> {
  constructor(
    private readonly site: Site<T>,
    private readonly head: Head<T>,
    private readonly unknown: number,
    private readonly equation: number,
  ) {}

  /** On an edge the coefficient is free and the exponent a root; at a corner the exponent is fixed and the coefficient a root. */
  candidates(): Candidate<T>[] {
    const lowest = this.head.settled[this.unknown];
    const ends = [lowest + PROBE_OFFSET, lowest + SEARCH_WIDTH].flatMap((at) => this.edgeAt(at) ?? []);
    const edges = ends.length === 2 ? this.edgesBetween(ends[0], ends[1], 4) : ends;
    const corners = edges.slice(1).map((edge, k) => this.corner(edges[k], edge));
    return [
      ...this.coefficientsOfConstant(),
      ...edges.flatMap((edge, k) => this.exponentsOnEdge(edge, corners[k - 1]?.size ?? lowest, corners[k]?.size)),
      ...corners.flatMap((exponent, k) =>
        exponent ? this.coefficientsAtCorner(exponent, edges[k], edges[k + 1]) : [],
      ),
    ].filter(({ exponent }) => exponent.size > lowest + EXPONENT_GAP);
  }

  private withTrial<R>(
    exponent: Exponent<T>,
    coefficient: T,
    read: (algebra: GeneralizedAlgebra<T>, residual: GeneralizedSeries<T>) => R,
  ): R | undefined {
    const head = copyHead(this.head);
    head.terms[this.unknown].push({ exponent, coefficient: [coefficient] });
    head.settled[this.unknown] = exponent.size;
    const holder = { lattice: new Lattice(this.site.exponents) };
    const evaluate = (): R => {
      const { algebra, outputs } = this.site.evaluate(head, holder.lattice, false);
      return read(algebra, outputs[this.equation]);
    };
    return attempt(() => refining(holder, evaluate), "undefined", "no-expansion");
  }

  private probe(at: number): Exponent<T> {
    return this.site.exponents.rational(rational(Math.round(at * PROBE_GRID), PROBE_GRID));
  }

  private leadingWith(exponent: Exponent<T>): { exponent: Exponent<T>; coefficient: readonly T[] } | undefined {
    const { field } = this.site;
    const leading = (sign: T): ReturnType<typeof this.leadingWith> =>
      this.withTrial(exponent, sign, (algebra, residual) => algebra.leading(residual).term);
    return leading(field.one) ?? leading(field.neg(field.one));
  }

  private edgeAt(at: number): Edge<T> | undefined {
    const { field, exponents } = this.site;
    const trials = [this.probe(at), this.probe(at + 3 / PROBE_GRID)];
    const [first, second] = trials.map((trial) => this.leadingWith(trial)?.exponent);
    if (!first || !second) return undefined;
    const slope = field.div(field.sub(second.value, first.value), field.sub(trials[1].value, trials[0].value));
    return { slope, offset: exponents.of(field.sub(first.value, field.mul(slope, trials[0].value))), at };
  }

  private corner(a: Edge<T>, b: Edge<T>): Exponent<T> | undefined {
    const { field, exponents } = this.site;
    const gap = field.sub(a.slope, b.slope);
    return field.isZero(gap) ? undefined : exponents.of(field.div(field.sub(b.offset.value, a.offset.value), gap));
  }

  private edgesBetween(left: Edge<T>, right: Edge<T>, depth: number): Edge<T>[] {
    const corner = this.corner(left, right);
    if (!corner) return [left];
    const at = corner.size + PROBE_OFFSET;
    const middle = depth > 0 && at > left.at && at < right.at ? this.edgeAt(at) : undefined;
    if (!middle || !this.corner(middle, right) || !this.corner(left, middle)) return [left, right];
    return [...this.edgesBetween(left, middle, depth - 1), ...this.edgesBetween(middle, right, depth - 1).slice(1)];
  }

  /** Along an edge the leading coefficient is a polynomial in the trial exponent. */
  private exponentsOnEdge(edge: Edge<T>, from: number, to = Infinity): Candidate<T>[] {
    const { field, exponents } = this.site;
    const width = Math.min(1, to - from);
    if (field.isZero(edge.slope) || width < PROBE_OFFSET) return [];
    const trials = Array.from({ length: FIT_POINTS }, (_, k) =>
      this.probe(from + (width * (k + 1.3)) / (FIT_POINTS + 2)),
    );
    const values = trials.map((trial) => this.leadingWith(trial)?.coefficient[0]);
    const fitted = values.every((value) => value !== undefined)
      ? interpolate(
          field,
          trials.map(({ value }) => value),
          values,
        )
      : [];
    // Where the values are no polynomial, as under a fractional power of a derivative, the next integer is still tried.
    const roots =
      fitted.length > 0 && fitted.length < FIT_POINTS
        ? rootsInField(field, fitted).roots
        : [fromInteger(field, Math.floor(from + EXPONENT_GAP) + 1)];
    return roots
      .filter((root) => field.estimate(root) !== undefined)
      .map((root) => ({ exponent: exponents.of(root) }))
      .filter(({ exponent }) => exponent.size >= from - EXPONENT_GAP && exponent.size <= to + EXPONENT_GAP);
  }

  /** At a corner the leading coefficient is c^low times a polynomial in w = c^(1/denominator). */
  private coefficientsAtCorner(exponent: Exponent<T>, left: Edge<T>, right: Edge<T>): Candidate<T>[] {
    const { field, exponents } = this.site;
    const [low, high] = [left, right]
      .map(({ slope }) => slope)
      .sort((a, b) => exponents.of(a).size - exponents.of(b).size);
    const span = field.sub(high, low);
    const nearest = (value: T): Rational =>
      simplestRationalNear(doubles.toRational(exponents.of(value).size), rational(1, 10 ** 9));
    const denominator = lcm(nearest(low).d, nearest(high).d);
    const degree = Math.round(exponents.of(span).size * Number(denominator));
    // Slopes with no small common denominator leave room for two terms only: a polynomial of degree 1 in c^span.
    const [power, count] =
      degree <= 8 && denominator <= 24n
        ? [fromInteger(field, denominator), degree + 1]
        : [field.div(field.one, span), 2];
    const where = exponents.of(field.add(left.offset.value, field.mul(left.slope, exponent.value)));
    return this.fitCoefficient(
      exponent,
      count,
      (w) => field.pow(w, power),
      (c, algebra, residual) => field.div(algebra.coefficientAt(residual, where)[0] ?? field.zero, field.pow(c, low)),
    );
  }

  /** A constant term enters every function whole, so the polygon says nothing about it. */
  private coefficientsOfConstant(): Candidate<T>[] {
    const { field, exponents } = this.site;
    if (this.head.settled[this.unknown] > -EXPONENT_GAP || this.head.terms[this.unknown].length > 0) return [];
    const generic = field.fromRational(rational(49, 64));
    const where = this.withTrial(
      exponents.zero,
      generic,
      (algebra, residual) => algebra.leading(residual).term?.exponent,
    );
    if (!where) return [];
    const fit = (): Candidate<T>[] =>
      this.fitCoefficient(
        exponents.zero,
        FIT_POINTS,
        (w) => w,
        (_, algebra, residual) => algebra.coefficientAt(residual, where)[0] ?? field.zero,
      );
    // Irrational values at whole points show that there is no polynomial to fit.
    return attempt(fit, "inexact") ?? [];
  }

  private fitCoefficient(
    exponent: Exponent<T>,
    count: number,
    coefficientOf: (w: T) => T,
    read: (c: T, algebra: GeneralizedAlgebra<T>, residual: GeneralizedSeries<T>) => T,
  ): Candidate<T>[] {
    const { field } = this.site;
    const points = Array.from({ length: count }, (_, k) => fromInteger(field, k + 1));
    const values = points.map(coefficientOf).map((c) => this.withTrial(exponent, c, (...rest) => read(c, ...rest)));
    if (!values.every((value) => value !== undefined)) return [];
    const fitted = interpolate(field, points, values);
    if (fitted.length === 0) return [{ exponent }];
    return rootsInField(field, fitted)
      .roots.filter((w) => !field.isZero(w))
      .flatMap((w) => attempt(() => [{ exponent, coefficient: coefficientOf(w) }], "undefined") ?? []);
  }
}

/** The head continued by one term in each way that may balance an equation. They are guesses, still to be checked. */
export function balancedHeads<T>(site: Site<T>, head: Head<T>): Head<T>[] {
  const pairs = new Map(
    site.options.equations.partials.map(({ unknown, equation }) => [`${unknown} ${equation}`, { unknown, equation }]),
  );
  return [...pairs.values()]
    .flatMap(({ unknown, equation }) =>
      new Polygon(site, head, unknown, equation).candidates().map((candidate) => ({ ...candidate, unknown })),
    )
    .sort((a, b) => a.exponent.size - b.exponent.size)
    .flatMap(({ unknown, exponent, coefficient }) => {
      const longer = copyHead(head);
      const value = coefficient ?? site.choose({ unknown, exponent, log: 0 }, longer.free);
      longer.terms[unknown].push({ exponent, coefficient: [value] });
      longer.settled[unknown] = exponent.size;
      return site.field.isZero(value) ? [] : [longer];
    });
}
