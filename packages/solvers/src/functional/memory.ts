import { tanhSinhRule } from "@seriatim/bases";
import {
  factorize,
  fromInteger,
  powersOf,
  rational,
  type BigFloat,
  type LinearSolver,
  type RealField,
} from "@seriatim/numbers";
import type { CaputoOperator, Functions, Term } from "../methods/spectral/engine/space.js";
import type { Stage } from "../methods/spectral/engine/stage.js";
import { chebyshevNodes } from "../methods/spectral/rows/collocation.js";
import { ceilingOf } from "../methods/spectral/spaces/fractional.js";

/** A derivative w of one unknown on a stretch, in the variable s that runs over [-1, 1] there. */
interface Density {
  /** The integrals of s^k w. */
  readonly moments: readonly BigFloat[];
  /** The coefficients of w in powers of s; absent on the first stretch, where w is singular. */
  readonly powers?: readonly BigFloat[];
}

interface Stretch {
  readonly centre: BigFloat;
  readonly radius: BigFloat;
  densityOf(unknown: number, order: number): Density;
}

/** From this many radii away, the kernel is expanded in powers of radius/distance. */
const FAR_RADII = 2.9;

/** The integral of (z - s)^-beta w(s), from (k + 1 - beta) I[k] = k z I[k-1] - [s^k (z - s)^(1 - beta)] for w = s^k. */
function nearIntegral(field: RealField<BigFloat>, powers: readonly BigFloat[], z: BigFloat, beta: BigFloat): BigFloat {
  const rise = field.sub(field.one, beta);
  const [right, left] = [field.sub(z, field.one), field.add(z, field.one)].map((gap) => field.pow(gap, rise));
  const ends = [field.sub(left, right), field.neg(field.add(left, right))];
  let integral = field.zero;
  const integrals = powers.map((_, k) => {
    const index = fromInteger(field, k);
    return (integral = field.div(
      field.add(field.mul(field.mul(index, z), integral), ends[k % 2]),
      field.add(index, rise),
    ));
  });
  return field.dot(powers, integrals);
}

/**
 * What the solution left of the current cell adds to a Caputo derivative of order nu = n - 1 + beta there: the integral
 * of (x - t)^-beta u^(n)(t) / Gamma(1 - beta), stretch by stretch.
 */
export class Memory {
  private readonly field: RealField<BigFloat>;
  private readonly stretches: Stretch[] = [];
  private readonly nodes: BigFloat[];
  private readonly interpolate: LinearSolver<BigFloat>;
  /** How many terms the expansion of the kernel can need. */
  private readonly terms: number;
  private readonly kernels: { beta: BigFloat; series: BigFloat[]; gamma: BigFloat }[] = [];

  /** `stage` must have some bits to spare for each of the `size` coefficients of a stretch, beyond the `bits` wanted. */
  constructor(
    private readonly stage: Stage<BigFloat>,
    size: number,
    private readonly bits: number,
  ) {
    const field = (this.field = stage.real());
    this.terms = Math.ceil(bits / Math.log2(FAR_RADII));
    this.nodes = chebyshevNodes(stage, size).map((t) => field.sub(field.ldexp(t, 1), field.one));
    this.interpolate = factorize(
      field,
      this.nodes.map((s) => powersOf(field, s, size)),
    );
  }

  /** A stretch on which the functions are smooth. */
  addSmooth(from: BigFloat, to: BigFloat, functions: Functions<BigFloat>): void {
    const { field } = this;
    const means = Array.from({ length: this.terms + this.nodes.length }, (_, k) =>
      field.fromRational(rational(k % 2 ? 0 : 2, k + 1)),
    );
    this.add(from, to, (pointAt, unknown, order) => {
      const powers = this.interpolate(this.nodes.map((s) => functions({ unknown, order, at: pointAt(s) })));
      return { powers, moments: Array.from({ length: this.terms }, (_, k) => field.dot(powers, means.slice(k))) };
    });
  }

  /**
   * The stretch at the left end, which is only ever seen from three radii or more. Its moments come from those of the
   * bounded function itself, integrating by parts.
   */
  addSingular(from: BigFloat, to: BigFloat, functions: Functions<BigFloat>, rough: RealField<BigFloat>): void {
    const { field, terms } = this;
    const rule = tanhSinhRule(rough, terms / 4, [field.zero, field.zero]);
    this.add(from, to, (pointAt, unknown, order, radius) => {
      const nodes = rule.nodes.map((t) => field.sub(field.ldexp(t, 1), field.one));
      let weights = nodes.map((s, q) =>
        field.ldexp(field.mul(rule.weights[q], functions({ unknown, order: 0, at: pointAt(s) })), 1),
      );
      let moments = Array.from({ length: terms }, () => {
        const moment = weights.reduce(field.add);
        weights = weights.map((weight, q) => field.mul(weight, nodes[q]));
        return moment;
      });
      for (let d = 0; d < order; d++) {
        const [left, right] = [from, to].map((at) => functions({ unknown, order: d, at }));
        const ends = [field.sub(right, left), field.add(right, left)];
        moments = moments.map((_, k, lower) =>
          field.div(field.sub(ends[k % 2], field.scale(lower[k - 1] ?? field.zero, rational(k))), radius),
        );
      }
      return { moments };
    });
  }

  valueOf(term: Term<BigFloat>): BigFloat {
    const { field } = this;
    const { x, order } = term.caputo as CaputoOperator<BigFloat>;
    const derivatives = ceilingOf(this.stage, order);
    if (this.stage.compare(order, fromInteger(field, derivatives)) === 0) return field.zero;
    const { beta, series, gamma } = this.kernelOf(field.sub(order, fromInteger(field, derivatives - 1)));
    const parts = this.stretches.map(({ centre, radius, densityOf }) => {
      const { moments, powers } = densityOf(term.unknown, term.order + derivatives);
      const distance = field.sub(x, centre);
      const z = field.div(distance, radius);
      if (powers && field.toNumber(z) < FAR_RADII) {
        return field.mul(field.pow(radius, field.sub(field.one, beta)), nearIntegral(field, powers, z, beta));
      }
      const count = Math.min(this.terms, 2 + Math.ceil(this.bits / field.magnitude(z)));
      const weights = powersOf(field, field.div(field.one, z), count).map((power, k) => field.mul(power, series[k]));
      return field.mul(field.mul(radius, field.pow(distance, field.neg(beta))), field.dot(weights, moments));
    });
    return field.div(parts.reduce(field.add), gamma);
  }

  /** The coefficients of (1 - y)^-beta, and Gamma(1 - beta). Those of the last few orders are kept. */
  private kernelOf(beta: BigFloat): Memory["kernels"][number] {
    const { field, kernels } = this;
    const known = kernels.find((kernel) => this.stage.compare(kernel.beta, beta) === 0);
    if (known) return known;
    const series = [field.one];
    for (let k = 0; k < this.terms; k++)
      series.push(field.scale(field.mul(series[k], field.add(beta, fromInteger(field, k))), rational(1, k + 1)));
    kernels.unshift({ beta, series, gamma: field.apply("gamma", field.sub(field.one, beta)) });
    kernels.splice(8);
    return kernels[0];
  }

  private add(
    from: BigFloat,
    to: BigFloat,
    densityOf: (pointAt: (s: BigFloat) => BigFloat, unknown: number, order: number, radius: BigFloat) => Density,
  ): void {
    const { field } = this;
    const radius = field.ldexp(field.sub(to, from), -1);
    const pointAt = (s: BigFloat): BigFloat => field.add(from, field.mul(radius, field.add(s, field.one)));
    const known: Density[][] = [];
    this.stretches.push({
      centre: field.add(from, radius),
      radius,
      densityOf: (unknown, order) => ((known[unknown] ??= [])[order] ??= densityOf(pointAt, unknown, order, radius)),
    });
  }
}
