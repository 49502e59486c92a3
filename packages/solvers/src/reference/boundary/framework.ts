import { factorizeSparse, floats, type BigFloat, type Matrix, type RealField, type SparseRow } from "@seriatim/numbers";
import {
  bind,
  compile,
  evaluate,
  infiniteSign,
  keyOf,
  partialDerivative,
  unknownsOf,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { smallVariable, type EndSeries } from "../ends/end-series.js";
import { differenceColumns } from "../least-squares.js";
import { pointOf } from "../model.js";
import type { Posing } from "./posing.js";

/** Sums the series of one end, with the given constants, far enough for the caller's purpose. */
export type Summation = (side: number, constants: readonly BigFloat[], position: BigFloat, bits: number) => EndSeries;

/** Reads one entry of the vector of unknowns. */
type Entries = (index: number) => BigFloat;

/** Where a term of a condition gets its value: from the vector, or from the outputs of a series end. */
interface Source {
  readonly side?: number;
  readonly index: number;
}

/**
 * What collocation and multiple shooting have in common. The unknowns are the constants of the left series, the state
 * at each node, and the constants of the right series; a constant is stored as the size of its term at the end node.
 * The equations are the gap across each interval, then the gap to each series, then the conditions.
 */
export class Framework {
  readonly size: number;
  private readonly stateSize: number;
  private readonly counts: number[];
  private readonly terms: UnknownExpr[];
  private readonly sources: Source[];
  private readonly limitTerms: UnknownExpr[][] = [[], []];
  private readonly program;
  private readonly recent: { key: readonly BigFloat[]; bits: number; outputs: BigFloat[] }[] = [];

  constructor(
    readonly posing: Posing,
    readonly nodes: readonly BigFloat[],
    private readonly sum: Summation,
  ) {
    const { model, ends, conditions } = posing;
    this.stateSize = model.system.stateSize;
    this.counts = ends.map((end) => end.family?.constants.length ?? 0);
    this.size = this.stateIndex(nodes.length) + this.counts[1];
    const residuals = conditions.map(({ residual }) => residual);
    this.terms = [...new Map(unknownsOf(...residuals).map((term) => [keyOf(term), term])).values()];
    this.program = compile([
      ...residuals,
      ...residuals.flatMap((residual) => this.terms.map((term) => partialDerivative(residual, term))),
    ]);
    this.sources = this.terms.map((term) => {
      const side = ends.findIndex((end) => model.compare(end.point, pointOf(term)) === 0);
      if (ends[side]?.family) return { side, index: this.stateSize + this.limitTerms[side].push(term) - 1 };
      const { unknown, order } = model.slotOf(term);
      return {
        index:
          this.stateIndex(side < 0 ? this.nearestNode(term) : this.endNode(side)) +
          model.system.position(unknown, order),
      };
    });
  }

  stateIndex(node: number): number {
    return this.counts[0] + node * this.stateSize;
  }

  endNode(side: number): number {
    return side === 0 ? 0 : this.nodes.length - 1;
  }

  /** The vector with these states and these constants of the two ends. */
  vectorOf<T>(
    states: readonly (readonly T[])[],
    constants: readonly (readonly BigFloat[])[],
    convert: (value: BigFloat) => T,
    bits: number,
  ): T[] {
    const [left, right] = [0, 1].map((side) => this.rescaled(side, constants[side], 1, bits).map(convert));
    return [...left, ...states.flatMap((state) => state.slice(0, this.stateSize)), ...right];
  }

  constantsOf(entries: Entries, bits: number): BigFloat[][] {
    return [0, 1].map((side) => this.rescaled(side, this.constantIndices(side).map(entries), -1, bits));
  }

  /** The gaps to the series, then the conditions. */
  residuals(entries: Entries, bits: number): BigFloat[] {
    const field = floats(bits + 32);
    const outputs = this.endOutputs(entries, bits);
    const gaps = outputs.flatMap((values, side) =>
      values
        .slice(0, this.stateSize)
        .map((value, i) => field.sub(value, entries(this.stateIndex(this.endNode(side)) + i))),
    );
    return [...gaps, ...this.conditionValues(field, entries, outputs).slice(0, this.posing.conditions.length)];
  }

  /**
   * Factors the whole Jacobian, given the derivative of each interval's far state by its near one. `sizes` are log2 of
   * the expected sizes of the unknowns. The series are differenced, to `bits` bits.
   */
  factorize<T>(
    field: RealField<T>,
    convert: (value: BigFloat) => T,
    entries: Entries,
    transitions: readonly Matrix<T>[],
    sizes: readonly number[],
  ): (rightSide: readonly T[]) => T[] {
    const { stateSize, terms, sources } = this;
    const minusOne = field.neg(field.one);
    const rowOf = (pairs: [number, T][]): SparseRow<T> => {
      const row: SparseRow<T> = new Map();
      for (const [column, value] of pairs)
        if (!field.isZero(value)) row.set(column, field.add(row.get(column) ?? field.zero, value));
      return row;
    };
    const rows = transitions.flatMap((matrix, node) =>
      matrix.map((row, i) =>
        rowOf([
          ...row.map((value, c): [number, T] => [this.stateIndex(node) + c, value]),
          [this.stateIndex(node + 1) + i, minusOne],
        ]),
      ),
    );
    // A difference keeps half the bits of the values it is taken from.
    const bits = 2 * field.bits - 24;
    const wide = floats(bits + 32);
    const outputs = this.endOutputs(entries, bits);
    const columns = [0, 1].map((side) => {
      const indices = this.constantIndices(side);
      const steps = indices.map((index) => sizes[index] - bits / 2);
      return indices.length === 0
        ? []
        : differenceColumns(
            wide,
            (scaled) => this.outputsOf(side, scaled, bits),
            indices.map(entries),
            steps,
            outputs[side],
          );
    });
    const through = (side: number, output: number, weight: BigFloat): [number, T][] =>
      this.constantIndices(side).map((index, k) => [index, convert(wide.mul(weight, columns[side][k][output]))]);
    outputs.forEach((values, side) => {
      const first = this.stateIndex(this.endNode(side));
      values
        .slice(0, stateSize)
        .forEach((_, i) => rows.push(rowOf([...through(side, i, wide.one), [first + i, minusOne]])));
    });
    const partials = this.conditionValues(wide, entries, outputs).slice(this.posing.conditions.length);
    this.posing.conditions.forEach((_, c) => {
      const pairs = sources.flatMap(({ side, index }, t): [number, T][] => {
        const weight = partials[c * terms.length + t];
        return side === undefined ? [[index, convert(weight)]] : through(side, index, weight);
      });
      rows.push(rowOf(pairs));
    });
    return factorizeSparse(field, rows, { columnSizes: sizes, tinyPivot: field.ldexp(field.one, -field.bits) });
  }

  /**
   * log2 of the size against which each unknown is measured, from log2 of the unknowns themselves: the largest value of
   * that state entry anywhere, or, in a power-law tail, from that node outwards. None is less than `least`.
   */
  sizesOf(magnitudes: readonly number[], least: number): number[] {
    const { nodes, posing } = this;
    const { system } = posing.model;
    const rough = floats(53);
    const extent = rough.magnitude(rough.sub(nodes[nodes.length - 1], nodes[0]));
    const profiles = system.slots
      .slice(0, this.stateSize)
      .map((_, i) => nodes.map((_, node) => magnitudes[this.stateIndex(node) + i]));
    const peaks = profiles.map((profile) => profile.reduce((most, size) => Math.max(most, size), -Infinity));
    const floor = Math.max(least, Math.max(...peaks) - 40);
    const sizes = new Array<number>(this.size);
    profiles.forEach((profile, i) => {
      const { unknown, order } = system.slots[i];
      const peak = Math.max(
        peaks[i],
        order > 0 ? peaks[system.position(unknown, 0)] - order * extent - 8 : -Infinity,
        floor,
      );
      const local = nodes.map(() => (Number.isFinite(peak) ? peak : 0));
      posing.ends.forEach(({ point, family }, side) => {
        if (!infiniteSign(point) || !((family?.generic.terms[unknown][0]?.exponent.size ?? 0) > 0)) return;
        for (let k = 0, outer = -Infinity; k < nodes.length; k++) {
          const node = side === 0 ? k : nodes.length - 1 - k;
          outer = Math.max(outer, profile[node]);
          if (outer > -Infinity) local[node] = Math.min(local[node], outer + 2);
        }
      });
      local.forEach((size, node) => (sizes[this.stateIndex(node) + i] = size));
    });
    posing.ends.forEach(({ family }, side) =>
      family?.constants.forEach(({ unknown }, k) => {
        const index = this.constantIndices(side)[k];
        sizes[index] = Math.max(
          magnitudes[index],
          sizes[this.stateIndex(this.endNode(side)) + Math.min(system.position(unknown, 0), this.stateSize - 1)],
        );
      }),
    );
    return sizes;
  }

  private constantIndices(side: number): number[] {
    return Array.from({ length: this.counts[side] }, (_, k) => (side === 0 ? k : this.size - this.counts[1] + k));
  }

  private nearestNode(term: UnknownExpr): number {
    const field = floats(128);
    const x = evaluate(pointOf(term), field);
    const distances = this.nodes.map((node) => field.magnitude(field.sub(node, x)));
    return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
  }

  /** Each constant times t^(sign * its exponent), at the end node. The power only has to be the same both ways. */
  private rescaled(side: number, values: readonly BigFloat[], sign: number, bits: number): BigFloat[] {
    const { family } = this.posing.ends[side];
    if (!family) return [];
    const field = floats(bits + 64);
    const size = field.magnitude(smallVariable(family, field, this.nodes[this.endNode(side)]));
    return values.map((value, k) => field.ldexp(value, sign * Math.round(size * family.constants[k].exponent.size)));
  }

  private endOutputs(entries: Entries, bits: number): BigFloat[][] {
    return this.posing.ends.map(({ family }, side) => {
      if (!family) return [];
      const key = this.constantIndices(side).map(entries);
      const known = this.recent[side];
      if (
        known &&
        known.bits >= bits &&
        key.every((value, k) => value.m === known.key[k].m && value.e === known.key[k].e)
      )
        return known.outputs;
      return (this.recent[side] = { key, bits, outputs: this.outputsOf(side, key, bits) }).outputs;
    });
  }

  /** The state at the end node, then the limits that the conditions take. */
  private outputsOf(side: number, scaled: readonly BigFloat[], bits: number): BigFloat[] {
    const position = this.nodes[this.endNode(side)];
    const series = this.sum(side, this.rescaled(side, scaled, -1, bits), position, bits);
    const limits = this.limitTerms[side].map(
      (term) => series.value(this.posing.model.slotOf(term)) ?? floats(bits).zero,
    );
    return [...series.jetAt(position).slice(0, this.stateSize), ...limits];
  }

  /** The conditions, then the derivative of each by each term. */
  private conditionValues(field: RealField<BigFloat>, entries: Entries, outputs: readonly BigFloat[][]): BigFloat[] {
    const keys = this.terms.map(keyOf);
    return bind(
      this.program,
      field,
    )(
      this.program.leaves.map((leaf) => {
        const { side, index } = this.sources[keys.indexOf(keyOf(leaf))];
        return side === undefined ? entries(index) : outputs[side][index];
      }),
    );
  }
}
