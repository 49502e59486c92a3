import { SeriatimError, type Control } from "@seriatim/numbers";
import { toText, ZERO, type Expr } from "@seriatim/symbolic";
import type { SeriesField } from "../field.js";
import { expandFormula } from "../formula.js";
import { powerOf, type ExactTerm } from "../terms.js";

/** One Taylor coefficient, with an index for each variable. */
export interface TableEntry {
  readonly index: readonly number[];
  readonly value: Expr;
}

/** The table of a function whose series in the first variable is known. Each coefficient is expanded in the others. */
export async function tableOfTerms(
  field: SeriesField,
  terms: readonly ExactTerm[],
  variables: readonly string[],
  point: readonly Expr[],
  order: number,
  control: Control,
): Promise<TableEntry[]> {
  const stray = terms.find(({ exponent, size, log }) => log > 0 || size < 0 || field.toRational(exponent)?.d !== 1n);
  if (stray) {
    const power = powerOf(
      { variable: variables[0], point: point[0], direction: 1 },
      field.toExpr(stray.exponent),
      stray.log,
    );
    throw new SeriatimError(
      "no-expansion",
      `There is no differential transform at this point: the series has a term in ${toText(power)}.`,
      "Choose another point with --about. The series command allows such terms.",
    );
  }
  const coefficients = new Map(terms.map(({ size, coefficient }) => [Math.round(size), coefficient]));
  const entries: TableEntry[] = [];
  for (let k = 0; k <= order; k++) {
    await control.breathe();
    const coefficient = coefficients.get(k);
    const inner = await transformTable(
      field,
      coefficient ? field.toExpr(coefficient) : ZERO,
      variables.slice(1),
      point.slice(1),
      order,
      control,
    );
    entries.push(...inner.map(({ index, value }) => ({ index: [k, ...index], value })));
  }
  return entries;
}

/** The differential transform of a formula: its Taylor coefficients, each index running from 0 to `order`. */
export async function transformTable(
  field: SeriesField,
  formula: Expr,
  variables: readonly string[],
  point: readonly Expr[],
  order: number,
  control: Control,
): Promise<TableEntry[]> {
  if (variables.length === 0) return [{ index: [], value: formula }];
  const terms = expandFormula(field, { variable: variables[0], point: point[0], direction: 1 }, formula, order + 1);
  return tableOfTerms(field, terms, variables, point, order, control);
}
