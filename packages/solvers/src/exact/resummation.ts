import { lcm, Q, rational, SeriatimError, type Control } from "@seriatim/numbers";
import {
  inverseLaplace,
  laplacePade,
  pade,
  powerOf,
  smallVariable,
  type PadeApproximant,
  type SeriesField,
} from "@seriatim/series";
import { add, div, infiniteSign, isNumber, mul, num, pow, type Exact, type Expr } from "@seriatim/symbolic";
import type { ExactExpansion, Part } from "./expansion.js";
import { termsWithinLimits } from "./sampling.js";

/** The degrees of the numerator and of the denominator. */
export type Degrees = readonly [number, number];

export interface Resummed {
  readonly formula: Expr;
  /** What the approximant is a rational function of: x, or sqrt(x) for a series in half powers. */
  readonly argument: Expr;
  /** How many coefficients, in that argument, it is sure to share with the series. */
  readonly contact: number;
}

export interface LaplaceResummed {
  /** The approximant of the Laplace transform. */
  readonly transform: Expr;
  /** Its inverse, unless the poles were not found in closed form. */
  readonly formula?: Expr;
}

function notAPowerSeries(what: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `${what} needs a power series, and this one has logarithms, other factors or exponents that do not fit.`,
    "Leave that option out, or expand about a regular point.",
  );
}

/** The first coefficients of t^-shift times an unknown, in powers of t^(1/steps). The shift takes out a pole. */
async function coefficientsOf(
  { field }: ExactExpansion,
  [part, ...others]: readonly Part[],
  count: number,
  control: Control,
): Promise<{ coefficients: Exact[]; shift: number; steps: number } | undefined> {
  if (others.length > 0 || !isNumber(part.factor, 1)) return undefined;
  // A finer grid needs fewer powers of t, so the reach grows only as far as the grid seen so far requires.
  for (let reach = 1; ; reach = Math.ceil(1.2 * reach)) {
    const terms = await termsWithinLimits(part, reach, control);
    const exponents = terms.map(({ exponent, log }) => (log === 0 ? field.toRational(exponent) : undefined));
    if (!exponents.every((exponent) => exponent !== undefined)) return undefined;
    const steps = exponents.reduce((common, { d }) => lcm(common, d), 1n);
    const indices = exponents.map((exponent) => Number(Q.mul(exponent, rational(steps)).n));
    const shift = Math.min(0, ...indices);
    if (reach * Number(steps) - shift < count) continue;
    const byIndex = new Map(indices.map((index, k) => [index - shift, terms[k].coefficient]));
    return {
      coefficients: Array.from({ length: count }, (_, k) => byIndex.get(k) ?? field.zero),
      shift,
      steps: Number(steps),
    };
  }
}

function quotientOf(field: SeriesField, entry: PadeApproximant<Exact>, power: (k: number) => Expr): Expr {
  const written = (polynomial: readonly Exact[]): Expr =>
    add(...polynomial.map((c, k) => mul(field.toExpr(c), power(k))));
  return div(written(entry.numerator), written(entry.denominator));
}

export async function padeOf(
  expansion: ExactExpansion,
  unknown: number,
  [m, n]: Degrees,
  control: Control,
): Promise<Resummed> {
  const { field, place } = expansion;
  const series = await coefficientsOf(expansion, expansion.parts[unknown], m + n + 1, control);
  if (!series) throw notAPowerSeries("A Pade approximant");
  const entry = pade(field, series.coefficients, m, n, control);
  const power = (k: number): Expr => powerOf(place, num(k, series.steps));
  return {
    formula: mul(power(series.shift), quotientOf(field, entry, power)),
    argument: power(1),
    contact: entry.contact,
  };
}

/** The transform is written in `r`, which stands for 1/s. */
export async function laplacePadeOf(
  expansion: ExactExpansion,
  unknown: number,
  [m, n]: Degrees,
  r: Expr,
  control: Control,
): Promise<LaplaceResummed> {
  const { field, place } = expansion;
  const series = await coefficientsOf(expansion, expansion.parts[unknown], m + n, control);
  if (!series || series.steps > 1 || series.shift < 0 || infiniteSign(place.point))
    throw notAPowerSeries("Laplace-Pade resummation");
  const entry = laplacePade(field, series.coefficients, m, n, control);
  return {
    transform: quotientOf(field, entry, (k) => pow(r, num(k))),
    formula: await inverseLaplace(field, entry, smallVariable(place)),
  };
}
