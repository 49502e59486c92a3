export { evolutionForm, type EvolutionForm } from "./evolution-form.js";
export * from "./evolution-series.js";
