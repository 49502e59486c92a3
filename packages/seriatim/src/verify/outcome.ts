import type { Point } from "@seriatim/solvers";
import { toText } from "@seriatim/symbolic";
import type { Block } from "../output/report.js";
import type { Values, VerificationData } from "./types.js";

/** One part of a verification: its share of the result, and of the report. */
export interface Outcome {
  readonly data: VerificationData;
  readonly blocks: readonly Block[];
}

export const valuesOf = (point: Point): Values =>
  Object.fromEntries([...point].map(([name, value]) => [name, toText(value)]));
