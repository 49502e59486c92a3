import { attempt, hasCode, newton, SeriatimError, type BigFloat } from "@seriatim/numbers";
import type { StepSolver } from "./step-solver.js";

export const ITERATIONS = ["newton", "quasilinearization", "picard"] as const;

export interface Iteration {
  /** Damped Newton steps; full Newton steps; or sweeps over the unknowns with the nonlinear terms lagging behind. */
  readonly kind: (typeof ITERATIONS)[number];
  /** Stop after this many steps, converged or not. */
  readonly steps?: number;
  /** Stop once no value at a node changes by more than 2^logTolerance, and not only at the working accuracy. */
  readonly logTolerance?: number;
  readonly maxSteps?: number;
  /** If damping stalls between roots, try full steps, which may wander before they settle. */
  readonly thenUndamped?: boolean;
}

export interface Trace {
  /** The state after each step. Damped Newton keeps the last one only. */
  readonly states: readonly (readonly BigFloat[])[];
  /** log2 of the largest change at a node in each step. */
  readonly changes: readonly number[];
}

/** An iterate that has grown by this many bits since the first has diverged. */
const RUNAWAY_BITS = 27;

function diverged(why: string): SeriatimError {
  return new SeriatimError(
    "no-convergence",
    `The iteration diverged: ${why}.`,
    "Give a closer --guess, use a shorter interval, or set iteration=newton, which damps its steps.",
  );
}

function dampedNewton(solver: StepSolver, start: readonly BigFloat[], accuracy: number): Trace {
  const { system, stage } = solver;
  // The floor lets an iteration end whose limit is the zero function.
  const floor = solver.norm(start) - accuracy;
  const nonlinear = {
    residual: (state: readonly BigFloat[]) => system.residual(state),
    linearize: (state: readonly BigFloat[]) => solver.linearize(state, true),
    stepSize: (step: readonly BigFloat[], state: readonly BigFloat[]) =>
      solver.stepNorm(step) - Math.max(floor, solver.norm(state), -stage.real().bits * 64),
  };
  return { states: [newton(stage.real(), nonlinear, start, { accuracy, control: stage.control })], changes: [] };
}

function undamped(solver: StepSolver, start: readonly BigFloat[], accuracy: number, iteration: Iteration): Trace {
  const { kind, steps, logTolerance = -Infinity } = iteration;
  const { field, control } = solver.stage;
  const limit = steps ?? iteration.maxSteps ?? (kind === "picard" ? 4 * accuracy : 100);
  const states: (readonly BigFloat[])[] = [];
  const changes: number[] = [];
  let scale = solver.norm(start);
  for (let state = start; states.length < limit;) {
    control.check();
    const next = kind === "picard" ? solver.sweep(state) : solver.newtonStep(state);
    const change = solver.stepNorm(next.map((value, i) => field.sub(value, state[i])));
    states.push((state = next));
    changes.push(change);
    const size = solver.norm(state);
    if (states.length === 1) scale = Math.max(scale, size);
    if (change <= Math.max(logTolerance, Math.max(size, scale - accuracy) - accuracy)) return { states, changes };
    if (size > scale + RUNAWAY_BITS) throw diverged(`step ${states.length} is 1e8 times as large as the first`);
  }
  if (steps === undefined) throw diverged(`it has not settled after ${limit} steps`);
  if (steps > 1 && changes[steps - 1] >= Math.min(changes[0], changes[steps - 2])) {
    throw diverged(`the change in step ${steps} is no smaller than in the first or the one before`);
  }
  return { states, changes };
}

/** Iterates from `start` to a relative accuracy of 2^-accuracy. A diverged iterate is never returned. */
export function iterate(solver: StepSolver, start: readonly BigFloat[], accuracy: number, iteration: Iteration): Trace {
  if (iteration.kind === "newton") {
    if (solver.system.linear) return { states: [solver.newtonStep(start)], changes: [] };
    if (!iteration.thenUndamped) return dampedNewton(solver, start, accuracy);
    const damped = attempt(() => dampedNewton(solver, start, accuracy), "no-convergence");
    return damped ?? iterate(solver, start, accuracy, { kind: "quasilinearization" });
  }
  try {
    return undamped(solver, start, accuracy, iteration);
  } catch (error) {
    if (hasCode(error, "undefined")) throw diverged(error.message.replace(/^A/, "a").replace(/\.$/, " at an iterate"));
    throw error;
  }
}
