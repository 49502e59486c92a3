import { scaleLinear, scaleLog } from "d3-scale";

export interface Tick {
  readonly value: number;
  readonly text: string;
  /** A power of ten, to be raised after `text`. */
  readonly exponent?: string;
}

export interface Axis {
  readonly ticks: readonly Tick[];
  /** Where a value lies along the axis, from 0 to 1. */
  readonly share: (value: number) => number;
}

const TICK_COUNT = 6;
/** A spread below this share of the values is rounding noise, and is drawn as a constant. */
const FLAT = 1e-12;

const withMinus = (text: string): string => text.replace("-", "−");

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function linearAxis(values: readonly number[]): Axis {
  const [low, high] = extent(values);
  const margin = Math.abs(low) / 2 || 1;
  const range = high - low > FLAT * Math.abs(high) ? [low, high] : [low - margin, low + margin];
  const scale = scaleLinear(range, [0, 1]).nice(TICK_COUNT);
  const places = scale.ticks(TICK_COUNT);
  const largest = Math.max(...places.map(Math.abs));
  const order = (value: number): number => Math.floor(Math.log10(value) + 0.01);
  const stepOrder = order(places[1] - places[0]);
  const tick = (value: number): Tick => {
    if (value === 0) return { value, text: "0" };
    if (largest >= 1e-3 && largest < 1e6) return { value, text: withMinus(value.toFixed(Math.max(0, -stepOrder))) };
    const [mantissa, exponent] = value.toExponential(Math.max(0, order(largest) - stepOrder)).split("e");
    return { value, text: `${withMinus(`${Number(mantissa)}`)}×10`, exponent: withMinus(`${Number(exponent)}`) };
  };
  return { share: scale, ticks: places.map(tick) };
}

function logarithmicAxis(values: readonly number[]): Axis {
  const [low, high] = extent(values);
  if (high / low < 100 && low >= 0.01 && high <= 1e4) {
    const scale = scaleLog([low / 1.1, high * 1.1], [0, 1]);
    const places = scale.ticks();
    const round = places.filter((value) => /^[125]e/.test(value.toExponential()));
    const ticks = (round.length > 2 ? round : places).map((value) => ({ value, text: `${value}` }));
    return { share: scale, ticks };
  }
  const first = Math.floor(Math.log10(low));
  const decades = scaleLinear([first, Math.max(first + 1, Math.ceil(Math.log10(high)))], [0, 1]).nice(TICK_COUNT);
  const powers = decades.ticks(TICK_COUNT).filter(Number.isInteger);
  return {
    share: (value) => decades(Math.log10(value)),
    ticks: powers
      .map((power) => ({ value: 10 ** power, text: "10", exponent: withMinus(`${power}`) }))
      .filter(({ value }) => value > 0 && value < Infinity),
  };
}

/** An axis that covers the values, of which there is at least one, and has round ticks. */
export function axisFor(values: readonly number[], log = false): Axis {
  return log ? logarithmicAxis(values) : linearAxis(values);
}
