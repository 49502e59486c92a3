import {
  attempt,
  floats,
  rational,
  type BigFloat,
  type Control,
  type ErrorCode,
  type RealField,
} from "@seriatim/numbers";
import { evaluate, exactField, substitute, type Exact, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import { EvolutionSeries, type EvolutionForm } from "../exact/index.js";
import { isLinear } from "../local/index.js";
import { jetsAt } from "./jets.js";

/** Coefficient k of the series in time of u or a derivative, at one point and one precision. */
export type Source = (term: UnknownExpr, k: number) => BigFloat;

/** These first coefficients always come from jets, which fail where the data as written have no real value. */
const FROM_JETS = 3;
/** Exact coefficients are given up once the k-th has more than `base + rate * k` terms. */
const SWELLING = { base: 40, rate: 6 };
const NOT_EXACT: ErrorCode[] = ["undefined", "no-expansion", "unsupported", "inexact", "work-limit", "input-limit"];
/** In multiply-adds. A stored coefficient of a jet counts as several, for the memory and bookkeeping it takes. */
const STORED_COST = 40;

/**
 * The coefficients of the series in time, by two routes through one recurrence. As exact functions of space they serve
 * every point and lose no digits; for a solitary wave 60 of them take a second, a twentieth of the time by jets. For
 * other data they swell, and then numeric Taylor series about each point, the jets, take over. A linear
 * equation in one space variable needs no products of jets, and takes them from the start.
 */
export class Sources {
  private readonly field;
  private exact?: EvolutionSeries<Exact>;
  private prefersJets: boolean;

  constructor(
    readonly form: EvolutionForm,
    private readonly control: Control,
  ) {
    this.field = exactField({ control });
    this.prefersJets = form.space.length === 1 && form.rates.every(isLinear);
  }

  /** `spend` is told of the work that the jets do. */
  at(point: readonly Expr[], precision: number, spend: (cost: number) => void): Source {
    const field = floats(precision);
    const metered: RealField<BigFloat> = {
      ...field,
      dot: (a, b) => (spend(a.length + STORED_COST), field.dot(a, b)),
      add: (a, b) => (spend(STORED_COST), field.add(a, b)),
      scale: (a, factor) => (spend(STORED_COST), field.scale(a, factor)),
    };
    const jets = jetsAt(metered, this.form.space, point);
    const series = new EvolutionSeries(this.form, jets, this.control);
    const valueOf = this.evaluator(point, field);
    const known = new Map<string, BigFloat>();
    return (term, k) => {
      const key = [k, term.name, ...term.partials].join(" ");
      let value = known.get(key);
      if (!value) {
        const exact = k < FROM_JETS ? undefined : this.exactCoefficient(term, k);
        value = exact && attempt(() => valueOf(exact), "undefined");
        value ??= jets.coefficient(series.of(term.name, term.partials).at(k));
        known.set(key, value);
      }
      return value;
    };
  }

  private exactCoefficient({ name, partials }: UnknownExpr, k: number): Exact | undefined {
    if (this.prefersJets) return undefined;
    const value = attempt(
      () => (this.exact ??= new EvolutionSeries(this.form, this.field, this.control)).of(name, partials).at(k),
      ...NOT_EXACT,
    );
    const size = value ? Math.max(value.numerator.length, value.denominator.length) : Infinity;
    this.prefersJets = size > SWELLING.base + SWELLING.rate * k;
    return value;
  }

  /** Evaluates the normal form as it stands, which is many times quicker than first making a formula of it. */
  private evaluator(point: readonly Expr[], numbers: RealField<BigFloat>): (value: Exact) => BigFloat {
    const { field } = this;
    const place = new Map(this.form.space.map((name, i) => [name, point[i]]));
    const powers: BigFloat[][] = [];
    const power = (exponent: number, kernel: number): BigFloat => {
      const known = (powers[kernel] ??= []);
      known[1] ??= evaluate(substitute(field.toExpr(field.kernel(kernel)), place), numbers);
      return (known[exponent] ??= numbers.powRational(known[1], rational(exponent)));
    };
    const sum = (terms: Exact["numerator"]): BigFloat =>
      numbers.dot(
        terms.map(({ coefficient }) => numbers.fromRational(rational(coefficient))),
        terms.map(({ monomial }) =>
          monomial.reduce(
            (product, n, kernel) => (n === 0 ? product : numbers.mul(product, power(n, kernel))),
            numbers.one,
          ),
        ),
      );
    return (value) => {
      this.control.check();
      const { scale, numerator, denominator } = field.current(value);
      return numbers.scale(numbers.div(sum(numerator), sum(denominator)), scale);
    };
  }
}
