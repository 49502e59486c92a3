import { SeriatimError, type BigFloat, type RealField } from "@seriatim/numbers";
import type { OdeSystem, Slot } from "../../local/index.js";
import type { Station } from "../stepping/taylor-stepper.js";

/** A value that shows no change at all is followed over this many doublings of x. */
const IDLE_DOUBLINGS = 40;
/** Steps within one doubling of x beyond which the solution is taken to oscillate for ever. */
const RESTLESS_STEPS = 3000;

/**
 * Watches an integration towards infinity until some derivatives have reached their limits: over two successive
 * doublings of x, the range of each has fallen `bits` below its size and far below its greatest range.
 */
export class Settling {
  private doublingEnd?: number;
  private steps = 0;
  private doublings = 0;
  private calm = 0;
  private readonly watched: {
    position: number;
    first?: BigFloat;
    range: number;
    greatestRange: number;
    size: number;
  }[];

  constructor(
    private readonly system: OdeSystem,
    private readonly field: RealField<BigFloat>,
    slots: readonly Slot[],
    private readonly bits: number,
  ) {
    this.watched = slots.map(({ unknown, order }) => ({
      position: system.position(unknown, Math.min(order, system.orders[unknown])),
      range: -Infinity,
      greatestRange: -Infinity,
      size: -Infinity,
    }));
  }

  hasSettled({ x, jet }: Station, origin: BigFloat): boolean {
    const { field, watched, bits } = this;
    const distance = field.magnitude(field.sub(x, origin));
    for (const entry of watched) {
      const { unknown, order } = this.system.slots[entry.position];
      const value = jet[entry.position];
      // The slope shows a drift too slow to change the stored value.
      const drift =
        order < this.system.orders[unknown]
          ? field.magnitude(jet[this.system.position(unknown, order + 1)]) + distance
          : -Infinity;
      entry.range = Math.max(entry.range, drift - 16, field.magnitude(field.sub(value, (entry.first ??= value))));
      entry.size = Math.max(entry.size, field.magnitude(value));
    }
    if (++this.steps > RESTLESS_STEPS || this.doublings > 8 * bits) {
      throw new SeriatimError(
        "no-convergence",
        "The solution does not settle to a limit at infinity.",
        "Ask for values at finite points.",
      );
    }
    if (distance < (this.doublingEnd ??= distance + 1)) return false;
    const isCalm = watched.every(({ range, greatestRange, size }) =>
      greatestRange === -Infinity
        ? this.doublings > IDLE_DOUBLINGS
        : range <= Math.min(size - bits, greatestRange - 16),
    );
    this.calm = isCalm ? this.calm + 1 : 0;
    watched.forEach((entry) =>
      Object.assign(entry, {
        greatestRange: Math.max(entry.greatestRange, entry.range),
        range: -Infinity,
        first: jet[entry.position],
      }),
    );
    [this.doublingEnd, this.steps] = [distance + 1, 0];
    this.doublings++;
    return this.calm >= 2;
  }
}
