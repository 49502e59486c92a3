import { SeriatimError } from "@seriatim/numbers";
import {
  infiniteSign,
  neg,
  replace,
  residualOf,
  toText,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { contradiction, familiesAt, isSingularPoint, type Family } from "../ends/family.js";
import { tooFewConditions } from "../initial/regular-start.js";
import { pointOf, type Condition, type Model } from "../model.js";

/**
 * How an end is handled. A series stands in for the solution near it, with free constants as further unknowns. At a
 * cut-off the conditions are set some way from the end, and that point moves towards it as the precision rises.
 */
export interface End {
  readonly point: Expr;
  readonly kind: "regular" | "series" | "cut-off";
  readonly family?: Family;
}

/** A boundary value problem with as many equations as unknowns. */
export interface Posing {
  readonly model: Model;
  readonly ends: readonly [End, End];
  /** Without those that a series meets by itself, and with the hidden constraints of a DAE. */
  readonly conditions: readonly Condition[];
  /** The points of conditions inside the domain. */
  readonly anchors: readonly Expr[];
  /** Set while looking for solutions other than the one that the guess leads to. */
  readonly ignoresGuess?: boolean;
}

const MAX_FAMILIES = 4;

/** The ways to handle one end, best first, and a family that shows a condition there to be impossible. */
function optionsAt(model: Model, side: 0 | 1): { options: End[]; broken?: Family } {
  const point = model.domain[side];
  const infinite = infiniteSign(point);
  if (!infinite && !isSingularPoint(model, point)) return { options: [{ point, kind: "regular" }] };
  const options: End[] = [];
  let broken: Family | undefined;
  let fitting = 0;
  for (const family of familiesAt(model, point, infinite || (side === 0 ? 1 : -1))) {
    // Modes that oscillate as they die out meet the conditions at this end whatever their size.
    const isLoose = !infinite && !family.broken && !family.generic.linearPart.complete && family.settled.length > 0;
    if (isLoose && model.conditions.length <= model.system.stateSize) throw tooFewConditions(model);
    if (family.broken) broken ??= family;
    else if (family.isWhole) options.push({ point, kind: "series", family });
    if (!family.broken && (++fitting >= MAX_FAMILIES || (!infinite && family.isWhole))) break;
  }
  if (!infinite && fitting === 0 && broken) return { options, broken };
  options.sort((a, b) => (b.family?.constants.length ?? 0) - (a.family?.constants.length ?? 0));
  // A cut-off at a finite point is slow, and blind to solutions that a series shows, so it is only a last resort.
  return { options: infinite || options.length === 0 ? [...options, { point, kind: "cut-off" }] : options };
}

/** An expression in the variable and the state, taken at a point. */
function takenAt(model: Model, expr: Expr, point: Expr): Expr {
  return replace(expr, (node) => {
    if (node.kind === "unknown") return unknown(node.name, node.order, [point]);
    return node.kind === "symbol" && node.name === model.system.variable ? point : undefined;
  });
}

/** Outside a series, a highest derivative in a condition is replaced by what the equation gives for it. */
function inStateOnly(model: Model, ends: readonly End[], { residual, text }: Condition): Condition {
  const { system } = model;
  const rewritten = replace(residual, (node) => {
    if (node.kind !== "unknown") return undefined;
    const { unknown: j, order } = model.slotOf(node);
    const point = pointOf(node);
    if (order < system.orders[j] || ends.some((end) => end.family && model.compare(end.point, point) === 0))
      return node;
    if (order > system.orders[j] || !system.explicit || infiniteSign(point)) {
      throw new SeriatimError(
        "unsupported",
        `The condition on ${toText(node)} is of too high an order.`,
        "State it in lower derivatives.",
      );
    }
    return takenAt(
      model,
      neg(replace(system.reduced.residuals[j], (term) => (system.isHighest(term) ? ZERO : undefined))),
      point,
    );
  });
  return { residual: rewritten, text };
}

/** Whether a condition says only that a derivative vanishes at infinity, which follows if a lower one has a limit there. */
function followsFromLimit(model: Model, condition: Condition): boolean {
  const { residual } = condition;
  if (residual.kind !== "unknown" || !infiniteSign(pointOf(residual))) return false;
  return unknownsOf(...model.problem.conditions.map(residualOf)).some(
    (term) =>
      term.name === residual.name &&
      term.order < residual.order &&
      model.compare(pointOf(term), pointOf(residual)) === 0,
  );
}

/** Every way to pose the problem with the right number of conditions, best first. Fails if there is none. */
export function posings(model: Model): Posing[] {
  const { system } = model;
  const [left, right] = [optionsAt(model, 0), optionsAt(model, 1)];
  const broken = left.broken ?? right.broken;
  if (broken) throw contradiction(broken);
  const anchors = model.points.filter((point) => model.domain.every((end) => model.compare(end, point) !== 0));
  const found: Posing[] = [];
  let leastExcess = Infinity;
  for (const ends of left.options.flatMap((first) => right.options.map((second) => [first, second] as const))) {
    const families = ends.flatMap((end) => end.family ?? []);
    const open = families.reduce(
      (count, family) => count + family.constants.length - system.stateSize,
      system.stateSize,
    );
    const regularPoint = ends.find((end) => end.kind === "regular")?.point ?? anchors[0];
    const hidden = families.length > 0 || !regularPoint ? [] : system.constraints;
    let own = model.conditions.filter((condition) => families.every((family) => !family.settled.includes(condition)));
    while (own.length + hidden.length > open && own.some((condition) => followsFromLimit(model, condition))) {
      own = own.toSpliced(
        own.findLastIndex((condition) => followsFromLimit(model, condition)),
        1,
      );
    }
    const excess = own.length + hidden.length - open;
    if (Math.abs(excess) < Math.abs(leastExcess)) leastExcess = excess;
    if (excess !== 0) continue;
    const constraints = hidden.map(({ expr }) => ({
      residual: takenAt(model, expr, regularPoint),
      text: "a hidden constraint",
    }));
    found.push({
      model,
      ends,
      anchors,
      conditions: [...own.map((condition) => inStateOnly(model, ends, condition)), ...constraints],
    });
  }
  if (found.length > 0) return found;
  if (leastExcess < 0) throw tooFewConditions(model);
  throw new SeriatimError(
    "contradictory-conditions",
    `There ${leastExcess === 1 ? "is 1 condition" : `are ${leastExcess} conditions`} more than the equations leave room for.`,
    "Remove one, or make a parameter an unknown, as in lam' = 0.",
    { details: { surplus: `${leastExcess}` } },
  );
}
