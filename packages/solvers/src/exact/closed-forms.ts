import type { Control } from "@seriatim/numbers";
import { generalTerm, Guesser, seemsFinite, type Sample } from "@seriatim/series";
import { add, mul, type Expr } from "@seriatim/symbolic";
import type { ExactExpansion } from "./expansion.js";
import { sampleOf, type Appetite } from "./sampling.js";

export interface Guess {
  readonly formula?: Expr;
  /** The whole series as sums of hypergeometric terms, unless it is finite. */
  readonly generalTerm?: Expr;
  /** Both have exactly the terms of the series with exponents below this. */
  readonly reach: number;
}

/** Most formulas show in a few terms. More are computed only if none does. */
const APPETITES: readonly Appetite[] = [
  { terms: 18, monomials: 150 },
  { terms: 44, monomials: 150 },
];

/** A closed form and a general term for one unknown, where they can be guessed. `index` names the index of the sums. */
export async function guessClosedForm(
  { field, place, parts, free }: ExactExpansion,
  unknown: number,
  { order, index, control }: { order: number; index: string; control: Control },
): Promise<Guess> {
  control.report("guessing a closed form");
  const guesser = new Guesser(field, place, control);
  const constants = free.map(({ name }) => name);
  const partwise = async (
    samples: Sample[],
    guess: (sample: Sample) => Promise<Expr | undefined>,
  ): Promise<Expr | undefined> => {
    const formulas: Expr[] = [];
    for (const [i, sample] of samples.entries()) {
      const formula = await guess(sample);
      if (!formula) return undefined;
      formulas.push(mul(parts[unknown][i].factor, formula));
    }
    return add(...formulas);
  };
  let best: Guess = { reach: -Infinity };
  for (const appetite of APPETITES) {
    const samples = parts[unknown].map((part) => sampleOf(part, order, appetite));
    const reach = Math.min(...samples.map((sample) => sample.reach));
    if (reach === best.reach) break;
    const formula = await partwise(samples, (sample) => guesser.closedForm(sample, constants));
    const sums = samples.every(seemsFinite)
      ? undefined
      : await partwise(samples, (sample) => generalTerm(field, place, sample, constants, index));
    best = { formula, generalTerm: sums, reach };
    if (formula) break;
  }
  return best;
}
