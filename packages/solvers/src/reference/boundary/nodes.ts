import type { Branch } from "./search.js";

/** Solutions may grow apart by this many e-folds within one shooting interval. */
const GROWTH_PER_INTERVAL = 8;

/** For each interval of a sketch, how many e-folds or radians the fastest mode goes through. */
export function turnsOf({ sketcher, cutOff: { sketch } }: Branch): number[] {
  const { nodes } = sketch;
  return nodes.slice(1).map((next, i) => (next - nodes[i]) * sketcher.rateAt(sketch, (next + nodes[i]) / 2));
}

/** Points inside a sketch, close enough together that shooting from one to the next is well conditioned. */
export function shootingPoints(branch: Branch): number[] {
  const { nodes } = branch.cutOff.sketch;
  const points: number[] = [];
  let gathered = 0;
  turnsOf(branch).forEach((own, i) => {
    // A solution that needs many intervals is doing something, whatever its linearisation says.
    const turns = Math.max(own, GROWTH_PER_INTERVAL / 10);
    let used = 0;
    for (; gathered + turns - used > GROWTH_PER_INTERVAL; gathered = 0) {
      used += GROWTH_PER_INTERVAL - gathered;
      points.push(nodes[i] + ((nodes[i + 1] - nodes[i]) * used) / turns);
    }
    gathered += turns - used;
  });
  // One point off every round share of the interval keeps a sparse series from passing its check by chance.
  return points.length > 0 ? points : [nodes[0] + 0.4142 * (nodes[nodes.length - 1] - nodes[0])];
}
