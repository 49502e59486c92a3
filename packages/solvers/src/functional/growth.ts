import { hasCode, largestMagnitude, SeriatimError, type Control } from "@seriatim/numbers";
import { solveTask, type Solved, type SolvedTask, type Start } from "../methods/spectral/engine/solve.js";
import type { Scheme } from "../methods/spectral/engine/system.js";
import { isLinear, type Model } from "../methods/spectral/model.js";
import { chebyshevNodes, legendreNodes } from "../methods/spectral/rows/collocation.js";
import { Mesh } from "../methods/spectral/spaces/mesh.js";
import { startsOf } from "../methods/spectral/starts.js";
import type { NumericSolution } from "../solution.js";
import type { Candidate } from "./candidates.js";
import { historyFunctions, withPast, type History } from "./history.js";

const GROWTH = 1.3;
const FIRST_SIZE = 10;
/** Smaller schemes could agree by both missing something. */
const LEAST_SIZE = 22;
/** From this size on, the rate of convergence is taken at its word. */
const TELLING_SIZE = 45;
/** Two sizes that agree on fewer bits have not begun to converge. */
const ONSET_BITS = 6;
/** Under slow convergence the error can be several times the difference of two successive sizes. */
const SAFETY_BITS = 6;

/** These let a solution serve as the comparison in the next, more accurate run. */
const SPARE_BITS = 32;
/** The largest size for one unknown at full effort: so many functions for each bit, and at least `least`. */
const SIZE_LIMIT = { least: 300, perBit: 1.5 };

export type Outcome = Solved & Pick<NumericSolution, "facts">;

/** One candidate, and how its solutions have agreed so far. */
interface Track {
  readonly candidate: Candidate;
  size: number;
  solved?: SolvedTask;
  /** After each growth: the size, and the bits on which it agreed with the one before. */
  readonly agreements: { size: number; bits: number }[];
  /** Whether the last agreement was as close as the precision of the earlier solution allowed. */
  saturated?: boolean;
  failure?: SeriatimError;
}

/** The size at which a track would reach `bits`, if its latest gain for each function were kept up. */
function predictedSize({ size, agreements, saturated }: Track, bits: number): number {
  if (saturated) return size;
  const [first, last] = [agreements[Math.max(0, agreements.length - 3)], agreements[agreements.length - 1]];
  if (agreements.length < 3 || last.bits < ONSET_BITS) return 4 * size;
  if (last.bits >= bits) return size;
  const gain = (last.bits - Math.max(0, first.bits)) / (last.size - first.size);
  return size + (bits - last.bits) / Math.max(gain, 1 / 64);
}

/** Shares of the interval: evenly spread, and crowding to the left end, where fractional powers do their harm. */
const PROBES = [...Array.from({ length: 23 }, (_, i) => (i + 1) / 23), 1e-2, 1e-3, 1e-5, 1e-8, 1e-12, 0];

function agreementOf(model: Model, earlier: Solved, later: Solved): number {
  const field = later.stage.real();
  const points = Mesh.uniform(later.stage, model, 1).spread(PROBES.map(field.fromNumber));
  const differences = model.unknowns.flatMap((_, unknown) =>
    points.map((at) =>
      field.sub(later.functions({ unknown, order: 0, at }), earlier.functions({ unknown, order: 0, at })),
    ),
  );
  const gap = largestMagnitude(field, differences);
  return gap === -Infinity ? field.bits : later.scale - gap;
}

/**
 * Global collocation of growing size. Several bases compete, and the one nearest its goal is grown next. A solution is
 * given out only when it agrees with the one before it, which had other nodes and a quarter fewer functions, to the
 * full accuracy asked. Convergence that is too slow for that ends in an error.
 */
export class GrowingCollocation {
  private readonly tracks: Track[];

  constructor(
    private readonly model: Model,
    private readonly history: History,
    candidates: readonly Candidate[],
    private readonly control: Control,
  ) {
    this.tracks = candidates.map((candidate) => ({ candidate, size: 0, agreements: [] }));
  }

  /** `effort` scales the largest size that is tried. */
  async run(bits: number, effort = 1): Promise<Outcome> {
    const goal = bits + SAFETY_BITS;
    const largest =
      (effort * Math.max(SIZE_LIMIT.least, SIZE_LIMIT.perBit * bits)) / Math.sqrt(this.model.unknowns.length);
    for (;;) {
      const track = this.tracks.reduce((a, b) => (predictedSize(b, goal) < predictedSize(a, goal) ? b : a));
      const isHopeless = track.size >= TELLING_SIZE && predictedSize(track, goal) > (track.solved ? 1.4 : 1) * largest;
      if (isHopeless || track.size * GROWTH > largest) throw this.failure();
      await this.control.breathe();
      const agreement = this.grow(track, bits);
      if (track.solved && agreement >= goal && track.size >= LEAST_SIZE) {
        return { ...track.solved, facts: { by: `collocation in ${track.candidate.basis}`, size: track.size } };
      }
    }
  }

  private grow(track: Track, bits: number): number {
    const { model, control, history } = this;
    const { candidate, solved: earlier, agreements } = track;
    const size = (track.size = Math.ceil(track.size * GROWTH) || FIRST_SIZE + Math.max(...model.orders));
    control.report(`collocating with ${size} functions`);
    const plain = candidate.scheme(size, agreements.length % 2 === 0 ? chebyshevNodes : legendreNodes);
    const scheme: Scheme = (stage) => {
      if (history.size === 0) return plain(stage);
      const past = historyFunctions(stage, model, history);
      return plain(stage).map(({ space, rows }) => ({
        space: withPast(stage, space, stage.value(model.from), past),
        rows,
      }));
    };
    const previous: Start[] = earlier && !isLinear(model) ? [() => earlier.functions] : [];
    const converging = agreements.length === 0 || agreements[agreements.length - 1].bits >= ONSET_BITS;
    const starts = converging ? [...previous, ...startsOf(model)] : [...startsOf(model), ...previous];
    const task = {
      equations: model,
      scheme,
      starts,
      iteration: { kind: "newton" as const },
      guard: candidate.guardPerFunction * size,
    };
    try {
      track.solved = solveTask(task, bits + SPARE_BITS, control);
    } catch (error) {
      if (!hasCode(error, "no-convergence", "singular-matrix", "undefined")) throw error;
      [track.solved, track.failure] = [undefined, error];
    }
    const agreement = earlier && track.solved ? agreementOf(model, earlier, track.solved) : 0;
    agreements.push({ size, bits: agreement });
    track.saturated = earlier !== undefined && agreement >= earlier.stage.real().bits - earlier.guard;
    return agreement;
  }

  private failure(): SeriatimError {
    const best = Math.max(...this.tracks.flatMap((track) => track.agreements.map(({ bits }) => bits)));
    const { failure } = this.tracks[0];
    if (failure && this.tracks.every((track) => !track.solved) && best < ONSET_BITS) return failure;
    const digits = Math.max(0, Math.floor(best * Math.log10(2)));
    return new SeriatimError(
      "unconfirmed",
      `Collocation converges too slowly, or not at all: successive degrees agreed on at most ${digits} digits.`,
      "The solution may not be smooth. Ask for fewer digits, use a shorter interval, or try --method fractional-gegenbauer.",
    );
  }
}
