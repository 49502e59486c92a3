export * from "./evolution/index.js";
export * from "./exact/index.js";
export * from "./functional/index.js";
export * from "./methods/index.js";
export * from "./reference/index.js";
export * from "./solution.js";
export * from "./verify/index.js";
