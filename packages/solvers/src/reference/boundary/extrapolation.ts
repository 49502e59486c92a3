import type { OdeSystem } from "../../local/index.js";

type Jets = (x: number) => number[];

/** The polynomial in x - edge that continues an unknown with its derivative of order `held` fixed. */
function polynomialPart(
  system: OdeSystem,
  jet: readonly number[],
  unknown: number,
  order: number,
  held: number,
  offset: number,
): number {
  let value = 0;
  for (let k = Math.min(held, system.orders[unknown]); k >= order; k--)
    value = jet[system.position(unknown, k)] + (value * offset) / (k - order + 1);
  return value;
}

/** Continues a solution past `edge` with derivative growth[j] of unknown j held at its value there. */
export function heldBeyond(system: OdeSystem, jetAt: Jets, edge: number, growth: readonly number[]): Jets {
  const jet = jetAt(edge);
  return (x) =>
    system.slots.map(({ unknown, order }) => polynomialPart(system, jet, unknown, order, growth[unknown], x - edge));
}

/** r^-p integrated `times` times from 1, or differentiated if that is negative. p must not be a whole number. */
function integratedPower(r: number, p: number, times: number): number {
  let factor = 1;
  for (let k = 0; k > times; k--) factor *= k - p;
  for (let k = 1; k <= times; k++) factor /= k - p;
  let value = r ** (times - p);
  for (let k = 0, term = 1; k < times; term *= ((times - p - k) * (r - 1)) / ++k) value -= term;
  return factor * value;
}

/**
 * Like `heldBeyond`, but the next derivative goes on falling as the power of x - centre that fits it at `edge`. That is
 * exact for a power-law tail, and an exponential one merely gets a large power.
 */
export function decayingBeyond(
  system: OdeSystem,
  jetAt: Jets,
  edge: number,
  growth: readonly number[],
  centre: number,
): Jets {
  const length = edge - centre;
  const [jet, before] = [jetAt(edge), jetAt(edge - length / 64)];
  const held = heldBeyond(system, jetAt, edge, growth);
  const tails = growth.map((order, j) => {
    const position = system.position(j, order + 1);
    const power = Math.log(before[position] / jet[position]) / Math.log(64 / 63);
    return power > 0 && power < Infinity
      ? { size: jet[position], power: (Math.floor(256 * power) + 0.5) / 256 }
      : undefined;
  });
  return (x) =>
    held(x).map((value, position) => {
      const { unknown, order } = system.slots[position];
      const [tail, times] = [tails[unknown], growth[unknown] + 1 - order];
      return tail
        ? value + tail.size * length ** times * integratedPower((x - centre) / length, tail.power, times)
        : value;
    });
}
