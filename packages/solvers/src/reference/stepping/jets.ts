import {
  attempt,
  balls,
  exactFloat,
  pointBall,
  widthMagnitude,
  type Ball,
  type BigFloat,
  doubles,
  factorize,
  multiplyMatrices,
  newton,
  transpose,
  type RealField,
} from "@seriatim/numbers";
import { highestJacobian, type OdeSystem } from "../../local/index.js";

/** Makes the function that replaces the highest derivatives in a jet by those the equations give for its state. */
export function jetCompleter<T>(system: OdeSystem, field: RealField<T>): (x: T, jet: readonly T[]) => T[] {
  const { stateSize, unknowns } = system;
  const residuals = system.reduced.in(field);
  const linearized = system.reduced.in(field, true);
  return (x, jet) => {
    const state = jet.slice(0, stateSize);
    const reader = (highest: readonly T[]): ((j: number, order: number) => T) => system.reader([...state, ...highest]);
    if (system.explicit)
      return [...state, ...residuals(x, reader(unknowns.map(() => field.zero))).map((value) => field.neg(value))];
    const equations = {
      residual: (highest: readonly T[]): T[] => residuals(x, reader(highest)),
      linearize: (highest: readonly T[]) =>
        factorize(field, highestJacobian(system, field.zero, linearized(x, reader(highest)).slice(unknowns.length))),
    };
    return [...state, ...newton(field, equations, jet.slice(stateSize))];
  };
}

/**
 * log2 of the rounding error in each highest derivative of an explicit system. It is far above the last bit where terms
 * cancel, as in exp(u) - 1 for a tiny u. For an implicit system it is not known, and -Infinity stands for it.
 */
export function roundingOf(system: OdeSystem, bits: number, x: BigFloat, jet: readonly BigFloat[]): number[] {
  const state = jet.map((value, position) => pointBall(position < system.stateSize ? value : exactFloat(0n)));
  const evaluate = (): Ball[] => system.reduced.in(balls(bits))(pointBall(x), system.reader(state));
  const widths = system.explicit ? attempt(evaluate, "undefined", "inexact")?.map(widthMagnitude) : undefined;
  return system.unknowns.map((_, j) => (widths && widths[j] < Infinity ? widths[j] : -Infinity));
}

/**
 * Makes the function that gives the largest |eigenvalue| of the linearised system at a jet: the fastest rate at which
 * nearby solutions grow, decay or turn. Gelfand's formula, with the 256th power.
 */
export function fastestRate(system: OdeSystem): (x: number, jet: readonly number[]) => number {
  const { stateSize, unknowns, slots } = system;
  const linearized = system.reduced.in(doubles, true);
  return (x, jet) => {
    const partials = linearized(x, system.reader(jet)).slice(unknowns.length);
    const columns = slots.slice(0, stateSize).map(() => unknowns.map(() => 0));
    system.reduced.partials.forEach(({ equation, unknown, order }, p) => {
      if (order < system.orders[unknown]) columns[system.position(unknown, order)][equation] = -partials[p];
    });
    const highest = transpose(columns.map(factorize(doubles, highestJacobian(system, 0, partials))));
    let power = slots.slice(0, stateSize).map(({ unknown, order }) => {
      const rate = system.position(unknown, order + 1);
      return rate < stateSize ? columns.map((_, column) => Number(column === rate)) : highest[unknown];
    });
    let logRate = 0;
    for (let exponent = 1; exponent <= 256; exponent *= 2) {
      const norm = Math.max(0, ...power.flat().map(Math.abs));
      if (norm === 0 || norm === Infinity) return norm;
      logRate += Math.log(norm) / exponent;
      const scaled = power.map((row) => row.map((entry) => entry / norm));
      power = multiplyMatrices(doubles, scaled, scaled);
    }
    return Math.exp(logRate);
  };
}
