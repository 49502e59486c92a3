export { evolutionForm, type EvolutionForm } from "./evolution-form.js";
export * from "./evolution-series.js";
export { exactExpansions } from "./expand.js";
export type { ExactExpansion, NamedConstant, Part } from "./expansion.js";
export { guessBoundaryForms } from "./boundary-forms.js";
export { guessClosedForm, type Guess } from "./closed-forms.js";
export * from "./resummation.js";
export { radiusOf, termsWithinLimits } from "./sampling.js";
export * from "./proof.js";
