import {
  differentiatePolynomial,
  doubles,
  evaluatePolynomial,
  polynomialRing,
  type Polynomial,
} from "@seriatim/numbers";
import { add, call, mul, num, type Expr } from "@seriatim/symbolic";

/** The weights of one network, three for each neuron: u(s) is the sum of a gd(w s + b) over the triples (a, w, b). */
export type Weights = readonly number[];

/** A network and its derivatives up to a fixed order. The activation is the Gudermannian, gd z = 2 atan(tanh(z/2)). */
export class Network {
  /** gd^(n) z = sech z Q_n(tanh z), with Q_1 = 1 and Q_(n+1) = (1 - t^2) Q_n' - t Q_n. */
  private readonly factors: Polynomial<number>[] = [[], [1]];

  constructor(highestOrder: number) {
    const ring = polynomialRing(doubles);
    for (let n = 1; n <= highestOrder; n++) {
      const last = this.factors[n];
      this.factors.push(ring.sub(ring.mul([1, 0, -1], differentiatePolynomial(doubles, last)), ring.mul([0, 1], last)));
    }
  }

  /** u^(n)(s) */
  value(weights: Weights, n: number, s: number): number {
    let sum = 0;
    for (let i = 0; i < weights.length; i += 3) {
      sum += weights[i] * weights[i + 1] ** n * this.activation(n, weights[i + 1] * s + weights[i + 2]);
    }
    return sum;
  }

  /** The derivative of u^(n)(s) with respect to each weight. */
  gradient(weights: Weights, n: number, s: number): number[] {
    const rates: number[] = [];
    for (let i = 0; i < weights.length; i += 3) {
      const [a, w, b] = weights.slice(i, i + 3);
      const own = this.activation(n, w * s + b);
      const byBias = a * w ** n * this.activation(n + 1, w * s + b);
      rates.push(w ** n * own, (n === 0 ? 0 : a * n * w ** (n - 1) * own) + s * byBias, byBias);
    }
    return rates;
  }

  private activation(n: number, z: number): number {
    if (n === 0) return 2 * Math.atan(Math.tanh(z / 2));
    return evaluatePolynomial(doubles, this.factors[n], Math.tanh(z)) / Math.cosh(z);
  }
}

/** The function that the weights define, each weight taken as the exact number that its double is. */
export function networkFormula(weights: Weights, s: Expr): Expr {
  const exact = weights.map((weight) => num(doubles.toRational(weight)));
  const neuron = (i: number): Expr =>
    mul(num(2), exact[i], call("atan", call("tanh", mul(num(1, 2), add(mul(exact[i + 1], s), exact[i + 2])))));
  return add(...Array.from({ length: weights.length / 3 }, (_, index) => neuron(3 * index)));
}
