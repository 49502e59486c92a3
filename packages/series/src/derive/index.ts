export * from "./duan.js";
export * from "./pade.js";
