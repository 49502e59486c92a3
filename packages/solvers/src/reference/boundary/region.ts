import { attempt, doubles } from "@seriatim/numbers";
import { functionOf, nthDerivative } from "@seriatim/symbolic";
import { roughly } from "../model.js";
import { guessProfile, type Offset, type Region } from "./guesses.js";
import type { Posing } from "./posing.js";

/** Two sides of an equation that differ by more bits than this say nothing about the scale. */
const BALANCE_RANGE = 20;

/** The length over which the user's guess changes: most of the way to where x times its highest derivative dies down. */
function scaleOfGuess(
  { model: { system, problem }, ignoresGuess }: Posing,
  centre: number,
  direction: number,
): number | undefined {
  const distances = Array.from({ length: 161 }, (_, k) => 2 ** (k / 2 - 40));
  const lengths = system.unknowns.flatMap((name, j) => {
    const guess = problem.guess.get(name);
    if (!guess || ignoresGuess) return [];
    const highestAt = functionOf(doubles, [nthDerivative(guess, system.variable, system.orders[j])], [system.variable]);
    const bends = distances.map(
      (distance) => distance * Math.abs(attempt(() => highestAt([centre + direction * distance])[0], "undefined") || 0),
    );
    const last = bends.findLastIndex((bend) => bend > Math.max(...bends) / 4);
    return last > 0 && last < distances.length - 1 ? [distances[last] / 2] : [];
  });
  return lengths.length > 0 ? Math.max(...lengths) : undefined;
}

/**
 * The region of an infinite domain. Without a guess to say so, its scale is the power of two at which the highest
 * derivatives of a simple function best balance the rest of the equations, so that rescaling a problem rescales it.
 */
export function regionOf(posing: Posing, offset: Offset): Region {
  const { model, anchors } = posing;
  const { system } = model;
  const [from, to] = model.domain.map(roughly);
  if (Number.isFinite(to - from)) return { centre: from, scale: to - from };
  const centre = [from, to, ...anchors.map(roughly), 0].find(Number.isFinite) as number;
  const residualsAt = system.reduced.in(doubles);
  const direction = to === Infinity ? 1 : -1;
  const own = scaleOfGuess(posing, centre, direction);
  if (own !== undefined) return { centre, scale: own };
  const imbalance = (scale: number): number => {
    const points = [0.3, 0.7, 1.3, 2.1].map((share) => centre + direction * share * scale);
    const { jetAt } = guessProfile(posing, { centre, scale }, offset, [points[0], points[3]]);
    const sizes = system.unknowns.map(() => [0, 0]);
    for (const x of points) {
      const jet = jetAt(x);
      const rest = residualsAt(
        x,
        system.reader(jet.map((value, position) => (position < system.stateSize ? value : 0))),
      );
      residualsAt(x, system.reader(jet)).forEach((value, j) => {
        sizes[j][0] += Math.abs(value - rest[j]);
        sizes[j][1] += Math.abs(rest[j]);
      });
    }
    const gaps = sizes
      .map(([highest, rest]) => Math.abs(Math.log2(highest / rest)))
      .filter((gap) => gap < BALANCE_RANGE);
    return gaps.length > 0 ? gaps.reduce((sum, gap) => sum + gap) / gaps.length : Infinity;
  };
  let best = { exponent: 0, cost: Infinity };
  for (const stride of [8, 2, 1]) {
    const middle = best.exponent;
    for (
      let exponent = middle - (stride === 8 ? 40 : 3 * stride);
      exponent <= middle + (stride === 8 ? 40 : 3 * stride);
      exponent += stride
    ) {
      // Among equals, the scale nearest 1 wins.
      const cost =
        (attempt(() => imbalance(2 ** exponent), "undefined", "singular-matrix") ?? Infinity) + Math.abs(exponent) / 4;
      if (cost < best.cost) best = { exponent, cost };
    }
  }
  return { centre, scale: 2 ** best.exponent };
}
