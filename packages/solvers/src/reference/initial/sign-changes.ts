import { attempt, type BigFloat, type RealField } from "@seriatim/numbers";
import { unknownsOf } from "@seriatim/symbolic";
import { Equations } from "../../local/index.js";
import type { Model } from "../model.js";
import type { ReferenceRequest } from "../request.js";
import type { Station, Step } from "../stepping/taylor-stepper.js";

/**
 * Says, step by step, whether each expression has changed sign often enough. It looks only at the ends of the steps, so
 * it may count too few and go on for longer than needed, but it never stops too early.
 */
export function signChangeCounter(
  model: Model,
  field: RealField<BigFloat>,
  zeros: NonNullable<ReferenceRequest["zeros"]>,
): (step: Step) => boolean {
  const { system } = model;
  if (unknownsOf(...zeros.of).some((term) => term.at || term.order > system.orders[model.slotOf(term).unknown]))
    return () => false;
  const valuesAt = new Equations(system.variable, system.unknowns, zeros.of).in(field);
  const signsAt = ({ x, jet }: Station): number[] =>
    attempt(() => valuesAt(x, system.reader(jet)).map(field.sign), "undefined") ?? [];
  const signs = zeros.of.map(() => 0);
  const changes = zeros.of.map(() => 0);
  return (step) => {
    signsAt(step.end).forEach((sign, k) => {
      if (sign * signs[k] < 0) changes[k]++;
      signs[k] = sign || signs[k];
    });
    return changes.every((count) => count >= zeros.count);
  };
}
