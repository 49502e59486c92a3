import { doubles, SeriatimError } from "@seriatim/numbers";
import { evaluate, infiniteSign, toText, unknownsOf, type Expr } from "@seriatim/symbolic";
import { pointOf, type Model } from "../model.js";
import type { Region } from "./guesses.js";
import type { Sketch, Sketcher } from "./sketcher.js";

/** The cut-off has stopped mattering to a sketch once moving it changes less than 2^-SETTLED_BITS. */
const SETTLED_BITS = 22;
const NOISE_BITS = 44;
const FEW_TURNS = 12;
/** A far condition that moves the solution this many bits more than it did at first does not pin it down. */
const LOOSE_BITS = 11;

/**
 * Conditions at infinity, set at a finite point. The error this makes falls like 2^(-gain * integral of the fastest
 * rate), and `gain` is measured by moving the cut-off; that predicts where it must stand for any precision.
 */
export class CutOff {
  private readonly sides: number[];
  /** Whether a limit of zero is set on a mode that neither grows nor decays exponentially: slower solutions may meet it too. */
  hasNeutralMode = false;
  private calls = 0;
  private gain = Math.LOG2E;

  constructor(
    private readonly sketcher: Sketcher,
    private readonly region: Region,
    public sketch: Sketch,
  ) {
    this.sides = sketcher.posing.ends.flatMap(({ point, kind }, side) =>
      infiniteSign(point) && kind === "cut-off" ? [side] : [],
    );
    if (this.sides.length > 0) this.calibrate();
  }

  /**
   * Moves the cut-offs out until the error is below 2^-bits as far as `reach`, on each side. They move a good way on
   * every call but the first, whatever the prediction, so that no two runs share the error of one cut-off.
   */
  extendFor(bits: number, reach: readonly number[]): Sketch {
    const { centre } = this.region;
    const again = this.calls++ > 0;
    for (let round = 0; ; round++) {
      const edges = this.edges();
      const wanted = edges.map((edge, side) => {
        if (!this.sides.includes(side)) return edge;
        const outward = side === 0 ? -1 : 1;
        const inner = outward * Math.max(outward * centre, outward * reach[side]);
        const covered = outward * (edge - inner) > 0 ? this.integral(inner, edge) : 0;
        const missing = Math.max(bits / this.gain - covered, again && round === 0 ? covered / 8 : 0);
        const length = Math.abs(edge - centre);
        const turns = this.rateAt(edge) * length;
        // Where the rate falls like 1/x the approach is algebraic, and the cut-off must move by large factors.
        return missing <= 0
          ? edge
          : edge +
              outward *
                length *
                Math.min(turns < FEW_TURNS ? 15 : 0.6, Math.max(0.02, Math.expm1((1.05 * missing) / turns)));
      });
      if (wanted.every((x, side) => x === edges[side])) return this.sketch;
      if (round > 240) throw unsettled();
      this.sketch = this.sketcher.refine(this.sketcher.widened(this.sketch, wanted, this.region));
    }
  }

  /** A cut-off can force any value in a thin layer. The solution must also approach that value by itself. */
  checkApproach(): void {
    const { model, ends } = this.sketcher.posing;
    const { centre } = this.region;
    for (const side of this.sides) {
      const length = this.edges()[side] - centre;
      for (const { residual, text } of model.conditionsAt(ends[side].point)) {
        if (unknownsOf(residual).some((term) => term.order > model.system.orders[model.slotOf(term).unknown])) continue;
        const missAt = (x: number): number => conditionAt(model, residual, this.sketch.jetAt(x));
        const [near, middle, far] = [0.175, 0.35, 0.7].map((share) => missAt(centre + share * length));
        if (Math.abs(far) <= 2 ** -12 * Math.max(...this.sketch.nodes.map((x) => Math.abs(missAt(x))))) continue;
        // Aitken's extrapolation tells a slow approach to zero from an approach to something else.
        const ratio = (far - middle) / (middle - near);
        const limit = far + ((far - middle) * ratio) / (1 - ratio);
        if (Math.abs(far) < 0.98 * Math.abs(middle) && (ratio > 0.95 || limit / far < 0.5)) continue;
        throw new SeriatimError(
          "no-solution",
          `No solution was found that approaches ${text}.`,
          "Check that condition, or give a --guess.",
        );
      }
    }
  }

  private calibrate(): void {
    const { sketcher, region } = this;
    const { centre } = region;
    const [from, to] = this.edges();
    const isInCore = (x: number): boolean =>
      this.sides.every((side) => (side === 0 ? x >= (from + centre) / 2 : x <= (to + centre) / 2));
    const far = sketcher.posing.conditions.flatMap(({ residual }, c) =>
      unknownsOf(residual).some((term) => infiniteSign(pointOf(term))) ? [c] : [],
    );
    const coreOf = (sketch: Sketch): number[] => sketch.nodes.flatMap((x, node) => (isInCore(x) ? [node] : []));
    const firstResponse = this.sketch.response(far, coreOf(this.sketch));
    let last = { change: 0, integral: 0 };
    for (let factor = 1.4, least = 0, stalls = 0, round = 0; last.change > -SETTLED_BITS; round++) {
      const before = this.sketch;
      const edges = this.edges();
      const integral = Math.min(...this.sides.map((side) => this.integral(centre, edges[side])));
      const wider = sketcher.widened(
        before,
        edges.map((edge, side) => (this.sides.includes(side) ? centre + factor * (edge - centre) : edge)),
        region,
      );
      const changes = coreOf(before).flatMap((node) => {
        const [old, moved] = [before, wider].map((sketch) => sketch.jetAt(before.nodes[node]));
        return before.sizes[node].map((size, k) => doubles.magnitude(moved[k] - old[k]) - size);
      });
      const change = Math.max(-NOISE_BITS, ...changes);
      const response = wider.response(far, coreOf(wider)) - firstResponse;
      this.hasNeutralMode = response > -2 && far.some((c) => sketcher.posing.conditions[c].residual.kind === "unknown");
      if (response > LOOSE_BITS && change < last.change + 1) {
        throw new SeriatimError(
          "not-isolated",
          "The condition at infinity does not single out a solution: nearby ones meet it too.",
          "Replace it by a condition at a finite point.",
        );
      }
      this.sketch = sketcher.refine(wider);
      stalls = change > least - 0.5 ? stalls + 1 : 0;
      least = stalls === 0 ? change : least;
      // While the fastest mode has hardly turned, the cut-off is still short of where things happen, or the approach is algebraic.
      const isSlow = this.rateAt(edges[this.sides[0]]) * Math.abs(edges[this.sides[0]] - centre) < FEW_TURNS;
      if (stalls > (isSlow ? 12 : 6) || round > 40) throw unsettled();
      // A change that is lost in rounding gives only a lower bound on the gain.
      const measured = Math.max(
        (last.change - change) / (integral - last.integral),
        change > 4 - NOISE_BITS ? -Infinity : Math.LOG2E / 2,
      );
      // A gain above one e-fold for each unit of the rate is real only where the rate is no guide, as in u'' = f(x).
      if (measured > 0) this.gain = measured > 4 * Math.LOG2E ? measured : Math.min(Math.LOG2E, measured);
      if (round > 3 && last.change - change < 3 && isSlow) factor = Math.min(16, factor ** 1.5);
      last = { change, integral };
    }
  }

  private edges(): number[] {
    const { nodes } = this.sketch;
    return [nodes[0], nodes[nodes.length - 1]];
  }

  private rateAt(x: number): number {
    return this.sketcher.rateAt(this.sketch, x) + 1 / (this.region.scale + Math.abs(x - this.region.centre));
  }

  private integral(a: number, b: number): number {
    const [from, to] = [Math.min(a, b), Math.max(a, b)];
    const { nodes } = this.sketch;
    return nodes.slice(1).reduce((sum, next, i) => {
      const [left, right] = [Math.max(from, nodes[i]), Math.min(to, next)];
      return right > left ? sum + (right - left) * this.rateAt((left + right) / 2) : sum;
    }, 0);
  }
}

/** A condition on one point, with the values that a jet has elsewhere. */
export function conditionAt(model: Model, residual: Expr, jet: readonly number[]): number {
  return evaluate(residual, doubles, (leaf) => {
    if (leaf.kind !== "unknown")
      throw new SeriatimError("invalid-problem", `${toText(leaf)} stands in a condition.`, "Use only point values.");
    return jet[model.system.position(model.slotOf(leaf).unknown, leaf.order)];
  });
}

function unsettled(): SeriatimError {
  return new SeriatimError(
    "no-convergence",
    "The solution keeps changing as the cut-off moves towards infinity.",
    "Check the condition at infinity, or give a --guess.",
  );
}
