import type { Jets } from "@seriatim/bases";
import { attempt, SeriatimError } from "@seriatim/numbers";
import { add, differentiate, functionOf, isNumber, mul, ONE, symbol, ZERO, type Expr } from "@seriatim/symbolic";
import { combine, rememberingLast, type Form, type Point, type Space } from "../engine/space.js";
import type { Stage } from "../engine/stage.js";

const NAME = "#distance";

/** The distance from the left end, in which a mapped space is described. */
export const DISTANCE = symbol(NAME);

/** u = offset + multiplier * sum(c[j] P[j](map)) + sum(e[k] extras[k]); the coefficients are c, then e. */
export interface Mapping {
  readonly map: Expr;
  readonly multiplier?: Expr;
  readonly offset?: Expr;
  readonly extras?: readonly Expr[];
}

/** The limit of f at 0 or infinity, from its values at two absurdly close points; undefined where it grows. */
function limitOf<T>(stage: Stage<T>, f: (distance: T) => T, direction: -1 | 1): T {
  const field = stage.real();
  const [near, nearer] = [1, 2].map((power) => f(field.ldexp(field.one, direction * power * 256 * field.bits)));
  const growth = field.magnitude(nearer) - field.magnitude(near);
  if (growth > 0.5) {
    throw new SeriatimError(
      "undefined",
      direction > 0
        ? "The expansion is unbounded at infinity."
        : "The expansion holds powers that make this derivative infinite at the left end.",
      "Ask for a point inside the interval.",
    );
  }
  return growth < -0.5 ? field.zero : nearer;
}

/** A space of `count` polynomials in a mapped variable. Derivatives follow from the chain and product rules. */
export function mappedSpace<T>(stage: Stage<T>, from: Expr, mapping: Mapping, jets: Jets<T>, count: number): Space<T> {
  const { field, compare } = stage;
  const { map, multiplier = ONE, offset = ZERO, extras = [] } = mapping;
  const start = stage.value(from);
  const rate = (expr: Expr): Expr => differentiate(expr, NAME);
  const evaluator = (expr: Expr): ((distance: Point<T>) => T) => {
    if (isNumber(expr, 1)) return () => field.one;
    const run = functionOf(field, [expr], [NAME]);
    const f = (distance: T): T => run([distance])[0];
    return (distance) => {
      if (distance === "infinity") return limitOf(stage, f, 1);
      return field.isZero(distance) ? (attempt(() => f(distance), "undefined") ?? limitOf(stage, f, -1)) : f(distance);
    };
  };
  // Level d holds the weights of P, P', ... in derivative d, and derivative d of the offset and the extras.
  const levels = [{ weights: [multiplier], others: [offset, ...extras] }];
  const evaluators: Record<"weights" | "others", ReturnType<typeof evaluator>[]>[] = [];
  const level = (d: number): (typeof evaluators)[number] => {
    while (levels.length <= d) {
      const { weights, others } = levels[levels.length - 1];
      const next = [...weights, ZERO].map((weight, k) => add(rate(weight), mul(weights[k - 1] ?? ZERO, rate(map))));
      levels.push({ weights: next, others: others.map(rate) });
    }
    return (evaluators[d] ??= { weights: levels[d].weights.map(evaluator), others: levels[d].others.map(evaluator) });
  };
  const mapAt = evaluator(map);
  const distanceOf = (x: Point<T>): Point<T> =>
    x === "infinity" ? x : compare(x, start) === 0 ? field.zero : field.sub(x, start);
  const polynomialsAt = rememberingLast((x: Point<T>, order) =>
    jets(mapAt(distanceOf(x)), order).map((entries) => ({ start: 0, entries, constant: field.zero })),
  );
  return {
    size: count + extras.length,
    joints: [],
    formOf: (term): Form<T> => {
      const distance = distanceOf(term.at);
      const { weights, others } = level(term.order);
      const factors = weights.map((weight) => weight(distance));
      const [sum] = combine(field, factors, polynomialsAt(term).slice(0, factors.length));
      const entries = sum?.entries ?? new Array<T>(count).fill(field.zero);
      const [constant, ...rest] = others.map((other) => other(distance));
      return { start: 0, entries: [...entries, ...rest], constant };
    },
  };
}
