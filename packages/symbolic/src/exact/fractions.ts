import { gcd, positivePower, Q, rational, undefinedValue } from "@seriatim/numbers";
import type { Control, Field, Rational } from "@seriatim/numbers";
import type { Exact, Kernel, Relation } from "./kernels.js";
import {
  dividePolys,
  mulPolys,
  powerOfPoly,
  substituteInPoly,
  sumOfProducts,
  tooLarge,
} from "./polynomial/arithmetic.js";
import { gcdOfPolys } from "./polynomial/gcd.js";
import { coefficientsIn, constantPoly, degrees, equalPolys, isConstant, scalePoly } from "./polynomial/terms.js";
import {
  monomialContent,
  shiftPoly,
  splitContent,
  UNIT,
  variablePoly,
  variablesOf,
  type Poly,
} from "./polynomial/terms.js";
import { rationalize } from "./rationalize.js";

/** The highest power of a sum that is expanded. */
const MAX_EXPANDED_POWER = 2000n;

/**
 * Rational functions of kernels, in lowest terms and reduced by the kernels' relations. When a finer kernel turns up,
 * as exp(x/2) after exp(x), the old one is retired, and values that mention it are rewritten as they are next used.
 */
export class Fractions implements Field<Exact> {
  readonly kernels: Kernel[] = [];
  readonly relations = new Map<number, Relation>();
  /** The sums that were cleared from denominators. Presentation puts them back where that is shorter. */
  readonly clearedDivisors: Exact[] = [];
  private readonly replacements = new Map<number, Exact>();
  private readonly rewritten = new WeakMap<Exact, Exact>();
  private readonly inverses = new WeakMap<Exact, Exact>();
  readonly zero = this.fromRational(Q.zero);
  readonly one = this.fromRational(Q.one);

  constructor(
    private readonly control?: Control,
    private workLeft = Infinity,
  ) {}

  addKernel(kernel: Kernel, relation?: Relation): number {
    if (relation) this.relations.set(this.kernels.length, relation);
    return this.kernels.push(kernel) - 1;
  }

  /** From now on the kernel stands for `value`, a polynomial with integer coefficients in other kernels. */
  retire(kernel: number, value: Exact): void {
    this.replacements.set(kernel, value);
    this.relations.delete(kernel);
  }

  /** Retires the kernel if `value` is a polynomial with integer coefficients. Otherwise it stays, as an unrelated one. */
  retireIfPossible(kernel: number, value: Exact): void {
    const { scale, denominator } = this.current(value);
    if (scale.d === 1n && denominator === UNIT) this.retire(kernel, value);
  }

  /** The kernels of some kinds that are in use, with their indices. */
  live<K extends Kernel["kind"]>(...kinds: K[]): (Kernel & { kind: K; index: number })[] {
    return this.kernels.flatMap((kernel, index) =>
      kinds.includes(kernel.kind as K) && !this.replacements.has(index)
        ? [{ ...kernel, kind: kernel.kind as K, index }]
        : [],
    ) as (Kernel & { kind: K; index: number })[];
  }

  /** The same value without retired kernels. Whatever reads a value's polynomials calls this first. */
  current(a: Exact): Exact {
    if (a.generation === this.replacements.size || (a.numerator === UNIT && a.denominator === UNIT)) return a;
    const known = this.rewritten.get(a) ?? a;
    if (known.generation === this.replacements.size) return known;
    let { numerator, denominator } = known;
    for (const kernel of variablesOf(numerator, denominator)) {
      const replacement = this.replacements.get(kernel);
      if (!replacement) continue;
      const poly = this.toPoly(replacement);
      [numerator, denominator] = [numerator, denominator].map((p) => substituteInPoly(p, kernel, poly));
    }
    const unchanged = numerator === known.numerator;
    const value = unchanged
      ? this.make(known.scale, numerator, denominator)
      : this.scale(this.div(this.fromPoly(numerator), this.fromPoly(denominator)), known.scale);
    this.rewritten.set(a, value);
    return value;
  }

  fromRational(value: Rational): Exact {
    return this.make(value, UNIT, UNIT);
  }

  fromInteger(value: number | bigint): Exact {
    return this.fromRational(rational(value));
  }

  kernel(index: number, exponent = 1): Exact {
    return this.replacements.has(index)
      ? this.power(this.current(this.replacements.get(index) as Exact), BigInt(exponent))
      : this.fromPoly(variablePoly(index, exponent));
  }

  /** The value of a polynomial in kernels that are in use. */
  fromPoly(p: Poly): Exact {
    return this.lowestTerms(Q.one, this.reduce(p), UNIT);
  }

  /** A value that is known to be a polynomial with integer coefficients. */
  toPoly(a: Exact): Poly {
    const { scale, numerator } = this.current(a);
    return scalePoly(numerator, scale.n);
  }

  toRational(a: Exact): Rational | undefined {
    const { scale, numerator, denominator } = this.current(a);
    return numerator === UNIT && denominator === UNIT ? scale : undefined;
  }

  /** The kernels that a value is written in, and those inside them. */
  kernelsWithin(...values: readonly Exact[]): Kernel[] {
    const found = new Set<Kernel>();
    const visit = (value: Exact): void => {
      const { numerator, denominator } = this.current(value);
      for (const kernel of variablesOf(numerator, denominator).map((index) => this.kernels[index])) {
        if (found.has(kernel)) continue;
        found.add(kernel);
        if ("argument" in kernel) visit(kernel.argument);
        if ("atom" in kernel) visit(kernel.atom.value);
      }
    };
    values.forEach(visit);
    return [...found];
  }

  /** The names of the symbols that a value depends on. */
  symbols(a: Exact): string[] {
    return this.kernelsWithin(a).flatMap((kernel) => (kernel.kind === "symbol" ? [kernel.name] : []));
  }

  isZero(a: Exact): boolean {
    return this.current(a).scale.n === 0n;
  }

  equal(a: Exact, b: Exact): boolean {
    return this.isZero(this.sub(a, b));
  }

  scale(a: Exact, factor: Rational): Exact {
    return factor.n === 0n ? this.zero : { ...a, scale: Q.mul(a.scale, factor) };
  }

  neg(a: Exact): Exact {
    return { ...a, scale: Q.neg(a.scale) };
  }

  add(a: Exact, b: Exact): Exact {
    if (a.scale.n === 0n || b.scale.n === 0n) return a.scale.n === 0n ? b : a;
    const alike = a.numerator === b.numerator && a.denominator === b.denominator;
    if (alike) return this.scale({ ...a, scale: Q.one }, Q.add(a.scale, b.scale));
    return this.dot([a, b], [this.one, this.one]);
  }

  sub(a: Exact, b: Exact): Exact {
    return this.add(a, this.neg(b));
  }

  sum(terms: readonly Exact[]): Exact {
    return this.dot(terms, new Array<Exact>(terms.length).fill(this.one));
  }

  mul(first: Exact, second: Exact): Exact {
    const [a, b] = [this.current(first), this.current(second)];
    if (a.numerator === UNIT && a.denominator === UNIT) return this.scale(b, a.scale);
    if (b.numerator === UNIT && b.denominator === UNIT) return this.scale(a, b.scale);
    this.spend([[a, b]]);
    const [left, right] = [gcdOfPolys(a.numerator, b.denominator), gcdOfPolys(b.numerator, a.denominator)];
    const above = mulPolys(dividePolys(a.numerator, left), dividePolys(b.numerator, right));
    const below = mulPolys(dividePolys(a.denominator, right), dividePolys(b.denominator, left));
    const [scale, numerator, denominator] = [Q.mul(a.scale, b.scale), this.reduce(above), this.reduce(below)];
    const unreduced = numerator === above && denominator === below;
    return unreduced ? this.make(scale, above, below) : this.lowestTerms(scale, numerator, denominator);
  }

  product(factors: readonly Exact[]): Exact {
    return factors.reduce((a, b) => this.mul(a, b), this.one);
  }

  div(a: Exact, b: Exact): Exact {
    return this.mul(a, this.invert(b));
  }

  power(base: Exact, exponent: bigint): Exact {
    if (exponent <= 0n) return exponent === 0n ? this.one : this.power(this.invert(base), -exponent);
    const a = this.current(base);
    if (exponent > MAX_EXPANDED_POWER && a.numerator.length + a.denominator.length > 2) throw tooLarge();
    const shape = positivePower((x, y) => this.mul(x, y), { ...a, scale: Q.one }, exponent);
    return this.scale(shape, Q.powRational(a.scale, rational(exponent)));
  }

  /** Sums over one common denominator and reduces once. */
  dot(first: readonly Exact[], second: readonly Exact[]): Exact {
    const pairs = first
      .map((a, i) => [this.current(a), this.current(second[i])])
      .filter(([a, b]) => a.scale.n !== 0n && b.scale.n !== 0n);
    if (pairs.length <= 1) return pairs.length === 0 ? this.zero : this.mul(pairs[0][0], pairs[0][1]);
    if (pairs.every((pair) => pair.every((a) => a.numerator === UNIT && a.denominator === UNIT))) {
      const [left, right] = [0, 1].map((side) => pairs.map((pair) => pair[side].scale));
      return this.fromRational(Q.dot(left, right));
    }
    this.spend(pairs);
    const below = pairs.map(([a, b]) => mulPolys(a.denominator, b.denominator));
    const common = below.reduce((m, p) => (equalPolys(m, p) ? m : mulPolys(m, dividePolys(p, gcdOfPolys(m, p)))));
    const divisors = pairs.map(([a, b]) => a.scale.d * b.scale.d);
    const divisor = divisors.reduce((m, d) => m * (d / gcd(d, m % d)));
    const products = pairs.map(([a, b], i): [Poly, Poly] => {
      const [short, long] = [a.numerator, b.numerator].sort((p, q) => p.length - q.length);
      const weight = constantPoly(a.scale.n * b.scale.n * (divisor / divisors[i]));
      const missing = equalPolys(common, below[i]) ? UNIT : dividePolys(common, below[i]);
      return [mulPolys(mulPolys(short, weight), missing), long];
    });
    return this.lowestTerms({ n: 1n, d: divisor }, this.reduce(sumOfProducts(products)), this.reduce(common));
  }

  private spend(pairs: readonly (readonly Exact[])[]): void {
    this.control?.check();
    const size = (a: Exact): number => a.numerator.length + a.denominator.length;
    for (const [a, b] of pairs) this.workLeft -= size(a) * size(b);
    if (this.workLeft < 0) throw tooLarge();
  }

  private invert(value: Exact): Exact {
    const a = this.current(value);
    const scale = Q.div(Q.one, a.scale);
    if (!variablesOf(a.numerator).some((kernel) => this.relations.has(kernel))) {
      return this.make(scale, a.denominator, a.numerator);
    }
    const known = this.inverses.get(a);
    if (known) return known;
    const cleared = rationalize(this, a.numerator);
    const inverse = cleared
      ? this.lowestTerms(scale, this.reduce(mulPolys(a.denominator, cleared.cofactor)), cleared.norm)
      : this.make(scale, a.denominator, a.numerator);
    const sum = shiftPoly(a.numerator, monomialContent(a.numerator), -1);
    const isNew = sum.length > 1 && !this.clearedDivisors.some((divisor) => equalPolys(divisor.numerator, sum));
    if (cleared && isNew) this.clearedDivisors.push(this.make(Q.one, sum, UNIT));
    this.inverses.set(a, inverse);
    return inverse;
  }

  /** p with every kernel that has a relation brought below its degree. It is p itself if nothing changes. */
  reduce(p: Poly): Poly {
    if (this.relations.size === 0) return p;
    const index = degrees(p).findLastIndex((degree, i) => degree >= (this.relations.get(i)?.degree ?? Infinity));
    if (index < 0) return p;
    const { degree, value } = this.relations.get(index) as Relation;
    const radicand = this.toPoly(value);
    const parts = [...coefficientsIn(p, index)].map(([exponent, coefficient]): [Poly, Poly] => [
      coefficient,
      mulPolys(variablePoly(index, exponent % degree), powerOfPoly(radicand, Math.floor(exponent / degree))),
    ]);
    return this.reduce(sumOfProducts(parts));
  }

  private lowestTerms(scale: Rational, numerator: Poly, denominator: Poly): Exact {
    if (denominator.length === 0) throw undefinedValue("A division by zero");
    if (numerator.length === 0) return this.zero;
    const [above, below] = [splitContent(numerator), splitContent(denominator)];
    const common = gcdOfPolys(above.primitive, below.primitive);
    return this.make(
      Q.mul(scale, rational(above.content, below.content)),
      dividePolys(above.primitive, common),
      dividePolys(below.primitive, common),
    );
  }

  private make(scale: Rational, numerator: Poly, denominator: Poly): Exact {
    return {
      scale,
      numerator: isConstant(numerator) ? UNIT : numerator,
      denominator: isConstant(denominator) ? UNIT : denominator,
      generation: this.replacements.size,
    };
  }
}
