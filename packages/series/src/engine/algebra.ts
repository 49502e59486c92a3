import {
  positivePower,
  rational,
  SeriatimError,
  undefinedValue,
  type Algebra,
  type ConstantName,
  type FunctionName,
  type Rational,
} from "@seriatim/numbers";
import { evaluate, FUNCTION_DERIVATIVES, symbol } from "@seriatim/symbolic";
import { SeriesArithmetic } from "./arithmetic.js";
import type { Series } from "./series.js";

/**
 * The series engine: every function of a series, one coefficient at a time. With D = t d/dt, which multiplies
 * coefficient k by its exponent, c = f(a) has D c = f'(a) D a, and that gives c[k] from earlier coefficients.
 */
export class SeriesAlgebra<T> extends SeriesArithmetic<T> implements Algebra<Series<T>> {
  private readonly pairs = new WeakMap<Series<T>, Partial<Record<"sin" | "sinh", [Series<T>, Series<T>]>>>();

  constant(name: ConstantName): Series<T> {
    return this.polynomial([this.field.constant(name)]);
  }

  powRational(base: Series<T>, exponent: Rational): Series<T> {
    const { field } = this;
    const leading = (): T => field.powRational(base.at(0), exponent);
    if (base.length <= 1 || exponent.n === 0n) return this.define(leading, 1);
    if (exponent.d === 1n && exponent.n > 0n) return positivePower((a, b) => this.mul(a, b), base, exponent.n);
    if (exponent.n === 1n && exponent.d === 2n) return this.squareRoot(base, leading);
    return this.power(base, leading, (value) => field.scale(value, exponent));
  }

  pow(base: Series<T>, exponent: Series<T>): Series<T> {
    if (exponent.length > 1) return this.apply("exp", this.mul(exponent, this.apply("log", base)));
    const leading = (): T => this.field.pow(base.at(0), exponent.at(0));
    if (base.length <= 1) return this.define(leading, 1);
    return this.power(base, leading, (value) => this.field.mul(value, exponent.at(0)));
  }

  apply(name: FunctionName, a: Series<T>): Series<T> {
    const { field } = this;
    const leading = (): T => field.apply(name, a.at(0));
    if (a.length <= 1) return this.define(leading, 1);
    switch (name) {
      case "exp":
        return this.integral(leading, (self) => this.mul(this.euler(a), self));
      case "log":
        return this.integral(leading, () => this.div(this.euler(a), a));
      case "sin":
      case "cos":
        return this.sineAndCosine(a, "sin", "cos")[name === "sin" ? 0 : 1];
      case "sinh":
      case "cosh":
        return this.sineAndCosine(a, "sinh", "cosh")[name === "sinh" ? 0 : 1];
      case "tan":
        return this.div(...this.sineAndCosine(a, "sin", "cos"));
      case "sign":
        return this.define(() => this.signOf(a), 1);
      case "abs":
        return this.mul(this.apply("sign", a), a);
      case "gamma":
        throw new SeriatimError(
          "unsupported",
          "gamma of a varying argument has no series here.",
          "Use gamma only with a constant argument, or choose a collocation method.",
        );
      default: {
        const slope = FUNCTION_DERIVATIVES[name](symbol("a"));
        return this.integral(leading, () =>
          this.mul(
            this.euler(a),
            evaluate<Series<T>>(slope, this, () => a),
          ),
        );
      }
    }
  }

  /** The sign that `a` has for small positive t. */
  protected signOf(a: Series<T>): T {
    if (this.field.isZero(a.at(0))) throw undefinedValue("The series of abs or sign at a zero of its argument");
    return this.field.apply("sign", a.at(0));
  }

  /** D a */
  private euler(a: Series<T>): Series<T> {
    return this.define((k) => (k === 0 ? this.field.zero : this.grading.timesExponent(a.at(k), k)), a.length);
  }

  /** The series c with c[0] = leading() and D c = rate(c). */
  private integral(leading: () => T, rate: (self: Series<T>) => Series<T>): Series<T> {
    let built: Series<T> | undefined;
    const self: Series<T> = this.define((k) =>
      k === 0 ? leading() : this.grading.overExponent((built ??= rate(self)).at(k), k),
    );
    return self;
  }

  /** c = a^p has D c = p c D a / a. */
  private power(base: Series<T>, leading: () => T, timesExponent: (value: T) => T): Series<T> {
    const rate = this.euler(base);
    const scaled = this.define((k) => timesExponent(rate.at(k)), rate.length);
    return this.integral(leading, (self) => this.div(this.mul(scaled, self), base));
  }

  /** c^2 = a gives c[k] = (a[k] - inner(c, c)) / (2 c[0]), a quarter of the work of the general power. */
  private squareRoot(a: Series<T>, leading: () => T): Series<T> {
    const { field } = this;
    const overLeading = this.divisionBy(() => root.at(0));
    const half = rational(1, 2);
    const root: Series<T> = this.define((k) =>
      k === 0 ? leading() : field.scale(overLeading(field.sub(a.at(k), inner(k))), half),
    );
    const inner = this.grading.innerProduct(root, root);
    return root;
  }

  /** D s = c D a and D c = -s D a, without the minus for the hyperbolic pair. */
  private sineAndCosine(a: Series<T>, odd: "sin" | "sinh", even: "cos" | "cosh"): [Series<T>, Series<T>] {
    const known = this.pairs.get(a) ?? {};
    this.pairs.set(a, known);
    if (known[odd]) return known[odd];
    const rate = this.euler(a);
    const sine: Series<T> = this.integral(
      () => this.field.apply(odd, a.at(0)),
      () => this.mul(rate, cosine),
    );
    const cosine = this.integral(
      () => this.field.apply(even, a.at(0)),
      () => this.mul(odd === "sin" ? this.neg(rate) : rate, sine),
    );
    return (known[odd] = [sine, cosine]);
  }
}
