import { attempt } from "@seriatim/numbers";
import { EXPONENT_GAP } from "@seriatim/series";
import { infiniteSign, mul, symbol, toText } from "@seriatim/symbolic";
import type { ExactExpansion, Part } from "./expansion.js";
import { linearModes, type Mode } from "./linear-modes.js";
import type { LocalProblem } from "./local-problem.js";

const MODES_LEFT_OUT =
  "Other solutions may differ from this one by terms that are exponential, or have complex or symbolic exponents.";

/** Adds the modes that are not plain powers and that leave the conditions intact, or else says that some are left out. */
export function withMissingModes(local: LocalProblem, family: ExactExpansion, order: number): ExactExpansion {
  const { place } = family;
  const modes = attempt(() => linearModes(local, place, order), "no-expansion", "undefined");
  if (!modes) return { ...family, notes: [...family.notes, MODES_LEFT_OUT] };
  const orders = local.mentioned().map((slot) => slot.order);
  const isHarmless = ({ decay }: Mode): boolean =>
    orders.every((k) => decay !== undefined && decay > (infiniteSign(place.point) ? 0 : k) + EXPONENT_GAP);
  const kept = modes.filter(isHarmless);
  const doubtful = modes.filter((mode) => !isHarmless(mode) && mode.decay === undefined);
  const taken = local.names();
  family.free.forEach(({ name }) => taken.fresh(name));
  const names = kept.map(() => taken.numbered("c"));
  const parts = kept.flatMap((mode, i) =>
    mode.parts.map((part): Part => ({ ...part, factor: mul(symbol(names[i]), part.factor) })),
  );
  return {
    ...family,
    parts: [[...family.parts[0], ...parts]],
    free: [...family.free, ...names.map((name) => ({ name, meaning: "the weight of one independent solution" }))],
    notes: [
      ...family.notes,
      ...doubtful.map(
        ({ parts: [{ factor }] }) =>
          `A solution that starts as ${toText(factor)} is left out; for some parameters it meets the conditions too.`,
      ),
    ],
  };
}
