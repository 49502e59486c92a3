import { attempt, SeriatimError, type Control } from "@seriatim/numbers";
import type { Series } from "@seriatim/series";
import {
  add,
  bind,
  call,
  compile,
  derivativesIn,
  evaluate,
  mul,
  num,
  pow,
  sub,
  symbol,
  type Expr,
  type Leaf,
} from "@seriatim/symbolic";
import { AdomianAlgebra } from "./adomian-algebra.js";
import type { Coefficients } from "./coefficients.js";
import { PowerSums, type PowerSum } from "./power-sums.js";
import type { Splitting } from "./splitting.js";

/** One function for each unknown. */
export type Functions<T> = readonly PowerSum<T>[];

/** The equations of a splitting, at work in one ring of coefficients. */
export class Decomposition<T> {
  readonly sums: PowerSums<T>;
  private readonly variable: PowerSum<T>;

  constructor(
    readonly splitting: Splitting,
    readonly coefficients: Coefficients<T>,
    degree: number,
    readonly control: Control,
  ) {
    const { field } = coefficients;
    this.sums = new PowerSums(field, degree, control);
    this.variable = this.sums.variableAbout(coefficients.fromExpr(splitting.origin));
  }

  /**
   * Yields w_0 = `first`, and then w_(n+1) = L^-1 A_n + `correction`, where A_n is the Adomian polynomial of the
   * remainder. The correction lies in the kernel of L; it is given the sum so far, and restores the conditions.
   */
  *components(
    first: Functions<T>,
    correction: (sum: Functions<T>, n: number) => Functions<T>,
    remainders = this.splitting.remainders,
  ): Generator<Functions<T>, never> {
    const found = [first];
    const algebra = new AdomianAlgebra(this.sums);
    const program = compile(remainders);
    const componentsOf = (leaf: Leaf): Series<PowerSum<T>> =>
      leaf.kind === "unknown"
        ? algebra.define((n) => this.termOf(leaf, found[n]))
        : algebra.polynomial([this.symbolOf(leaf)]);
    const adomian = bind(program, algebra)(program.leaves.map(componentsOf));
    for (let [n, sum] = [0, first]; ; n++) {
      yield found[n];
      this.control.check();
      const polynomials = attempt(() => adomian.map((series) => series.at(n)), "undefined");
      if (!polynomials) {
        throw new SeriatimError(
          "no-expansion",
          "The equation has no real value at the first component, or no derivative there.",
          "Start from another component with adm and its setting scheme, or use a collocation method.",
        );
      }
      const particular = this.invert(polynomials);
      found.push(this.add(particular, correction(this.add(sum, particular), n + 1)));
      sum = this.add(sum, found[n + 1]);
    }
  }

  /** The components from initial data of which only the part `first` is w_0. The rest joins w_1. */
  fromPartOf(data: Functions<T>, first: Functions<T>): Generator<Functions<T>, never> {
    const rest = data.map((f, j) => this.sums.sub(f, first[j]));
    return this.components(first, (_, n) => (n === 1 ? rest : this.add()));
  }

  /** L^-1 of formulas that hold no unknown. */
  integrate(formulas: readonly Expr[]): Functions<T> {
    return this.invert(formulas.map((expr) => evaluate(expr, this.sums, (leaf) => this.symbolOf(leaf))));
  }

  /** The value of a formula in point terms, such as 5*u(1) + u'(1), when the unknowns are `functions`. */
  pointValue(expr: Expr, functions: Functions<T>): T {
    const { field, fromExpr } = this.coefficients;
    return evaluate(expr, field, (leaf) =>
      leaf.kind === "unknown" && leaf.at
        ? this.sums.valueAt(this.termOf(leaf, functions), fromExpr(sub(leaf.at[0], this.splitting.origin)))
        : undefined,
    );
  }

  add(...parts: readonly Functions<T>[]): Functions<T> {
    return this.splitting.operators.map((_, j) => this.sums.collect(parts.flatMap((part) => part[j])));
  }

  /** The sum of factors[i] * parts[i]. */
  combine(factors: readonly T[], parts: readonly Functions<T>[]): Functions<T> {
    const { sums } = this;
    return this.add(...parts.map((part, i) => part.map((f) => sums.map(f, (c) => sums.field.mul(c, factors[i])))));
  }

  lift(functions: Functions<Expr>): Functions<T> {
    const { sums, coefficients } = this;
    return functions.map((f) => f.flatMap((term) => sums.term(coefficients.fromExpr(term.coefficient), term)));
  }

  toExpr(f: PowerSum<T>): Expr {
    const { problem, origin } = this.splitting;
    const s = sub(symbol(problem.variables[0]), origin);
    return add(
      ...f.map(({ coefficient, exponent, log }) =>
        mul(this.coefficients.toExpr(coefficient), pow(s, num(exponent)), pow(call("log", s), num(log))),
      ),
    );
  }

  private invert(sides: Functions<T>): Functions<T> {
    const { sums } = this;
    // A product with 1 cuts the result at the degree, if anything is being cut.
    return this.splitting.operators.map((operator, j) => sums.mul(sums.one, operator.invert(sums, sides[j])));
  }

  private symbolOf(leaf: Leaf): PowerSum<T> {
    const isFirst = leaf.kind === "symbol" && leaf.name === this.splitting.problem.variables[0];
    return isFirst ? this.variable : this.sums.term(this.coefficients.fromExpr(leaf));
  }

  /** The derivative that a term such as u'' or u_xt names. */
  private termOf(term: Extract<Leaf, { kind: "unknown" }>, functions: Functions<T>): PowerSum<T> {
    const { unknowns, variables } = this.splitting.problem;
    const { sums, coefficients } = this;
    return derivativesIn(term, variables).reduce(
      (f, name) =>
        name === variables[0] ? sums.derivative(f) : sums.map(f, (c) => coefficients.differentiate(c, name)),
      functions[unknowns.indexOf(term.name)],
    );
  }
}
