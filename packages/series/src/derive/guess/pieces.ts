import { floorRational, Q, type Rational } from "@seriatim/numbers";
import { add, ONE, symbol, type Exact, type Expr } from "@seriatim/symbolic";
import type { SeriesField } from "../field.js";
import type { ExactTerm } from "../terms.js";

/** The terms of a series that are known: all those with an exponent below `reach`. */
export interface Sample {
  readonly terms: readonly ExactTerm[];
  readonly reach: number;
}

/** How far each exponent lies above the first. They must differ by rational numbers. */
export function offsetsOf(field: SeriesField, terms: readonly ExactTerm[]): Rational[] {
  return terms.map(({ exponent }) => field.toRational(field.sub(exponent, terms[0].exponent)) as Rational);
}

/** Whether the terms stop so long before the end of the sample that the series seems to be finite. */
export function seemsFinite({ terms, reach }: Sample): boolean {
  if (terms.length === 0) return true;
  const [first, last] = [terms[0].size, terms[terms.length - 1].size];
  return reach - last > Math.max(16, last - first);
}

/** Groups the terms by their power of the logarithm, and by their exponent modulo `period` or else modulo the rationals. */
export function splitByExponent(field: SeriesField, { terms, reach }: Sample, period?: Rational): Sample[] {
  const groups: ExactTerm[][] = [];
  for (const term of terms) {
    const group = groups.find(([first]) => {
      const gap = first.log === term.log ? field.toRational(field.sub(term.exponent, first.exponent)) : undefined;
      return gap && (!period || Q.div(gap, period).d === 1n);
    });
    if (group) group.push(term);
    else groups.push([term]);
  }
  return groups.map((group) => ({ terms: group, reach }));
}

/** weight * (the series of the sample) */
export interface Share {
  readonly weight: Expr;
  readonly sample: Sample;
}

/** The part without the named constants, and the part that each multiplies; undefined unless the series is linear in them. */
export function linearShares(
  field: SeriesField,
  { terms, reach }: Sample,
  names: readonly string[],
): Share[] | undefined {
  const slopes = names.map((name) => terms.map(({ coefficient }) => field.differentiate(coefficient, name)));
  if (slopes.flat().some((slope) => field.symbols(slope).some((name) => names.includes(name)))) return undefined;
  const constants = names.map((name) => field.symbol(name));
  const rest = terms.map(({ coefficient }, k) =>
    field.sub(
      coefficient,
      field.dot(
        constants,
        slopes.map((column) => column[k]),
      ),
    ),
  );
  return [rest, ...slopes].map((column, i) => ({
    weight: i === 0 ? ONE : symbol(names[i - 1]),
    sample: {
      terms: terms
        .map((term, k) => ({ ...term, coefficient: column[k] }))
        .filter((term) => !field.isZero(term.coefficient)),
      reach,
    },
  }));
}

/** The sum of a formula for each piece, or undefined as soon as one has none. */
export async function sumOfGuesses<T>(
  pieces: readonly T[],
  guess: (piece: T) => Promise<Expr | undefined>,
): Promise<Expr | undefined> {
  const formulas: Expr[] = [];
  for (const piece of pieces) {
    const formula = await guess(piece);
    if (!formula) return undefined;
    formulas.push(formula);
  }
  return add(...formulas);
}

/** The coefficients of a sample on a grid of the given step, from `lead` places before its first term. */
export function onGrid(
  field: SeriesField,
  { terms, reach }: Sample,
  step: Rational,
  lead: number,
  most: number,
): Exact[] {
  const known = Math.ceil(((reach - terms[0].size) * Number(step.d)) / Number(step.n) - 1e-6);
  const grid = new Array<Exact>(Math.min(most, lead + known)).fill(field.zero);
  offsetsOf(field, terms).forEach((offset, k) => {
    const index = lead + Number(floorRational(Q.div(offset, step)));
    if (index < grid.length) grid[index] = terms[k].coefficient;
  });
  return grid;
}
