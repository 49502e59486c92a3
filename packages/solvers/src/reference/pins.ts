import { attempt, doubles, type AnalyticField } from "@seriatim/numbers";
import { evaluate, solvedFor, unknownsOf, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import type { Mention, Slot } from "../local/index.js";
import { pointOf, type Model } from "./model.js";

/** The derivatives that the conditions take at a point, each once, with its value where a condition states it outright. */
export function mentionsAt<T>(model: Model, point: Expr, field: AnalyticField<T>): Mention<T>[] {
  const mentions = new Map<string, Mention<T>>();
  for (const { residual } of model.conditions) {
    for (const term of unknownsOf(residual)) {
      const key = `${term.name} ${term.order}`;
      if (model.compare(pointOf(term), point) !== 0 || mentions.get(key)?.value !== undefined) continue;
      const value = unknownsOf(residual).length === 1 ? solvedFor(residual, term) : undefined;
      mentions.set(key, { ...model.slotOf(term), value: value && evaluate(value, field) });
    }
  }
  return [...mentions.values()];
}

/** The value stated for one derivative, if any is. */
export function statedIn<T>(mentions: readonly Mention<T>[], slot: Slot): T | undefined {
  return mentions.find(({ unknown, order }) => unknown === slot.unknown && order === slot.order)?.value;
}

/** The value of a point term that a condition states outright. */
export function givenValue<T>(model: Model, term: UnknownExpr, field: AnalyticField<T>): T | undefined {
  return statedIn(mentionsAt(model, pointOf(term), field), model.slotOf(term));
}

const TRIAL_VALUES = [0.71875, -0.59375, 2.40625, 0.046875, -3.125, 13.25];

/**
 * Values to try for whatever the conditions leave open, until one lies inside the domain of every function: some of
 * ordinary size, then some of the size of the values that are given.
 */
export function trialValues(model: Model): number[] {
  const given = model.conditions.flatMap(
    ({ residual }) => attempt(() => evaluate(residual, doubles, () => 0), "undefined") || [],
  );
  return [...TRIAL_VALUES, ...given.slice(0, 2).flatMap((value) => [-1.03125 * value, 0.96875 * value]), 2 ** -200];
}
