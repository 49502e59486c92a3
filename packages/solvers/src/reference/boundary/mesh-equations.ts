import {
  doubles,
  evaluatePolynomial,
  largestMagnitude,
  multiplyVector,
  type BigFloat,
  type Control,
  type NonlinearSystem,
} from "@seriatim/numbers";
import { throughDoubles, type Cell, type Collocation } from "../stepping/collocation.js";
import { Framework, type Summation } from "./framework.js";
import type { Posing } from "./posing.js";
import { intervalHolding, type Profile } from "./profile.js";

export interface MeshSolution<T> extends Profile<T> {
  readonly nodes: readonly T[];
  /** For each interval, log2 of its error relative to the solution. */
  readonly errors: readonly number[];
  /** log2 of the size against which each entry of the state is measured, at each node. */
  readonly sizes: readonly (readonly number[])[];
  /** log2 of the relative change at some nodes that a unit change in some conditions makes. */
  response(conditions: readonly number[], nodes: readonly number[]): number;
}

/** A posed problem and the way it is discretised, in doubles or in big floats. */
export interface Discretization<T> {
  readonly posing: Posing;
  readonly scheme: Collocation<T>;
  readonly fromFloat: (value: BigFloat) => T;
  readonly toFloat: (value: T) => BigFloat;
  readonly sum: Summation;
  readonly control: Control;
}

/** log2 of the root mean square of numbers given by their log2. */
function rootMeanSquare(sizes: readonly number[]): number {
  const top = sizes.reduce((most, size) => Math.max(most, size), -Infinity);
  return Number.isFinite(top)
    ? top + Math.log2(sizes.reduce((sum, size) => sum + 4 ** (size - top), 0) / sizes.length) / 2
    : top;
}

/**
 * The collocation equations of a whole mesh. The unknowns are those of the framework, then the rates of each interval;
 * the rates are eliminated interval by interval, which leaves a system of the same form as in multiple shooting.
 */
export class MeshEquations<T> implements NonlinearSystem<T> {
  readonly start: T[];
  private readonly frame: Framework;
  private readonly spans: Pick<Cell<T>, "x" | "length">[];
  /** Without a floor, an iteration that runs into the zero solution would never take a relatively small step. */
  private readonly leastSize: number;
  /** Fixed for each linearisation, so that trial steps are measured alike. */
  private stepSizes?: number[];
  private solveFrame: (rightSide: readonly number[]) => number[] = () => [];

  /** With a `strength` below 1, the equation is weakened to: highest derivative = strength * (its right side). */
  constructor(
    private readonly setting: Discretization<T>,
    private readonly nodes: readonly T[],
    start: Profile<T>,
    private readonly strength = 1,
  ) {
    const { field } = setting.scheme;
    this.frame = new Framework(setting.posing, nodes.map(setting.toFloat), setting.sum);
    this.spans = nodes.slice(1).map((next, i) => ({ x: nodes[i], length: field.sub(next, nodes[i]) }));
    this.start = this.layOut(start);
    this.leastSize = largestMagnitude(field, this.start.slice(0, this.frame.size)) - 0.6 * field.bits;
  }

  layOut(profile: Profile<T>): T[] {
    const { scheme, fromFloat } = this.setting;
    const { unknowns, stateSize } = scheme.system;
    const rates = this.spans.flatMap((span) => {
      const jets = scheme.pointsOf(span).map((x) => profile.jetAt(x));
      return unknowns.flatMap((_, j) => jets.map((jet) => jet[stateSize + j]));
    });
    const states = this.nodes.map((x) => profile.jetAt(x));
    return [...this.frame.vectorOf(states, profile.constants, fromFloat, scheme.field.bits), ...rates];
  }

  /** Where the values of the unknowns stand in a vector. */
  valueIndices(): number[] {
    const { system } = this.setting.scheme;
    const positions = system.orders.flatMap((order, j) => (order > 0 ? [system.position(j, 0)] : []));
    return this.nodes.flatMap((_, node) => positions.map((position) => this.frame.stateIndex(node) + position));
  }

  residual(vector: readonly T[]): T[] {
    const { scheme, control, fromFloat } = this.setting;
    const { field } = scheme;
    control.check();
    const local: T[] = [];
    const gaps = this.spans.flatMap((_, i) => {
      const cell = this.cellOf(vector, i);
      const { residuals, end } = scheme.evaluate(cell);
      local.push(...(this.strength === 1 ? residuals : this.weakened(residuals, cell.rates)));
      return this.stateOf(vector, i + 1).map((value, k) => field.sub(end[k], value));
    });
    return [...gaps, ...this.frame.residuals(this.entriesOf(vector), field.bits).map(fromFloat), ...local];
  }

  linearize(vector: readonly T[]): (rightSide: readonly T[]) => T[] {
    const { frame } = this;
    const { scheme } = this.setting;
    const cells = this.spans.map((_, i) => scheme.linearize(this.cellOf(vector, i), this.strength));
    const transitions = cells.map((cell) => cell.endByState);
    const solveFrame = frame.factorize(
      doubles,
      scheme.wide.toNumber,
      this.entriesOf(vector),
      transitions,
      this.sizesOf(vector),
    );
    [this.solveFrame, this.stepSizes] = [solveFrame, undefined];
    return throughDoubles(scheme.field, (rightSide) => {
      const own = cells.map((cell, i) => cell.solve(this.ratesOf(rightSide, i)));
      const passedOn = cells.flatMap((cell, i) => multiplyVector(doubles, cell.endByRates, own[i]));
      const step = solveFrame(rightSide.slice(0, frame.size).map((value, row) => value - (passedOn[row] ?? 0)));
      const rates = cells.flatMap(({ byState }, i) => {
        const change = this.stateOf(step, i);
        return own[i].map((value, r) => change.reduce((rest, entry, k) => rest - byState[k][r] * entry, value));
      });
      return [...step, ...rates];
    });
  }

  /** A mean over all entries, since one stray entry should not decide the damping. */
  stepSize(step: readonly T[], vector: readonly T[]): number {
    const { field, system } = this.setting.scheme;
    const steps = this.magnitudesOf(step);
    const reached = (): number[] => this.magnitudesOf(vector).map((size, k) => Math.max(size, steps[k] - 1));
    const sizes = (this.stepSizes ??= this.frame.sizesOf(reached(), this.leastSize));
    const ofStateless = system.orders.flatMap((order, j) =>
      order > 0
        ? []
        : this.spans.map(
            (_, i) => largestMagnitude(field, this.ratesOfUnknown(step, i, j)) - this.rateSize(sizes, vector, i, j),
          ),
    );
    return rootMeanSquare([...steps.map((size, k) => size - sizes[k]), ...ofStateless]);
  }

  solutionOf(vector: readonly T[]): MeshSolution<T> {
    const { frame, nodes, spans } = this;
    const { scheme, posing } = this.setting;
    const sizes = this.sizesOf(vector);
    const polynomials: T[][][] = [];
    const errorOf = (i: number): number =>
      Math.max(
        ...scheme.errorSizes(this.cellOf(vector, i)).map((error, j) => error - this.rateSize(sizes, vector, i, j)),
      );
    return {
      nodes,
      constants: frame.constantsOf(this.entriesOf(vector), scheme.field.bits),
      sizes: nodes.map((_, node) => this.stateOf(sizes, node)),
      errors: spans.map((_, i) => errorOf(i)),
      jetAt: (x) => {
        const field = scheme.evaluation;
        const i = intervalHolding(field, nodes, x);
        const s = field.div(field.sub(x, nodes[i]), spans[i].length);
        polynomials[i] ??= scheme.polynomials(this.cellOf(vector, i));
        return polynomials[i].map((polynomial) => evaluatePolynomial(field, polynomial, s));
      },
      response: (conditions, where) => {
        const first = frame.size - posing.conditions.length;
        const step = this.solveFrame(
          Array.from({ length: frame.size }, (_, row) => Number(conditions.includes(row - first))),
        );
        const relative = step.map((value, k) => doubles.magnitude(value) - sizes[k]);
        return Math.max(...where.flatMap((node) => this.stateOf(relative, node)));
      },
    };
  }

  /** The residual of an explicit equation is the highest derivative less the right side. */
  private weakened(residuals: readonly T[], rates: readonly T[]): T[] {
    const { field, stages, system } = this.setting.scheme;
    const count = system.unknowns.length;
    return residuals.map((residual, row) => {
      const rate = rates[(row % count) * stages + Math.floor(row / count)];
      return field.add(rate, field.mul(field.fromNumber(this.strength), field.sub(residual, rate)));
    });
  }

  /** log2 of the size against which an error in the rates of unknown j is measured on interval i. */
  private rateSize(sizes: readonly number[], vector: readonly T[], i: number, j: number): number {
    const { field, system } = this.setting.scheme;
    const order = system.orders[j];
    if (order > 0)
      return Math.max(...[i, i + 1].map((node) => this.stateOf(sizes, node)[system.position(j, order - 1)]));
    return Math.max(
      Math.max(...this.stateOf(sizes, i)) - 8,
      largestMagnitude(field, this.ratesOfUnknown(vector, i, j)),
    );
  }

  private sizesOf(vector: readonly T[]): number[] {
    return this.frame.sizesOf(this.magnitudesOf(vector), this.leastSize);
  }

  private magnitudesOf(vector: readonly T[]): number[] {
    return vector.slice(0, this.frame.size).map(this.setting.scheme.field.magnitude);
  }

  private entriesOf(vector: readonly T[]): (index: number) => BigFloat {
    return (index) => this.setting.toFloat(vector[index]);
  }

  private stateOf<V>(vector: readonly V[], node: number): V[] {
    return vector.slice(this.frame.stateIndex(node), this.frame.stateIndex(node + 1));
  }

  private ratesOf<V>(vector: readonly V[], i: number): V[] {
    const { stages, system } = this.setting.scheme;
    const width = stages * system.unknowns.length;
    return vector.slice(this.frame.size + i * width, this.frame.size + (i + 1) * width);
  }

  private ratesOfUnknown(vector: readonly T[], i: number, j: number): T[] {
    const { stages } = this.setting.scheme;
    return this.ratesOf(vector, i).slice(j * stages, (j + 1) * stages);
  }

  private cellOf(vector: readonly T[], i: number): Cell<T> {
    return { ...this.spans[i], state: this.stateOf(vector, i), rates: this.ratesOf(vector, i) };
  }
}
