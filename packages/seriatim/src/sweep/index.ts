export * from "../plot/index.js";
