import { doubles, rational, type RealField } from "@seriatim/numbers";
import { chebyshev } from "./families/index.js";
import { LEGENDRE } from "./families/legendre.js";
import { squaredNorms, type FamilyChoice, type OrthogonalFamily, type Recurrence } from "./family.js";
import { recurrenceJets, recurrenceOf, scalarsOf, type Placement } from "./polynomials.js";

/** The sum of weights[j] f(nodes[j]). The nodes increase. */
export interface Rule<T> {
  readonly nodes: readonly T[];
  readonly weights: readonly T[];
}

/** The zeros of P[count] in doubles: the eigenvalues of the Jacobi matrix, by bisection on Sturm's count. */
function roughZeros(recurrence: Recurrence<number>, count: number): number[] {
  const steps = Array.from({ length: count }, (_, m) => recurrence(m));
  const diagonal = steps.map(({ a, b }) => -b / a);
  const squares = steps.map(({ a, c }, m) => (m === 0 ? 0 : c / (a * steps[m - 1].a)));
  const reach = Math.max(...diagonal.map(Math.abs)) + 2 * Math.sqrt(Math.max(...squares));
  const countBelow = (x: number): number => {
    let below = 0;
    for (let m = 0, pivot = 1; m < count; m++) {
      pivot = diagonal[m] - x - squares[m] / pivot || Number.MIN_VALUE;
      if (pivot < 0) below++;
    }
    return below;
  };
  return steps.map((_, index) => {
    let [low, high] = [-reach, reach];
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (countBelow(middle) > index) high = middle;
      else low = middle;
    }
    return (low + high) / 2;
  });
}

/** The zeros of T[count](2t - 1), as squared sines so that those near 0 keep their relative accuracy. */
function chebyshevZeros<T>(field: RealField<T>, count: number): T[] {
  const pi = field.constant("pi");
  return Array.from({ length: count }, (_, j) => {
    const sine = field.apply("sin", field.scale(pi, rational(2 * j + 1, 4 * count)));
    return field.mul(sine, sine);
  });
}

/** The zeros of the polynomial of degree `count`, in increasing order. */
export function zerosOf<T>(
  field: RealField<T>,
  choice: FamilyChoice<OrthogonalFamily>,
  count: number,
  placement: Placement = "cell",
): T[] {
  if (choice.family === chebyshev && placement === "cell") return chebyshevZeros(field, count);
  const jets = recurrenceJets(field, recurrenceOf(scalarsOf(field), choice, placement), count + 1);
  return roughZeros(recurrenceOf(scalarsOf(doubles), choice, placement), count).map((rough) => {
    let t = field.fromNumber(rough);
    // Newton's method doubles the right bits, of which the rough zero has at least 24.
    for (let right = 24; right < field.bits; right *= 2) {
      const [values, slopes] = jets(t, 1);
      t = field.sub(t, field.div(values[count], slopes[count]));
    }
    return t;
  });
}

/** The Gauss rule for the family's weight scaled to total mass 1. The weights are Christoffel's 1 / sum(P^2 / h). */
export function gaussRule<T>(
  field: RealField<T>,
  choice: FamilyChoice<OrthogonalFamily>,
  count: number,
  placement: Placement = "cell",
): Rule<T> {
  const recurrence = recurrenceOf(scalarsOf(field), choice, placement);
  const jets = recurrenceJets(field, recurrence, count);
  const inverseNorms = squaredNorms(field, recurrence, count).map((norm) => field.div(field.one, norm));
  const nodes = zerosOf(field, choice, count, placement);
  const weights = nodes.map((t) => {
    const squares = jets(t, 0)[0].map((value) => field.mul(value, value));
    return field.div(field.one, field.dot(squares, inverseNorms));
  });
  return { nodes, weights };
}

/** The Gauss-Legendre rule on [0, 1], exact up to degree 2 count - 1. */
export function gaussLegendre<T>(field: RealField<T>, count: number): Rule<T> {
  return gaussRule(field, LEGENDRE, count);
}
