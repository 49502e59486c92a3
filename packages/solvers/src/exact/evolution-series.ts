import {
  attempt,
  factorial,
  fallingFactorial,
  hasCode,
  rational,
  SeriatimError,
  type AnalyticField,
  type Control,
} from "@seriatim/numbers";
import type { Statement } from "@seriatim/problem";
import { SeriesAlgebra, type Series } from "@seriatim/series";
import {
  bind,
  compile,
  evaluate,
  infiniteSign,
  residualOf,
  substitute,
  symbol,
  toText,
  unknownsOf,
  type Expr,
  type Leaf,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { timeOrder, type EvolutionForm } from "./evolution-form.js";

/** Functions of the space variables: exact ones, or numeric jets at a point. `isZero` may miss a zero. */
export interface SpaceFunctions<T> extends AnalyticField<T> {
  fromExpr(expr: Expr): T;
  differentiate(value: T, variable: string): T;
}

/** The solution of an evolution system in powers of t - start, each coefficient a function of the space variables. */
export class EvolutionSeries<T> {
  readonly algebra: SeriesAlgebra<T>;
  private readonly derivatives = new Map<string, Series<T>>();

  constructor(
    readonly form: EvolutionForm,
    readonly space: SpaceFunctions<T>,
    control?: Control,
    /** Turns each coefficient of a rate into that of the time derivative, where an operator in space stands before it. */
    invert = (rate: T): T => rate,
  ) {
    this.algebra = new SeriesAlgebra(space);
    // The m-th derivative in t has coefficient k - m equal to k!/(k - m)! times coefficient k.
    form.unknowns.forEach((name, j) => {
      const m = form.orders[j];
      const rule = (k: number): T => {
        control?.check();
        if (k < m) return space.scale(space.fromExpr(form.initial[j][k]), rational(1, factorial(k)));
        try {
          return space.scale(invert(rates[j].at(k - m)), rational(1, fallingFactorial(k, m)));
        } catch (error) {
          if (!hasCode(error, "undefined")) throw error;
          throw new SeriatimError(
            "no-expansion",
            `The equation for ${name} is singular on the initial data at ${form.time} = ${toText(form.start)}.`,
            "Start at another time, or from data at which every term is defined.",
          );
        }
      };
      this.derivatives.set(name, this.algebra.define(rule));
    });
    const program = compile(form.rates);
    const rates = bind(program, this.algebra)(program.leaves.map((leaf) => this.ofLeaf(leaf)));
  }

  /** The lazy series of an unknown, or of its derivative with respect to the listed variables. */
  of(name: string, partials: readonly string[] = []): Series<T> {
    const key = [name, ...partials].join(" ");
    let series = this.derivatives.get(key);
    if (!series) {
      const [variable, lower] = [partials[partials.length - 1], this.of(name, partials.slice(0, -1))];
      series =
        variable === this.form.time
          ? this.algebra.derivative(lower)
          : this.algebra.define((k) => this.space.differentiate(lower.at(k), variable));
      this.derivatives.set(key, series);
    }
    return series;
  }

  /** The series of a variable, a parameter or a derivative. */
  ofLeaf(leaf: Leaf): Series<T> {
    const { algebra, space, form } = this;
    if (leaf.kind === "unknown") return this.of(leaf.name, leaf.partials);
    const isTime = leaf.kind === "symbol" && leaf.name === form.time;
    return algebra.polynomial(isTime ? [space.fromExpr(form.start), space.one] : [space.fromExpr(leaf)]);
  }
}

export interface EdgeCheck {
  readonly condition: Statement;
  /** `unchecked` is for a condition at infinity, at a later time, or where a coefficient has no value. */
  readonly verdict: "holds" | "fails" | "unchecked";
  /** For a failure, the first power of time at which the two sides differ. */
  readonly power?: number;
}

/** Checks the edge conditions exactly on the first `count` coefficients. The series itself never reads them. */
export function checkEdges<T>(
  series: EvolutionSeries<T>,
  toExpr: (value: T) => Expr,
  count: number,
): readonly EdgeCheck[] {
  const { form, space, algebra } = series;
  const isAt = (term: UnknownExpr, time: Expr): boolean => toText(term.at?.[0] ?? symbol(form.time)) === toText(time);
  const onEdge = (term: UnknownExpr): Series<T> => {
    const place = new Map(form.space.map((name, i) => [name, term.at?.[i + 1] ?? symbol(name)]));
    const whole = series.of(term.name, term.partials);
    const rule = (k: number): T => space.fromExpr(substitute(toExpr(whole.at(k)), place));
    return algebra.define(rule, isAt(term, form.start) ? 1 : Infinity);
  };
  return form.edges.map((condition): EdgeCheck => {
    const residual = residualOf(condition);
    const terms = unknownsOf(residual);
    const reachable = terms.every(
      (term) => (isAt(term, symbol(form.time)) || isAt(term, form.start)) && !term.at?.some(infiniteSign),
    );
    const firstDifference = (): number =>
      evaluate(residual, algebra, (leaf) => (leaf.kind === "unknown" ? onEdge(leaf) : series.ofLeaf(leaf)))
        .take(Math.max(1, count - Math.max(...terms.map((term) => timeOrder(term, form.time)))))
        .findIndex((value) => !space.isZero(value));
    const power = reachable ? attempt(firstDifference, "undefined") : undefined;
    if (power === undefined) return { condition, verdict: "unchecked" };
    return power < 0 ? { condition, verdict: "holds" } : { condition, verdict: "fails", power };
  });
}
