import {
  differentiatePolynomial,
  evaluatePolynomial,
  factorial,
  floats,
  polynomialRing,
  Q,
  rational,
  realRoots,
  simplestRationalNear,
  type Polynomial,
  type Rational,
} from "@seriatim/numbers";
import { expandApproximant } from "@seriatim/series";
import { add, call, div, mul, num, pow, sub, type Expr } from "@seriatim/symbolic";
import type { Monomial, PowerSum, PowerSums } from "./power-sums.js";

const ROOT_BITS = 512;

/**
 * The part of an equation that a decomposition inverts: L u = the sum of a_j s^(j - m) u^(j) over j <= m, with a_m = 1.
 * Its commonest forms are u^(m) and u'' + alpha/s u'. It sends s^r to P(r) s^(r - m), where P is the indicial polynomial.
 */
export class EulerOperator {
  readonly order: number;
  private readonly indicial: Polynomial<Rational>;

  /** `coefficients` are a_0 to a_(m-1). */
  constructor(readonly coefficients: readonly Rational[]) {
    const ring = polynomialRing(Q);
    this.order = coefficients.length;
    this.indicial = coefficients.reduceRight(
      (higher, a, j) => ring.add(ring.fromRational(a), ring.mul([rational(-j), Q.one], higher)),
      ring.one,
    );
  }

  /** d^order/ds^order */
  static derivative(order: number): EulerOperator {
    return new EulerOperator(new Array<Rational>(order).fill(Q.zero));
  }

  /** The solutions of L u = 0 that have rational exponents, by rising exponent. */
  kernel(): Monomial[] {
    return this.roots().flatMap((exponent) =>
      Array.from({ length: this.near(exponent).multiplicity }, (_, log) => ({ exponent, log })),
    );
  }

  /**
   * The solution of L u = f that has no term of the kernel. With l = log s, L sends s^r y(l) to s^(r - m) P(r + d/dl) y,
   * so the inverse is the Laurent series of 1/P about r, applied with d/dl as its variable.
   */
  invert<T>(sums: PowerSums<T>, f: PowerSum<T>): PowerSum<T> {
    const terms = f.flatMap((term) => {
      const exponent = Q.add(term.exponent, rational(this.order));
      const { multiplicity, reciprocal } = this.near(exponent);
      return reciprocal(term.log + 1).map((weight, i) => {
        const log = term.log - i + multiplicity;
        const factor = Q.mul(weight, rational(factorial(term.log), factorial(log)));
        return { exponent, log, coefficient: sums.field.scale(term.coefficient, factor) };
      });
    });
    return sums.collect(terms);
  }

  /**
   * The Lagrange multiplier of the correction u + integral of lambda(s) (L u + N u) ds from 0 to t. Making the correction
   * stationary asks that lambda solve the adjoint equation, with the end values of minus the Green's function of L:
   * lambda = -sum of the residues of (t/s)^r s^(m - 1) / P(r). Here t and s are the upper limit and
   * the variable of the integral, measured from the origin. Undefined unless every root of P is rational.
   */
  multiplier(limit: Expr, variable: Expr, origin: Expr): Expr | undefined {
    if (this.coefficients.every((a) => a.n === 0n)) {
      const power = this.order - 1;
      return mul(num(power % 2 === 0 ? -1 : 1, factorial(power)), pow(sub(variable, limit), num(power)));
    }
    const kernel = this.kernel();
    if (kernel.length < this.order) return undefined;
    const [t, s] = [sub(limit, origin), sub(variable, origin)];
    const residues = kernel.map(({ exponent, log }) => {
      const { multiplicity, reciprocal } = this.near(exponent);
      const weight = Q.mul(reciprocal(multiplicity)[multiplicity - 1 - log], rational(-1, factorial(log)));
      const complement = Q.sub(rational(this.order - 1), exponent);
      return mul(num(weight), pow(t, num(exponent)), pow(s, num(complement)), pow(call("log", div(t, s)), num(log)));
    });
    return add(...residues);
  }

  private roots(): Rational[] {
    const field = floats(ROOT_BITS);
    const tolerance = rational(1n, 1n << BigInt(ROOT_BITS / 2));
    return realRoots(field, this.indicial.map(field.fromRational))
      .map((root) => simplestRationalNear(field.toRational(root), tolerance))
      .filter((root) => Q.isZero(evaluatePolynomial(Q, this.indicial, root)));
  }

  /** 1/P(r + h) = h^-multiplicity times the series `reciprocal`. */
  private near(r: Rational): { multiplicity: number; reciprocal(count: number): Rational[] } {
    const taylor: Rational[] = [];
    for (let rest = this.indicial; rest.length > 0; rest = differentiatePolynomial(Q, rest)) {
      taylor.push(Q.mul(evaluatePolynomial(Q, rest, r), rational(1, factorial(taylor.length))));
    }
    const multiplicity = taylor.findIndex((value) => value.n !== 0n);
    const numerator = [Q.div(Q.one, taylor[multiplicity])];
    const denominator = taylor.slice(multiplicity).map((value) => Q.mul(value, numerator[0]));
    return { multiplicity, reciprocal: (count) => expandApproximant(Q, { numerator, denominator }, count) };
  }
}
