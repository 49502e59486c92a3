import { SeriatimError } from "@seriatim/numbers";
import type { Exact, ExactField } from "@seriatim/symbolic";

/**
 * A positive function of h, to measure growth by as h falls to 0. Level 0 is 1/h and each further level the logarithm
 * of the one before. Any other scale is the exponential of a sum of unbounded terms: h^2 is exp(-2 * level 1).
 */
export type Scale = { readonly level: number } | { readonly log: readonly Term[] };

export interface Term {
  readonly coefficient: Exact;
  readonly scale: Scale;
}

export const CONSTANT: Scale = { log: [] };

/** The expansion cannot go on, at least not with this many terms. */
export function inconclusive(message: string): SeriatimError {
  return new SeriatimError("inexact", message, "Give the parameters values, or state their signs.");
}

/** Compares and multiplies scales. Sums of terms are kept with the fastest growing first. */
export class Scales {
  /** The values with symbols in them that were taken not to vanish. */
  readonly presumedNonzero: Exact[] = [];

  constructor(readonly field: ExactField) {}

  /** The sign of a coefficient that is not zero in the normal form; undefined if it depends on the symbols. */
  signOf(value: Exact): number | undefined {
    if (this.field.symbols(value).length > 0) this.presumedNonzero.push(value);
    return this.field.sign(value);
  }

  knownSign(value: Exact): number {
    const sign = this.signOf(value);
    if (sign === undefined)
      throw inconclusive(`It depends on the sign of a formula in ${this.field.symbols(value).join(", ")}.`);
    return sign;
  }

  logOf(scale: Scale): readonly Term[] {
    return "log" in scale ? scale.log : [{ coefficient: this.field.one, scale: { level: scale.level + 1 } }];
  }

  /** Positive if a outgrows b. */
  compare(a: Scale, b: Scale): number {
    if (a === b) return 0;
    if ("level" in a && "level" in b) return b.level - a.level;
    const [leading] = this.merge(this.logOf(a), this.times(this.logOf(b), this.field.neg(this.field.one)));
    return leading ? this.knownSign(leading.coefficient) : 0;
  }

  mul(a: Scale, b: Scale): Scale {
    return a === CONSTANT ? b : b === CONSTANT ? a : { log: this.merge(this.logOf(a), this.logOf(b)) };
  }

  power(a: Scale, exponent: Exact): Scale {
    return a === CONSTANT ? a : { log: this.times(this.logOf(a), exponent) };
  }

  times(terms: readonly Term[], factor: Exact, by: Scale = CONSTANT): Term[] {
    if (this.field.isZero(factor)) return [];
    return terms.map(({ coefficient, scale }) => ({
      coefficient: this.field.mul(coefficient, factor),
      scale: this.mul(scale, by),
    }));
  }

  merge(a: readonly Term[], b: readonly Term[]): Term[] {
    // A series is usually written in order, so that each new term belongs at the end.
    if (a.length > 2 && b.length > 0 && this.compare(a[a.length - 1].scale, b[0].scale) > 0) return [...a, ...b];
    const sum: Term[] = [];
    let [i, j] = [0, 0];
    while (i < a.length && j < b.length) {
      const order = this.compare(a[i].scale, b[j].scale);
      if (order !== 0) sum.push(order > 0 ? a[i++] : b[j++]);
      else {
        const coefficient = this.field.add(a[i].coefficient, b[j++].coefficient);
        if (!this.field.isZero(coefficient)) sum.push({ coefficient, scale: a[i].scale });
        i++;
      }
    }
    return sum.concat(a.slice(i), b.slice(j));
  }
}
