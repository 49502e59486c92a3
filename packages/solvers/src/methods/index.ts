export * from "./method.js";
