import {
  attempt,
  differentiatePolynomial,
  evaluatePolynomial,
  floats,
  largestMagnitude,
  polynomialRing,
  SeriatimError,
  type BigFloat,
  type Control,
  type RealField,
} from "@seriatim/numbers";
import type { Term } from "@seriatim/series";
import { evaluate, infiniteSign, toText } from "@seriatim/symbolic";
import type { LocalExpansion, Slot } from "../../local/index.js";
import type { Limits, Piece } from "../piecewise.js";
import { jetCompleter } from "../stepping/jets.js";
import { shortFloat } from "../stepping/taylor-stepper.js";
import type { Family } from "./family.js";

const QUIET_STAGES = 6;

/** The value of the small variable t at x. */
export function smallVariable(family: Family, field: RealField<BigFloat>, x: BigFloat): BigFloat {
  return field.abs(
    infiniteSign(family.point)
      ? field.div(field.one, x)
      : field.sub(x, evaluate(family.point, floats(field.bits + x.size))),
  );
}

/** The point at which log2 t is about `size`. */
export function positionOf(family: Family, field: RealField<BigFloat>, size: number): BigFloat {
  const sign = field.fromNumber(family.direction);
  if (infiniteSign(family.point)) return field.mul(sign, shortFloat(-size));
  return field.add(evaluate(family.point, field), field.mul(sign, shortFloat(size)));
}

/** One member of a family, summed between its end and `position`. */
export class EndSeries implements Piece, Limits {
  readonly expansion: LocalExpansion<BigFloat>;
  readonly from?: BigFloat;
  readonly to?: BigFloat;
  private readonly field: RealField<BigFloat>;
  /** For each entry of the jet, the terms of that derivative, in powers of s. */
  private readonly derivatives: Term<BigFloat>[][];

  constructor(
    readonly family: Family,
    readonly constants: readonly BigFloat[],
    readonly position: BigFloat,
    readonly bits: number,
  ) {
    this.field = floats(bits + 64 + Math.max(0, family.model.literalBits));
    this.expansion = family.expand(constants, bits, smallVariable(family, this.field, position));
    const end = infiniteSign(family.point) ? undefined : evaluate(family.point, this.field);
    [this.from, this.to] = family.direction > 0 === (end !== undefined) ? [end, position] : [position, end];
    this.derivatives = family.model.system.slots.map(() => []);
  }

  get point(): Limits["point"] {
    return this.family.point;
  }

  value({ unknown, order }: Slot): BigFloat | undefined {
    return this.expansion.limit(unknown, order);
  }

  /** Solves `count` more stages, or as many as there are. */
  advance(count: number): this {
    for (let stage = 0; stage < count && this.expansion.reach() < Infinity; stage++) this.expansion.advance();
    return this;
  }

  /** Adds terms until they no longer count at `position` and the sum satisfies the equation there. */
  converge(control: Control, mostStages = 8 * this.bits + 400): this {
    const { expansion, field, bits } = this;
    const logSize = Math.log2(Math.max(1, Math.abs(field.magnitude(expansion.site.scale))));
    const seen = expansion.terms.map(() => 0);
    const peaks = expansion.terms.map(() => -Infinity);
    let [quiet, patience] = [0, QUIET_STAGES];
    for (let stage = 0; expansion.reach() < Infinity; stage++) {
      control.check();
      let loud = false;
      expansion.terms.forEach((terms, j) => {
        for (; seen[j] < terms.length; seen[j]++) {
          const { coefficient, exponent } = terms[seen[j]];
          const size = largestMagnitude(field, coefficient) + (coefficient.length - 1) * logSize;
          // A constant term does not set the size, since the derivatives are wanted to full accuracy too.
          if (exponent.size !== 0) peaks[j] = Math.max(peaks[j], size);
          loud ||= size + this.family.model.system.orders[j] * Math.log2(2 + Math.abs(exponent.size)) > peaks[j] - bits;
        }
      });
      quiet = loud ? 0 : quiet + 1;
      if (quiet >= patience) {
        if (this.satisfiesEquation(peaks)) break;
        patience *= 2;
      }
      if (stage > mostStages) {
        throw new SeriatimError(
          "no-convergence",
          `The series at ${toText(this.point)} does not converge.`,
          "Give a closer guess.",
        );
      }
      expansion.advance();
    }
    return this;
  }

  /** log2 of the radius of convergence in t, by the root test on the later half of the terms found. */
  radius(): number {
    const { field, expansion } = this;
    const growth = expansion.terms.flatMap((terms) => {
      const points = terms.map(({ exponent, coefficient }) => ({
        at: exponent.size,
        size: largestMagnitude(field, coefficient),
      }));
      const early = points.slice(0, Math.ceil(points.length / 3));
      const late = points.length < 4 ? [] : points.slice(Math.ceil(points.length / 2));
      return late.map((point) => Math.min(...early.map((first) => (point.size - first.size) / (point.at - first.at))));
    });
    return field.magnitude(expansion.site.scale) - Math.max(...growth);
  }

  jetAt(x: BigFloat): BigFloat[] {
    const { field, family } = this;
    const { site } = this.expansion;
    const t = smallVariable(family, field, x);
    const { slots } = family.model.system;
    if (field.isZero(t)) return slots.map((slot) => this.value(slot) ?? field.zero);
    const s = field.div(t, site.scale);
    const gaps = new Map<number, BigFloat>();
    let logarithm: BigFloat | undefined;
    return slots.map((_, position) => {
      // Horner's rule over the gaps between exponents, of which there are few.
      const terms = this.termsOf(position);
      let sum = field.zero;
      for (let k = terms.length - 1; k >= 0; k--) {
        const { exponent, coefficient } = terms[k];
        const below = terms[k - 1]?.exponent ?? site.exponents.zero;
        const key = Math.round((exponent.size - below.size) * 1e8);
        if (!gaps.has(key)) gaps.set(key, field.pow(s, site.field.sub(exponent.value, below.value)));
        if (coefficient.length > 1) logarithm ??= field.apply("log", t);
        sum = field.mul(
          field.add(sum, evaluatePolynomial(field, coefficient, logarithm ?? field.zero)),
          gaps.get(key) as BigFloat,
        );
      }
      return sum;
    });
  }

  private termsOf(position: number): readonly Term<BigFloat>[] {
    const { system } = this.family.model;
    const { site, terms } = this.expansion;
    const { unknown, order } = system.slots[position];
    if (order === 0) return terms[unknown];
    const ring = polynomialRing(this.field);
    const own = this.derivatives[position];
    for (const { exponent, coefficient } of this.termsOf(system.position(unknown, order - 1)).slice(own.length)) {
      const euler = ring.add(ring.mul(coefficient, [exponent.value]), differentiatePolynomial(this.field, coefficient));
      own.push({
        exponent: site.exponents.add(exponent, site.exponents.integer(site.lift)),
        coefficient: ring.mul(euler, [site.rate]),
      });
    }
    return own;
  }

  private satisfiesEquation(peaks: readonly number[]): boolean {
    const { field, position } = this;
    const { system } = this.family.model;
    const predicted = this.jetAt(position);
    const actual = attempt(() => jetCompleter(system, field)(position, predicted), "no-convergence", "singular-matrix");
    const unit = -field.magnitude(this.expansion.site.rate);
    return system.orders.every((order, j) => {
      const highest = system.stateSize + j;
      const defect = actual ? field.magnitude(field.sub(actual[highest], predicted[highest])) : -Infinity;
      const size = Math.max(peaks[j], field.magnitude(predicted[system.position(j, 0)]) - 32);
      return defect + order * unit <= (size === -Infinity ? -4 * this.bits : size) + 16 - this.bits;
    });
  }
}

const SAMPLE_STAGES = 24;
const CHECK_BITS = 32;
const CHECK_STAGES = 240;

/** About one stage for each bit costs less than the Taylor steps it saves. Uneven exponents make stages dearer. */
export function stageBudget({ generic }: Family, bits: number): number {
  return Math.ceil(generic.lattice.step ? 0.8 * bits : Math.min(2 * bits, 200 + bits / 2));
}

/** log2 of the t out to which the series reaches this precision within its budget of stages; at most `largest`. */
export function handoverSize(family: Family, constants: readonly BigFloat[], bits: number, largest: number): number {
  const field = floats(64 + bits);
  const sample = new EndSeries(
    family,
    constants,
    positionOf(family, field, Math.max(largest - 16, Math.min(largest, -8))),
    64,
  ).advance(SAMPLE_STAGES);
  return Math.min(largest, sizeWithin(sample, bits));
}

function sizeWithin(sample: EndSeries, bits: number): number {
  const { lattice } = sample.expansion;
  return lattice.size === 1
    ? Infinity
    : sample.radius() - Math.max(1.25, bits / lattice.at(stageBudget(sample.family, bits)).size);
}

/** `handoverSize`, checked by summing the series at low precision: its first terms may not show its nearest singularity. */
export function checkedHandoverSize(
  family: Family,
  constants: readonly BigFloat[],
  bits: number,
  largest: number,
  control: Control,
): number {
  let size = handoverSize(family, constants, bits, largest);
  for (let round = 0; round < 6; round++) {
    const trial = new EndSeries(family, constants, positionOf(family, floats(64 + bits), size), CHECK_BITS);
    const converged = attempt(() => trial.converge(control, CHECK_STAGES), "no-convergence");
    const better = sizeWithin(trial, bits);
    if (converged) return Math.min(size, better + 0.25);
    size = Math.min(size - 2, better);
  }
  return size;
}
