import {
  attempt,
  commonMeasure,
  hasCode,
  Q,
  rational,
  type AnalyticField,
  type Control,
  type Rational,
} from "@seriatim/numbers";
import { mul, num, simplify, substitute, toText, type Exact, type Expr } from "@seriatim/symbolic";
import { SeriesAlgebra } from "../../engine/algebra.js";
import { Z } from "../combination.js";
import type { SeriesField } from "../field.js";
import { expandFormula } from "../formula.js";
import { powerOf, sumOfTerms, type Place } from "../terms.js";
import { disguises, undisguised, type Disguise } from "./disguises.js";
import { offsetsOf, onGrid, seemsFinite, splitByExponent, sumOfGuesses, type Sample } from "./pieces.js";
import { Probe } from "./probe.js";
import { SPARE_TERMS } from "./relations.js";
import { EXPONENTIAL } from "./shapes.js";

/** A way to read a series as t^shift g(t^step), where g starts with `lead` zeros. */
interface Reading {
  readonly step: Rational;
  readonly lead: number;
}

const MOST_COEFFICIENTS = 48;
/** x^3 j_2(x), for the spherical Bessel function j_2, is a sum of sinusoids that starts with x^5. */
const MOST_LEAD = 7;
const DEAD_ENDS = ["undefined", "no-expansion", "input-limit", "work-limit", "inexact", "unsupported"] as const;

/** The shorter of a formula and its normal form. */
function tidy(formula: Expr): Expr {
  const normal = attempt(() => simplify(formula), ...DEAD_ENDS) ?? formula;
  return toText(normal).length < toText(formula).length ? normal : formula;
}

/** Looks for formulas that have a given series. They are guesses until they are substituted in the equation. */
export class Guesser {
  private readonly probe: Probe;

  constructor(
    private readonly field: SeriesField,
    private readonly place: Place,
    private readonly control?: Control,
  ) {
    this.probe = new Probe(field);
  }

  /** A formula that has exactly the terms of the sample. Powers that differ by fractions may have one each. */
  async closedForm(sample: Sample): Promise<Expr | undefined> {
    const [coarse, fine] = [undefined, Q.one].map((period) => splitByExponent(this.field, sample, period));
    const guess = (piece: Sample): Promise<Expr | undefined> => this.guessPiece(piece);
    return (await sumOfGuesses(coarse, guess)) ?? (fine.length > coarse.length ? sumOfGuesses(fine, guess) : undefined);
  }

  private async guessPiece(sample: Sample): Promise<Expr | undefined> {
    const { field, place } = this;
    if (seemsFinite(sample)) return sumOfTerms(field, place, sample.terms);
    if (sample.terms.length <= SPARE_TERMS) return undefined;
    const spacing = commonMeasure(offsetsOf(field, sample.terms));
    const first = field.toRational(sample.terms[0].exponent) ?? Q.zero;
    const candidates = [
      spacing,
      commonMeasure([spacing, first]),
      Q.mul(spacing, rational(1, 2)),
      commonMeasure([spacing, Q.one]),
    ];
    const steps = candidates.filter((step, i) => candidates.findIndex((other) => Q.sub(step, other).n === 0n) === i);
    const natural = steps.flatMap((step) => {
      const lead = Q.div(first, step);
      return [...(lead.d === 1n && lead.n > 0n ? [Number(lead.n)] : []), 0].map((count) => ({ step, lead: count }));
    });
    const padded = steps.flatMap((step) => Array.from({ length: MOST_LEAD }, (_, k) => ({ step, lead: k + 1 })));
    const [plain, ...outer] = disguises();
    const rounds: [Reading[], Disguise[]][] = [
      [natural, plain],
      [padded, [undisguised(EXPONENTIAL)]],
      ...outer.map((round): [Reading[], Disguise[]] => [natural, round]),
    ];
    for (const [readings, round] of rounds) {
      for (const reading of readings) {
        for (const disguise of round) {
          await this.control?.breathe();
          const formula = await this.tryReading(sample, reading, disguise).catch((error: unknown) => {
            if (!hasCode(error, ...DEAD_ENDS)) throw error;
          });
          if (formula) return formula;
        }
      }
    }
    return undefined;
  }

  private async tryReading(sample: Sample, { step, lead }: Reading, disguise: Disguise): Promise<Expr | undefined> {
    const { field, place, probe } = this;
    const g = onGrid(field, sample, step, lead, MOST_COEFFICIENTS);
    const unmasked = <T>(over: AnalyticField<T>, coefficients: readonly T[]): T[] => {
      const algebra = new SeriesAlgebra(over);
      return disguise.apply(algebra, algebra.polynomial(coefficients)).take(coefficients.length);
    };
    const images = unmasked(
      probe.field,
      g.map((value) => probe.imageOf(value)),
    );
    for (const shape of disguise.shapes) {
      const hint = shape.fit(probe.field, images);
      if (!hint) continue;
      const h = unmasked<Exact>(field, g.slice(0, hint.used + 2 * SPARE_TERMS));
      const fit = shape.fit(field, h);
      const inZ = fit && (await shape.write(field, fit.polynomials, h));
      if (!inZ) continue;
      const [{ exponent, log }] = sample.terms;
      const shift = field.toExpr(field.sub(exponent, field.fromRational(Q.mul(step, rational(lead)))));
      const inT = substitute(disguise.undo(inZ, field.toExpr(g[0])), new Map([[Z, powerOf(place, num(step))]]));
      const formula = mul(powerOf(place, shift, log), inT);
      const found = [tidy(formula), formula].find((form) => this.matches(form, sample));
      if (found) return found;
    }
    return undefined;
  }

  /** The formula is expanded afresh and compared, exactly, with every term. */
  matches(formula: Expr, { terms, reach }: Sample): boolean {
    const { field } = this;
    const own = attempt(() => expandFormula(field, this.place, formula, reach), ...DEAD_ENDS);
    return (
      own?.length === terms.length &&
      own.every(
        ({ exponent, log, coefficient }, k) =>
          log === terms[k].log &&
          field.equal(exponent, terms[k].exponent) &&
          field.equal(coefficient, terms[k].coefficient),
      )
    );
  }
}
