import {
  largestMagnitude,
  refinementThreshold,
  SeriatimError,
  type BigFloat,
  type LinearSolver,
} from "@seriatim/numbers";
import { denseRow, factorFully, factorRoughly, type Factored, type Vector } from "./linear-algebra.js";
import { applyForm, cellCount, type Form, type Functions, type Segment } from "./space.js";
import type { Stage } from "./stage.js";
import type { Block, DiscreteSystem } from "./system.js";

/** The working precision does not cover the bits that a linear system loses. */
export class PrecisionShortfall extends Error {
  constructor(readonly lostBits: number) {
    super("The working precision is too low.");
  }
}

const MOST_PROBES = 128;
/** Dense elimination in pairs of doubles beats sparse elimination in big floats, unless cells are small or many. */
const SPARSE = { cells: 4, cellSize: 12, size: 800 };

/** The linear algebra of an iteration: steps, and their size in terms of the functions' values at the nodes. */
export class StepSolver {
  private readonly probes: { readonly form: Form<BigFloat>; readonly lift: BigFloat; readonly share: number }[];
  private readonly picardSolvers: LinearSolver<BigFloat>[] = [];
  /** The cell of each coefficient, if the matrix is best treated as sparse. */
  private readonly places?: readonly number[];
  private roughIsEnough: boolean;

  /** @param spareBits how many bits a linear solve may lose. */
  constructor(
    readonly stage: Stage<BigFloat>,
    readonly system: DiscreteSystem<BigFloat>,
    blocks: readonly Block<BigFloat>[],
    start: Functions<BigFloat> | undefined,
    private spareBits: number,
  ) {
    const { field } = stage;
    const cells = cellCount(blocks[0].space);
    if (cells >= SPARSE.cells && (system.size <= cells * SPARSE.cellSize || system.size > SPARSE.size)) {
      this.places = blocks.flatMap(({ space: { size } }) =>
        Array.from({ length: size }, (_, j) => Math.floor((j * cells) / size)),
      );
    }
    this.roughIsEnough = !this.places && system.size > refinementThreshold(stage.real().bits);
    this.probes = blocks.flatMap(({ space, rows }, unknown) => {
      const samples = [...new Set(rows.flatMap((row) => row.samples))];
      const stride = Math.ceil(samples.length / MOST_PROBES);
      return samples
        .filter((_, i) => i % stride === 0)
        .map(({ x }) => {
          const term = { unknown, order: 0, at: x as BigFloat };
          const form = space.formOf(term);
          return {
            form: { ...form, start: form.start + system.rangeOf(unknown)[0] },
            lift: start ? field.sub(start(term), form.constant) : field.zero,
            share: system.size + unknown,
          };
        });
    });
  }

  /** log2 of the largest value at a node. */
  norm(state: Vector): number {
    return this.largestValue(state, true);
  }

  /** log2 of the largest change at a node. */
  stepNorm(step: Vector): number {
    return this.largestValue(step, false);
  }

  /** The function that solves J(state) step = rightSide; if `roughly`, only well enough for Newton's method. */
  linearize(state: Vector, roughly = false): LinearSolver<BigFloat> {
    const { system } = this;
    const field = this.stage.real();
    const shareColumns: BigFloat[][] = [];
    function* rows(): Generator<Segment<BigFloat>[]> {
      shareColumns.length = 0;
      for (const row of system.jacobian(state)) {
        shareColumns.push(denseRow(field, row, [system.size, state.length]));
        yield row;
      }
    }
    const rough = roughly && this.roughIsEnough ? factorRoughly(field, rows(), [0, system.size]) : undefined;
    if (roughly && !rough) this.roughIsEnough = false;
    const solve = this.accepted(rough ?? factorFully(field, [...rows()], [0, system.size], this.places));
    return (rightSide) => {
      const shares = rightSide.slice(system.size);
      return [
        ...solve(shareColumns.map((entries, i) => field.sub(rightSide[i], field.dot(entries, shares)))),
        ...shares,
      ];
    };
  }

  newtonStep(state: Vector): BigFloat[] {
    const step = this.linearize(state)(this.system.residual(state));
    return state.map((value, i) => this.stage.field.sub(value, step[i]));
  }

  /** One Gauss-Seidel sweep: each unknown in turn from its own rows, with the newest values of the others. */
  sweep(state: Vector): BigFloat[] {
    const { system } = this;
    const { field } = this.stage;
    const next = [...state];
    for (let unknown = 0; unknown < state.length - system.size; unknown++) {
      const [from, to] = system.rangeOf(unknown);
      const own = <Item>(items: readonly Item[]): Item[] => items.filter((_, i) => system.owners[i] === unknown);
      let rightSide = own(system.residual(next));
      if (rightSide.length !== to - from) {
        throw new SeriatimError(
          "method-not-applicable",
          "Picard's iteration needs as many conditions on each unknown as its order.",
          "Set iteration=newton.",
        );
      }
      if (!this.picardSolvers[unknown]) {
        const rows = own([...system.jacobian(next, unknown)]);
        this.picardSolvers[unknown] = this.accepted(factorFully(this.stage.real(), rows, [from, to], this.places));
        const shares = next.slice(system.size);
        rightSide = rows.map((row, i) =>
          field.sub(rightSide[i], field.dot(denseRow(field, row, [system.size, next.length]), shares)),
        );
      }
      this.picardSolvers[unknown](rightSide).forEach((step, j) => (next[from + j] = field.sub(next[from + j], step)));
      next[system.size + unknown] = field.zero;
    }
    return next;
  }

  private largestValue(vector: Vector, affine: boolean): number {
    const { field } = this.stage;
    const values = this.probes.map(({ form, lift, share }) =>
      field.add(
        applyForm(field, affine ? form : { ...form, constant: field.zero }, vector),
        field.mul(vector[share], lift),
      ),
    );
    return largestMagnitude(field, values);
  }

  /** Only the first matrix speaks for the scheme; a later one may be that of a wild iterate. */
  private accepted({ solve, lostBits }: Factored): LinearSolver<BigFloat> {
    if (lostBits > this.spareBits) throw new PrecisionShortfall(lostBits);
    this.spareBits = Infinity;
    return solve;
  }
}
