import type { Convolution } from "../algebra.js";
import { gcd } from "../integer.js";
import { rational, type Rational } from "./rational.js";

/** A sum of fractions over a common denominator that grows as it must. */
class Accumulator {
  numerator = 0n;

  constructor(public denominator = 1n) {}

  add(n: bigint, d: bigint): void {
    const quotient = this.denominator / d;
    const remainder = this.denominator - quotient * d;
    if (remainder === 0n) {
      this.numerator += n * quotient;
      return;
    }
    const missing = d / gcd(d, remainder);
    this.denominator *= missing;
    this.numerator = this.numerator * missing + n * (this.denominator / d);
  }
}

/** Sums over a common denominator and reduces once. */
export function rationalDot(a: readonly Rational[], b: readonly Rational[]): Rational {
  const sum = new Accumulator();
  for (let i = 0; i < a.length; i++) if (a[i].n !== 0n && b[i].n !== 0n) sum.add(a[i].n * b[i].n, a[i].d * b[i].d);
  return rational(sum.numerator, sum.denominator);
}

/**
 * Denominators of series coefficients grow with the index, so one common denominator would make every product as
 * dear as the last. Runs of this many entries share one instead. Measured on Lane-Emden to x^800.
 */
const RUN = 24;

/** A growing list of rationals, held as integers over one denominator for each run. Entry 0 is never read. */
class Runs {
  readonly numerators: bigint[] = [0n];
  readonly denominators: bigint[] = [1n];
  /** A short number that holds every prime factor of the denominators. */
  primes = 1n;
  private overall = 1n;

  constructor(private readonly source: readonly Rational[]) {}

  extend(length: number): void {
    const { numerators, denominators } = this;
    for (let index = numerators.length; index < length; index++) {
      const { n, d } = this.source[index];
      const run = Math.floor(index / RUN);
      const missing = d / gcd(d, this.overall % d);
      if (missing !== 1n) {
        for (let i = run * RUN; i < index; i++) numerators[i] *= missing;
        this.overall *= missing;
        this.primes *= withoutPrimesOf(missing, this.primes);
      }
      denominators[run] = this.overall;
      numerators.push(n === 0n ? n : n * (this.overall / d));
    }
  }
}

function withoutPrimesOf(value: bigint, primes: bigint): bigint {
  let rest = value;
  for (let common = gcd(rest, primes % rest); common !== 1n; common = gcd(rest, common * common)) rest /= common;
  return rest;
}

/** n/d in lowest terms, where every prime factor of d divides `primes`. Only short numbers meet in a gcd. */
function reduced(numerator: bigint, denominator: bigint, primes: bigint): Rational {
  if (numerator === 0n) return rational(0);
  let [n, d] = [numerator, denominator];
  for (let bound = primes; ;) {
    const inNumerator = gcd(bound, n % bound);
    const common = gcd(inNumerator, d % inNumerator);
    if (common === 1n) return { n, d };
    [n, d, bound] = [n / common, d / common, common * common];
  }
}

export function rationalConvolution(a: readonly Rational[], b: readonly Rational[]): Convolution<Rational> {
  const left = new Runs(a);
  const right = a === b ? left : new Runs(b);
  // The last common denominator nearly serves the next coefficient too.
  let denominator = 1n;
  return (k) => {
    left.extend(k);
    right.extend(k);
    const [x, y] = [left.numerators, right.numerators];
    const total = new Accumulator(denominator);
    // A square takes half the products.
    const end = a === b ? Math.floor(k / 2) + 1 : k;
    for (let i = 1; i < end;) {
      const [leftRun, rightRun] = [Math.floor(i / RUN), Math.floor((k - i) / RUN)];
      let sum = 0n;
      for (const stop = Math.min(end, (leftRun + 1) * RUN, k - rightRun * RUN + 1); i < stop; i++) {
        if (x[i] !== 0n && y[k - i] !== 0n) sum += a === b && 2 * i < k ? 2n * x[i] * y[k - i] : x[i] * y[k - i];
      }
      if (sum !== 0n) total.add(sum, left.denominators[leftRun] * right.denominators[rightRun]);
    }
    denominator = total.denominator;
    return reduced(total.numerator, denominator, a === b ? left.primes : left.primes * right.primes);
  };
}
