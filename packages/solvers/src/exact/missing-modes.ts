import { attempt } from "@seriatim/numbers";
import { EXPONENT_GAP } from "@seriatim/series";
import { infiniteSign, ONE, symbol, toText, ZERO } from "@seriatim/symbolic";
import type { ExactExpansion } from "./expansion.js";
import { linearModes, type Mode } from "./linear-modes.js";
import type { LocalProblem } from "./local-problem.js";
import type { SingularExpansion } from "./singular.js";

const MODES_LEFT_OUT =
  "Other solutions may differ from this one by terms that are exponential, or have complex or symbolic exponents.";

const ONLY_ZERO = "No solution but zero was found here, though others may exist.";

/** Adds the modes that are not plain powers and that leave the conditions intact, or else says that some are left out. */
export function withMissingModes(local: LocalProblem, family: SingularExpansion, order: number): ExactExpansion {
  const { place } = family;
  const modes = attempt(() => linearModes(local, place, order), "no-expansion", "undefined");
  if (!modes) return { ...family, notes: [...family.notes, family.sign === 0 ? ONLY_ZERO : MODES_LEFT_OUT] };
  const orders = local.mentioned().map((slot) => slot.order);
  const isHarmless = ({ decay }: Mode): boolean =>
    orders.every((k) => decay !== undefined && decay > (infiniteSign(place.point) ? 0 : k) + EXPONENT_GAP);
  const taken = local.names();
  family.free.forEach(({ name }) => taken.fresh(name));
  const [parts, free, notes] = [[...family.parts[0]], [...family.free], [...family.notes]];
  for (const mode of modes) {
    if (isHarmless(mode)) {
      const names = Array.from({ length: mode.count }, () => taken.numbered("c"));
      parts.push(...mode.parts(names.map(symbol)));
      free.push(...names.map((name) => ({ name, meaning: "the weight of an independent solution" })));
    } else if (mode.decay === undefined) {
      const start = toText(mode.parts([ONE, ZERO])[0].factor);
      notes.push(`A solution that starts as ${start} is left out; for some parameters it meets the conditions too.`);
    }
  }
  return { ...family, parts: [parts], free, notes };
}
