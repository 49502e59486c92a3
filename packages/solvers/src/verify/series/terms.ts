import { floats, SeriatimError } from "@seriatim/numbers";
import type { ExactTerm, Place } from "@seriatim/series";
import { toText, type ExactField, type Expr } from "@seriatim/symbolic";
import { Expansions } from "../limits/expansions.js";
import { expand } from "../limits/limit.js";
import { Scales, type Scale } from "../limits/scales.js";

/** A formula that is not a finite sum, such as a Pade approximant, is expanded to this many terms. */
const EXPANDED_TERMS = 24;

export interface ClaimedTerms {
  /** By rising exponent. */
  readonly terms: readonly ExactTerm[];
  /** The exponent from which terms are missing, unless the formula is a finite sum. */
  readonly knownBelow?: number;
}

/** The scale as h^exponent * log(1/h)^log. */
function asPower(scale: Scale, scales: Scales, expr: Expr): Omit<ExactTerm, "coefficient"> {
  const { field } = scales;
  const parts = scales.logOf(scale);
  const [exponent, logs] = [1, 2].map(
    (level) => parts.find((part) => scales.compare(part.scale, { level }) === 0)?.coefficient,
  );
  const size = field.approximate(exponent ?? field.zero, 53);
  const log = field.toRational(logs ?? field.zero);
  if (!size || log?.d !== 1n || log.n < 0n || parts.length !== +!!exponent + +!!logs) {
    throw new SeriatimError(
      "unsupported",
      `${toText(expr)} is not a series in powers and logarithms with constant exponents.`,
      "Check it as a formula, or give its parameters values.",
    );
  }
  return { exponent: field.neg(exponent ?? field.zero), size: -floats(53).toNumber(size) || 0, log: Number(log.n) };
}

/** The terms of a formula about a place. */
export function claimedTerms(expr: Expr, { variable, point, direction }: Place, field: ExactField): ClaimedTerms {
  const scales = new Scales(field);
  const length = Math.max(EXPANDED_TERMS, expr.kind === "add" ? 2 * expr.terms.length : 0);
  const { terms, remainder } = expand(expr, { variable, point, side: direction }, new Expansions(scales, length));
  return {
    terms: terms.map(({ coefficient, scale }) => {
      const power = asPower(scale, scales, expr);
      return { ...power, coefficient: power.log % 2 === 0 ? coefficient : field.neg(coefficient) };
    }),
    knownBelow: remainder && asPower(remainder, scales, expr).size,
  };
}
