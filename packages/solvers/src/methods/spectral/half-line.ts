import { CHEBYSHEV, familyJets } from "@seriatim/bases";
import { attempt, fromInteger, largestMagnitude, type BigFloat } from "@seriatim/numbers";
import { add, div, infiniteSign, mul, num, ONE, pow, sub, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";
import { solveTask, type SolvedTask, type Start, type Task } from "./engine/solve.js";
import type { Functions } from "./engine/space.js";
import type { Stage } from "./engine/stage.js";
import type { Scheme } from "./engine/system.js";
import { hasFiniteSlope } from "./exponents.js";
import type { Model } from "./model.js";
import { objection } from "./objection.js";
import { chebyshevNodes, collocate } from "./rows/collocation.js";
import { DISTANCE, mappedSpace, type Mapping } from "./spaces/mapped.js";
import { startsOf } from "./starts.js";

/** The map t = y^power / (y^power + scale) of the distance y from the left end. */
export interface RationalMap {
  readonly scale: Expr;
  readonly power: Expr;
}

/** Written so that its derivatives do not cancel at large y. */
export function mapOf({ scale, power }: RationalMap): Expr {
  return sub(ONE, div(scale, add(pow(DISTANCE, power), scale)));
}

/** The points whose t are the zeros of T[count](2t - 1). */
export function rationalNodes<T>(stage: Stage<T>, from: Expr, { scale, power }: RationalMap, count: number): T[] {
  const { field, value } = stage;
  const [start, length, root] = [from, scale, div(ONE, power)].map(value);
  // The zeros are symmetric, which gives 1 - t without cancellation.
  return chebyshevNodes(stage, count).map((t, i, all) =>
    field.add(start, field.pow(field.div(field.mul(length, t), all[count - 1 - i]), root)),
  );
}

/** The highest derivative of each unknown on which there is a condition at infinity. */
function ordersAtInfinity({ unknowns, conditions }: Model): number[][] {
  const far = unknownsOf(...conditions).filter(({ at }) => at && infiniteSign(at[0]));
  return unknowns.map((name) => far.filter((term) => term.name === name).map((term) => term.order));
}

/** Every derivative of a rational basis vanishes at infinity. A slope there is met by one more function, x itself. */
export function checkFarConditions(model: Model): void {
  if (ordersAtInfinity(model).some((orders) => orders.some((order) => order > 1 || order !== orders[0]))) {
    throw objection("at infinity it takes either the value or the slope of an unknown, and nothing else");
  }
}

function mappingOf(model: Model, map: RationalMap): (unknown: number) => Mapping {
  const orders = ordersAtInfinity(model);
  const root = div(ONE, map.power);
  const isRoot = root.kind === "number" && root.value.d === 1n && root.value.n > 1n;
  return (j) => {
    const extras = orders[j].includes(1) ? [DISTANCE] : [];
    if (!isRoot || !hasFiniteSlope(model, j)) return { map: mapOf(map), extras };
    // The powers of t between the constant and the one that behaves like x would make the slope infinite.
    return {
      map: mapOf(map),
      multiplier: div(DISTANCE, pow(add(pow(DISTANCE, map.power), map.scale), root)),
      extras: [ONE, ...extras],
    };
  };
}

/** Collocation with `count` rational Chebyshev functions for each unknown (Boyd 1987). */
export function halfLineScheme(model: Model, map: RationalMap, count: number): Scheme {
  return (stage) =>
    model.orders.map((order, j) => {
      const space = mappedSpace(
        stage,
        model.from,
        mappingOf(model, map)(j),
        familyJets(stage, CHEBYSHEV, count),
        count,
      );
      return {
        space,
        rows: collocate(stage, model.residuals[j], rationalNodes(stage, model.from, map, space.size - order)),
      };
    });
}

const COARSE_SIZE = 32;

/**
 * One unknown of a coarse solution as a start for a finer one, whose nodes reach much further out. From where it is no
 * longer well above its own error, it is continued by the power law that it has there.
 */
function withPowerTail(
  model: Model,
  coarse: SolvedTask,
  unknown: number,
  nodes: readonly BigFloat[],
): Functions<BigFloat> {
  const { stage, functions, coefficients, scale } = coarse;
  const field = stage.real();
  const limit = attempt(() => functions({ unknown, order: 0, at: "infinity" }), "undefined");
  if (!limit) return functions;
  const error = largestMagnitude(field, coefficients[unknown].slice(COARSE_SIZE - 4, COARSE_SIZE));
  const excess = (at: BigFloat): BigFloat => field.sub(functions({ unknown, order: 0, at }), limit);
  const cut = nodes.findLast((x) => field.magnitude(excess(x)) > error + (scale - error) / 3);
  if (!cut) return functions;
  const [start, height] = [stage.value(model.from), excess(cut)];
  const reach = field.sub(cut, start);
  const exponent = field.div(field.mul(reach, functions({ unknown, order: 1, at: cut })), height);
  return (term) => {
    if (term.at === "infinity" || field.compare(term.at, cut) <= 0 || field.sign(exponent) >= 0) return functions(term);
    const distance = field.sub(term.at, start);
    let value = field.mul(height, field.pow(field.div(distance, reach), exponent));
    for (let k = 0; k < term.order; k++)
      value = field.div(field.mul(value, field.sub(exponent, fromInteger(field, k))), distance);
    return term.order === 0 ? field.add(limit, value) : value;
  };
}

/** Without a guess, a scheme of many functions starts from the solution of a coarse one. Newton's method is slow to find a tail. */
export function halfLineStarts(model: Model, map: RationalMap, count = 0): Start[] {
  const plain = startsOf(model, mappingOf(model, map));
  if (count < 1.5 * COARSE_SIZE || model.guess.size === model.unknowns.length) return plain;
  // The best scale grows about in proportion to the size.
  const scales = [mul(map.scale, num(COARSE_SIZE, count)), map.scale];
  const continued = scales.map((scale): Start => ({ control }) => {
    const coarseMap = { ...map, scale };
    const starts = startsOf(model, mappingOf(model, coarseMap));
    const task: Task = {
      equations: model,
      scheme: halfLineScheme(model, coarseMap, COARSE_SIZE),
      starts,
      iteration: { kind: "newton" },
    };
    const coarse = solveTask(task, 64, control);
    const nodes = rationalNodes(coarse.stage, model.from, coarseMap, COARSE_SIZE);
    const tails = model.unknowns.map((_, j) => withPowerTail(model, coarse, j, nodes));
    return (term) => tails[term.unknown](term);
  });
  return [...continued, ...plain];
}

/** The user's guess, interpolated at the nodes of the scheme with `count` functions. */
export function interpolatedGuess(model: Model, map: RationalMap, count: number): Start {
  const scheme: Scheme = (stage) =>
    model.unknowns.map((name, j) => {
      const size = count - model.orders[j];
      return {
        space: mappedSpace(stage, model.from, { map: mapOf(map) }, familyJets(stage, CHEBYSHEV, size), size),
        rows: collocate(
          stage,
          sub(unknown(name), model.guess.get(name) ?? ONE),
          rationalNodes(stage, model.from, map, size),
        ),
      };
    });
  const task = {
    equations: { ...model, conditions: [] },
    scheme,
    starts: startsOf(model),
    iteration: { kind: "newton" as const },
  };
  return ({ real, control }) => solveTask(task, real().bits, control).functions;
}

export function growsAtInfinity(model: Model): boolean {
  return ordersAtInfinity(model).some((orders) => orders.includes(1));
}
