export { exactField, simplify, type ExactField, type ExactOptions } from "./field.js";
export type { Exact } from "./kernels.js";
