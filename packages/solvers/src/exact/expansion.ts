import { rational } from "@seriatim/numbers";
import type { Statement } from "@seriatim/problem";
import { EXPONENT_GAP, type ExactTerm, type Names, type Place, type SeriesField } from "@seriatim/series";
import { ONE, toText, type Exact, type Expr } from "@seriatim/symbolic";

/** factor * (a series in powers and logarithms of the small variable) */
export interface Part {
  /** 1, or what such a series cannot hold: exp(-x), cos(x), x^nu. */
  readonly factor: Expr;
  /** The nonzero terms with an exponent below `order`. They are computed on demand, and kept. */
  terms(order: number): ExactTerm[];
}

export interface NamedConstant {
  readonly name: string;
  /** A point value such as u'(0), or a description. */
  readonly meaning: Expr | string;
  /** The same description as words and formulas, to be typeset. */
  readonly wording?: readonly (Expr | string)[];
}

export function describedConstant(name: string, ...wording: (Expr | string)[]): NamedConstant {
  return { name, wording, meaning: wording.map((part) => (typeof part === "string" ? part : toText(part))).join("") };
}

/** An exact local solution. Each unknown is the sum of its parts. */
export interface ExactExpansion {
  readonly field: SeriesField;
  readonly place: Place;
  /** Whether the point is singular or infinite, so that terms may have logarithms. */
  readonly isSingular?: boolean;
  readonly parts: readonly (readonly Part[])[];
  readonly free: readonly NamedConstant[];
  /** The conditions that the series does not take into account, since they hold elsewhere. */
  readonly unused: readonly Statement[];
  /** What a reader must know about it, in sentences. */
  readonly notes: readonly string[];
}

/** The part whose coefficient k belongs to the exponent k / steps. */
export function evenlySpaced(field: SeriesField, coefficients: (count: number) => readonly Exact[], steps = 1): Part {
  return {
    factor: ONE,
    terms: (order) =>
      coefficients(Math.max(0, Math.ceil(order * steps - EXPONENT_GAP))).flatMap((coefficient, k) =>
        field.isZero(coefficient)
          ? []
          : [{ exponent: field.fromRational(rational(k, steps)), size: k / steps, log: 0, coefficient }],
      ),
  };
}

/** A lone constant is s if it is a slope, and otherwise a. Several are c1, c2, ... */
export function constantNames(names: Names, orders: readonly (number | undefined)[]): string[] {
  const wish = orders[0] === 1 ? "s" : "a";
  return orders.map(() => (orders.length === 1 && !names.has(wish) ? names.fresh(wish) : names.numbered("c")));
}
