export { measureErrors, type ApproximationVerification } from "./approximation.js";
export * from "./candidates.js";
export type { Assumptions } from "./claim.js";
export { pointText, worstVerdict, type Point, type Verdict } from "./finding.js";
export { verifySeries, type SeriesFinding, type SeriesVerification } from "./series/compare.js";
export { verifyTable, type JudgedEntry } from "./table/table.js";
