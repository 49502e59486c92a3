export * from "./derive/index.js";
export * from "./engine/algebra.js";
export * from "./engine/grading.js";
export * from "./engine/series.js";
