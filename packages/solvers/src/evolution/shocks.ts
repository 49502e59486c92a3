import { attempt, doubles, SeriatimError, type Control } from "@seriatim/numbers";
import { evaluate, num, partialDerivative, unknown, unknownsOf, type Expr } from "@seriatim/symbolic";
import type { EvolutionForm } from "../exact/index.js";
import { PointSeries } from "./point-series.js";
import { contains, type Extent } from "./region.js";
import type { Sources } from "./sources.js";

const PROBE_BITS = 48;
/** Distances of the first probes, in units of the time elapsed. */
const REACHES = [1 / 8, 1 / 4, 1 / 2, 1, 2, 4, 8];
const REFINEMENTS = 4;

/** Whether the speed of waves depends on the solution, with no higher derivative to smooth them. */
export function canFormShocks({ rates, orders, unknowns }: EvolutionForm): boolean {
  const excesses = rates.flatMap((rate) =>
    unknownsOf(rate).map((term) => ({
      excess: term.partials.length - orders[unknowns.indexOf(term.name)],
      isNonlinear: unknownsOf(partialDerivative(rate, term)).length > 0,
    })),
  );
  return excesses.every(({ excess }) => excess <= 0) && excesses.some((term) => term.excess === 0 && term.isNonlinear);
}

/**
 * A shock that forms elsewhere can pass a point while the series there still converges, to a value that is then no
 * longer the solution. It shows as a small radius of convergence where it forms. This looks for one along each axis: at
 * doubling distances from the point and at the origin, and then more closely around the smallest radius found.
 */
export function requireNoShock(
  sources: Sources,
  extents: readonly Extent[],
  point: readonly Expr[],
  elapsed: Expr,
  control: Control,
): void {
  const { form } = sources;
  const duration = evaluate(elapsed, doubles);
  const radiusAt = (axis: number, x: number): number => {
    const moved = point.map((coordinate, i) => (i === axis ? num(doubles.toRational(x)) : coordinate));
    if (!contains(extents[axis], moved[axis])) return Infinity;
    const probe = new PointSeries(sources, moved, PROBE_BITS, 0, control);
    const radii = form.unknowns.map((name) => attempt(() => probe.survey(unknown(name)).radius, "no-expansion"));
    // A radius of zero cannot occur in these equations, and is an artefact of the estimate.
    const radius = Math.min(...radii.map((value) => value || Infinity));
    if (radius > duration) return radius;
    throw new SeriatimError(
      "no-convergence",
      `A shock may have formed: at ${probe.place()} the series in ${form.time} has a radius of only about ${radius}.`,
      `Take a time well within ${radius} of the start.`,
    );
  };
  point.forEach((coordinate, axis) => {
    const centre = evaluate(coordinate, doubles);
    const places = [0, centre, ...REACHES.flatMap((reach) => [centre - reach * duration, centre + reach * duration])];
    const probes = [...new Set(places)].map((x) => ({ x, radius: radiusAt(axis, x) }));
    for (let round = 0; round < REFINEMENTS; round++) {
      const radii = probes.sort((a, b) => a.x - b.x).map(({ radius }) => radius);
      const least = radii.indexOf(Math.min(...radii));
      const between = [probes[least - 1], probes[least + 1]].flatMap((next) =>
        next ? [(next.x + probes[least].x) / 2] : [],
      );
      probes.push(...between.map((x) => ({ x, radius: radiusAt(axis, x) })));
    }
  });
}
