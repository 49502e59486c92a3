export { describe, examples, type Description, type Examples } from "./describe.js";
export { toMathjs, type FormulaInput } from "./mathjs.js";
