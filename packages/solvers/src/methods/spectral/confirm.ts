import { bitsForDigits, floats, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import type { Solved } from "./engine/solve.js";

/** Bits kept beyond the digits asked, so that formulas in the values can cancel a little. */
const EXTRA_BITS = 24;
/** Each of the first two runs is this much more accurate than the last demand; later runs add half again. */
const STEP_BITS = 32;
const MOST_RUNS = 6;

/**
 * The same approximation computed at rising precision, with finer quadrature where it has any. A number counts only
 * when the last two runs agree on it; further runs are made when some number needs them.
 */
export class ConfirmedRuns<Run extends Solved> {
  /** The relative accuracy of every confirmed number. */
  readonly bits: number;
  private readonly runs: Run[] = [];
  private accuracy: number;

  private constructor(
    private readonly compute: (accuracy: number, earlier?: Run) => Run,
    digits: number,
  ) {
    this.bits = bitsForDigits(digits) + EXTRA_BITS;
    this.accuracy = this.bits;
  }

  static async start<Run extends Solved>(
    compute: (accuracy: number, earlier?: Run) => Run,
    digits: number,
    control: Control,
  ): Promise<ConfirmedRuns<Run>> {
    const confirmed = new ConfirmedRuns(compute, digits);
    for (const stage of ["solving the discrete equations", "confirming the digits"]) {
      control.report(stage);
      await control.breathe();
      confirmed.extend();
    }
    return confirmed;
  }

  get latest(): Run {
    return this.runs[this.runs.length - 1];
  }

  /** A number of the approximation. One that is lost in the rounding of the solution is exactly zero. */
  confirm(numberOf: (run: Run) => BigFloat): BigFloat {
    for (;;) {
      const field = floats(this.accuracy);
      const [earlier, later] = this.runs.slice(-2).map(numberOf);
      const size = field.magnitude(later);
      if (field.magnitude(field.sub(later, earlier)) <= size - this.bits) return later;
      if (size < Math.min(0, this.latest.scale) - this.bits - STEP_BITS) return field.zero;
      if (this.runs.length >= MOST_RUNS) {
        throw new SeriatimError(
          "unconfirmed",
          "The approximation keeps changing as the precision rises.",
          "Ask for fewer digits, or use settings that are better conditioned.",
        );
      }
      this.extend();
    }
  }

  private extend(): void {
    this.accuracy += this.runs.length < 2 ? STEP_BITS : this.accuracy >> 1;
    this.runs.push(this.compute(this.accuracy, this.runs[this.runs.length - 1]));
  }
}
