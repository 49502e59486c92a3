import { attempt, doubles } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  bind,
  compile,
  evaluate,
  num,
  partialDerivative,
  pointBetween,
  replace,
  residualOf,
  sub,
  substituteValue,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { Network, type Weights } from "./network.js";

export interface Objective {
  readonly dimension: number;
  /** Infinity where a residual has no real value. */
  value(point: readonly number[]): number;
  gradient(point: readonly number[]): number[];
}

/** One point value, u^(order) of one network at s in [0, 1], and the factor that turns d/ds into d/dx. */
interface Probe {
  readonly network: number;
  readonly order: number;
  readonly s: number;
  readonly factor: number;
}

interface Residual {
  readonly weight: number;
  readonly probes: readonly Probe[];
  value(inputs: readonly number[]): number[];
  /** The value, and then its derivative with respect to each probe. */
  slopes(inputs: readonly number[]): number[];
}

/** The weights of each unknown's network, cut from one long vector. */
export function splitWeights(point: readonly number[], networks: number): Weights[] {
  const size = point.length / networks;
  return Array.from({ length: networks }, (_, j) => point.slice(j * size, (j + 1) * size));
}

/**
 * The mean square of the equations at `nodes` equally spaced points, which leave out the left end, plus the mean square
 * of the conditions. Each unknown has its own network, whose input is the interval scaled to [0, 1].
 */
export function meanSquareError(
  problem: Problem,
  [from, to]: readonly [Expr, Expr],
  neurons: number,
  nodes: number,
): Objective {
  const { unknowns, variables, equations, conditions } = problem;
  const [left, length] = [from, sub(to, from)].map((expr) => evaluate(expr, doubles));
  const probeOf = ({ name, order, at = [] }: UnknownExpr): Probe => ({
    network: unknowns.indexOf(name),
    order,
    s: (evaluate(at[0], doubles) - left) / length,
    factor: length ** -order,
  });
  const prepare = (expr: Expr, weight: number): Residual => {
    const program = compile([expr]);
    const terms = unknownsOf(...program.leaves);
    // The residual comes first, so both programs list their leaves in the same order.
    const slopes = compile([expr, ...terms.map((term) => partialDerivative(expr, term))]);
    return { weight, probes: terms.map(probeOf), value: bind(program, doubles), slopes: bind(slopes, doubles) };
  };
  const atNode = (expr: Expr, node: number): Expr => {
    const x = pointBetween(from, to, num(node, nodes));
    const placed = replace(expr, (term) => (term.kind === "unknown" && !term.at ? { ...term, at: [x] } : undefined));
    return substituteValue(placed, variables[0], x);
  };
  const residuals = [
    ...equations.flatMap((equation) =>
      Array.from({ length: nodes }, (_, l) => prepare(atNode(residualOf(equation), l + 1), 1 / nodes)),
    ),
    ...conditions.map((condition) => prepare(residualOf(condition), 1 / conditions.length)),
  ];
  const network = new Network(Math.max(...residuals.flatMap(({ probes }) => probes.map(({ order }) => order))));
  const inputs = (probes: readonly Probe[], weights: readonly Weights[]): number[] =>
    probes.map((probe) => probe.factor * network.value(weights[probe.network], probe.order, probe.s));

  return {
    dimension: 3 * neurons * unknowns.length,
    value: (point) => {
      const weights = splitWeights(point, unknowns.length);
      const addSquare = (sum: number, { weight, probes, value }: Residual): number =>
        sum + weight * value(inputs(probes, weights))[0] ** 2;
      const total = attempt(() => residuals.reduce(addSquare, 0), "undefined") ?? Infinity;
      return Number.isNaN(total) ? Infinity : total;
    },
    gradient: (point) => {
      const weights = splitWeights(point, unknowns.length);
      const total = point.map(() => 0);
      for (const { weight, probes, slopes } of residuals) {
        const [value, ...rates] = slopes(inputs(probes, weights));
        probes.forEach(({ network: j, order, s, factor }, p) => {
          const scale = 2 * weight * value * rates[p] * factor;
          network.gradient(weights[j], order, s).forEach((rate, i) => (total[3 * neurons * j + i] += scale * rate));
        });
      }
      return total;
    },
  };
}
