import { largestMagnitude, seededRandom, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { evaluate, infiniteSign, toText, type Expr } from "@seriatim/symbolic";
import type { Runner } from "../../solution.js";
import { checkedHandoverSize, EndSeries, positionOf } from "../ends/end-series.js";
import { isSingularPoint, type Family } from "../ends/family.js";
import { pointOf, roughly, type Model } from "../model.js";
import { PiecewiseSolution, type Ending, type Limits, type Piece } from "../piecewise.js";
import { mentionsAt, statedIn } from "../pins.js";
import { varietyOf, type ReferenceRequest } from "../request.js";
import { roundingOf } from "../stepping/jets.js";
import { TaylorStepper, type Station, type Step } from "../stepping/taylor-stepper.js";
import { integrate } from "./integration.js";
import { regularStart, tooFewConditions } from "./regular-start.js";
import { Settling } from "./settling.js";
import { startingConstants, startingFamily } from "./singular-start.js";
import { signChangeCounter } from "./sign-changes.js";

/** On an infinite domain, zeros are looked for over this many steps, and out to a distance of 2^size. */
const ZERO_HUNT = { steps: 5000, size: 40 };

/** The solution on one side of the initial point. */
interface Side {
  readonly pieces: Piece[];
  readonly limits: Limits[];
  readonly endings: Ending[];
  readonly implicitSteps: number;
  readonly series?: EndSeries;
}

class InitialValueSolver {
  private readonly origin: Expr;
  private readonly directions: (1 | -1)[];
  private readonly singular: boolean;
  private readonly families: (Family | undefined)[];
  private runs = 0;

  constructor(
    private readonly model: Model,
    private readonly request: ReferenceRequest,
  ) {
    this.origin = model.points[0] ?? model.domain[0];
    this.directions = ([-1, 1] as const).filter((direction) => model.compare(this.endOf(direction), this.origin) !== 0);
    this.singular = isSingularPoint(model, this.origin);
    this.families = this.directions.map((direction) =>
      this.singular ? startingFamily(model, this.origin, direction) : undefined,
    );
  }

  async run(bits: number): Promise<PiecewiseSolution> {
    const { model } = this;
    const variety = varietyOf(this.runs++);
    const stepper = new TaylorStepper(model.system, bits, variety, this.request.control);
    const jet = this.singular ? undefined : regularStart(model, this.origin, bits);
    const sides: Side[] = [];
    for (const [k, direction] of this.directions.entries())
      sides.push(await this.solveSide(stepper, direction, jet, this.families[k], variety));
    const steps = sides.reduce((sum, side) => sum + side.pieces.length - (side.series ? 1 : 0), 0);
    const implicitSteps = sides.reduce((sum, side) => sum + side.implicitSteps, 0);
    const series = sides.at(-1)?.series;
    return new PiecewiseSolution(model, bits, {
      pieces: sides.flatMap((side, k) => (this.directions[k] < 0 ? side.pieces.toReversed() : side.pieces)),
      limits: sides.flatMap((side) => side.limits).toReversed(),
      endings: sides.flatMap((side) => side.endings),
      facts: {
        order: stepper.order,
        steps,
        ...(implicitSteps > 0 && { implicitSteps }),
        ...(series && { seriesTerms: series.expansion.terms.flat().length }),
      },
    });
  }

  private endOf(direction: number): Expr {
    return this.model.domain[direction < 0 ? 0 : 1];
  }

  private async solveSide(
    stepper: TaylorStepper,
    direction: 1 | -1,
    jet: BigFloat[] | undefined,
    family: Family | undefined,
    variety: number,
  ): Promise<Side> {
    const { model, request } = this;
    const { field, bits } = stepper;
    const end = this.endOf(direction);
    const origin = evaluate(this.origin, field);
    const target = infiniteSign(end) ? undefined : evaluate(end, field);
    const extent = target ? field.magnitude(field.sub(target, origin)) : 2;
    // No first step ends on a round share of the interval, where a sparse series could pass its check by chance.
    let firstSize = extent - 1.31 - variety / 2;
    let series: EndSeries | undefined;
    let start: Station;
    if (family) {
      const constants = startingConstants(family, bits);
      const size = family.isWhole
        ? checkedHandoverSize(family, constants, bits, firstSize, request.control) - variety / 4
        : firstSize - 12;
      series = new EndSeries(family, constants, positionOf(family, field, size), bits).converge(request.control);
      start = { x: series.position, jet: series.jetAt(series.position) };
      firstSize = size - 2;
    } else if (jet) start = { x: origin, jet };
    else {
      firstSize = extent - 2 * bits;
      start = this.startBeside(stepper, origin, field.ldexp(field.fromNumber(direction), Math.round(firstSize + 2)));
    }
    const exact = start;
    start = { x: start.x, jet: stepper.complete(start.x, this.jittered(stepper, start, !family && !jet)) };

    const terms = (request.terms ?? []).filter((term) => direction * model.compare(pointOf(term), this.origin) > 0);
    const limitTerms = terms.filter((term) => infiniteSign(pointOf(term)));
    const settling =
      limitTerms.length > 0
        ? new Settling(
            model.system,
            field,
            limitTerms.map((term) => model.slotOf(term)),
            bits,
          )
        : undefined;
    const furthest = Math.max(
      direction * roughly(this.origin),
      ...terms.map((term) => direction * roughly(pointOf(term))).filter(Number.isFinite),
    );
    const enoughZeros = request.zeros && signChangeCounter(model, field, request.zeros);
    let [settled, steps] = [!settling, 0];
    const isDone = (step: Step): boolean => {
      settled ||= settling?.hasSettled(step.end, origin) ?? true;
      const exhausted =
        !target &&
        (!enoughZeros || ++steps > ZERO_HUNT.steps || field.magnitude(field.sub(step.end.x, origin)) > ZERO_HUNT.size);
      const zerosSeen = enoughZeros?.(step) || exhausted;
      return settled && zerosSeen && direction * field.toNumber(step.end.x) > furthest + Math.abs(furthest) * 1e-12;
    };
    const course = { start, direction, target, firstSize, longestSize: target ? extent - 1 : Infinity, isDone };
    const { pieces, last, ending, implicitSteps } = await integrate(
      model.system,
      stepper,
      course,
      variety,
      request.control,
    );

    const valuesAt = (point: Expr, { jet: values }: Station): Limits => ({
      point,
      value: ({ unknown, order }) => values[model.system.position(unknown, order)],
    });
    // Steps shrink to nothing at a singular far end, where the last values are the limits if the runs agree on them.
    const reachesEnd =
      ending && target && !ending.blowsUp && field.magnitude(field.sub(target, last.x)) < extent - 0.75 * bits;
    if (pieces.length === 0) pieces.push({ from: start.x, to: start.x, jetAt: () => [...start.jet] });
    return {
      pieces: series ? [series, ...pieces] : pieces,
      limits: [
        ...(series ? [series] : jet ? [] : [valuesAt(this.origin, exact)]),
        ...(reachesEnd || (settling && !ending) ? [valuesAt(end, last)] : []),
      ],
      endings: ending && !reachesEnd ? [ending] : [],
      implicitSteps,
      series,
    };
  }

  /** Where there is no series, the conditions are set a hair's breadth from the singular point. */
  private startBeside({ field }: TaylorStepper, origin: BigFloat, offset: BigFloat): Station {
    const { system } = this.model;
    const mentions = mentionsAt(this.model, this.origin, field);
    const jet = system.slots.map((slot) => statedIn(mentions, slot));
    if (this.model.conditions.length < system.stateSize) throw tooFewConditions(this.model);
    if (!field.isZero(origin) || !system.explicit || jet.slice(0, system.stateSize).includes(undefined)) {
      throw new SeriatimError(
        "no-expansion",
        `No series was found with which to leave the singular point ${system.variable} = ${toText(this.origin)}.`,
        "Move the singular point to 0, give each initial value outright, or start a little way from it.",
      );
    }
    return { x: offset, jet: jet.map((value) => value ?? field.zero) };
  }

  /**
   * Each run starts from data that are off in the last bits, in its own way. A solution that is sensitive to its data
   * then differs between runs, even where every run would have rounded them alike.
   */
  private jittered({ field, bits }: TaylorStepper, { x, jet }: Station, zerosToo: boolean): BigFloat[] {
    const { system } = this.model;
    const random = seededRandom(1);
    const floor = zerosToo ? Math.max(0, largestMagnitude(field, jet)) : -Infinity;
    // A value so small that the equation loses it in rounding is as good as unknown.
    const lost = zerosToo || this.singular ? [] : roundingOf(system, field.bits, x, jet);
    return jet.map((value, position) => {
      const { unknown, order } = system.slots[position];
      const isLost =
        order === system.orders[unknown] - 1 && field.isZero(jet[system.stateSize + unknown]) && !field.isZero(value);
      const size = Math.max(Math.max(floor, field.magnitude(value)) - bits - 8, (isLost && lost[unknown]) || -Infinity);
      // Successive runs err in opposite directions, so they cannot both slide off the same side of an equilibrium.
      const factor = (1 + random()) * (zerosToo || this.runs % 2 === 0 ? 1 : -1);
      return size === -Infinity ? value : field.add(value, field.ldexp(field.fromNumber(factor), Math.round(size)));
    });
  }
}

/** The reference solver for conditions that all stand at one finite point, anywhere in the domain. */
export function initialValueRunner(model: Model, request: ReferenceRequest): Runner {
  const solver = new InitialValueSolver(model, request);
  return (bits) => solver.run(bits + model.literalBits);
}
