import {
  attempt,
  doubles,
  identityMatrix,
  multiplyVector,
  solveLinear,
  type Control,
  type Matrix,
} from "@seriatim/numbers";
import type { Objective } from "./objective.js";
import { clip, type Candidate } from "./swarm.js";

export interface SqpOptions {
  readonly iterations: number;
  readonly bound: number;
  readonly control: Control;
}

const SMALL_ENOUGH = 1e-20;
const SUFFICIENT_DECREASE = 1e-4;
const SHORTEST_STEP = 1e-12;
const { dot } = doubles;

/**
 * Sequential quadratic programming with the box [-bound, bound] as the only constraint: a quadratic model with a BFGS
 * Hessian, its minimum in the box, and a backtracking line search. It accepts only steps that lower the objective.
 */
export async function sqpMinimum(objective: Objective, start: Candidate, options: SqpOptions): Promise<Candidate> {
  const { iterations, bound, control } = options;
  const identity = identityMatrix(doubles, objective.dimension);
  const gradientAt = ({ point }: Candidate): number[] | undefined =>
    attempt(() => objective.gradient(point), "undefined");
  let [current, gradient, hessian] = [start, gradientAt(start), identity];
  for (let iteration = 0; gradient && iteration < iterations && current.value > SMALL_ENOUGH; iteration++) {
    await control.breathe();
    const [from, slope] = [current, gradient];
    const step = attempt(() => modelMinimum(hessian, slope, from.point, bound), "singular-matrix", "undefined");
    const next = step && lineSearch(objective, from, step, dot(slope, step), bound);
    if (!next && hessian === identity) break;
    if (!next) hessian = identity;
    else {
      [current, gradient] = [next, gradientAt(next)];
      if (gradient) hessian = updated(hessian, difference(next.point, from.point), difference(gradient, slope));
    }
  }
  return current;
}

function difference(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, i) => value - b[i]);
}

/**
 * A step d that lowers g.d + d.B d/2 inside the box. Coordinates that the gradient presses against a wall are held;
 * the step heads for the minimum over the others, and holds each coordinate that meets a wall on the way.
 */
function modelMinimum(
  hessian: Matrix<number>,
  gradient: readonly number[],
  point: readonly number[],
  bound: number,
): number[] {
  const step = point.map(() => 0);
  let free = [...point.keys()].filter((i) => Math.abs(point[i]) < bound || point[i] * gradient[i] > 0);
  while (free.length > 0) {
    const rows = free.map((i) => free.map((j) => hessian[i][j]));
    const descent = free.map((i) => -gradient[i] - dot(hessian[i], step));
    const move = solveLinear(doubles, rows, descent);
    const room = free.map((i, k) => (move[k] === 0 ? 1 : (Math.sign(move[k]) * bound - point[i] - step[i]) / move[k]));
    const share = Math.min(1, ...room);
    free.forEach((i, k) => (step[i] += share * move[k]));
    if (!(share < 1)) break;
    free = free.filter((_, k) => room[k] > share);
  }
  return step;
}

/** Armijo's rule. `rate` is the slope of the objective along the step. */
function lineSearch(
  objective: Objective,
  from: Candidate,
  step: readonly number[],
  rate: number,
  bound: number,
): Candidate | undefined {
  for (let length = 1; rate < 0 && length > SHORTEST_STEP; length /= 2) {
    const point = from.point.map((value, i) => clip(value + length * step[i], bound));
    const value = objective.value(point);
    if (value < from.value + SUFFICIENT_DECREASE * length * rate) return { point, value };
  }
  return undefined;
}

/** The BFGS update, with Powell's damping to keep the Hessian positive definite. */
function updated(hessian: Matrix<number>, moved: readonly number[], change: readonly number[]): number[][] {
  const predicted = multiplyVector(doubles, hessian, moved);
  const [modelled, observed] = [dot(moved, predicted), dot(moved, change)];
  const trust = observed >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - observed);
  const blend = change.map((value, i) => trust * value + (1 - trust) * predicted[i]);
  const curvature = dot(moved, blend);
  return hessian.map((row, i) =>
    row.map((entry, j) => entry - (predicted[i] * predicted[j]) / modelled + (blend[i] * blend[j]) / curvature),
  );
}
