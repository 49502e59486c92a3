import {
  attempt,
  evaluatePolynomial,
  exactFloat,
  scaledFloats,
  sizeBound,
  type BigFloat,
  type Control,
  type RealField,
} from "@seriatim/numbers";
import { TaylorExpansion, type OdeSystem } from "../../local/index.js";
import { jetCompleter, roundingOf } from "./jets.js";
import { Tail } from "./tail.js";
import { WatchedAlgebra } from "./watched-algebra.js";

/** A point of a solution, with the derivatives of its state by some earlier state, column by column. */
export interface Station {
  readonly x: BigFloat;
  readonly jet: readonly BigFloat[];
  readonly tangents?: readonly (readonly BigFloat[])[];
}

export interface Step {
  readonly start: Station;
  readonly end: Station;
  /** The jet at start.x + scale * s is these polynomials in s. */
  readonly polynomials: readonly (readonly BigFloat[])[];
  readonly scale: BigFloat;
  /** log2 of the length that the next step should try. */
  readonly nextSize: number;
  /** Whether the step ends just past a switch of abs or sign. */
  readonly switched?: boolean;
}

/** A step that failed, and log2 of the length to try instead. */
export interface Retry {
  readonly nextSize: number;
}

export interface Stepper {
  readonly field: RealField<BigFloat>;
  readonly bits: number;
  /** A step of at most `length`, which is signed. `switches` counts the switches that have just come in a row. */
  step(start: Station, length: BigFloat, switches: number): Step | Retry;
}

/** About 2^size, with a short mantissa so that multiplying by it is cheap. It is never more than that. */
export function shortFloat(size: number): BigFloat {
  const exponent = Number.isInteger(size) ? size : Math.floor(size) - 7;
  return exactFloat(BigInt(Math.floor(2 ** (size - exponent))), exponent);
}

/** Terms gain about this many bits each. On Lorenz and the pendulum at 30 to 300 digits, 2 to 3 cost about the same. */
const BITS_PER_TERM = 2.3;
const QUIET_TERMS = 4;

/** Taylor steps whose order and length follow from the decay of the coefficients, each checked against the equation. */
export class TaylorStepper implements Stepper {
  readonly field: RealField<BigFloat>;
  readonly order: number;
  readonly complete: (x: BigFloat, jet: readonly BigFloat[]) => BigFloat[];
  /** The state, and the unknowns that have no state. */
  private readonly watched: number[];

  /** `variety`, from 0 to 1, changes the order and so the steps, which makes one run independent of another. */
  constructor(
    private readonly system: OdeSystem,
    readonly bits: number,
    variety: number,
    private readonly control: Control,
  ) {
    this.field = scaledFloats(bits + 28 + Math.ceil(bits / 24));
    this.order = Math.ceil(6 + bits / (BITS_PER_TERM * (1 + variety / 8)));
    this.complete = jetCompleter(system, this.field);
    this.watched = system.slots.flatMap(({ order }, position) =>
      position < system.stateSize || order === 0 ? [position] : [],
    );
  }

  step(start: Station, length: BigFloat, switches: number): Step | Retry {
    const { field, bits, order, system } = this;
    const size = field.magnitude(length);
    const algebra = new WatchedAlgebra(field);
    const expansion = new TaylorExpansion(system, field, { x: start.x, step: length, jet: start.jet }, algebra);
    const tails = [expansion, ...(start.tangents ?? []).map((column) => expansion.variation(column))].map(
      (jet) => new Tail(jet, this.watched),
    );
    const finish = (count: number, share: number, nextSize: number): Step | undefined => {
      const safe = algebra.safeShare(order / 3, share);
      return this.finish(
        { start, length, algebra, tails, count, share: safe, switches },
        safe < share ? size + safe + 0.5 : nextSize,
      );
    };

    const mostTerms = Math.ceil(1.3 * order);
    let [quiet, opening, trustsQuiet] = [0, -Infinity, true];
    for (let k = 0; k < mostTerms; k++) {
      if (k % 16 === 0) this.control.check();
      let depth = Infinity;
      for (const tail of tails) depth = Math.min(depth, tail.record(k));
      // Terms that grow far above the first ones would cost the guard bits.
      if (k < 3 || opening === -Infinity) opening = Math.max(opening, tails[0].largest(k));
      const growth = depth < 2 ? tails[0].largest(k) - opening : 0;
      if (growth > 20 + bits / 12) return { nextSize: size - 1 - growth / k };
      quiet = depth >= bits ? quiet + 1 : 0;
      if (quiet < QUIET_TERMS || !trustsQuiet) continue;
      const step = finish(k + 1, 0, size + Math.min(2, bits / Math.max(1, k + 2 - QUIET_TERMS) - bits / order));
      if (step) return step;
      // A sparse series, such as that of exp(x^40), only looks finished.
      trustsQuiet = false;
    }
    const from = mostTerms - Math.max(QUIET_TERMS, mostTerms >> 2);
    const share = Math.min(...tails.map((tail) => tail.convergentShare(from, bits)));
    for (let halvings = 0; halvings < 4 && share > -8; halvings++) {
      const step = finish(
        mostTerms,
        share - halvings,
        size + share - halvings + Math.min(0, bits / from - bits / order),
      );
      if (step) return step;
    }
    return { nextSize: size + share - (share > -8 ? 4 : 0) };
  }

  private finish(trial: Trial, nextSize: number): Step | undefined {
    const { field, system } = this;
    const { start, length, algebra, tails, count, share } = trial;
    const [polynomials, ...variations] = tails.map(({ jet }) => jet.series.map((series) => series.take(count)));
    const xAt = (s: BigFloat): BigFloat => field.add(start.x, field.mul(length, s));
    const valuesAt = (series: readonly BigFloat[][], s: BigFloat): BigFloat[] =>
      series.map((terms) => evaluatePolynomial(field, terms, s));
    const completed = (s: BigFloat, jet: BigFloat[]): BigFloat[] | undefined =>
      attempt(() => this.complete(xAt(s), jet), "undefined", "singular-matrix", "no-convergence");

    let reach = shortFloat(share);
    const turn = algebra.firstSwitch(reach, count);
    // The series hold only up to a switch, so the equation is checked just before it and the step ends just after it.
    const probe = turn ? field.mul(turn, field.fromNumber(0.875)) : reach;
    const predicted = valuesAt(polynomials, probe);
    let jet = completed(probe, predicted);
    if (!jet || (!field.isZero(probe) && !this.satisfiesEquation(trial, predicted, { x: xAt(probe), jet })))
      return undefined;
    if (turn) {
      // The overshoot is negligible, yet long enough for the steps on the other side to be told from a standstill.
      const negligible = Math.max(share, sizeBound(start.x) - sizeBound(length)) + 8 * trial.switches - this.bits;
      reach = field.add(turn, field.ldexp(field.one, Math.round(Math.min(share - 8, negligible))));
      jet = completed(reach, valuesAt(polynomials, reach));
    }
    const tangents = start.tangents && variations.map((series) => valuesAt(series.slice(0, system.stateSize), reach));
    return (
      jet && {
        start,
        end: { x: xAt(reach), jet, tangents },
        polynomials,
        scale: length,
        nextSize,
        switched: turn !== undefined,
      }
    );
  }

  /** The highest derivatives from the series must be those from the equation, but for what a dropped term or rounding explains. */
  private satisfiesEquation(
    { start, tails, share, length, count }: Trial,
    predicted: BigFloat[],
    actual: Station,
  ): boolean {
    const { system, field } = this;
    const scales = tails[0].scales(share);
    let rounding: number[][] | undefined;
    return system.orders.every((order, j) => {
      const highest = system.stateSize + j;
      const scale = scales[this.watched.indexOf(system.position(j, Math.max(0, order - 1)))];
      const defect = sizeBound(field.sub(actual.jet[highest], predicted[highest]));
      // A series that is zero so far has no size of its own; a defect far below 1 is then let pass.
      const allowed = (scale === -Infinity ? -4 * this.bits : scale) - this.bits + 8 + Math.log2(count);
      if (defect + (order > 0 ? sizeBound(length) + share : 0) <= allowed) return true;
      rounding ??= [start, actual].map(({ x, jet }) => roundingOf(system, field.bits, x, jet));
      return rounding.some((sizes) => defect <= sizes[j] + 8);
    });
  }
}

interface Trial {
  readonly start: Station;
  readonly length: BigFloat;
  readonly algebra: WatchedAlgebra;
  readonly tails: readonly Tail[];
  readonly count: number;
  /** log2 of the part of `length` that is taken. */
  readonly share: number;
  readonly switches: number;
}
