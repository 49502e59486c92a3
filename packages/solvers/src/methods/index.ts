export * from "./family-setting.js";
export * from "./interval.js";
export * from "./method.js";
export * from "./registry.js";
export * from "./residual.js";
export * from "./settings.js";
