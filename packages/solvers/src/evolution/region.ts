import { infiniteSign, residualOf, symbolsOf, unknownsOf, type Expr } from "@seriatim/symbolic";
import { comparePoints } from "../constant-signs.js";
import type { EvolutionForm } from "../exact/index.js";

/** The two ends of one variable's interval. An absent end is unbounded. */
export type Extent = readonly [Expr?, Expr?];

/** For each space variable, the interval between the outermost edges, where the conditions name two. */
export function spaceExtents({ space, edges }: EvolutionForm): Extent[] {
  const terms = unknownsOf(...edges.map(residualOf));
  return space.map((_, axis) => {
    const places = terms.flatMap(({ at }) => (at && symbolsOf(at[axis + 1]).length === 0 ? [at[axis + 1]] : []));
    const [first, last] = [places.sort((a, b) => comparePoints(a, b) ?? 0)[0], places[places.length - 1]];
    if (!first || comparePoints(first, last) === 0) return [];
    return [infiniteSign(first) ? undefined : first, infiniteSign(last) ? undefined : last];
  });
}

export function contains([from, to]: Extent, point: Expr): boolean {
  return (!from || comparePoints(from, point) !== 1) && (!to || comparePoints(point, to) !== 1);
}
