export type { ProblemFile } from "./file.js";
export * from "./gallery.js";
export * from "./read.js";
export type { PrintedNumber } from "./table/printed-number.js";
export * from "./table/table.js";
