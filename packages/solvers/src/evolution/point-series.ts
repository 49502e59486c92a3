import {
  evaluatePolynomial,
  floats,
  formatFloat,
  hasCode,
  SeriatimError,
  type BigFloat,
  type Control,
} from "@seriatim/numbers";
import { estimateRadius } from "@seriatim/series";
import { evaluate, toText, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import { lookahead, type Lookahead } from "./lookahead.js";
import type { Source, Sources } from "./sources.js";

const LEAST_TERMS = 32;
const MOST_TERMS = 600;
const MOST_EXTRA_BITS = 20_000;
/** The second of the two computations has this many more bits; their difference measures the rounding noise. */
const NOISE_GAP = 32;
const MARGIN_BITS = 12;
/** A series has settled when this many terms at its end are negligible. */
const TAIL_TERMS = 6;
/** A coefficient counts toward the radius only if it stands this far above its rounding noise. */
const SOUND_BITS = 8;
/** In multiply-adds on jets. */
const WORK_LIMIT = 4e8;
/**
 * A stretch of oscillating coefficients can look like divergence. So a series is given up only after several verdicts
 * in a row, and while terms are cheap, not before there are many.
 */
const PATIENCE = { verdicts: 3, terms: 160, work: 4e6, termsOfNonlinear: 72 };

/** The series in time at one point of space. */
export class PointSeries {
  /** The most terms that a sum has taken. */
  longest = 0;
  private readonly ahead: Lookahead;
  private precision: number;
  private runs: readonly [Source, Source];
  private work = 0;

  /** Sums aim at an error of 2^-bits, and take `spareTerms` terms more than that needs. */
  constructor(
    private readonly sources: Sources,
    private readonly point: readonly Expr[],
    private readonly bits: number,
    private readonly spareTerms: number,
    private readonly control: Control,
  ) {
    this.ahead = lookahead(sources.form, point);
    this.precision = 2 * bits + 64;
    this.runs = this.restart();
  }

  /** The sum at `elapsed` after the start. Fails unless the series is seen to converge there. */
  sum(term: UnknownExpr, elapsed: Expr): BigFloat {
    const field = floats(this.bits);
    const step = field.magnitude(evaluate(elapsed, field));
    if (step === -Infinity) return this.partialSum(term, elapsed, 1);
    const { delay, scale, faintest, isLinear } = this.ahead;
    const tolerance = Math.min(scale - this.bits, faintest) - MARGIN_BITS;
    const enough = isLinear ? PATIENCE.terms : PATIENCE.termsOfNonlinear;
    let doubts = 0;
    for (let count = LEAST_TERMS + delay; count <= MOST_TERMS;) {
      const { sizes, noise, radius } = this.survey(term, count);
      const largestTerm = (list: readonly number[], from: number): number =>
        Math.max(...list.map((size, k) => (k < from ? -Infinity : size + k * step)));
      const excess = largestTerm(noise, 0) - NOISE_GAP / 2 - tolerance;
      const rate = radius === undefined ? undefined : Math.log2(radius) - step;
      const hopeless = rate !== undefined && rate * MOST_TERMS < scale - tolerance;
      const settled = largestTerm(sizes, count - TAIL_TERMS - delay) < tolerance;
      if (settled && excess <= 0 && (rate === undefined || rate > 0)) {
        return this.partialSum(term, elapsed, count + this.spareTerms);
      }
      doubts = hopeless ? doubts + 1 : 0;
      const isCostly = this.work > PATIENCE.work || count >= enough + delay;
      if (doubts >= PATIENCE.verdicts && isCostly) throw this.outOfReach(radius as number, (rate as number) > 0);
      if (excess > 0 && !hopeless) this.raisePrecision(excess);
      else count += Math.max(4, count >> 4);
    }
    throw this.tooMuchWork();
  }

  partialSum(term: UnknownExpr, elapsed: Expr, count: number): BigFloat {
    const field = floats(this.precision + NOISE_GAP);
    this.longest = Math.max(this.longest, count);
    return evaluatePolynomial(field, this.take(this.runs[1], term, count), evaluate(elapsed, field));
  }

  /** log2 of the first coefficients and of their rounding noise, and the radius that those above the noise suggest. */
  survey(term: UnknownExpr, count = LEAST_TERMS): { sizes: number[]; noise: number[]; radius?: number } {
    const field = floats(this.precision + NOISE_GAP);
    const [coarse, fine] = this.runs.map((run) => this.take(run, term, count));
    const sizes = fine.map((value) => field.magnitude(value));
    const noise = fine.map((value, k) => field.magnitude(field.sub(value, coarse[k])));
    const sound = sizes.flatMap((size, k) =>
      size > noise[k] + SOUND_BITS ? [{ exponent: k, logSize: size * Math.LN2 }] : [],
    );
    const hasEnded = (sound.at(-1)?.exponent ?? 0) < count / 2;
    return { sizes, noise, radius: hasEnded ? undefined : estimateRadius(sound)?.value };
  }

  /** The point in words, such as x = 0.5. */
  place(): string {
    const brief = (expr: Expr): string => `${Number(formatFloat(evaluate(expr, floats(64)), 6))}`;
    return this.sources.form.space.map((name, i) => `${name} = ${brief(this.point[i])}`).join(", ");
  }

  /** Each space derivative multiplies the rounding errors, so the loss grows with the number of terms. */
  private raisePrecision(excess: number): void {
    this.precision += Math.ceil(excess + this.precision / 2);
    if (this.precision > 2 * this.bits + MOST_EXTRA_BITS) throw this.tooMuchWork();
    this.runs = this.restart();
  }

  private restart(): [Source, Source] {
    const spend = (cost: number): void => {
      this.work += cost;
      if (this.work % 65536 < cost) this.control.check();
      if (this.work > WORK_LIMIT) throw this.tooMuchWork();
    };
    const sourceAt = (precision: number): Source => this.sources.at(this.point, precision, spend);
    return [sourceAt(this.precision), sourceAt(this.precision + NOISE_GAP)];
  }

  private take(source: Source, term: UnknownExpr, count: number): BigFloat[] {
    const { time, start } = this.sources.form;
    try {
      return Array.from({ length: count }, (_, k) => source(term, k));
    } catch (error) {
      // Each coefficient of a jet is defined through all earlier ones, and a very long chain overflows the stack.
      if (error instanceof RangeError) throw this.tooMuchWork();
      if (!hasCode(error, "undefined", "no-expansion")) throw error;
      throw new SeriatimError(
        "no-expansion",
        `The equations or the initial data are singular at ${this.place()}, ${time} = ${toText(start)}.`,
        "Take a point at which every term is analytic.",
      );
    }
  }

  private outOfReach(radius: number, inside: boolean): SeriatimError {
    const { time } = this.sources.form;
    const series = `At ${this.place()} the series in ${time}`;
    if (radius === 0) {
      return new SeriatimError(
        "no-convergence",
        `${series} diverges for every ${time}: its coefficients grow like a factorial.`,
        "The solution is not analytic in time for these data; use a time-stepping solver.",
      );
    }
    return new SeriatimError(
      "no-convergence",
      `${series} ${inside ? "converges too slowly" : "diverges"}: its radius of convergence is about ${radius}.`,
      `Take a time well within ${radius} of the start${inside ? ", or ask for fewer digits" : ""}.`,
      { details: { radius: `${radius}` } },
    );
  }

  private tooMuchWork(): SeriatimError {
    return new SeriatimError(
      "work-limit",
      `At ${this.place()} the series in ${this.sources.form.time} has not settled within the work allowed.`,
      "Take an earlier time, or ask for fewer digits.",
    );
  }
}
