import { positivePower, rational, undefinedValue } from "@seriatim/numbers";
import type { Algebra, ConstantName, FunctionName, Rational } from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";
import { evaluate, parseExpression, type Exact, type ExactField } from "@seriatim/symbolic";
import { CONSTANT, inconclusive, type Scale, type Scales, type Term } from "./scales.js";

/** The sum of the terms, plus O(remainder) unless it is exact. Every term outgrows the remainder. */
export interface Expansion {
  readonly terms: readonly Term[];
  readonly remainder?: Scale;
}

const BOUNDED: Expansion = { terms: [], remainder: CONSTANT };

/** Functions that are expanded through others, in forms that hold up to the ends of their domains. */
const DEFINITIONS: Partial<Record<FunctionName, string>> = {
  tan: "sin(a)/cos(a)",
  sinh: "(exp(a) - exp(-a))/2",
  cosh: "(exp(a) + exp(-a))/2",
  tanh: "1 - 2/(exp(2*a) + 1)",
  asin: "2*atan(a/(1 + sqrt(1 - a^2)))",
  acos: "pi/2 - asin(a)",
  asinh: "log(a + sqrt(a^2 + 1))",
  acosh: "log(a + sqrt(a^2 - 1))",
  atanh: "log((1 + a)/(1 - a))/2",
};

/** Asymptotic expansions as h falls to 0, in powers, logarithms and exponentials, cut after `length` terms. */
export class Expansions implements Algebra<Expansion> {
  private readonly field: ExactField;

  constructor(
    readonly scales: Scales,
    private readonly length: number,
  ) {
    this.field = scales.field;
  }

  term(coefficient: Exact, scale: Scale = CONSTANT): Expansion {
    return { terms: this.field.isZero(coefficient) ? [] : [{ coefficient, scale }] };
  }

  fromRational(value: Rational): Expansion {
    return this.term(this.field.fromRational(value));
  }

  constant(name: ConstantName): Expansion {
    return this.term(this.field.constant(name));
  }

  add(a: Expansion, b: Expansion): Expansion {
    return this.cut(this.scales.merge(a.terms, b.terms), [a.remainder, b.remainder]);
  }

  neg(a: Expansion): Expansion {
    return { ...a, terms: this.scales.times(a.terms, this.field.neg(this.field.one)) };
  }

  sub(a: Expansion, b: Expansion): Expansion {
    return this.add(a, this.neg(b));
  }

  mul(a: Expansion, b: Expansion): Expansion {
    const { scales } = this;
    const product = (x?: Scale, y?: Scale): Scale | undefined => x && y && scales.mul(x, y);
    const terms = a.terms.reduce<Term[]>(
      (sum, term) => scales.merge(sum, scales.times(b.terms, term.coefficient, term.scale)),
      [],
    );
    return this.cut(terms, [product(sizeOf(a), b.remainder), product(sizeOf(b), a.remainder)]);
  }

  div(a: Expansion, b: Expansion): Expansion {
    return this.mul(a, this.powRational(b, rational(-1)));
  }

  powRational(base: Expansion, exponent: Rational): Expansion {
    const isCount = exponent.d === 1n && exponent.n > 0n;
    return isCount
      ? positivePower((a, b) => this.mul(a, b), base, exponent.n)
      : this.power(base, this.field.fromRational(exponent));
  }

  pow(base: Expansion, exponent: Expansion): Expansion {
    const { large, constant, small } = this.split(exponent);
    const isConstant = large.length === 0 && !sizeOf(small);
    return isConstant ? this.power(base, constant) : this.apply("exp", this.mul(exponent, this.apply("log", base)));
  }

  apply(name: FunctionName, a: Expansion): Expansion {
    const { field, scales } = this;
    const { large, constant, small } = this.split(a);
    if (large.length === 0 && !sizeOf(small)) return this.term(field.apply(name, constant));
    const definition = DEFINITIONS[name];
    if (definition) return evaluate<Expansion>(parseExpression(definition), this, () => a);
    const settles = !a.remainder || scales.compare(a.remainder, CONSTANT) < 0;
    const near = (): Expansion => this.taylor(constant, small, (series, x) => series.apply(name, x));
    if (name === "log" || name === "sign" || name === "abs") return this.byLeadingTerm(name, a);
    if (name === "exp") {
      if (a.remainder && scales.compare(a.remainder, CONSTANT) > 0) throw inconclusive("Too many terms cancel.");
      return this.mul(this.term(field.one, { log: large }), settles ? near() : BOUNDED);
    }
    if (name === "gamma") {
      if (large.length > 0 || !settles) throw inconclusive("gamma is not expanded at infinity.");
      return { ...this.term(field.apply(name, constant)), remainder: sizeOf(small) };
    }
    if (large.length === 0) return settles ? near() : BOUNDED;
    if (name === "sin" || name === "cos") return BOUNDED;
    const sign = this.byLeadingTerm("sign", a);
    // erf(a) = sign(a) + O(exp(-a^2)), and atan(a) = sign(a) pi/2 - atan(1/a).
    if (name === "erf") return this.add(sign, this.mul(BOUNDED, this.apply("exp", this.neg(this.mul(a, a)))));
    const rightAngle = this.term(field.scale(field.constant("pi"), rational(1, 2)));
    return this.sub(this.mul(sign, rightAngle), this.apply("atan", this.powRational(a, rational(-1))));
  }

  /** The unbounded terms, the constant one, and the rest. */
  split(a: Expansion): { large: Term[]; constant: Exact; small: Expansion } {
    const orders = a.terms.map(({ scale }) => this.scales.compare(scale, CONSTANT));
    return {
      large: a.terms.filter((_, i) => orders[i] > 0),
      constant: a.terms[orders.indexOf(0)]?.coefficient ?? this.field.zero,
      small: { terms: a.terms.filter((_, i) => orders[i] < 0), remainder: a.remainder },
    };
  }

  /** a = leading * (1 + small), where the leading coefficient is shown or presumed not to vanish. */
  private normalized(a: Expansion): { leading: Term; small: Expansion } {
    const { field, scales } = this;
    const [leading, ...others] = a.terms;
    if (!leading) throw inconclusive("A quantity in it oscillates, or too many terms cancel.");
    scales.signOf(leading.coefficient);
    const inverse = this.term(
      field.div(field.one, leading.coefficient),
      scales.power(leading.scale, field.neg(field.one)),
    );
    return { leading, small: this.mul({ terms: others, remainder: a.remainder }, inverse) };
  }

  private byLeadingTerm(name: "log" | "sign" | "abs", a: Expansion): Expansion {
    const { field, scales } = this;
    if (name === "abs" && a.terms.length === 0) return a;
    const { leading, small } = this.normalized(a);
    if (name !== "log")
      return this.mul(this.term(field.apply("sign", leading.coefficient)), name === "abs" ? a : this.term(field.one));
    const outer = this.add({ terms: scales.logOf(leading.scale) }, this.term(field.apply("log", leading.coefficient)));
    return this.add(
      outer,
      this.taylor(field.one, small, (series, x) => series.apply("log", x)),
    );
  }

  private power(base: Expansion, exponent: Exact): Expansion {
    const { field, scales } = this;
    if (field.isZero(exponent)) return this.term(field.one);
    if (base.terms.length === 0 && scales.knownSign(exponent) > 0) {
      return { terms: [], remainder: base.remainder && scales.power(base.remainder, exponent) };
    }
    if (!sizeOf(base)) throw undefinedValue("A division by zero");
    const { leading, small } = this.normalized(base);
    const outer = this.term(field.pow(leading.coefficient, exponent), scales.power(leading.scale, exponent));
    return this.mul(
      outer,
      this.taylor(field.one, small, (series, x) => series.pow(x, series.polynomial([exponent]))),
    );
  }

  /** f(centre + small) for an f that is analytic at the centre. */
  private taylor(
    centre: Exact,
    small: Expansion,
    f: (series: SeriesAlgebra<Exact>, x: Series<Exact>) => Series<Exact>,
  ): Expansion {
    const series = new SeriesAlgebra<Exact>(this.field);
    const coefficients = f(series, series.polynomial([centre, this.field.one])).take(sizeOf(small) ? this.length : 1);
    return coefficients.reduceRight(
      (sum, coefficient) => this.add(this.term(coefficient), this.mul(sum, small)),
      BOUNDED,
    );
  }

  private cut(terms: readonly Term[], remainders: readonly (Scale | undefined)[]): Expansion {
    const { scales, length } = this;
    const bounds = [...remainders, terms[length]?.scale].filter((scale) => scale !== undefined);
    if (bounds.length === 0) return { terms };
    const remainder = bounds.reduce((a, b) => (scales.compare(a, b) >= 0 ? a : b));
    return { terms: terms.slice(0, length).filter(({ scale }) => scales.compare(scale, remainder) > 0), remainder };
  }
}

/** A scale that bounds the expansion; undefined if it is exactly zero. */
function sizeOf(a: Expansion): Scale | undefined {
  return a.terms[0]?.scale ?? a.remainder;
}
