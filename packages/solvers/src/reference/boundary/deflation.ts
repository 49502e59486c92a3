import { doubles, type NonlinearSystem } from "@seriatim/numbers";
import type { SolveOptions } from "./collocation-solver.js";
import type { Profile } from "./profile.js";

/**
 * Deflation (Farrell, Birkisson and Funke 2015): the equations are multiplied by M, the product of 1 + 1/distance^2 from
 * each known solution, so that Newton's method cannot return to one. The new step follows from the old by the
 * Sherman-Morrison formula.
 */
export function deflating(known: readonly Profile<number>[]): SolveOptions<number>["alter"] {
  return (system): NonlinearSystem<number> => {
    const values = system.valueIndices();
    const centres = known
      .map((profile) => system.layOut(profile))
      .map((vector) => values.map((index) => vector[index]));
    const unit = values.length * (Math.max(...centres.flat().map(Math.abs)) || 1) ** 2;
    const deflation = (vector: readonly number[]): { factor: number; gradient: number[] } => {
      let factor = 1;
      const gradient = values.map(() => 0);
      for (const centre of centres) {
        const offsets = values.map((index, k) => vector[index] - centre[k]);
        const square = doubles.dot(offsets, offsets) / unit;
        factor *= 1 + doubles.div(1, square);
        offsets.forEach((offset, k) => (gradient[k] -= (2 * offset) / (unit * square * (1 + square))));
      }
      return { factor, gradient };
    };
    return {
      stepSize: (step, vector) => system.stepSize(step, vector),
      residual: (vector) => {
        const { factor } = deflation(vector);
        return system.residual(vector).map((value) => value * factor);
      },
      linearize: (vector) => {
        const { factor, gradient } = deflation(vector);
        const solve = system.linearize(vector);
        const slopeAlong = (step: readonly number[]): number =>
          doubles.dot(
            gradient,
            values.map((index) => step[index]),
          );
        const plain = solve(system.residual(vector));
        return (rightSide) => {
          const step = solve(rightSide.map((value) => value / factor));
          const share = slopeAlong(step) / (1 + slopeAlong(plain));
          return step.map((value, k) => value - share * plain[k]);
        };
      },
    };
  };
}
