import {
  differentiatePolynomial,
  positivePower,
  trimPolynomial,
  undefinedValue,
  type Algebra,
  type ConstantName,
  type FunctionName,
  type Polynomial,
  type Rational,
} from "@seriatim/numbers";
import { SeriesAlgebra } from "../engine/algebra.js";
import type { Series } from "../engine/series.js";
import { noExpansion, type Exponent, type Exponents } from "./exponent.js";
import { CoarseLattice, type Lattice } from "./lattice.js";
import { logarithmicCoefficients } from "./logarithms.js";
import { nearSingularity, type Approach } from "./singular-values.js";

/** s^shift * sum of body[k] s^e(k), where e is the lattice and each coefficient is a polynomial in log t. */
export interface GeneralizedSeries<T> {
  readonly shift: Exponent<T>;
  readonly body: Series<Polynomial<T>>;
}

export interface Term<T> {
  readonly exponent: Exponent<T>;
  /** Entry l multiplies log(t)^l. */
  readonly coefficient: Polynomial<T>;
}

/** A series counts as zero after this many zero coefficients, reaching this far in the exponent. */
const ZERO_TEST = { terms: 48, reach: 8, mostTerms: 1200 };
/** A known function that is divided by, or raised to a power, is searched further: 1 - cos(x^30) is not zero. */
const DEEP_ZERO_TEST = 400;

/**
 * Series with real exponents and logarithms, on the one series engine. The small variable is t = scale * s: powers are
 * of s, which keeps numeric coefficients level, and logarithms are of t.
 */
export class GeneralizedAlgebra<T> implements Algebra<GeneralizedSeries<T>> {
  readonly bodies: SeriesAlgebra<Polynomial<T>>;
  readonly exponents: Exponents<T>;
  readonly zero: GeneralizedSeries<T>;
  /** Whether some leading term was taken from coefficients that may still change. */
  tentative = false;

  constructor(
    readonly lattice: Lattice<T>,
    private readonly scale: T,
  ) {
    this.exponents = lattice.exponents;
    const coefficients = logarithmicCoefficients(this.exponents.field);
    this.bodies = new SeriesAlgebra(coefficients, lattice.grading(coefficients));
    this.zero = { shift: this.exponents.zero, body: this.bodies.polynomial([]) };
  }

  monomial(coefficient: T, shift = this.exponents.zero): GeneralizedSeries<T> {
    return this.exponents.field.isZero(coefficient)
      ? this.zero
      : { shift, body: this.bodies.polynomial([[coefficient]]) };
  }

  fromRational(value: Rational): GeneralizedSeries<T> {
    return this.monomial(this.exponents.field.fromRational(value));
  }

  constant(name: ConstantName): GeneralizedSeries<T> {
    return this.monomial(this.exponents.field.constant(name));
  }

  add(a: GeneralizedSeries<T>, b: GeneralizedSeries<T>): GeneralizedSeries<T> {
    if (a.body.length === 0) return b;
    if (b.body.length === 0) return a;
    const shift = a.shift.size <= b.shift.size ? a.shift : b.shift;
    return { shift, body: this.bodies.add(this.bodyFrom(a, shift), this.bodyFrom(b, shift)) };
  }

  sub(a: GeneralizedSeries<T>, b: GeneralizedSeries<T>): GeneralizedSeries<T> {
    return this.add(a, this.neg(b));
  }

  neg(a: GeneralizedSeries<T>): GeneralizedSeries<T> {
    return { shift: a.shift, body: this.bodies.neg(a.body) };
  }

  mul(first: GeneralizedSeries<T>, second: GeneralizedSeries<T>): GeneralizedSeries<T> {
    const a = this.withoutFirmZeros(first);
    const b = first === second ? a : this.withoutFirmZeros(second);
    return { shift: this.exponents.add(a.shift, b.shift), body: this.bodies.mul(a.body, b.body) };
  }

  div(a: GeneralizedSeries<T>, b: GeneralizedSeries<T>): GeneralizedSeries<T> {
    const divisor = this.normalized(b);
    if (!divisor) throw undefinedValue("A division by zero");
    if (a.body.length === 0) return a;
    return { shift: this.exponents.sub(a.shift, divisor.shift), body: this.bodies.div(a.body, divisor.body) };
  }

  powRational(base: GeneralizedSeries<T>, exponent: Rational): GeneralizedSeries<T> {
    if (exponent.d === 1n && exponent.n > 0n) return positivePower((a, b) => this.mul(a, b), base, exponent.n);
    const a = this.normalized(base);
    if (!a && exponent.n <= 0n) throw undefinedValue("A division by zero");
    return a
      ? { shift: this.exponents.scale(a.shift, exponent), body: this.bodies.powRational(a.body, exponent) }
      : this.zero;
  }

  pow(base: GeneralizedSeries<T>, exponent: GeneralizedSeries<T>): GeneralizedSeries<T> {
    const { field } = this.exponents;
    if (exponent.body.length > 1 || exponent.shift.size !== 0 || exponent.body.at(0).length > 1) {
      return this.apply("exp", this.mul(exponent, this.apply("log", base)));
    }
    const power = exponent.body.at(0)[0] ?? field.zero;
    const a = this.normalized(base);
    if (!a && this.exponents.of(power).size <= 0) throw undefinedValue("A division by zero");
    if (!a) return this.zero;
    return { shift: this.exponents.of(field.mul(a.shift.value, power)), body: this.bodies.pow(a.body, exponent.body) };
  }

  apply(name: FunctionName, argument: GeneralizedSeries<T>): GeneralizedSeries<T> {
    const { field, zero } = this.exponents;
    if (name === "abs") return this.mul(this.apply("sign", argument), argument);
    const a =
      (name === "log" || name === "sign" || argument.shift.size < 0 ? this.normalized(argument) : argument) ??
      this.zero;
    if (name === "sign")
      return { shift: zero, body: this.bodies.polynomial([this.bodies.field.apply(name, a.body.at(0))]) };
    if (name === "log") {
      const logOfS = trimPolynomial(field, [field.neg(field.apply("log", this.scale)), field.one]);
      const fromShift = this.bodies.field.mul(logOfS, trimPolynomial(field, [a.shift.value]));
      return {
        shift: zero,
        body: this.bodies.add(this.bodies.apply(name, a.body), this.bodies.polynomial([fromShift])),
      };
    }
    if (a.shift.size >= 0 || this.exponents.same(a.shift, zero)) {
      const body = this.bodyFrom(a, zero);
      const approach = this.finiteApproach(name, body);
      return (
        (approach && nearSingularity(this, name, a, approach)) ?? { shift: zero, body: this.bodies.apply(name, body) }
      );
    }
    if (name === "atan") {
      const halfPi = this.monomial(field.scale(field.constant("pi"), { n: 1n, d: 2n }));
      return this.sub(this.mul(halfPi, this.apply("sign", a)), this.apply(name, this.div(this.monomial(field.one), a)));
    }
    const [leading, ...logarithms] = a.body.at(0);
    const size = logarithms.length === 0 && field.estimate(leading);
    const value = size ? nearSingularity(this, name, a, { to: "infinity", sign: size > 0 ? 1 : -1 }) : undefined;
    if (!value) throw noExpansion(`the argument of ${name} is unbounded`);
    return value;
  }

  /** Whether a bounded argument starts at a pole or a branch point of the function. */
  private finiteApproach(name: FunctionName, body: Series<Polynomial<T>>): Approach | undefined {
    const { field } = this.exponents;
    if (!["tan", "asin", "acos", "acosh", "atanh"].includes(name) || body.at(0).length !== 1) return undefined;
    const [start] = body.at(0);
    if (name === "tan") return field.isZero(field.apply("cos", start)) ? { to: "pole" } : undefined;
    if (field.isZero(field.sub(start, field.one))) return { to: "unit", sign: 1 };
    return field.isZero(field.add(start, field.one)) ? { to: "unit", sign: -1 } : undefined;
  }

  /** s d/ds */
  euler({ shift, body }: GeneralizedSeries<T>): GeneralizedSeries<T> {
    const { field } = this.exponents;
    const ring = this.bodies.field;
    const rule = (k: number): Polynomial<T> => {
      const coefficient = body.at(k);
      if (coefficient.length === 0) return coefficient;
      const exponent = trimPolynomial(field, [field.add(shift.value, this.lattice.at(k).value)]);
      return ring.add(ring.mul(coefficient, exponent), differentiatePolynomial(field, coefficient));
    };
    return { shift, body: this.bodies.define(rule, Math.min(body.length, this.lattice.size)) };
  }

  /**
   * The first nonzero term, open coefficients being read as zero, and the exponent from which on the answer rests on
   * such coefficients (Infinity if it does not).
   */
  leading({ shift, body }: GeneralizedSeries<T>, deep = false): { term?: Term<T>; index: number; firmBelow: number } {
    let firmBelow = Infinity;
    for (let index = 0; index < Math.min(body.length, this.lattice.size, ZERO_TEST.mostTerms); index++) {
      const offset = this.lattice.at(index);
      const enough = deep && firmBelow === Infinity ? DEEP_ZERO_TEST : ZERO_TEST.terms;
      if (index > enough && offset.size > ZERO_TEST.reach) break;
      const coefficient = body.at(index);
      if (body.firm <= index) firmBelow = Math.min(firmBelow, shift.size + offset.size);
      if (coefficient.length > 0)
        return { term: { exponent: this.exponents.add(shift, offset), coefficient }, index, firmBelow };
    }
    return { index: -1, firmBelow };
  }

  coefficientAt({ shift, body }: GeneralizedSeries<T>, exponent: Exponent<T>): Polynomial<T> {
    const index = this.lattice.indexOf(this.exponents.sub(exponent, shift));
    return index < 0 ? [] : body.at(index);
  }

  /** The same series with a nonzero first coefficient, or undefined if it is zero. */
  private normalized(a: GeneralizedSeries<T>): GeneralizedSeries<T> | undefined {
    const { index, firmBelow } = this.leading(a, true);
    if (firmBelow < Infinity) this.tentative = true;
    return index < 0 ? undefined : this.dropped(a, index);
  }

  /** Leading zeros would make a product read coefficients that it does not need. */
  private withoutFirmZeros(a: GeneralizedSeries<T>): GeneralizedSeries<T> {
    if (!this.lattice.step) return a;
    let count = 0;
    while (count < Math.min(a.body.length, ZERO_TEST.terms) && a.body.at(count).length === 0 && a.body.firm > count)
      count++;
    return this.dropped(a, count);
  }

  /** The same series without its first `count` coefficients, which are zero. */
  private dropped(a: GeneralizedSeries<T>, count: number): GeneralizedSeries<T> {
    if (count === 0) return a;
    const { lattice, exponents } = this;
    const offset = lattice.at(count);
    const shift = exponents.add(a.shift, offset);
    if (lattice.step) return { shift, body: this.bodies.define((k) => a.body.at(k + count), a.body.length - count) };
    const source = (k: number): number => lattice.require(exponents.add(lattice.at(k), offset));
    const rule = (k: number): Polynomial<T> => {
      for (let skipped = k === 0 ? count : source(k - 1) + 1; skipped < source(k); skipped++) {
        if (a.body.at(skipped).length > 0) throw new CoarseLattice(exponents.sub(lattice.at(skipped), offset));
      }
      return a.body.at(source(k));
    };
    return { shift, body: this.bodies.define(rule, a.body.length === count + 1 ? 1 : Infinity) };
  }

  /** The body that `a` has when it is written with the lower shift `shift`. */
  private bodyFrom(a: GeneralizedSeries<T>, shift: Exponent<T>): Series<Polynomial<T>> {
    const { lattice, exponents } = this;
    if (a.body.length === 0) return a.body;
    const offset = exponents.sub(a.shift, shift);
    const count = lattice.require(offset);
    if (count === 0) return a.body;
    const rule = (k: number): Polynomial<T> => {
      const source = lattice.step || k < count ? k - count : lattice.indexOf(exponents.sub(lattice.at(k), offset));
      return source < 0 ? [] : a.body.at(source);
    };
    return this.bodies.define(rule, lattice.step || a.body.length === 1 ? a.body.length + count : Infinity);
  }
}
