import { GREEK_NAMES } from "@seriatim/symbolic";

/** A formula as a figure would show it, with λ for lambda. The gamma function keeps its name. */
export function withGreekLetters(formula: string): string {
  const letters = new Map([...GREEK_NAMES].map(([letter, name]) => [name, letter]));
  return formula.replace(/gamma\(|[A-Za-z]+/g, (word) => letters.get(word) ?? word);
}
