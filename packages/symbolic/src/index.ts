export * from "./derivative.js";
export * from "./exact/index.js";
export * from "./expression.js";
export * from "./printable.js";
export * from "./program.js";
export * from "./syntax/index.js";
export * from "./traverse.js";
