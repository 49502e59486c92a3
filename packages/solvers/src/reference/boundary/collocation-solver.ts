import { newton, SeriatimError, type NonlinearSystem } from "@seriatim/numbers";
import { MeshEquations, type Discretization, type MeshSolution } from "./mesh-equations.js";
import type { Profile } from "./profile.js";

export interface SolveOptions<T> {
  /** log2 of the last Newton step, negated. */
  readonly accuracy: number;
  /** See `MeshEquations`. */
  readonly strength?: number;
  /** Changes the equations before they are solved. */
  readonly alter?: (equations: MeshEquations<T>) => NonlinearSystem<T>;
  /** Takes the start as it is. */
  readonly unsolved?: boolean;
}

const MAX_CELLS = 4000;

/** Newton's method on the collocation equations, with refinement of the mesh. */
export class CollocationSolver<T> {
  constructor(private readonly setting: Discretization<T>) {}

  solve(
    nodes: readonly T[],
    start: Profile<T>,
    { accuracy, strength, alter, unsolved }: SolveOptions<T>,
  ): MeshSolution<T> {
    const { field } = this.setting.scheme;
    const equations = new MeshEquations(this.setting, nodes, start, strength);
    if (unsolved) return equations.solutionOf(equations.start);
    const settings = { accuracy, maxIterations: 40 + field.bits / 16 };
    return equations.solutionOf(newton(field, alter?.(equations) ?? equations, equations.start, settings));
  }

  /** Splits intervals and solves again until every error is below 2^-tolerance. */
  refine(solution: MeshSolution<T>, tolerance: number, options: SolveOptions<T>): MeshSolution<T> {
    const { field, stages } = this.setting.scheme;
    for (let current = solution, round = 0; ; round++) {
      const { nodes, errors } = current;
      const worst = errors.reduce((most, error) => Math.max(most, error), -Infinity);
      if (worst <= -tolerance) return current;
      if (nodes.length > MAX_CELLS || round > 60 || Number.isNaN(worst)) {
        throw new SeriatimError(
          "no-convergence",
          "The mesh could not be made fine enough for the solution.",
          "Give a closer guess, or shorten the domain.",
        );
      }
      // An unresolved layer pollutes the whole mesh, so only the worst intervals are split at first.
      const threshold = Math.max(-tolerance, worst - stages);
      const finer = nodes.flatMap((x, i) => {
        const parts = errors[i] > threshold ? Math.min(3, Math.ceil(2 ** ((errors[i] + tolerance) / stages + 0.2))) : 1;
        return Array.from({ length: parts }, (_, k) =>
          k === 0 ? x : field.add(x, field.mul(field.sub(nodes[i + 1], x), field.fromNumber(k / parts))),
        );
      });
      current = this.solve(finer, current, options);
    }
  }
}
