export type { SolveOptions } from "./questions.js";
export type { Evidence } from "./reference.js";
export type { Solution, SolveResult } from "./result.js";
export { solve } from "./solve.js";
