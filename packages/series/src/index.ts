export * from "./derive/index.js";
export * from "./engine/algebra.js";
export * from "./engine/grading.js";
export * from "./engine/series.js";
export * from "./generalized/algebra.js";
export * from "./generalized/exponent.js";
export * from "./generalized/lattice.js";
