import { bitLength, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import {
  estimateRadius,
  linearShares,
  seemsFinite,
  type ExactTerm,
  type RadiusEstimate,
  type Sample,
} from "@seriatim/series";
import type { Exact } from "@seriatim/symbolic";
import type { ExactExpansion, Part } from "./expansion.js";

/** The most that the coefficients of one series may hold. */
const SERIES_LIMITS = { digits: 20_000_000, monomials: 200_000 } as const;

/** How many terms to gather for a guess, and the size of a coefficient, in monomials, at which to make do with fewer. */
export interface Appetite {
  readonly terms: number;
  readonly monomials: number;
}

const FOR_RADIUS = { rational: { terms: 90, monomials: 20 }, other: { terms: 40, monomials: 20 } };
const FURTHEST_REACH = 400;
/** A gap this long ends the search for further terms. */
const LONGEST_GAP = 64;

const monomialsIn = ({ numerator, denominator }: Exact): number => numerator.length + denominator.length - 1;

function sizeOf(terms: readonly ExactTerm[]): Record<keyof typeof SERIES_LIMITS, number> {
  let [bits, monomials] = [0, 0];
  for (const { coefficient } of terms) {
    const count = monomialsIn(coefficient);
    monomials += count;
    bits += bitLength(coefficient.scale.d) + bitLength(coefficient.scale.n);
    bits += count * bitLength(coefficient.numerator[0].coefficient);
  }
  return { digits: bits * Math.log10(2), monomials };
}

/**
 * The terms below `order`, computed in stages. The growth of their size from stage to stage is carried forward as a power
 * law, so a request beyond the limits is refused long before it is reached.
 */
export async function termsWithinLimits(part: Part, order: number, control: Control): Promise<ExactTerm[]> {
  for (let reach = 8; reach < order; reach = Math.ceil(1.15 * reach)) {
    control.report("computing coefficients", reach / order);
    await control.breathe();
    const terms = part.terms(reach);
    const half = terms.filter(({ size }) => size < reach / 2);
    const [now, before] = [sizeOf(terms), sizeOf(half)];
    for (const measure of ["digits", "monomials"] as const) {
      const limit = SERIES_LIMITS[measure];
      if (half.length < 4 || now[measure] < limit / 1000) continue;
      const growth = Math.log2(now[measure] / before[measure]);
      const feasible = Math.floor(reach * (limit / now[measure]) ** (1 / growth));
      if (feasible >= order) continue;
      throw new SeriatimError(
        "input-limit",
        `The coefficients up to order ${order} would hold more than ${limit} ${measure}.`,
        `Ask for a lower order; the limit is near ${feasible}. Values for parameters keep coefficients short.`,
      );
    }
  }
  return part.terms(order);
}

/** The terms below `order`, and more until the appetite is met, the series seems to end, or its coefficients swell. */
export function sampleOf(part: Part, order: number, appetite: Appetite): Sample {
  for (let reach = order; ; reach += Math.max(1, Math.floor(reach / 16))) {
    const terms = part.terms(reach);
    const last = terms.at(-1);
    const hasEnded = reach - (last?.size ?? 0) > LONGEST_GAP && seemsFinite({ terms, reach });
    const hasSwollen = terms.slice(-4).some(({ coefficient }) => monomialsIn(coefficient) > appetite.monomials);
    const exponents = new Set(terms.map(({ size }) => size)).size;
    if (exponents >= appetite.terms || reach >= FURTHEST_REACH || hasEnded || hasSwollen) return { terms, reach };
  }
}

/**
 * The least radius of convergence of the parts, in the small variable. Undefined if too few terms show it, or if it
 * depends on a symbol. A free constant in which the series is linear does no harm.
 */
export function radiusOf({ field, parts, free }: ExactExpansion, order: number): RadiusEstimate | undefined {
  const constants = free.map(({ name }) => name);
  const withoutConstants = (sample: Sample): Sample[] | undefined => {
    const shares = sample.terms.every(({ coefficient }) =>
      field.symbols(coefficient).every((s) => constants.includes(s)),
    )
      ? linearShares(field, sample, constants)
      : undefined;
    return shares?.map(({ sample: share }) => share);
  };
  const estimates: (RadiusEstimate | undefined)[] = [];
  for (const part of parts.flat()) {
    const start = withoutConstants({ terms: part.terms(Math.max(order, 4)), reach: order });
    const isRational = start?.every(({ terms }) =>
      terms.every((t) => field.toRational(t.coefficient) && field.toRational(t.exponent)),
    );
    const shares = start && withoutConstants(sampleOf(part, order, FOR_RADIUS[isRational ? "rational" : "other"]));
    if (!shares) return undefined;
    for (const { terms } of shares.filter((share) => !seemsFinite(share))) {
      const sizes = terms.map(({ size, coefficient }) => {
        const { m, e } = field.approximate(coefficient, 32) as BigFloat;
        return { exponent: size, logSize: Math.log(Math.abs(Number(m))) + e * Math.LN2, sign: m < 0n ? -1 : 1 };
      });
      estimates.push(estimateRadius(sizes));
    }
  }
  if (!estimates.every((estimate) => estimate !== undefined)) return undefined;
  const [least] = estimates.sort((a, b) => a.value - b.value);
  // The slow decay of an entire function such as exp(sin(x)) can pass for a radius that is known to one digit.
  return least?.digits === 1 ? undefined : least;
}
