import { sweepPoint, type SweepOutcome } from "@seriatim/seriatim";

export default function solveOnThread(task: Parameters<typeof sweepPoint>): Promise<SweepOutcome> {
  return sweepPoint(...task);
}
