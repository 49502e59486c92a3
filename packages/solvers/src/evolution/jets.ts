import { undefinedValue, type AnalyticField, type Rational } from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";
import { evaluate, type Expr } from "@seriatim/symbolic";
import type { SpaceFunctions } from "../exact/index.js";

/** Functions of the space variables, each held as its lazy Taylor series about one point. */
export interface Jets<V, T = unknown> extends SpaceFunctions<T> {
  /** The Taylor coefficient with these powers of the variables. With none given, the value at the point. */
  coefficient(jet: T, powers?: readonly number[]): V;
}

/** The highest order of a zero that a division may cancel. */
const MAX_CANCELLED = 16;

/** Series in one more variable, whose coefficients are jets in the others. */
class NestedJets<V, T> extends SeriesAlgebra<T> implements Jets<V, Series<T>> {
  readonly zero = this.polynomial([]);
  readonly one: Series<T>;

  constructor(
    private readonly inner: Jets<V, T>,
    private readonly variable: string,
    private readonly centre: Expr,
  ) {
    super(inner);
    this.one = this.polynomial([inner.one]);
  }

  coefficient(jet: Series<T>, powers: readonly number[] = []): V {
    return this.inner.coefficient(jet.at(powers.at(-1) ?? 0), powers.slice(0, -1));
  }

  fromExpr(expr: Expr): Series<T> {
    const { inner } = this;
    return evaluate<Series<T>>(expr, this, (leaf) =>
      this.polynomial(
        leaf.kind === "symbol" && leaf.name === this.variable
          ? [inner.fromExpr(this.centre), inner.one]
          : [inner.fromExpr(leaf)],
      ),
    );
  }

  differentiate(jet: Series<T>, variable: string): Series<T> {
    if (variable === this.variable) return this.derivative(jet);
    return this.define((k) => this.inner.differentiate(jet.at(k), variable), jet.length);
  }

  isZero(jet: Series<T>): boolean {
    return jet.length === 0;
  }

  scale(jet: Series<T>, factor: Rational): Series<T> {
    return this.define((k) => this.inner.scale(jet.at(k), factor), jet.length);
  }

  /** Each coefficient of a sum of products is one dot product of the inner jets. */
  dot(a: readonly Series<T>[], b: readonly Series<T>[]): Series<T> {
    const length = Math.max(0, ...a.map((jet, i) => this.grading.productLength(jet.length, b[i].length)));
    return this.define((k) => {
      const [left, right]: T[][] = [[], []];
      a.forEach((jet, i) => {
        for (let j = Math.max(0, k + 1 - b[i].length); j <= k && j < jet.length; j++) {
          left.push(jet.at(j));
          right.push(b[i].at(k - j));
        }
      });
      return this.inner.dot(left, right);
    }, length);
  }

  /** A zero that both share cancels, as in u_r/r on the axis. */
  override div(a: Series<T>, b: Series<T>): Series<T> {
    const { inner } = this;
    let shared = 0;
    while (shared < Math.min(MAX_CANCELLED, b.length - 1) && inner.isZero(b.at(shared))) shared++;
    if (shared === 0) return super.div(a, b);
    if (!a.take(shared).every((value) => inner.isZero(value))) throw undefinedValue("A division by zero");
    const lowered = (jet: Series<T>): Series<T> =>
      this.define((k) => jet.at(k + shared), Math.max(0, jet.length - shared));
    return super.div(lowered(a), lowered(b));
  }
}

/** The field as a plain object, whether or not it is an instance of a class. */
function operationsOf<V>(field: AnalyticField<V>): AnalyticField<V> {
  return {
    zero: field.zero,
    one: field.one,
    magnitude: field.magnitude?.bind(field),
    fromRational: (value) => field.fromRational(value),
    constant: (name) => field.constant(name),
    isZero: (a) => field.isZero(a),
    neg: (a) => field.neg(a),
    add: (a, b) => field.add(a, b),
    sub: (a, b) => field.sub(a, b),
    mul: (a, b) => field.mul(a, b),
    div: (a, b) => field.div(a, b),
    dot: (a, b) => field.dot(a, b),
    pow: (a, b) => field.pow(a, b),
    scale: (a, factor) => field.scale(a, factor),
    powRational: (a, exponent) => field.powRational(a, exponent),
    apply: (name, a) => field.apply(name, a),
  };
}

export function jetsAt<V>(field: AnalyticField<V>, variables: readonly string[], point: readonly Expr[]): Jets<V> {
  const constants: Jets<V, V> = {
    ...operationsOf(field),
    coefficient: (value) => value,
    fromExpr: (expr) => evaluate(expr, field),
    differentiate: () => field.zero,
  };
  return variables.reduce<Jets<V>>((inner, name, i) => new NestedJets(inner, name, point[i]), constants);
}
