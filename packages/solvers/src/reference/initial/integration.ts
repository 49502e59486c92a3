import { attempt, formatFloat, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import type { OdeSystem } from "../../local/index.js";
import type { Ending, Piece } from "../piecewise.js";
import { fastestRate } from "../stepping/jets.js";
import { March, marchedPiece } from "../stepping/march.js";
import { TaylorStepper, type Station, type Step, type Stepper } from "../stepping/taylor-stepper.js";

import { pulseLimit } from "../stepping/watched-algebra.js";

const MAX_STEPS = 400_000;
const STIFFNESS_INTERVAL = 24;
/** Implicit steps pay only if this many explicit ones lie ahead. */
const WORTHWHILE_STEPS = 400;

export interface Course {
  readonly start: Station;
  readonly direction: 1 | -1;
  /** Undefined for infinity. */
  readonly target?: BigFloat;
  /** log2 of the first step, and of the longest. */
  readonly firstSize: number;
  readonly longestSize: number;
  /** Says when enough has been seen, short of the target. */
  readonly isDone?: (step: Step, piece: Piece) => boolean;
}

export interface Integration {
  /** In the order in which they were crossed. */
  readonly pieces: Piece[];
  readonly last: Station;
  readonly ending?: Ending;
  readonly implicitSteps: number;
}

/** Integrates with Taylor steps, and with Radau steps wherever the system is stiff. */
export async function integrate(
  system: OdeSystem,
  taylor: TaylorStepper,
  course: Course,
  variety: number,
  control: Control,
): Promise<Integration> {
  const { field, order } = taylor;
  const { start, direction, target } = course;
  const values = (jet: readonly BigFloat[]): BigFloat[] => system.unknowns.map((_, j) => jet[system.position(j, 0)]);
  const march = new March(taylor, start, direction, target, course.firstSize, values);
  const longestAt = pulseLimit(system);
  const rateAt = fastestRate(system);
  const pieces: Piece[] = [];
  let radau: Stepper | undefined;
  let implicitSteps = 0;
  let reported = Date.now();
  for (let step; (step = march.next());) {
    const size = field.magnitude(field.sub(step.end.x, step.start.x));
    const piece = marchedPiece(march.stepper, step.start, step.end, size);
    if (size > -Infinity) pieces.push(piece);
    if (march.stepper !== taylor) implicitSteps++;
    if (course.isDone?.(step, piece)) break;
    march.size = Math.min(march.size, course.longestSize);
    const { x, jet } = step.end;
    if (pieces.length % STIFFNESS_INTERVAL === 0 || march.stepper !== taylor) {
      // Accuracy holds a Taylor step to about order/11 over the fastest rate; stability alone allows order/e.
      const reach =
        (attempt(() => rateAt(field.toNumber(x), jet.map(field.toNumber)), "undefined", "singular-matrix") ?? 0) *
        2 ** march.size;
      const ahead = target ? field.magnitude(field.sub(target, x)) - size : Math.log2(pieces.length);
      if (march.stepper === taylor && reach > order / 6 && ahead > Math.log2(WORTHWHILE_STEPS)) {
        radau ??= new (await import("../stepping/radau-stepper.js")).RadauStepper(system, taylor.bits, variety);
        march.stepper = radau;
        march.size += 2;
      } else if (march.stepper !== taylor && reach < order / 6) march.stepper = taylor;
    }
    if (march.stepper !== taylor) march.size = Math.min(march.size, Math.log2(longestAt(field.toNumber(x), order / 3)));
    if (Date.now() - reported > 50 || pieces.length === 1) {
      const fraction = target && field.toNumber(field.div(field.sub(x, start.x), field.sub(target, start.x)));
      control.report(`integrating at ${taylor.bits} bits, now at ${system.variable} = ${formatFloat(x, 6)}`, fraction);
      reported = Date.now();
    }
    if (pieces.length > MAX_STEPS) {
      throw new SeriatimError(
        "work-limit",
        `${MAX_STEPS} steps reached only ${system.variable} = ${formatFloat(x, 6)}.`,
        "Shorten the domain.",
      );
    }
    await control.breathe();
  }
  return { pieces, last: march.station, ending: march.ending, implicitSteps };
}
