export * from "./families/index.js";
export * from "./family.js";
export * from "./gauss.js";
export * from "./polynomials.js";
export * from "./quadrature.js";
export * from "./haar.js";
export * from "./matrices/index.js";
