import type { ControlOptions } from "@seriatim/numbers";
import type { ProblemOverrides } from "@seriatim/problem";

/** What every job on a problem accepts: replacements for parts of the problem, cancellation and progress. */
export interface ProblemOptions extends ProblemOverrides, ControlOptions {}
