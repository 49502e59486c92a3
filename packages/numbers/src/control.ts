import { SeriatimError } from "./errors.js";

export interface Progress {
  /** What is being done, in words. */
  readonly stage: string;
  /** The share of this stage that is done, from 0 to 1, where it is known. */
  readonly fraction?: number;
}

export interface ControlOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Seconds after which the work stops with the code `timeout`. */
  readonly timeout?: number;
}

const BREATH_INTERVAL_MS = 100;

/** Carries cancellation, the time limit and progress through a long computation. */
export class Control {
  private readonly started = Date.now();
  private lastBreath = this.started;
  private latest: Progress = { stage: "starting" };

  constructor(private readonly options: ControlOptions = {}) {}

  report(stage: string, fraction?: number): void {
    this.latest = { stage, fraction };
    this.options.onProgress?.(this.latest);
    this.check();
  }

  /** Throws if the work was cancelled or is out of time. Cheap enough for inner loops. */
  check(): void {
    const { signal, timeout } = this.options;
    if (signal?.aborted) throw new SeriatimError("cancelled", `Cancelled while ${this.reached()}.`, "Run it again.");
    if (timeout !== undefined && Date.now() - this.started > timeout * 1000) {
      throw new SeriatimError(
        "timeout",
        `Out of time after ${timeout} s, while ${this.reached()}.`,
        "Allow more time, or ask for less.",
        { details: { reached: this.reached() } },
      );
    }
  }

  /** Like `check`, but now and then lets the event loop run, so that an abort can arrive. */
  async breathe(): Promise<void> {
    if (Date.now() - this.lastBreath > BREATH_INTERVAL_MS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastBreath = Date.now();
    }
    this.check();
  }

  private reached(): string {
    const { stage, fraction } = this.latest;
    return fraction === undefined ? stage : `${stage} (${Math.floor(100 * fraction)}% done)`;
  }
}
