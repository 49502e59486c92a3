import type { RealField } from "./algebra.js";
import type { Control } from "./control.js";
import { attempt, SeriatimError } from "./errors.js";
import { largestMagnitude, type LinearSolver } from "./linear/dense.js";

export interface NonlinearSystem<T> {
  residual(x: readonly T[]): T[];
  /** The function that solves J(x) step = rightSide, such as `factorize` of the Jacobian. */
  linearize(x: readonly T[]): LinearSolver<T>;
  /** log2 of the size of a step from x, relative to x. By default the largest entries are compared. */
  stepSize?(step: readonly T[], x: readonly T[]): number;
}

export interface NewtonOptions {
  /** Stop once a step is below 2^-accuracy. The default is three quarters of the field's bits. */
  readonly accuracy?: number;
  readonly maxIterations?: number;
  readonly control?: Control;
}

const SMALLEST_DAMPING = 2 ** -14;

/**
 * Damped Newton iteration with the natural monotonicity test (Deuflhard 2004): a step is kept when the next
 * correction, from the same Jacobian, is shorter. A step out of the domain is shortened. No failed iterate is returned.
 */
export function newton<T>(
  field: RealField<T>,
  system: NonlinearSystem<T>,
  start: readonly T[],
  { accuracy = 0.75 * field.bits, maxIterations = 60, control }: NewtonOptions = {},
): T[] {
  const sizeOf =
    system.stepSize?.bind(system) ??
    ((step: readonly T[], at: readonly T[]) =>
      largestMagnitude(field, step) - Math.max(0, largestMagnitude(field, at)));
  const moved = (from: readonly T[], step: readonly T[], damping: number): T[] => {
    const factor = field.fromNumber(damping);
    return from.map((value, i) => field.sub(value, field.mul(factor, step[i])));
  };
  let x = [...start];
  let residual = system.residual(x);
  let damping = 1;
  for (let iteration = 0; iteration < maxIterations && damping >= SMALLEST_DAMPING; iteration++) {
    control?.check();
    const solve = system.linearize(x);
    const step = solve(residual);
    const size = sizeOf(step, x);
    if (size < -accuracy) return moved(x, step, 1);
    for (damping = Math.min(1, 4 * damping); damping >= SMALLEST_DAMPING; damping /= 2) {
      const trial = moved(x, step, damping);
      const trialResidual = attempt(() => system.residual(trial), "undefined");
      if (!trialResidual) continue;
      const next = solve(trialResidual);
      const nextSize = sizeOf(next, x);
      if (damping === 1 && nextSize < -accuracy) return moved(trial, next, 1);
      if (nextSize <= size + Math.log2(1 - damping / 4)) {
        [x, residual] = [trial, trialResidual];
        break;
      }
    }
  }
  throw new SeriatimError("no-convergence", "Newton's iteration did not converge.", "Give a closer starting guess.");
}
