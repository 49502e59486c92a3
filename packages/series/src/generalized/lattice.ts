import { rational, type Field, type Polynomial } from "@seriatim/numbers";
import { uniformGrading, type Grading } from "../engine/grading.js";
import { EXPONENT_GAP, noExpansion, type Exponent, type Exponents } from "./exponent.js";

/** Thrown when a computation meets an exponent outside its lattice. The caller adds it and starts again. */
export class CoarseLattice<T> {
  constructor(readonly missing: Exponent<T>) {}
}

/** A common step is used if the smallest generator is at most this many steps; a finer grid would be mostly zeros. */
const MAX_SUBDIVISION = 12;
const MAX_POINTS = 40_000;
const MAX_GENERATORS = 14;

/** All sums of some positive generators, in increasing order: the exponents a generalised series can have. */
export class Lattice<T> {
  /** Present where the exponents are equally spaced. */
  readonly step?: Exponent<T>;
  private readonly points: Exponent<T>[];
  private readonly cursors: number[];
  private readonly splittings: [number, number][][] = [];

  constructor(
    readonly exponents: Exponents<T>,
    readonly generators: readonly Exponent<T>[] = [],
  ) {
    this.points = [exponents.zero];
    this.cursors = generators.map(() => 0);
    this.step = this.commonStep();
  }

  /** The number of exponents: 1 if there are no generators. */
  get size(): number {
    return this.generators.length === 0 ? 1 : Infinity;
  }

  refined(missing: Exponent<T>): Lattice<T> {
    if (this.generators.length >= MAX_GENERATORS) throw noExpansion("the exponents have no finite set of generators");
    return new Lattice(this.exponents, [...this.generators, missing]);
  }

  at(k: number): Exponent<T> {
    if (this.step) return (this.points[k] ??= this.exponents.scale(this.step, rational(k)));
    while (this.points.length <= k) this.grow();
    return this.points[k];
  }

  /** How many exponents are at most `size`. */
  countUpTo(size: number): number {
    const bound = size + EXPONENT_GAP;
    if (bound < 0) return 0;
    if (this.step) return Math.floor(bound / this.step.size) + 1;
    if (this.size === 1) return 1;
    while (this.points[this.points.length - 1].size <= bound) this.grow();
    let [low, high] = [0, this.points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.points[middle].size <= bound) low = middle;
      else high = middle;
    }
    return high;
  }

  /** The index of an exponent, or -1. */
  indexOf(exponent: Exponent<T>): number {
    const index = this.countUpTo(exponent.size) - 1;
    return index >= 0 && this.exponents.same(this.at(index), exponent) ? index : -1;
  }

  require(exponent: Exponent<T>): number {
    const index = this.indexOf(exponent);
    if (index < 0) throw new CoarseLattice(exponent);
    return index;
  }

  grading(field: Field<Polynomial<T>>): Grading<Polynomial<T>> {
    if (this.step || this.size === 1) return uniformGrading(field);
    return {
      innerProduct: (a, b) => (k) => {
        const pairs = this.split(k).filter(([i, j]) => i < a.length && j < b.length);
        return field.dot(
          pairs.map(([i]) => a.at(i)),
          pairs.map(([, j]) => b.at(j)),
        );
      },
      productLength: (a, b) => (Math.min(a, b) <= 1 ? a * b || 0 : Infinity),
      timesExponent: (value, k) => field.mul(value, [this.at(k).value]),
      overExponent: (value, k) => field.div(value, [this.at(k).value]),
    };
  }

  /** The pairs of positive indices whose exponents add up to that of k. */
  private split(k: number): [number, number][] {
    if (this.splittings[k]) return this.splittings[k];
    const pairs: [number, number][] = [];
    const target = this.at(k).size;
    for (let i = 1, j = k - 1; i < k && j > 0;) {
      const excess = this.points[i].size + this.points[j].size - target;
      if (Math.abs(excess) <= EXPONENT_GAP) pairs.push([i++, j--]);
      else if (excess < 0) i++;
      else j--;
    }
    return (this.splittings[k] = pairs);
  }

  /** The next exponent is the least of point + generator not yet taken, as for Hamming's numbers. */
  private grow(): void {
    if (this.points.length > MAX_POINTS) throw noExpansion("its exponents lie too close together");
    const candidates = this.generators.map((generator, g) =>
      this.exponents.add(this.points[this.cursors[g]], generator),
    );
    const next = candidates.reduce((least, candidate) => (candidate.size < least.size ? candidate : least));
    candidates.forEach((candidate, g) => {
      if (candidate === next || this.exponents.same(candidate, next)) this.cursors[g]++;
    });
    this.points.push(next);
  }

  private commonStep(): Exponent<T> | undefined {
    const { generators, exponents } = this;
    if (generators.length === 0) return undefined;
    const smallest = generators.reduce((least, generator) => (generator.size < least.size ? generator : least));
    for (let parts = 1; parts <= MAX_SUBDIVISION; parts++) {
      const step = exponents.scale(smallest, rational(1, parts));
      const isMultiple = (generator: Exponent<T>): boolean =>
        exponents.same(generator, exponents.scale(step, rational(Math.round(generator.size / step.size))));
      if (generators.every(isMultiple)) return step;
    }
    return undefined;
  }
}

/** Runs `action` again on a finer lattice for as long as it asks for one. */
export function refining<T, R>(holder: { lattice: Lattice<T> }, action: () => R, restart?: () => void): R {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof CoarseLattice)) throw error;
      holder.lattice = holder.lattice.refined((error as CoarseLattice<T>).missing);
      restart?.();
    }
  }
}
