export { gallery, type GalleryEntry } from "@seriatim/problem";
export { describe, examples, type Description, type Examples } from "./describe.js";
export { toMathjs, type FormulaInput } from "./mathjs.js";
export { FORMATS } from "../output/render.js";
