import { floorRational, gcd, lcm, Q, rational, type Rational } from "@seriatim/numbers";
import type { Exact } from "@seriatim/symbolic";
import type { SeriesField } from "../field.js";
import type { ExactTerm } from "../terms.js";

/** The terms of a series that are known: all those with an exponent below `reach`. */
export interface Sample {
  readonly terms: readonly ExactTerm[];
  readonly reach: number;
}

export const commonStep = (a: Rational, b: Rational): Rational => rational(gcd(a.n, b.n), lcm(a.d, b.d));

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

/** For a series that is linear in the named constants, the part without them and the part of each; otherwise itself. */
export function splitByConstants(field: SeriesField, sample: Sample, names: readonly string[]): Sample[] {
  const { terms, reach } = sample;
  const shares = names.map((name) => terms.map(({ coefficient }) => field.differentiate(coefficient, name)));
  if (shares.flat().some((share) => field.symbols(share).some((name) => names.includes(name)))) return [sample];
  const weighted = shares.map((column, i) => column.map((share) => field.mul(share, field.symbol(names[i]))));
  const rest = terms.map(({ coefficient }, k) =>
    field.sub(coefficient, field.sum(weighted.map((column) => column[k]))),
  );
  return [rest, ...weighted].map((column) => ({
    terms: terms
      .map((term, k) => ({ ...term, coefficient: column[k] }))
      .filter((term) => !field.isZero(term.coefficient)),
    reach,
  }));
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
