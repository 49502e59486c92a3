import { doubles, solveLinear, transpose } from "@seriatim/numbers";

/** A nonzero term: its exponent, and the natural logarithm of the size of its coefficient. */
export interface TermSize {
  readonly exponent: number;
  readonly logSize: number;
  /** 1 or -1. Where signs are given, a complex pair of singularities is located more closely. */
  readonly sign?: number;
}

/** An estimate, never a proof. `value` is 0 for a divergent series and Infinity for an entire function. */
export interface RadiusEstimate {
  readonly value: number;
  /** How many significant digits of a finite value several fits agree on. */
  readonly digits: number;
}

const LEAST_TERMS = 14;
const MOST_DIGITS = 4;
/** Coefficients like (e!)^g, for |g| above this, mean a radius of zero or infinity. Order 8 in exp(x^8) is the edge. */
const FACTORIAL_POWER = 0.12;
/** Fits of g over different ranges must lie within this ratio. */
const STEADY = 1.25;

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
 * Signs that neither stay nor alternate come from a complex pair of singularities. Then c[k]^2 - c[k - 1] c[k + 1] grows
 * like c[k]^2 but does not oscillate (Mercer and Roberts), so its square root takes the place of c[k].
 */
function withoutOscillation(terms: readonly TermSize[]): readonly TermSize[] {
  const inner = terms.slice(1, -1).map((term, k) => ({ term, before: terms[k], after: terms[k + 2] }));
  const signsOf = ({ before, after }: (typeof inner)[number]): number => (before.sign ?? 1) * (after.sign ?? 1);
  const isEven = inner.every(
    ({ term, before, after }) => Math.abs(before.exponent + after.exponent - 2 * term.exponent) < 1e-9,
  );
  if (!isEven || inner.slice(inner.length >> 1).every((triple) => signsOf(triple) > 0)) return terms;
  return inner
    .map((triple) => {
      const { term, before, after } = triple;
      const rest = 1 - signsOf(triple) * Math.exp(before.logSize + after.logSize - 2 * term.logSize);
      return { exponent: term.exponent, logSize: term.logSize + Math.log(Math.abs(rest)) / 2 };
    })
    .filter(({ logSize }) => Number.isFinite(logSize));
}

/**
 * The radius of convergence from the growth of the coefficients. By Darboux's theorem an algebraic or logarithmic
 * singularity at distance R makes log |c| about -e log R + b log e + a. Undefined if the terms do not settle it.
 */
export function estimateRadius(sizes: readonly TermSize[]): RadiusEstimate | undefined {
  const terms = withoutOscillation(sizes.filter(({ exponent }) => exponent >= 1));
  if (terms.length < LEAST_TERMS) return undefined;
  const last = terms[terms.length - 1].exponent;
  const from = (share: number): TermSize[] => terms.slice(Math.floor(share * terms.length));
  const darboux = (e: number): number[] => [e / last, Math.log(e / last), 1];
  const windows = [from(0.25), from(0.5), from(0.25).slice(0, -Math.ceil(terms.length / 5))];
  const growth = windows.map(
    (part) => envelopeFit(part, (e) => [(e / last) * Math.log(e / last), ...darboux(e)]) / last,
  );
  const [least, most] = [Math.min(...growth), Math.max(...growth)];
  if (least > FACTORIAL_POWER && most < STEADY * least) return { value: 0, digits: 0 };
  if (most < -FACTORIAL_POWER && (least > STEADY * most || most < -2)) return { value: Infinity, digits: 0 };
  // A term in 1/e sharpens the fit, and shows how far the plain one can be trusted.
  const fits = [
    envelopeFit(windows[1], darboux),
    ...windows.map((part) => envelopeFit(part, (e) => [...darboux(e), last / e])),
  ].map((weight) => Math.exp(-weight / last));
  const spread = (Math.max(...fits) - Math.min(...fits)) * 4;
  const value = fits[2];
  const digits = Math.min(MOST_DIGITS, Math.floor(Math.log10(value)) - Math.floor(Math.log10(spread)));
  return digits >= 1 ? { value: Number(value.toPrecision(digits)), digits } : undefined;
}
