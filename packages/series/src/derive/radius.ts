import { doubles, solveLinear, transpose } from "@seriatim/numbers";

/** A nonzero term: its exponent, and the natural logarithm of the size of its coefficient. */
export interface TermSize {
  readonly exponent: number;
  readonly logSize: number;
}

/** An estimate, never a proof. `value` is 0 for a divergent series and Infinity for an entire function. */
export interface RadiusEstimate {
  readonly value: number;
  /** How many significant digits of a finite value two fits agree on. */
  readonly digits: number;
}

const LEAST_TERMS = 12;
const MOST_DIGITS = 4;
/** Coefficients like (e!)^g, for |g| above this, mean a radius of zero or infinity. Order 8 in exp(x^8) is the edge. */
const FACTORIAL_POWER = 0.12;

/**
 * The first weight of a least-squares fit that rests on the largest coefficients. Those that oscillation or
 * cancellation has made small lie below the fit, and lose their say as it is repeated.
 */
function envelopeFit(terms: readonly TermSize[], basis: (exponent: number) => number[]): number {
  const rows = terms.map(({ exponent }) => basis(exponent));
  const sizes = terms.map(({ logSize }) => logSize);
  let trust = terms.map(() => 1);
  let weights: number[] = [];
  for (let round = 0; round < 12; round++) {
    const columns = transpose(rows);
    const trusted = columns.map((column) => column.map((entry, i) => entry * trust[i]));
    weights = solveLinear(
      doubles,
      trusted.map((column) => columns.map((other) => doubles.dot(column, other))),
      trusted.map((column) => doubles.dot(column, sizes)),
    );
    const shortfalls = rows.map((row, i) => Math.max(0, doubles.dot(row, weights) - sizes[i]));
    trust = shortfalls.map((shortfall) => 1 / (1 + (shortfall / 0.02) ** 2));
  }
  return weights[0];
}

/**
 * The radius of convergence from the growth of the coefficients. By Darboux's theorem an algebraic or logarithmic
 * singularity at distance R makes log |c| about -e log R + b log e + a. Undefined if the terms do not settle it.
 */
export function estimateRadius(sizes: readonly TermSize[]): RadiusEstimate | undefined {
  const terms = sizes.filter(({ exponent }) => exponent >= 1);
  if (terms.length < LEAST_TERMS) return undefined;
  const last = terms[terms.length - 1].exponent;
  const from = (share: number): TermSize[] => terms.slice(Math.floor(share * terms.length));
  const darboux = (e: number): number[] => [e / last, Math.log(e / last), 1];
  const growth = [0.15, 0.4].map(
    (share) => envelopeFit(from(share), (e) => [(e / last) * Math.log(e / last), ...darboux(e)]) / last,
  );
  if (growth.every((power) => power > FACTORIAL_POWER)) return { value: 0, digits: 0 };
  if (growth.every((power) => power < -FACTORIAL_POWER)) return { value: Infinity, digits: 0 };
  const fits = [from(0.2), from(0.5), from(0.2).slice(0, -Math.ceil(terms.length / 5))].map((part) =>
    Math.exp(-envelopeFit(part, darboux) / last),
  );
  const spread = (Math.max(...fits) - Math.min(...fits)) * 3;
  const digits = Math.min(MOST_DIGITS, Math.floor(Math.log10(fits[1])) - Math.floor(Math.log10(spread)));
  return digits >= 1 ? { value: Number(fits[1].toPrecision(digits)), digits } : undefined;
}
