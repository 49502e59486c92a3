export * from "./model.js";
export * from "./reading/index.js";
export * from "./structure.js";
