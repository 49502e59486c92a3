import { attempt, doubles, floats, multiplyMatrices, solveLinear, transpose, type BigFloat } from "@seriatim/numbers";
import {
  add,
  bind,
  call,
  compile,
  constant,
  differentiate,
  div,
  infiniteSign,
  mul,
  neg,
  num,
  ONE,
  pow,
  sub,
  symbol,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { pointOf, roughly } from "../model.js";
import type { Profile } from "./profile.js";
import type { Posing } from "./posing.js";

/** Where the solution is expected to change: about `centre`, over a length `scale`. */
export interface Region {
  readonly centre: number;
  readonly scale: number;
}

/** What a guess has beside the least that meets the conditions: a constant, and a wave with some number of humps. */
export interface Offset {
  readonly level: number;
  readonly amplitude: number;
  readonly humps: number;
}

/** So far out, in units of the scale, every shape has reached its limit. */
const FAR = 2 ** 40;
const exactly = (value: number): Expr => num(doubles.toRational(value));

/** Simple functions from which a guess for one unknown is made, the simplest first, and a wave that vanishes at the ends. */
function shapesOf(
  { model, ends }: Posing,
  j: number,
  { centre, scale }: Region,
  humps: number,
): { shapes: Expr[]; wave: Expr } {
  const { system } = model;
  const terms = unknownsOf(...model.conditions.map(({ residual }) => residual)).filter(
    (term) => term.name === system.unknowns[j],
  );
  const count = Math.max(1, terms.length, system.orders[j]);
  const powersOf = (base: Expr, length: number): Expr[] => Array.from({ length }, (_, k) => pow(base, num(k)));
  const waveIn = (share: Expr): Expr => call("sin", mul(num(humps), constant("pi"), share));
  const signs = ends.map(({ point }) => infiniteSign(point));
  const xi = div(sub(symbol(system.variable), exactly(centre)), exactly(signs[0] && !signs[1] ? -scale : scale));
  if (!signs[0] && !signs[1]) return { shapes: powersOf(xi, count + 1), wave: waveIn(xi) };
  const lasting = powersOf(
    xi,
    1 + Math.max(...ends.map(({ point }) => (infiniteSign(point) ? model.growthAt(point, j) : 0))),
  );
  if (signs[0] && signs[1]) {
    const [front, pulse] = [call("tanh", xi), call("exp", mul(num(-1, 2), pow(xi, num(2))))];
    return {
      shapes: [...lasting, front, ...powersOf(xi, count).map((power) => mul(pulse, power))],
      wave: mul(pulse, pow(xi, num(humps - 1))),
    };
  }
  const tail = ends
    .find(({ point }) => infiniteSign(point))
    ?.family?.generic.terms[j].find(({ exponent }) => exponent.size > 0);
  const decay = tail ? pow(add(ONE, xi), exactly(-tail.exponent.size)) : call("exp", neg(xi));
  const share = div(xi, add(ONE, xi));
  return {
    shapes: [...lasting, ...powersOf(tail ? share : xi, count).map((power) => mul(decay, power))],
    wave: mul(num(2), decay, waveIn(share)),
  };
}

/** The derivatives 0 to `highest` of some formulas, as a function of x: one list of formulas' values for each order. */
function derivativesOf(formulas: readonly Expr[], variable: string, highest: number): (x: number) => number[][] {
  const orders = [formulas];
  for (let k = 0; k < highest; k++) orders.push(orders[k].map((formula) => differentiate(formula, variable)));
  const program = compile(orders.flat());
  const run = bind(program, doubles);
  return (x) => {
    const values = run(program.leaves.map(() => x));
    return orders.map((_, k) => values.slice(k * formulas.length, (k + 1) * formulas.length));
  };
}

/** The guess for one unknown: some formulas, of which the first is fixed, and the weight of each. */
interface Combination {
  readonly at: (x: number) => number[][];
  readonly weights: number[];
}

/** Moves the weights of the shapes until `residuals` vanish, by Gauss-Newton steps of least norm that favour simple shapes. */
function fit(parts: readonly Combination[], residuals: () => number[]): void {
  const free = parts.flatMap(({ weights }) => weights.slice(1).map((_, k) => ({ weights, k: k + 1, ease: 16 ** -k })));
  for (let round = 0; round < 12 && free.length > 0; round++) {
    const before = residuals();
    const columns = free.map(({ weights, k, ease }) => {
      const step = 1e-5 * (1 + Math.abs(weights[k]));
      weights[k] += step;
      const column = residuals().map((value, i) => ((value - before[i]) * ease) / step);
      weights[k] -= step;
      return column;
    });
    const gram = multiplyMatrices(doubles, transpose(columns), columns);
    gram.forEach((row, i) => (row[i] = row[i] * (1 + 1e-12) || 1));
    const multipliers = solveLinear(doubles, gram, before);
    free.forEach(({ weights, k, ease }, f) => (weights[k] -= ease * doubles.dot(columns[f], multipliers)));
  }
  for (const { weights } of parts) {
    const noise = 1e-9 * Math.max(...weights.slice(1).map(Math.abs));
    weights.forEach((weight, k) => (weights[k] = k > 0 && Math.abs(weight) < noise ? 0 : weight));
  }
}

/**
 * A function to start from. Unknowns with a guess take it as it is. The others are the offset plus the smallest
 * combination of simple shapes that meets the conditions.
 */
export function guessProfile(
  posing: Posing,
  region: Region,
  offset: Offset,
  positions: readonly number[],
): Profile<number> {
  const { model } = posing;
  const { system, problem } = model;
  const program = compile(model.conditions.map(({ residual }) => residual));
  const terms = program.leaves.filter((leaf) => leaf.kind === "unknown");
  const parts = system.unknowns.map((name, j): Combination => {
    const guess = posing.ignoresGuess ? undefined : problem.guess.get(name);
    const { shapes, wave } = guess ? { shapes: [], wave: ZERO } : shapesOf(posing, j, region, offset.humps);
    const base = guess ?? add(exactly(offset.level), mul(exactly(offset.amplitude), system.isConstant(j) ? ONE : wave));
    const used = system.isConstant(j) ? shapes.slice(0, 1) : shapes;
    const highest = Math.max(system.orders[j], ...terms.filter((term) => term.name === name).map((term) => term.order));
    return { at: derivativesOf([base, ...used], system.variable, highest), weights: [1, ...used.map(() => 0)] };
  });
  const meetConditions = (): void => {
    const samples = terms.map((term) => {
      const { unknown, order } = model.slotOf(term);
      const { at, weights } = parts[unknown];
      const x = infiniteSign(pointOf(term)) * FAR * region.scale || roughly(pointOf(term));
      const values = attempt(() => at(x), "undefined") ?? at(positions[x < positions[1] ? 0 : 1]);
      return { weights, values: values[order] };
    });
    const run = bind(program, doubles);
    fit(parts, () => run(samples.map(({ weights, values }) => doubles.dot(values, weights))));
  };
  // Conditions that are beyond doubles, or undefined for this offset, are left for Newton's method to meet.
  attempt(meetConditions, "undefined");
  const jetAt = (x: number): number[] => {
    const values = parts.map((part) => part.at(x));
    return system.slots.map(({ unknown, order }) => doubles.dot(values[unknown][order], parts[unknown].weights));
  };
  return { jetAt, constants: posing.ends.map((_, side) => startingConstants(posing, side, positions[side], jetAt)) };
}

/** A constant that leads its series is read off the guess; the others start at zero. */
function startingConstants(
  { model, ends }: Posing,
  side: number,
  x: number,
  jetAt: (x: number) => number[],
): BigFloat[] {
  const { family, point } = ends[side];
  const t = Math.abs(infiniteSign(point) ? 1 / x : x - roughly(point));
  return (family?.constants ?? []).map(({ unknown, exponent }) => {
    const leads = family?.generic.terms[unknown][0]?.exponent.size === exponent.size;
    // Exactly zero would change the form of the series.
    return floats(53).fromNumber(
      leads ? jetAt(x)[model.system.position(unknown, 0)] / t ** exponent.size || 2 ** -40 : 0,
    );
  });
}
