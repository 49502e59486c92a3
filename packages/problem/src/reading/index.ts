export type { ProblemFile } from "./file.js";
export * from "./gallery.js";
export * from "./read.js";
