import { attempt, evaluatePolynomial, largestMagnitude, type BigFloat, type RealField } from "@seriatim/numbers";
import type { Ending, Piece } from "../piecewise.js";
import { shortFloat, type Station, type Step, type Stepper } from "./taylor-stepper.js";

/** A growing solution whose steps have shrunk by this many bits is taken to blow up. */
const BLOW_UP_BITS = 150;

/** Steps from a station towards a target, or on and on in one direction, until it is reached or the solution ends. */
export class March {
  /** Set once the steps have shrunk to nothing. */
  ending?: Ending;
  arrived = false;
  private switches = 0;
  private longest = -Infinity;
  /** The size of the solution when the steps first fell far below the longest. */
  private sizeBefore?: number;

  constructor(
    public stepper: Stepper,
    public station: Station,
    readonly direction: 1 | -1,
    private readonly target: BigFloat | undefined,
    /** log2 of the length of the next step. */
    public size: number,
    private readonly values: (jet: readonly BigFloat[]) => BigFloat[] = (jet) => [...jet],
  ) {}

  /** The next step, or undefined at the target or at an ending. */
  next(): Step | undefined {
    while (!this.arrived && !this.ending) {
      const { field } = this.stepper;
      const remaining = this.target && field.sub(this.target, this.station.x);
      const spare = remaining ? field.magnitude(remaining) - this.size : Infinity;
      if (remaining && field.sign(remaining) !== this.direction) break;
      // The last two steps share what is left, so that neither is a sliver.
      const size = spare < 1 ? this.size + spare - 1 : this.size;
      const length =
        remaining && spare < 0.2 ? remaining : field.mul(shortFloat(size), field.fromNumber(this.direction));
      const outcome = attempt(
        () => this.stepper.step(this.station, length, this.switches),
        "undefined",
        "singular-matrix",
      );
      this.size = outcome?.nextSize ?? -Infinity;
      if (outcome && "end" in outcome) return this.accept(outcome);
      this.checkForEnding();
    }
    this.arrived = !this.ending;
    return undefined;
  }

  private accept(step: Step): Step {
    const { field } = this.stepper;
    const taken = field.magnitude(field.sub(step.end.x, step.start.x));
    const { target } = this;
    const left = target ? field.magnitude(field.sub(target, step.end.x)) : Infinity;
    this.arrived = target !== undefined && left < Math.max(taken, field.magnitude(target)) + 4 - field.bits;
    this.station = this.arrived && target ? { ...step.end, x: target } : step.end;
    this.longest = Math.max(this.longest, taken);
    this.switches = step.switched && taken < this.size - 16 ? this.switches + 1 : 0;
    if (!this.arrived) this.checkForEnding();
    return { ...step, end: this.station };
  }

  private checkForEnding(): void {
    const { field, bits } = this.stepper;
    const { x, jet } = this.station;
    const shrinkage = Math.max(this.longest, field.magnitude(x)) - this.size;
    const size = largestMagnitude(field, this.values(jet));
    this.sizeBefore = shrinkage < Math.min(bits, BLOW_UP_BITS) / 2 ? undefined : (this.sizeBefore ?? size);
    // Even a logarithm grows by a good part of itself while the distance to its singularity is squared.
    const blowsUp = size > (this.sizeBefore ?? Infinity) + 1 / 64;
    const chatters = this.switches > 2 + bits / 12;
    if (chatters || this.size === -Infinity || shrinkage > (blowsUp ? Math.min(bits, BLOW_UP_BITS) : bits + 12)) {
      this.ending = { x, direction: this.direction, blowsUp };
    }
  }
}

function jetWithin(
  field: RealField<BigFloat>,
  { start, scale, polynomials }: Pick<Step, "start" | "scale" | "polynomials">,
  x: BigFloat,
): BigFloat[] {
  const s = field.div(field.sub(x, start.x), scale);
  return polynomials.map((polynomial) => evaluatePolynomial(field, polynomial, s));
}

/** A stretch of solution that keeps only its ends, and steps across again when a value inside is wanted. */
export function marchedPiece(stepper: Stepper, start: Station, end: Station, size: number): Piece {
  const { field } = stepper;
  const direction = field.compare(end.x, start.x) < 0 ? -1 : 1;
  let again: { march: March; steps: Step[] } | undefined;
  return {
    from: direction > 0 ? start.x : end.x,
    to: direction > 0 ? end.x : start.x,
    jetAt: (x) => {
      const known = [start, end].find((station) => field.compare(station.x, x) === 0);
      if (known) return [...known.jet];
      again ??= { march: new March(stepper, { x: start.x, jet: start.jet }, direction, end.x, size), steps: [] };
      const { march, steps } = again;
      const covers = (step: Step): boolean => direction * field.compare(step.end.x, x) >= 0;
      for (let step; (steps.length === 0 || !covers(steps[steps.length - 1])) && (step = march.next());)
        steps.push(step);
      const step = steps.find(covers);
      return step ? jetWithin(field, step, x) : [...end.jet];
    },
    release: () => (again = undefined),
  };
}
