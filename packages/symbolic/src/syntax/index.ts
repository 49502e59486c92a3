export { escapeLatex, latexTerms, toLatex } from "./latex.js";
export * from "./limits.js";
export * from "./parse.js";
export { toText } from "./text.js";
