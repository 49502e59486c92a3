import {
  bitLength,
  factorial,
  floats,
  formatFloat,
  rational,
  SeriatimError,
  type BigFloat,
  type RealField,
} from "@seriatim/numbers";
import { evaluate, infiniteSign, toText, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import { TaylorExpansion, type Slot } from "../local/index.js";
import type { NumericSolution } from "../solution.js";
import { pointOf, type Model } from "./model.js";
import { givenValue } from "./pins.js";

/** The solution between two points; an infinite end is undefined. */
export interface Piece {
  readonly from?: BigFloat;
  readonly to?: BigFloat;
  jetAt(x: BigFloat): BigFloat[];
  /** Lets go of whatever `jetAt` has worked out. */
  release?(): void;
}

/** An end of the domain at which values are limits. `value` is undefined for one that is unbounded or not known. */
export interface Limits {
  readonly point: Expr;
  value(slot: Slot): BigFloat | undefined;
}

/** Where and why a solution stops short of the end of the domain. */
export interface Ending {
  readonly x: BigFloat;
  readonly direction: 1 | -1;
  readonly blowsUp: boolean;
}

export function describeEnding({ x, blowsUp }: Ending, variable: string, digits: number): string {
  const place = `${variable} = ${formatFloat(x, digits)}`;
  return blowsUp
    ? `The solution blows up at ${place}.`
    : `The real solution ends at ${place}, where the equation is singular.`;
}

/** A value was asked for beyond an ending. The location is a result like any other, and is confirmed before it is shown. */
export class BeyondEnding extends SeriatimError {
  constructor(
    readonly ending: Ending,
    readonly variable: string,
    digits = 6,
  ) {
    super(
      ending.blowsUp ? "blow-up" : "singularity",
      describeEnding(ending, variable, digits),
      "Ask for values before that point.",
      {
        details: { location: formatFloat(ending.x, digits) },
      },
    );
  }
}

export interface SolutionParts {
  /** In increasing order. */
  readonly pieces: readonly Piece[];
  readonly limits?: readonly Limits[];
  readonly endings?: readonly Ending[];
  readonly facts: NumericSolution["facts"];
  readonly notes?: readonly string[];
}

/** One run of the reference solver. It can be evaluated anywhere without solving again. */
export class PiecewiseSolution implements NumericSolution {
  readonly field: RealField<BigFloat>;
  readonly pieces: readonly Piece[];
  readonly endings: readonly Ending[];
  readonly facts: NumericSolution["facts"];
  readonly notes?: readonly string[];
  private readonly limits: readonly Limits[];
  private recent: Piece[] = [];

  constructor(
    readonly model: Model,
    readonly bits: number,
    parts: SolutionParts,
  ) {
    this.field = floats(bits + 32);
    this.pieces = parts.pieces;
    this.limits = parts.limits ?? [];
    this.endings = parts.endings ?? [];
    this.facts = parts.facts;
    this.notes = parts.notes;
  }

  valueOf(term: UnknownExpr): BigFloat {
    const { model } = this;
    const point = pointOf(term);
    model.requireInside(point);
    const slot = model.slotOf(term);
    const given = givenValue(model, term, this.field);
    if (given) return given;
    const limits = this.limits.find((end) => model.compare(end.point, point) === 0);
    // A point may lie nearer to a singular end than the working precision can tell.
    const wide = floats(this.bits + 512 + (point.kind === "number" ? bitLength(point.value.d) : 0));
    if (!limits && !infiniteSign(point)) return this.derivativeAt(slot, evaluate(point, wide));
    const value = limits?.value(slot);
    if (value) return value;
    const ending = this.endings.find(({ direction }) => direction === infiniteSign(point));
    if (ending) throw new BeyondEnding(ending, model.system.variable);
    throw new SeriatimError(
      "undefined",
      `${toText(term)} has no finite value that could be found.`,
      "Ask for it at a point nearby.",
    );
  }

  derivativeAt({ unknown, order }: Slot, x: BigFloat): BigFloat {
    const { field } = this;
    const { system } = this.model;
    const jet = this.jetAt(x);
    const beyond = order - system.orders[unknown];
    if (beyond <= 0) return jet[system.position(unknown, order)];
    const expansion = new TaylorExpansion(system, field, { x, step: field.one, jet });
    expansion.extend(beyond + 1);
    return field.scale(expansion.series[system.stateSize + unknown].at(beyond), rational(factorial(beyond)));
  }

  jetAt(x: BigFloat): BigFloat[] {
    const { field, pieces } = this;
    let [low, high] = [0, pieces.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (field.compare(pieces[middle].from as BigFloat, x) <= 0) low = middle;
      else high = middle - 1;
    }
    const piece = pieces[low];
    const side =
      piece.from && field.compare(x, piece.from) < 0 ? -1 : piece.to && field.compare(x, piece.to) > 0 ? 1 : 0;
    const edge = side < 0 ? piece.from : piece.to;
    if (side !== 0 && edge && field.magnitude(field.sub(x, edge)) > field.magnitude(edge) + 16 - this.bits)
      throw this.outOfReach(side);
    if (!this.recent.includes(piece)) this.recent.unshift(piece);
    this.recent.splice(3).forEach((old) => old.release?.());
    return piece.jetAt(side === 0 ? x : (edge as BigFloat));
  }

  private outOfReach(direction: number): SeriatimError {
    const ending = this.endings.find((candidate) => candidate.direction === direction);
    if (ending) return new BeyondEnding(ending, this.model.system.variable);
    return new SeriatimError(
      "outside-domain",
      "The point lies beyond the part that was computed.",
      "Name it among the points when you solve.",
    );
  }
}
