export * from "./candidates.js";
export type { Assumptions } from "./claim.js";
export { pointText, type Point, type Verdict } from "./finding.js";
