import {
  attempt,
  factorizeSparse,
  hasCode,
  SeriatimError,
  type BigFloat,
  type Control,
  type Rational,
} from "@seriatim/numbers";
import { iterate, type Iteration } from "./iteration.js";
import { sparseRow } from "./linear-algebra.js";
import { cellCount, functionsOf, type Functions, type Space } from "./space.js";
import { exactStage, floatStage, type Stage } from "./stage.js";
import { PrecisionShortfall, StepSolver } from "./step-solver.js";
import { DiscreteSystem, type Block, type Equations, type Scheme } from "./system.js";

export type Start = (stage: Stage<BigFloat>) => Functions<BigFloat>;

export interface Task {
  readonly equations: Equations;
  readonly scheme: Scheme;
  /** Starting functions, tried in turn. */
  readonly starts: readonly Start[];
  readonly iteration: Iteration;
  /** Bits that the scheme is known to lose in building its rows. */
  readonly guard?: number;
}

export interface Expansion<T> {
  readonly spaces: readonly Space<T>[];
  readonly coefficients: readonly (readonly T[])[];
}

/** A solution in floats, with the means to evaluate it. */
export interface Solved {
  readonly stage: Stage<BigFloat>;
  readonly functions: Functions<BigFloat>;
  /** log2 of its largest value at a node. */
  readonly scale: number;
}

export interface SolvedTask extends Solved, Expansion<BigFloat> {
  /** The result of each step, and log2 of its change. Damped Newton gives none. */
  readonly steps: readonly { readonly functions: Functions<BigFloat>; readonly change: number }[];
  /** The bits beyond the accuracy that the conditioning needed. */
  readonly guard: number;
  readonly linear: boolean;
}

const BASE_GUARD = 64;
/** Of the guard bits, these must be left after a linear solve. */
const MARGIN = 24;

function noUniqueSolution(): SeriatimError {
  return new SeriatimError(
    "singular-matrix",
    "The discrete equations are singular.",
    "Check that the conditions determine the solution, or try other settings or another --guess.",
  );
}

/** A table of this many basis values, with their derivatives, takes most of a gigabyte. */
const MOST_TABLE_ENTRIES = 2_500_000;

function checkTableSize<T>(blocks: readonly Block<T>[]): void {
  const samples = new Set(blocks.flatMap(({ rows }) => rows.map((row) => row.samples)));
  const points = [...samples].reduce((sum, shared) => sum + shared.length, 0);
  const functions = blocks.reduce((sum, { space }) => sum + space.size / cellCount(space), 0);
  if (points * functions <= MOST_TABLE_ENTRIES) return;
  throw new SeriatimError(
    "input-limit",
    `The limit of ${MOST_TABLE_ENTRIES} values of basis functions at nodes is exceeded.`,
    "Use fewer functions or cells, or ask for fewer digits.",
  );
}

function solveAt(task: Task, accuracy: number, guard: number, control: Control, earlier?: SolvedTask): SolvedTask {
  const stage = floatStage(accuracy + guard, control);
  const blocks: readonly Block<BigFloat>[] = task.scheme(stage);
  checkTableSize(blocks);
  const spaces = blocks.map((block) => block.space);
  let failure: unknown;
  for (const start of earlier ? [undefined] : task.starts) {
    try {
      const guess = start?.(stage);
      const system = new DiscreteSystem(stage, task.equations, blocks, guess);
      const solver = new StepSolver(stage, system, blocks, guess, guard - MARGIN);
      const { states, changes } = iterate(solver, system.stateOf(earlier?.coefficients), accuracy, task.iteration);
      const last = states[states.length - 1];
      const coefficients = system.coefficientsOf(last);
      const steps = changes.map((change, i) => ({
        functions: functionsOf(stage.field, spaces, system.coefficientsOf(states[i])),
        change,
      }));
      const functions = functionsOf(stage.field, spaces, coefficients);
      return { stage, spaces, coefficients, functions, steps, guard, linear: system.linear, scale: solver.norm(last) };
    } catch (error) {
      if (!hasCode(error, "no-convergence", "singular-matrix", "undefined")) throw error;
      failure ??= error.code === "singular-matrix" ? noUniqueSolution() : error;
    }
  }
  throw failure;
}

/**
 * Solves the discrete equations to about 2^-accuracy, at whatever precision their conditioning needs. Newton's method
 * goes on from an `earlier` solution of the same task; the other iterations define their result by their start.
 */
export function solveTask(task: Task, accuracy: number, control: Control, earlier?: SolvedTask): SolvedTask {
  let guard = earlier?.guard ?? BASE_GUARD + Math.ceil(task.guard ?? 0);
  for (let blindRises = 0; ;) {
    try {
      return solveAt(task, accuracy, guard, control, task.iteration.kind === "newton" ? earlier : undefined);
    } catch (error) {
      if (!(error instanceof PrecisionShortfall)) throw error;
      // When every bit is lost the true loss is unknown; a matrix that keeps doing so is singular.
      const blind = error.lostBits > accuracy + guard - MARGIN;
      if (blind && ++blindRises > 3) throw noUniqueSolution();
      guard = blind ? accuracy + 2 * guard : Math.ceil(error.lostBits) + BASE_GUARD;
    }
  }
}

/** Rational elimination is kept to systems whose size times the square of a row's length stays below this. */
const EXACT_WORK = 50_000;
const MOST_EXACT_COEFFICIENTS = 400;

/** The exact solution of a linear task, if it is small and its data and nodes are rational. */
export function solveExactly({ equations, scheme }: Task, control: Control): Expansion<Rational> | undefined {
  const stage = exactStage(control);
  const solve = (): Expansion<Rational> | undefined => {
    const blocks = scheme(stage);
    const spaces = blocks.map((block) => block.space);
    const size = spaces.reduce((sum, space) => sum + space.size, 0);
    const cells = cellCount(spaces[0]);
    if (size > MOST_EXACT_COEFFICIENTS || size * (size / cells) ** 2 > EXACT_WORK) return undefined;
    const system = new DiscreteSystem(stage, equations, blocks);
    const origin = system.stateOf().map(() => stage.field.zero);
    const rightSide = system.residual(origin).map((value) => stage.field.neg(value));
    const rows = [...system.jacobian(origin)].map((row) => sparseRow(stage.field, row, [0, size]));
    const solution = factorizeSparse(stage.field, rows)(rightSide.slice(0, size));
    return { spaces, coefficients: system.coefficientsOf(solution) };
  };
  return attempt(solve, "inexact", "undefined", "singular-matrix");
}
