export * from "./confirm.js";
export { roughly } from "./model.js";
export { BeyondEnding, describeEnding, PiecewiseSolution, type Ending } from "./piecewise.js";
export { givenValue } from "./pins.js";
export type { ReferenceRequest } from "./request.js";
export * from "./runner.js";
export * from "./zeros.js";
export { agreeingDigits, showBound, showDigits, type Accuracy, type Confirmed } from "./verdict.js";
