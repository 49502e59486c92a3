import { hasCode, type Control } from "@seriatim/numbers";
import { add, mul, num, sub } from "@seriatim/symbolic";
import { floatStage } from "../methods/spectral/engine/stage.js";
import type { Model } from "../methods/spectral/model.js";
import { breakpoints } from "./breakpoints.js";
import { globalCandidates } from "./candidates.js";
import { GrowingCollocation, type Outcome } from "./growth.js";
import { march, type Start } from "./marching.js";

export type Method = (bits: number) => Promise<Outcome>;

/** The method of steps, with another degree in each run. */
export function bySteps(model: Model, start: Start, control: Control): Method {
  let runs = 0;
  return (bits) => march(model, start, Math.max(...model.orders) + 8 + (bits >> 3) + 3 * runs++, bits, control);
}

/** The share of the first smooth stretch that an opening covers, and how large its collocation may grow. */
const OPENINGS = [
  { share: num(1), effort: 0.3 },
  { share: num(1, 16), effort: 0.6 },
  { share: num(1, 1024), effort: 1 },
];

/**
 * An initial value problem with Caputo terms. The fractional powers at the left end need a global basis, but on a long
 * interval that converges slowly. It then covers only an opening, and the method of steps does the rest.
 */
export function byOpeningAndSteps(model: Model, start: Start, control: Control): Method {
  const stage = floatStage(128, control);
  const stops = breakpoints(stage, model);
  const smoothEnd = stops.length > 2 ? num(stage.real().toRational(stops[1])) : model.to;
  const openings = OPENINGS.slice(stops.length > 2 ? 1 : 0).map(({ share, effort }) => {
    const to = share === OPENINGS[0].share ? model.to : add(model.from, mul(share, sub(smoothEnd, model.from)));
    const part = { ...model, to };
    return {
      end: to,
      effort,
      collocation: new GrowingCollocation(part, start.history, globalCandidates(part), control),
    };
  });
  let runs = 0;
  return async (bits) => {
    for (; ; openings.shift()) {
      const [{ end, effort, collocation }] = openings;
      let solved: Outcome;
      try {
        solved = await collocation.run(bits, effort);
      } catch (error) {
        if (openings.length > 1 && hasCode(error, "unconfirmed", "no-convergence", "singular-matrix", "undefined"))
          continue;
        throw error;
      }
      if (end === model.to) return solved;
      return march(
        model,
        { ...start, opening: { solved, end } },
        Math.max(...model.orders) + 8 + Math.ceil(bits / 5) + 3 * runs++,
        bits,
        control,
      );
    }
  };
}
