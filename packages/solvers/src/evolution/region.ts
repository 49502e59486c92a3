import { floats, type BigFloat } from "@seriatim/numbers";
import { evaluate, infiniteSign, residualOf, symbolsOf, unknownsOf, type Expr } from "@seriatim/symbolic";
import type { EvolutionForm } from "../exact/index.js";

/** The two ends of one variable's interval. An absent end is unbounded. */
export type Extent = readonly [Expr?, Expr?];

/** Compares two constants, either of which may be infinite. */
export function comparePoints(a: Expr, b: Expr): number {
  if (infiniteSign(a) || infiniteSign(b)) return infiniteSign(a) - infiniteSign(b);
  const field = floats(512);
  const [x, y]: BigFloat[] = [evaluate(a, field), evaluate(b, field)];
  const difference = field.sub(x, y);
  return field.magnitude(difference) < field.magnitude(x) - 480 ? 0 : field.sign(difference);
}

/** For each space variable, the interval between the outermost edges, where the conditions name two. */
export function spaceExtents({ space, edges }: EvolutionForm): Extent[] {
  const terms = unknownsOf(...edges.map(residualOf));
  return space.map((_, axis) => {
    const places = terms.flatMap(({ at }) => (at && symbolsOf(at[axis + 1]).length === 0 ? [at[axis + 1]] : []));
    const [first, last] = [places.sort(comparePoints)[0], places[places.length - 1]];
    if (!first || comparePoints(first, last) === 0) return [];
    return [infiniteSign(first) ? undefined : first, infiniteSign(last) ? undefined : last];
  });
}

export function contains([from, to]: Extent, point: Expr): boolean {
  return (!from || comparePoints(from, point) <= 0) && (!to || comparePoints(point, to) <= 0);
}
