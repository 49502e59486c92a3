import {
  floats,
  identityMatrix,
  largestMagnitude,
  seededRandom,
  SeriatimError,
  transpose,
  type BigFloat,
  type Control,
} from "@seriatim/numbers";
import type { Piece } from "../piecewise.js";
import { March, marchedPiece } from "../stepping/march.js";
import { TaylorStepper, type Station } from "../stepping/taylor-stepper.js";
import { intervalHolding, type Profile } from "./profile.js";
import type { Framework } from "./framework.js";

/** How good an iterate is. */
export interface Quality {
  /** Its correct bits. */
  readonly accuracy: number;
  /** log2 of how much the equations magnify an error. */
  readonly conditioning: number;
}

export interface Polished extends Quality {
  readonly pieces: Piece[];
  readonly constants: readonly (readonly BigFloat[])[];
  readonly facts: Record<string, number>;
}

const LEAST_JACOBIAN_BITS = 40;
const MAX_ITERATIONS = 48;
/** Each further iteration reaches values that are smaller by the working precision. */
const MAX_DEEPENINGS = 40;

/** A Jacobian that still looks singular with this many bits more than twice those asked is taken to be so. */
const SINGULAR_BITS = 1200;

const rough = floats(53);

/** The bits to aim at next. High precisions are reached by halves from the top, so that the dearest step is a full doubling. */
function aimFrom(accuracy: number, bits: number): number {
  let aim = bits;
  while (aim > 160 && aim > 2 * accuracy - 8) aim = Math.ceil(aim / 2 + 8);
  return Math.ceil(Math.min(bits, Math.max(accuracy + 16, Math.min(aim, 2 * accuracy + 12))));
}

/** log2 of the largest entry of a step, each measured against its own size. */
function relativeSize(step: readonly BigFloat[], sizes: readonly number[]): number {
  return step.reduce((most, value, k) => Math.max(most, rough.magnitude(value) - sizes[k]), -Infinity);
}

/**
 * Newton's method on multiple shooting with Taylor steps. Each iteration doubles the precision, and its Jacobian has
 * only the bits that the step needs, about half.
 */
export class Shooting {
  private vector: BigFloat[];
  /** The highest derivatives at each node, from which an implicit system finds them again. */
  private readonly highest: BigFloat[][];
  private readonly firstSizes: number[] = [];
  /** Without a floor, an iteration that runs into the zero solution would never take a relatively small step. */
  private readonly leastSize: number;
  private steps = 0;

  constructor(
    private readonly frame: Framework,
    start: Profile<BigFloat>,
    private readonly bits: number,
    private readonly variety: number,
    private readonly control: Control,
  ) {
    const jets = frame.nodes.map((x) => start.jetAt(x));
    this.highest = jets.map((jet) => jet.slice(frame.posing.model.system.stateSize));
    this.vector = frame.vectorOf(jets, start.constants, (value) => value, bits);
    this.leastSize = largestMagnitude(rough, this.vector) - bits;
  }

  /** Beside the `watched` points the solution is made accurate relative to its size there, however small that is. */
  async polish(start: Quality, linear: boolean, watched: readonly number[]): Promise<Polished> {
    const { bits } = this;
    let { accuracy, conditioning } = start;
    let [setbacks, deepenings, worsenings, lastMagnification] = [0, 0, 0, conditioning];
    for (let iteration = 0; iteration < MAX_ITERATIONS + deepenings && setbacks < 8; iteration++) {
      const aim = aimFrom(accuracy, bits);
      const valueBits = aim + conditioning + 4;
      const wanted = Math.ceil(
        Math.max(LEAST_JACOBIAN_BITS, deepenings > 0 ? bits : aim - accuracy + 12) + conditioning,
      );
      // Where the two precisions are close, one crossing serves for both.
      const jacobianBits = wanted + 24 >= valueBits ? Math.max(wanted, valueBits) : wanted;
      this.control.report(`refining to ${aim} of ${bits} bits`, aim / bits / 2);
      const { step, sizes, magnification } = await this.newtonStep(valueBits, jacobianBits);
      if (magnification > jacobianBits - 16) {
        // The Jacobian is singular as far as it is known. More bits show whether it really is.
        if (conditioning > 2 * bits + SINGULAR_BITS) throw singular(relativeSize(step, sizes) > magnification / 2);
        conditioning = 2 * magnification;
        continue;
      }
      const field = floats(valueBits + 32);
      this.vector = this.vector.map((value, k) => field.sub(value, step[k]));
      const gained = jacobianBits - magnification - 2;
      const before = -relativeSize(step, this.sizes());
      const reached = Math.min(valueBits - magnification, before + gained, linear ? Infinity : 2 * before - 4);
      if (reached < Math.min(accuracy + 2, bits - 4)) setbacks++;
      // On a continuum of solutions the Jacobian comes nearer to singular with every step towards it.
      worsenings = !linear && magnification > lastMagnification + 12 ? worsenings + 1 : 0;
      lastMagnification = magnification;
      if (worsenings > 3 && reached > bits / 2) throw singular(false);
      [accuracy, conditioning] = [Math.max(0, reached), magnification];
      if (accuracy < bits - 4 || worsenings > 0) continue;
      const nearby = this.localSizeOf(step, sizes, watched);
      const settled = nearby.depth < 16 || gained - nearby.step >= bits - 16;
      if (settled || ++deepenings > MAX_DEEPENINGS) return this.result({ accuracy: bits, conditioning });
    }
    if (conditioning > start.conditioning + 24 && accuracy > 8) throw singular(false);
    throw new SeriatimError(
      "no-convergence",
      "Newton's iteration did not converge at high precision.",
      "Give a closer guess.",
    );
  }

  /** The step, the sizes it is measured against, and log2 of how much the Jacobian magnifies an error. */
  private async newtonStep(
    valueBits: number,
    jacobianBits: number,
  ): Promise<{ step: BigFloat[]; sizes: number[]; magnification: number }> {
    const { frame } = this;
    const field = floats(Math.max(valueBits, jacobianBits) + 32);
    const entries = (index: number): BigFloat => this.vector[index];
    const linearized = await this.cross(jacobianBits, true);
    const ends = jacobianBits >= valueBits ? linearized : await this.cross(valueBits, false);
    const gaps = ends.flatMap(({ jet }, i) => this.stateAt(i + 1).map((value, k) => field.sub(jet[k], value)));
    const residuals = [...gaps, ...frame.residuals(entries, valueBits)];
    const sizes = this.sizes();
    const transitions = linearized.map(({ tangents }) => transpose(tangents ?? []));
    const solve = frame.factorize(floats(jacobianBits + 8), (value) => value, entries, transitions, sizes);
    const magnification = Math.ceil(Math.max(0, relativeSize(solve(this.disturbance(sizes, residuals.length)), sizes)));
    return { step: solve(residuals), sizes, magnification };
  }

  private sizes(): number[] {
    return this.frame.sizesOf(this.vector.map(rough.magnitude), this.leastSize);
  }

  private stateAt(node: number): BigFloat[] {
    return this.vector.slice(this.frame.stateIndex(node), this.frame.stateIndex(node + 1));
  }

  /** At the nodes beside some points: how many bits an unknown lies below its full size, and log2 of a step relative to it. */
  private localSizeOf(
    step: readonly BigFloat[],
    sizes: readonly number[],
    points: readonly number[],
  ): { depth: number; step: number } {
    const { frame } = this;
    const { system } = frame.posing.model;
    const worst = { depth: 0, step: -Infinity };
    const first = points.map((x) => intervalHolding(rough, frame.nodes, rough.fromNumber(x)));
    system.orders.forEach((order, j) => {
      const sizeAt = (vector: readonly BigFloat[], node: number): number =>
        Math.max(
          ...Array.from({ length: order }, (_, k) => frame.stateIndex(node) + system.position(j, k)).map(
            (index) => rough.magnitude(vector[index]) - sizes[index],
          ),
        );
      // An unknown that is small everywhere is zero, and has no digits to find.
      if (!frame.nodes.some((_, node) => sizeAt(this.vector, node) > -8)) return;
      for (const node of new Set(first.flatMap((i) => [i, i + 1]))) {
        const size = sizeAt(this.vector, node);
        if (size === -Infinity) continue;
        worst.depth = Math.max(worst.depth, -size);
        worst.step = Math.max(worst.step, sizeAt(step, node) - size);
      }
    });
    return worst;
  }

  /** Gaps of relative size one, with signs that no problem is likely to be blind to. */
  private disturbance(sizes: readonly number[], length: number): BigFloat[] {
    const random = seededRandom(length);
    const [first, end] = [this.frame.stateIndex(1), this.frame.stateIndex(this.frame.nodes.length)];
    return Array.from({ length }, (_, row) =>
      first + row < end ? rough.ldexp(rough.fromNumber(2 * random() - 1), Math.round(sizes[first + row])) : rough.zero,
    );
  }

  private stationAt(stepper: TaylorStepper, node: number): Station {
    const x = this.frame.nodes[node];
    return { x, jet: stepper.complete(x, [...this.stateAt(node), ...this.highest[node]]) };
  }

  /** Where each interval arrives from the state at its first node. */
  private async cross(bits: number, withTangents: boolean): Promise<Station[]> {
    const { nodes, posing } = this.frame;
    const { system } = posing.model;
    const stepper = new TaylorStepper(system, bits, this.variety, this.control);
    const { field } = stepper;
    const tangents = withTangents ? identityMatrix(field, system.stateSize) : undefined;
    const arrivals: Station[] = [];
    let size = Infinity;
    this.steps = 0;
    for (let i = 0; i + 1 < nodes.length; i++) {
      const length = field.magnitude(field.sub(nodes[i + 1], nodes[i]));
      const march = new March(
        stepper,
        { ...this.stationAt(stepper, i), tangents },
        1,
        nodes[i + 1],
        Math.min(length, this.firstSizes[i] ?? size),
      );
      for (let step, count = 0; (step = march.next()); count++, this.steps++) {
        if (count === 0) this.firstSizes[i] = step.nextSize;
        await this.control.breathe();
      }
      if (march.ending)
        throw new SeriatimError("no-convergence", "A trial solution ran into a singularity.", "Give a closer guess.");
      size = march.size;
      arrivals.push(march.station);
    }
    return arrivals;
  }

  private result(quality: Quality): Polished {
    const { frame, bits, control } = this;
    const stepper = new TaylorStepper(frame.posing.model.system, bits + quality.conditioning, this.variety, control);
    const stations = frame.nodes.map((_, node) => this.stationAt(stepper, node));
    return {
      ...quality,
      pieces: stations.slice(1).map((end, i) => marchedPiece(stepper, stations[i], end, this.firstSizes[i])),
      constants: frame.constantsOf((index) => this.vector[index], bits + quality.conditioning),
      facts: { order: stepper.order, steps: this.steps, segments: stations.length - 1 },
    };
  }
}

function singular(inconsistent: boolean): SeriatimError {
  return inconsistent
    ? new SeriatimError(
        "no-solution",
        "There is no solution: the problem is at resonance, and its data do not fit.",
        "Change a parameter or a condition.",
      )
    : new SeriatimError(
        "not-isolated",
        "The solution is not isolated: the linearised problem has a free mode.",
        "Add a condition that fixes its size or phase, and make a parameter an unknown to match.",
      );
}
