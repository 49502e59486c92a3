import { sizeBound, type BigFloat } from "@seriatim/numbers";
import type { JetSeries } from "../../local/index.js";

/** An entry this many bits below the largest is measured against the largest, since it may be nothing but rounding. */
const RELATIVE_RANGE = 24;

/** The sizes, as log2, of the coefficients of some series in s, from which their convergence at s = 2^share is judged. */
export class Tail {
  private readonly sizes: number[][];
  private readonly peaks: number[];

  constructor(
    readonly jet: JetSeries<BigFloat>,
    private readonly watched: readonly number[],
  ) {
    this.sizes = watched.map(() => []);
    this.peaks = watched.map(() => -Infinity);
  }

  /** Takes in coefficient k, and returns how many bits it lies below the size of its series. */
  record(k: number): number {
    const { sizes, peaks, watched, jet } = this;
    jet.extend(k + 1);
    for (let i = 0; i < watched.length; i++) {
      sizes[i][k] = sizeBound(jet.series[watched[i]].at(k));
      peaks[i] = Math.max(peaks[i], sizes[i][k]);
    }
    const floor = Math.max(...peaks) - RELATIVE_RANGE;
    let depth = Infinity;
    for (let i = 0; i < watched.length; i++) {
      if (sizes[i][k] > -Infinity) depth = Math.min(depth, Math.max(peaks[i], floor) - sizes[i][k]);
    }
    return depth;
  }

  /** The largest coefficient of index k in any of the series. */
  largest(k: number): number {
    return Math.max(...this.sizes.map((sizes) => sizes[k]));
  }

  /** The size of each series on [0, 2^share]. */
  scales(share: number): number[] {
    const peaks =
      share === 0 ? this.peaks : this.sizes.map((sizes) => Math.max(...sizes.map((size, k) => size + k * share)));
    const floor = Math.max(...peaks) - RELATIVE_RANGE;
    return peaks.map((peak) => Math.max(peak, floor));
  }

  /** The largest share, at most 0, at which the coefficients from index `from` on lie `bits` below their series. */
  convergentShare(from: number, bits: number): number {
    let share = 0;
    // The scales shrink with the share, so the estimate is repeated.
    for (let round = 0; round < 3; round++) {
      this.scales(share).forEach((scale, i) => {
        const sizes = this.sizes[i];
        for (let k = from; k < sizes.length; k++) {
          if (sizes[k] > -Infinity) share = Math.min(share, (scale - bits - sizes[k]) / k);
        }
      });
    }
    return share;
  }
}
