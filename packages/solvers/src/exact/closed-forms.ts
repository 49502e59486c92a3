import { attempt, type Control } from "@seriatim/numbers";
import {
  EXPONENT_GAP,
  generalTerm,
  Guesser,
  linearShares,
  seemsFinite,
  smallVariable,
  sumOfGuesses,
  type Sample,
} from "@seriatim/series";
import { add, mul, ONE, substituteValue, symbol, type Expr } from "@seriatim/symbolic";
import type { ExactExpansion } from "./expansion.js";
import { sampleOf } from "./sampling.js";

export interface Guess {
  readonly formula?: Expr;
  /** The whole series as sums of hypergeometric terms, unless it is finite. */
  readonly generalTerm?: Expr;
  /** Both have exactly the terms of the series with exponents below this. */
  readonly reach: number;
}

export interface GuessOptions {
  readonly order: number;
  /** The name for the index of a sum. */
  readonly index: string;
  /** The space variables of a PDE. */
  readonly space: readonly string[];
  readonly control: Control;
}

/** How many terms a guess is made from, and how many it is then tested on. Most formulas show in the first round. */
const ROUNDS = [
  [18, 30],
  [44, 60],
] as const;
const WAVE_TERMS = 7;
const MOST_MONOMIALS = 150;

/** u(t, x) = u(0, x + c t), where the first two coefficients give a constant c. */
function travellingWave(
  expansion: ExactExpansion,
  guesser: Guesser,
  sample: Sample,
  space: readonly string[],
): Expr | undefined {
  const { field, place } = expansion;
  const [profile, rate] = sample.terms;
  if (rate?.size !== 1) return undefined;
  for (const name of space) {
    const speed = attempt(
      () => field.div(rate.coefficient, field.differentiate(profile.coefficient, name)),
      "undefined",
    );
    if (!speed || field.symbols(speed).some((other) => space.includes(other))) continue;
    const moving = add(symbol(name), mul(field.toExpr(speed), smallVariable(place)));
    const wave = substituteValue(field.toExpr(profile.coefficient), name, moving);
    if (guesser.matches(wave, sample)) return wave;
  }
  return undefined;
}

/** A closed form and a general term for one unknown, where they can be guessed. */
export async function guessClosedForm(
  expansion: ExactExpansion,
  unknown: number,
  { order, index, space, control }: GuessOptions,
): Promise<Guess> {
  const { field, place, free } = expansion;
  const parts = expansion.parts[unknown];
  control.report("guessing a closed form");
  const guesser = new Guesser(field, place, control);
  const constants = free.map(({ name }) => name);
  const samplesOf = (terms: number): Sample[] =>
    parts.map((part) => sampleOf(part, order, { terms, monomials: MOST_MONOMIALS }));
  if (space.length > 0) {
    const [sample] = samplesOf(WAVE_TERMS);
    const formula = travellingWave(expansion, guesser, sample, space);
    if (formula) return { formula, reach: sample.reach };
  }

  let best: Guess = { reach: -Infinity };
  for (const [toGuess, toTest] of ROUNDS) {
    const [short, long] = [samplesOf(toGuess), samplesOf(toTest)];
    const reach = Math.min(...long.map((sample) => sample.reach));
    if (reach === best.reach) break;
    const shares = long.flatMap((whole, i) =>
      (linearShares(field, whole, constants) ?? [{ weight: ONE, sample: whole }]).map(({ weight, sample }) => ({
        weight: mul(weight, parts[i].factor),
        sample,
        head: { terms: sample.terms.filter(({ size }) => size < short[i].reach - EXPONENT_GAP), reach: short[i].reach },
      })),
    );
    const weighted = (
      guess: (share: (typeof shares)[number]) => Promise<Expr | undefined>,
    ): Promise<Expr | undefined> =>
      sumOfGuesses(shares, async (share) => {
        const formula = await guess(share);
        return formula && mul(share.weight, formula);
      });
    const formula = await weighted(async ({ head, sample }) => {
      const guess = await guesser.closedForm(seemsFinite(sample) ? sample : head);
      return guess && guesser.matches(guess, sample) ? guess : undefined;
    });
    const sums = long.every(seemsFinite)
      ? undefined
      : await weighted(({ sample }) => generalTerm(field, place, sample, index));
    best = { formula, generalTerm: sums, reach };
    if (formula) break;
  }
  return best;
}
