import { hasCode, type Control } from "@seriatim/numbers";
import { num, pointBetween } from "@seriatim/symbolic";
import { floatStage } from "../methods/spectral/engine/stage.js";
import type { Model } from "../methods/spectral/model.js";
import { breakpoints } from "./breakpoints.js";
import { globalCandidates } from "./candidates.js";
import { GrowingCollocation, type Outcome } from "./growth.js";
import { march, type MarchStart } from "./marching.js";

/** A way to solve one problem, to any accuracy. */
export type Strategy = (bits: number) => Promise<Outcome>;

const LEAST_CELL_SIZE = 8;
/** A cell gets one more function for so many bits. With memory, cells are dear, so they are made longer. */
const BITS_PER_FUNCTION = { plain: 8, withMemory: 5 };

/** The number of functions on a cell. It grows with the accuracy, and differs in each run so that the runs are independent. */
function cellSize({ orders }: Model, forAccuracy: number, run: number): number {
  return Math.max(...orders) + LEAST_CELL_SIZE + forAccuracy + 3 * run;
}

/** The method of steps, with another degree in each run. */
export function bySteps(model: Model, start: MarchStart, control: Control): Strategy {
  let runs = 0;
  return (bits) =>
    march(model, start, cellSize(model, Math.floor(bits / BITS_PER_FUNCTION.plain), runs++), bits, control);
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
export function byOpeningAndSteps(model: Model, start: MarchStart, control: Control): Strategy {
  const stage = floatStage(128, control);
  const stops = breakpoints(stage, model);
  const smoothEnd = stops.length > 2 ? num(stage.real().toRational(stops[1])) : model.to;
  const openings = OPENINGS.slice(stops.length > 2 ? 1 : 0).map(({ share, effort }) => {
    const to = share === OPENINGS[0].share ? model.to : pointBetween(model.from, smoothEnd, share);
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
        cellSize(model, Math.ceil(bits / BITS_PER_FUNCTION.withMemory), runs++),
        bits,
        control,
      );
    }
  };
}
