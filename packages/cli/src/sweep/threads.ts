import { sweep, type ProblemInput, type Progress, type Sweep, type SweepOptions } from "@seriatim/seriatim";
import { availableParallelism } from "node:os";
import { Piscina } from "piscina";

const CLOCK_MS = 1000;

/** Runs a sweep on worker threads, by default one for each core that this process may use. */
export async function sweepOnThreads(
  input: ProblemInput,
  options: SweepOptions,
  size = availableParallelism(),
): Promise<Sweep> {
  const filename = new URL("sweep-worker.js", import.meta.url).href;
  const threads = new Piscina({ filename, minThreads: 0, maxThreads: Math.max(1, size), idleTimeout: 60_000 });
  // The sweep reports once for each point; between those the report is repeated, so that its clock runs on.
  let latest: Progress = { stage: "starting" };
  const onProgress = (progress: Progress): void => options.onProgress?.((latest = progress));
  const clock = setInterval(() => onProgress(latest), CLOCK_MS);
  try {
    return await sweep(input, { ...options, onProgress, pool: { size, run: (...task) => threads.run(task) } });
  } finally {
    clearInterval(clock);
    await threads.destroy();
  }
}
