import {
  doubles,
  evaluatePolynomial,
  largestMagnitude,
  multiplyVector,
  newton,
  SeriatimError,
  type BigFloat,
  type Control,
  type NonlinearSystem,
  type RealField,
} from "@seriatim/numbers";
import { throughDoubles, type Cell, type Collocation } from "../stepping/collocation.js";
import { Framework, type Summation } from "./framework.js";
import type { Posing } from "./posing.js";

/** A function to start from, with the constants of the series at the two ends. */
export interface Profile<T> {
  jetAt(x: T): T[];
  readonly constants: readonly (readonly BigFloat[])[];
}

export interface MeshSolution<T> extends Profile<T> {
  readonly nodes: readonly T[];
  /** For each interval, log2 of its error relative to the solution. */
  readonly errors: readonly number[];
  /** log2 of the size against which each entry of the state is measured, at each node. */
  readonly sizes: readonly (readonly number[])[];
  /** log2 of the relative change at some nodes that a unit change in some conditions makes. */
  response(conditions: readonly number[], nodes: readonly number[]): number;
}

export interface SolveOptions<T> {
  /** log2 of the last Newton step, negated. */
  readonly accuracy: number;
  /** Below 1, the equation is weakened to: highest derivative = strength * (its right side). */
  readonly strength?: number;
  /** Changes the equations, given where the values of the unknowns stand and how to lay another profile out. */
  readonly alter?: (
    system: NonlinearSystem<T>,
    values: readonly number[],
    layOut: (profile: Profile<T>) => T[],
  ) => NonlinearSystem<T>;
  /** Takes the start as it is. */
  readonly unsolved?: boolean;
}

export interface Conversions<T> {
  from(value: BigFloat): T;
  to(value: T): BigFloat;
}

const MAX_CELLS = 4000;

/** Newton's method on the collocation equations of a whole mesh, in doubles or in big floats. */
export class CollocationSolver<T> {
  constructor(
    private readonly posing: Posing,
    private readonly scheme: Collocation<T>,
    private readonly convert: Conversions<T>,
    private readonly sum: Summation,
    private readonly control: Control,
  ) {}

  solve(nodes: readonly T[], start: Profile<T>, options: SolveOptions<T>): MeshSolution<T> {
    const { scheme, convert } = this;
    const { field, system, stages } = scheme;
    const { stateSize, unknowns } = system;
    const { strength = 1 } = options;
    const frame = new Framework(this.posing, nodes.map(convert.to), this.sum);
    const spans = nodes.slice(1).map((next, i) => ({ x: nodes[i], length: field.sub(next, nodes[i]) }));
    const width = stages * unknowns.length;
    const layOut = (profile: Profile<T>): T[] => [
      ...frame.vectorOf(
        nodes.map((x) => profile.jetAt(x)),
        profile.constants,
        convert.from,
        field.bits,
      ),
      ...spans.flatMap((span) => {
        const jets = scheme.pointsOf(span).map((x) => profile.jetAt(x));
        return unknowns.flatMap((_, j) => jets.map((jet) => jet[stateSize + j]));
      }),
    ];
    const stateOf = <V>(vector: readonly V[], node: number): V[] =>
      vector.slice(frame.stateIndex(node), frame.stateIndex(node + 1));
    const cellOf = (vector: readonly T[], i: number): Cell<T> => ({
      ...spans[i],
      state: stateOf(vector, i),
      rates: vector.slice(frame.size + i * width, frame.size + (i + 1) * width),
    });
    const magnitudesOf = (vector: readonly T[]): number[] => vector.slice(0, frame.size).map(field.magnitude);
    const first = layOut(start);
    // Without a floor, an iteration that runs into the zero solution would never take a relatively small step.
    const least = largestMagnitude(field, first.slice(0, frame.size)) - 0.6 * field.bits;
    const measured = system.orders.map((order, j) => (order > 0 ? system.position(j, order - 1) : -1));
    /** The size of unknown j against which the error in its rates is measured. */
    const rateScale = (sizes: readonly number[], vector: readonly T[], i: number, j: number): number =>
      measured[j] >= 0
        ? Math.max(stateOf(sizes, i)[measured[j]], stateOf(sizes, i + 1)[measured[j]])
        : Math.max(
            Math.max(...stateOf(sizes, i)) - 8,
            largestMagnitude(field, cellOf(vector, i).rates.slice(j * stages, (j + 1) * stages)),
          );

    let stepSizes: number[] | undefined;
    let solveFrame: (rightSide: readonly number[]) => number[] = () => [];
    const equations: NonlinearSystem<T> = {
      residual: (vector) => {
        this.control.check();
        const local: T[] = [];
        const gaps = spans.flatMap((_, i) => {
          const cell = cellOf(vector, i);
          const { residuals, end } = scheme.evaluate(cell);
          const rateOf = (row: number): T =>
            cell.rates[(row % unknowns.length) * stages + Math.floor(row / unknowns.length)];
          local.push(
            ...(strength === 1 ? residuals : residuals.map((value, row) => blend(field, rateOf(row), value, strength))),
          );
          return stateOf(vector, i + 1).map((value, k) => field.sub(end[k], value));
        });
        return [
          ...gaps,
          ...frame.residuals((index) => convert.to(vector[index]), field.bits).map(convert.from),
          ...local,
        ];
      },
      linearize: (vector) => {
        const cells = spans.map((_, i) => scheme.linearize(cellOf(vector, i), strength));
        const transitions = cells.map((cell) => cell.endByState);
        solveFrame = frame.factorize(
          doubles,
          scheme.wide.toNumber,
          (index) => convert.to(vector[index]),
          transitions,
          frame.sizesOf(magnitudesOf(vector), least),
        );
        stepSizes = undefined;
        const solveWhole = solveFrame;
        return throughDoubles(field, (rightSide) => {
          const own = cells.map((cell, i) =>
            cell.solve(rightSide.slice(frame.size + i * width, frame.size + (i + 1) * width)),
          );
          const condensed = rightSide.slice(0, frame.size);
          cells.forEach((cell, i) =>
            multiplyVector(doubles, cell.endByRates, own[i]).forEach(
              (value, k) => (condensed[i * stateSize + k] -= value),
            ),
          );
          const step = solveWhole(condensed);
          const rates = cells.flatMap((cell, i) => {
            const change = stateOf(step, i);
            return own[i].map((value, r) =>
              change.reduce((rest, entry, k) => rest - cell.byState[k][r] * entry, value),
            );
          });
          return [...step, ...rates];
        });
      },
      stepSize: (step, vector) => {
        const steps = magnitudesOf(step);
        const sizes = (stepSizes ??= frame.sizesOf(
          magnitudesOf(vector).map((size, k) => Math.max(size, steps[k] - 1)),
          least,
        ));
        // A root mean square, since one stray entry should not decide the damping.
        const relative = steps.map((size, k) => size - sizes[k]);
        spans.forEach((_, i) =>
          measured.forEach((position, j) => {
            if (position < 0)
              relative.push(
                largestMagnitude(field, cellOf(step, i).rates.slice(j * stages, (j + 1) * stages)) -
                  rateScale(sizes, vector, i, j),
              );
          }),
        );
        const top = relative.reduce((most, size) => Math.max(most, size), -Infinity);
        return Number.isFinite(top)
          ? top + Math.log2(relative.reduce((sum, size) => sum + 4 ** (size - top), 0) / relative.length) / 2
          : top;
      },
    };
    const values = nodes.flatMap((_, node) =>
      unknowns.flatMap((_, j) => (system.orders[j] > 0 ? [frame.stateIndex(node) + system.position(j, 0)] : [])),
    );
    const settings = { accuracy: options.accuracy, maxIterations: 40 + field.bits / 16 };
    const vector = options.unsolved
      ? first
      : newton(field, options.alter?.(equations, values, layOut) ?? equations, first, settings);

    const sizes = frame.sizesOf(magnitudesOf(vector), least);
    const polynomials: T[][][] = [];
    return {
      nodes,
      constants: frame.constantsOf((index) => convert.to(vector[index]), field.bits),
      sizes: nodes.map((_, node) => stateOf(sizes, node)),
      errors: spans.map((_, i) =>
        Math.max(...scheme.errorSizes(cellOf(vector, i)).map((error, j) => error - rateScale(sizes, vector, i, j))),
      ),
      jetAt: (x) => {
        const i = intervalHolding(field, nodes, x);
        const inner = scheme.evaluation;
        const s = inner.div(inner.sub(x, nodes[i]), spans[i].length);
        return (polynomials[i] ??= scheme.polynomials(cellOf(vector, i))).map((polynomial) =>
          evaluatePolynomial(inner, polynomial, s),
        );
      },
      response: (conditions, where) => {
        const offset = frame.size - this.posing.conditions.length;
        const step = solveFrame(
          Array.from({ length: frame.size }, (_, row) => Number(conditions.includes(row - offset))),
        );
        return Math.max(
          ...where.flatMap((node) =>
            stateOf(step, node).map((value, k) => doubles.magnitude(value) - stateOf(sizes, node)[k]),
          ),
        );
      },
    };
  }

  /** Splits intervals and solves again until every error is below 2^-tolerance. */
  refine(solution: MeshSolution<T>, tolerance: number, options: SolveOptions<T>): MeshSolution<T> {
    const { field, stages } = this.scheme;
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

function blend<T>(field: RealField<T>, from: T, to: T, share: number): T {
  return field.add(from, field.mul(field.fromNumber(share), field.sub(to, from)));
}

/** The interval of increasing nodes that holds x, or the nearest one. */
export function intervalHolding<T>(field: RealField<T>, nodes: readonly T[], x: T): number {
  let [low, high] = [0, nodes.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (field.compare(nodes[middle], x) <= 0) low = middle;
    else high = middle - 1;
  }
  return low;
}
