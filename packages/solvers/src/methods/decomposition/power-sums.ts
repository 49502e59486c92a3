import {
  compareRationals,
  lcm,
  positivePower,
  Q,
  rational,
  SeriatimError,
  undefinedValue,
  type AnalyticField,
  type ConstantName,
  type Control,
  type FunctionName,
  type Rational,
} from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";

/** s^exponent log(s)^log, where s is the distance from the point of expansion. */
export interface Monomial {
  readonly exponent: Rational;
  readonly log: number;
}

export interface PowerTerm<T> extends Monomial {
  readonly coefficient: T;
}

/** A finite sum with no zero term. The term that dominates as s tends to 0 comes first. */
export type PowerSum<T> = readonly PowerTerm<T>[];

export const CONSTANT: Monomial = { exponent: Q.zero, log: 0 };

/** More than any power of the logarithm that occurs, so that a monomial packs into one integer. */
const LOG_SLOTS = 1n << 16n;
const MAX_TERMS = 5000;

export function compareMonomials(a: Monomial, b: Monomial): number {
  return compareRationals(a.exponent, b.exponent) || b.log - a.log;
}

function noExpansion(what: string): SeriatimError {
  return new SeriatimError(
    "no-expansion",
    `${what} has no expansion in rational powers and logarithms at the starting point.`,
    "Use the reference solver or a collocation method.",
  );
}

/**
 * The functions that the components of a decomposition lie in: they can be multiplied and integrated in closed form.
 * A function such as exp(s) is not one of them. It is replaced by its series up to the exponent `degree`, and from then
 * on every product is cut there too.
 */
export class PowerSums<T> implements AnalyticField<PowerSum<T>> {
  readonly zero: PowerSum<T> = [];
  readonly one: PowerSum<T>;
  /** Whether terms beyond `degree` are being dropped. */
  truncated = false;

  constructor(
    readonly field: AnalyticField<T>,
    readonly degree: number,
    private readonly control: Control,
  ) {
    this.one = this.term(field.one);
  }

  term(coefficient: T, { exponent, log }: Monomial = CONSTANT): PowerSum<T> {
    return this.field.isZero(coefficient) ? [] : [{ exponent, log, coefficient }];
  }

  /** The independent variable, origin + s. */
  variableAbout(origin: T): PowerSum<T> {
    return this.add(this.term(origin), this.term(this.field.one, { exponent: Q.one, log: 0 }));
  }

  /** The sum of any terms, in any order. */
  collect(terms: readonly PowerTerm<T>[]): PowerSum<T> {
    const merged: PowerTerm<T>[] = [];
    for (const term of [...terms].sort(compareMonomials)) {
      const last = merged.at(-1);
      if (!last || compareMonomials(last, term) !== 0) merged.push(term);
      else merged[merged.length - 1] = { ...term, coefficient: this.field.add(last.coefficient, term.coefficient) };
    }
    return merged.filter(({ coefficient }) => !this.field.isZero(coefficient));
  }

  map(a: PowerSum<T>, transform: (coefficient: T) => T): PowerSum<T> {
    return a.flatMap((term) => this.term(transform(term.coefficient), term));
  }

  coefficientOf(a: PowerSum<T>, monomial: Monomial): T {
    return a.find((term) => compareMonomials(term, monomial) === 0)?.coefficient ?? this.field.zero;
  }

  derivative(a: PowerSum<T>): PowerSum<T> {
    const terms = a.flatMap(({ exponent, log, coefficient }) => {
      const lower = Q.sub(exponent, Q.one);
      return [
        ...this.term(this.field.scale(coefficient, exponent), { exponent: lower, log }),
        ...this.term(this.field.scale(coefficient, rational(log)), { exponent: lower, log: log - 1 }),
      ];
    });
    return this.collect(terms);
  }

  /** The value at s, and at 0 the limit. */
  valueAt(a: PowerSum<T>, s: T): T {
    const { field } = this;
    if (field.isZero(s)) {
      if (a.length > 0 && compareMonomials(a[0], CONSTANT) < 0) throw undefinedValue("A limit at the starting point");
      return this.coefficientOf(a, CONSTANT);
    }
    const monomials = a.map(({ exponent, log }) => {
      const power = field.powRational(s, exponent);
      return log === 0 ? power : field.mul(power, field.powRational(field.apply("log", s), rational(log)));
    });
    return field.dot(
      a.map(({ coefficient }) => coefficient),
      monomials,
    );
  }

  fromRational(value: Rational): PowerSum<T> {
    return this.term(this.field.fromRational(value));
  }

  constant(name: ConstantName): PowerSum<T> {
    return this.term(this.field.constant(name));
  }

  isZero(a: PowerSum<T>): boolean {
    return a.length === 0;
  }

  add(a: PowerSum<T>, b: PowerSum<T>): PowerSum<T> {
    return this.collect([...a, ...b]);
  }

  sub(a: PowerSum<T>, b: PowerSum<T>): PowerSum<T> {
    return this.add(a, this.neg(b));
  }

  neg(a: PowerSum<T>): PowerSum<T> {
    return this.map(a, (value) => this.field.neg(value));
  }

  scale(a: PowerSum<T>, factor: Rational): PowerSum<T> {
    return this.map(a, (value) => this.field.scale(value, factor));
  }

  mul(a: PowerSum<T>, b: PowerSum<T>): PowerSum<T> {
    return this.dot([a], [b]);
  }

  /** The products that share a monomial make one dot product in the field. */
  dot(a: readonly PowerSum<T>[], b: readonly PowerSum<T>[]): PowerSum<T> {
    const unit = [...a, ...b.slice(0, a.length)].flat().reduce((d, { exponent }) => lcm(d, exponent.d), 1n);
    const pack = ({ exponent, log }: Monomial): bigint => exponent.n * (unit / exponent.d) * LOG_SLOTS + BigInt(log);
    const end = (BigInt(this.degree) * unit + 1n) * LOG_SLOTS;
    const groups = new Map<bigint, [T[], T[]]>();
    a.forEach((left, i) => {
      const keys = b[i].map(pack);
      for (const term of left) {
        const own = pack(term);
        for (let j = 0; j < keys.length && !(this.truncated && own + keys[j] >= end); j++) {
          const group = groups.get(own + keys[j]) ?? [[], []];
          if (group[0].push(term.coefficient) === 1) groups.set(own + keys[j], group);
          group[1].push(b[i][j].coefficient);
        }
      }
    });
    if (groups.size > MAX_TERMS) {
      throw new SeriatimError("work-limit", `A component has over ${MAX_TERMS} terms.`, "Ask for fewer components.");
    }
    const terms = [...groups].flatMap(([key, [left, right]]) => {
      this.control.check();
      const log = key & (LOG_SLOTS - 1n);
      const exponent = rational((key - log) / LOG_SLOTS, unit);
      return this.term(this.field.dot(left, right), { exponent, log: Number(log) });
    });
    return terms.sort(compareMonomials);
  }

  div(a: PowerSum<T>, b: PowerSum<T>): PowerSum<T> {
    return this.mul(a, this.powRational(b, rational(-1)));
  }

  powRational(base: PowerSum<T>, exponent: Rational): PowerSum<T> {
    if (base.length === 0) return this.term(this.field.powRational(this.field.zero, exponent));
    if (exponent.d === 1n && exponent.n > 0n) return positivePower((a, b) => this.mul(a, b), base, exponent.n);
    const { lowest, rest } = this.factored(base, "A power");
    return this.mul(
      this.term(this.field.one, { exponent: Q.mul(lowest, exponent), log: 0 }),
      this.composed("A power", rest, (algebra, series) => algebra.powRational(series, exponent)),
    );
  }

  pow(base: PowerSum<T>, exponent: PowerSum<T>): PowerSum<T> {
    return this.apply("exp", this.mul(exponent, this.apply("log", base)));
  }

  apply(name: FunctionName, a: PowerSum<T>): PowerSum<T> {
    const { lowest, rest } = name === "log" && a.length > 0 ? this.factored(a, name) : { lowest: Q.zero, rest: a };
    return this.add(
      this.term(this.field.fromRational(lowest), { exponent: Q.zero, log: 1 }),
      this.composed(name, rest, (algebra, series) => algebra.apply(name, series)),
    );
  }

  /** a = s^lowest rest, where rest starts with a constant. */
  private factored(a: PowerSum<T>, what: string): { lowest: Rational; rest: PowerSum<T> } {
    const { exponent: lowest, log } = a[0];
    if (log > 0) throw noExpansion(`${what} of a logarithm`);
    return { lowest, rest: a.map((term) => ({ ...term, exponent: Q.sub(term.exponent, lowest) })) };
  }

  /** f(c + h) as the Taylor series of f about the constant term c. */
  private composed(
    what: string,
    a: PowerSum<T>,
    f: (algebra: SeriesAlgebra<T>, argument: Series<T>) => Series<T>,
  ): PowerSum<T> {
    const h = a.filter((term) => compareMonomials(term, CONSTANT) !== 0);
    if (h.length > 0 && h[0].exponent.n <= 0n) throw noExpansion(`${what} of an unbounded argument`);
    const algebra = new SeriesAlgebra(this.field);
    const taylor = f(
      algebra,
      algebra.polynomial([this.coefficientOf(a, CONSTANT), ...(h.length ? [this.field.one] : [])]),
    );
    this.truncated ||= h.length > 0;
    const powers = [this.one];
    for (let power: PowerSum<T> = h; power.length > 0; power = this.mul(power, h)) powers.push(power);
    return this.dot(
      powers,
      powers.map((_, k) => this.term(taylor.at(k))),
    );
  }
}
