import type { Progress } from "@seriatim/seriatim";
import type { Answer, Argument, Outcome, Reply, Request, Services } from "../protocol.js";

const STOPPED = {
  message: "The engine stopped without an answer.",
  hint: "It may have run out of memory, or failed to load. Ask for less, or reload the page.",
};

/** A worker that does one thing at a time. To cancel is to end it, which works even in the middle of a long product. */
export class Engine {
  private worker = Engine.start();
  private abandon?: () => void;

  private static start(): Worker {
    return new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  }

  /** Cancels the request before it. Gives undefined if it is cancelled in turn. */
  ask<Name extends keyof Services>(
    service: Name,
    argument: Argument<Name>,
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome<Answer<Name>> | undefined> {
    this.cancel();
    return new Promise((resolve) => {
      this.abandon = () => resolve(undefined);
      // The request stays open, so that the next one replaces this worker.
      this.worker.onerror = () => resolve({ fault: STOPPED });
      this.worker.onmessage = ({ data }: MessageEvent<Reply<Answer<Name>>>) => {
        if ("progress" in data) return onProgress?.(data.progress);
        this.abandon = undefined;
        resolve(data);
      };
      this.worker.postMessage({ service, argument } satisfies Request<Name>);
    });
  }

  cancel(): void {
    if (!this.abandon) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = Engine.start();
    this.abandon();
    this.abandon = undefined;
  }
}
