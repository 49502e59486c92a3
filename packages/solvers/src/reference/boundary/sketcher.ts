import { attempt, doubles, floats, SeriatimError, type Control, type ErrorCode } from "@seriatim/numbers";
import { infiniteSign } from "@seriatim/symbolic";
import { EndSeries, handoverSize, stageBudget } from "../ends/end-series.js";
import type { Family } from "../ends/family.js";
import { roughly } from "../model.js";
import { Collocation } from "../stepping/collocation.js";
import { fastestRate } from "../stepping/jets.js";
import { pulseLimit } from "../stepping/watched-algebra.js";
import { CollocationSolver, type SolveOptions } from "./collocation-solver.js";
import { decayingBeyond, heldBeyond } from "./extrapolation.js";
import type { Summation } from "./framework.js";
import type { Region } from "./guesses.js";
import type { MeshSolution } from "./mesh-equations.js";
import type { Posing } from "./posing.js";
import type { Profile } from "./profile.js";

/** A solution in doubles, good to about six digits. It picks the branch and starts the precise stage. */
export type Sketch = MeshSolution<number>;

/** The ways in which a start can lead nowhere. */
export const DEAD_ENDS: ErrorCode[] = ["no-convergence", "undefined", "singular-matrix", "no-expansion"];

const STAGES = 6;
/** A layer has died out after this many of its widths. */
const LAYER_WIDTHS = 14;
export const SKETCH_BITS = 20;
const NEWTON: SolveOptions<number> = { accuracy: 22 };
const rough = floats(64);

/** Finds and adjusts sketches of one posed problem. */
export class Sketcher {
  private readonly solver: CollocationSolver<number>;
  private readonly sum: Summation;
  private readonly fastest;
  private readonly longestAt;

  constructor(
    readonly posing: Posing,
    private readonly control: Control,
  ) {
    const { system } = posing.model;
    this.sum = (side, constants, position) => {
      const family = posing.ends[side].family as Family;
      return new EndSeries(family, constants, position, 32).advance(stageBudget(family, SKETCH_BITS));
    };
    const scheme = new Collocation(system, doubles, rough.toNumber, STAGES, "gauss");
    this.solver = new CollocationSolver({
      posing,
      scheme,
      fromFloat: rough.toNumber,
      toFloat: rough.fromNumber,
      sum: this.sum,
      control,
    });
    this.fastest = fastestRate(system);
    this.longestAt = pulseLimit(system);
  }

  /** The fastest rate of the linearised equations along a profile. */
  rateAt(profile: Profile<number>, x: number): number {
    return attempt(() => this.fastest(x, profile.jetAt(x)), "undefined", "singular-matrix") ?? 0;
  }

  /** Where the mesh first ends. `closeness` halves the distance to a singular end that many more times. */
  firstPositions({ centre, scale }: Region, closeness: number): number[] {
    const anchors = this.posing.anchors.map(roughly);
    return this.posing.ends.map(({ point, kind }, side) => {
      const outward = side === 0 ? -1 : 1;
      if (infiniteSign(point)) {
        const beyond = Math.max(0, ...anchors.map((anchor) => outward * (anchor - centre)));
        return kind === "series"
          ? outward * 2 ** closeness * 256 * (scale + beyond + Math.abs(centre))
          : centre + outward * (1.5 * beyond + 5 * scale);
      }
      const x = roughly(point);
      const room = Math.min(scale, ...anchors.map((anchor) => 4 * Math.abs(anchor - x)));
      return kind === "regular" ? x : x - outward * room * 2 ** (kind === "series" ? -4 - closeness : -26);
    });
  }

  /** Nodes between two points: even near the centre, and graded towards infinity, singular ends and boundary layers. */
  meshBetween(
    from: number,
    to: number,
    { centre, scale }: Region,
    fineness: number,
    profile: Profile<number>,
  ): number[] {
    const { ends, anchors } = this.posing;
    const bounded = ends.every(({ point }) => !infiniteSign(point));
    const foci = ends.flatMap(({ point, kind }, side) => {
      const edge = side === 0 ? from : to;
      const layer = 3 / this.rateAt(profile, edge);
      if (infiniteSign(point)) return kind === "cut-off" ? [{ x: edge, width: layer }] : [];
      return [{ x: roughly(point), width: kind === "regular" ? layer : 0 }];
    });
    const spacing = (x: number): number =>
      Math.min(
        (bounded ? scale / 8 : Math.max(scale / 2, Math.abs(x - centre) / 2)) / fineness,
        // Beside a singular end the grading has the say, or exp(-1/x) would ask for endless nodes.
        Math.max(
          this.longestAt(x, 4 * STAGES),
          ...foci.map((focus) => (focus.width === 0 && Math.abs(x - focus.x) < scale / 64 ? Infinity : 0)),
        ),
        ...foci.map((focus) => focus.width + 0.6 * Math.abs(x - focus.x)),
      );
    const stops = [...anchors.map(roughly).filter((x) => x > from && x < to), to];
    const nodes = [from];
    for (const stop of stops) {
      for (let x = nodes[nodes.length - 1]; x + 1.3 * spacing(x) < stop && x + spacing(x) > x;)
        nodes.push((x += spacing(x)));
      nodes.push(stop);
    }
    return nodes;
  }

  solve(nodes: readonly number[], start: Profile<number>, options: Partial<SolveOptions<number>> = {}): Sketch {
    return this.solver.solve(nodes, start, { ...NEWTON, ...options });
  }

  refine(sketch: Sketch): Sketch {
    return this.solver.refine(sketch, SKETCH_BITS, NEWTON);
  }

  /**
   * Continuation from a weak equation, whose solution is nearly a polynomial, to the true one. For a problem with a
   * small parameter this is the same as lowering that parameter step by step.
   */
  async byContinuation(nodes: readonly number[], start: Profile<number>): Promise<Sketch> {
    const stiffness = Math.max(...nodes.map((x) => this.rateAt(start, x))) * (nodes[nodes.length - 1] - nodes[0]);
    let level = Math.min(-6, Math.max(-80, -2 * Math.log2(stiffness)));
    let current = this.solve(nodes, start, { strength: 2 ** level });
    for (let stride = 2, steps = 0; level < 0; steps++) {
      if (stride < 1 / 64 || steps > 400)
        throw new SeriatimError("no-convergence", "Continuation came to a halt.", "Give a --guess.");
      const [from, options] = [current, { accuracy: 10, strength: 2 ** Math.min(0, level + stride) }];
      const next = attempt(() => this.solver.refine(this.solve(from.nodes, from, options), 12, options), ...DEAD_ENDS);
      if (next) [current, level] = [next, level + stride];
      stride = next ? Math.min(3, 1.5 * stride) : stride / 3;
      await this.control.breathe();
    }
    return this.solve(current.nodes, current);
  }

  /** Moves each series end inwards until its series converges there. */
  withSeriesSettled(start: Sketch, region: Region): Sketch {
    let sketch = start;
    // A radius that keeps retreating just ahead of the end belongs to a spurious solution of the truncated series.
    let shortMoves = 0;
    for (let round = 0; round < 24 && shortMoves < 4; round++) {
      const current = [sketch.nodes[0], sketch.nodes[sketch.nodes.length - 1]];
      const wanted = this.posing.ends.map(({ family, point }, side) => {
        if (!family) return current[side];
        const size = infiniteSign(point)
          ? -Math.log2(Math.abs(current[side]))
          : Math.log2(Math.abs(current[side] - roughly(point)));
        const needed = handoverSize(family, sketch.constants[side], SKETCH_BITS, size);
        const t = 2 ** Math.max(size - 8, needed - 1);
        if (needed <= size - 0.25 && needed > size - 7) shortMoves++;
        return needed > size - 0.25
          ? current[side]
          : infiniteSign(point)
            ? family.direction / t
            : roughly(point) + family.direction * t;
      });
      if (wanted.every((x, side) => x === current[side])) return sketch;
      sketch = this.refine(this.widened(sketch, wanted, region));
    }
    throw new SeriatimError("no-convergence", "The series at an end does not converge.", "Give a closer guess.");
  }

  /** The solution on the same mesh with more intervals at its ends, not yet refined. */
  widened(sketch: Sketch, [from, to]: readonly number[], region: Region, retries = 3): Sketch {
    const { nodes } = sketch;
    const [first, last] = [nodes[0], nodes[nodes.length - 1]];
    const solve = (start: Profile<number>): Sketch => {
      const before = from < first ? this.meshBetween(from, first, region, 2, start).slice(0, -1) : [];
      const after = to > last ? this.meshBetween(last, to, region, 2, start).slice(1) : [];
      return this.solve([...before, ...nodes, ...after], start);
    };
    const plain = this.beyondItsMesh(sketch);
    const smoothed = this.withoutLayers(plain, [first, last], [from, to], region);
    const direct =
      (smoothed && attempt(() => solve(smoothed), ...DEAD_ENDS)) ??
      (retries > 0 ? attempt(() => solve(plain), ...DEAD_ENDS) : solve(plain));
    if (direct) return direct;
    const halfway = this.refine(
      this.widened(sketch, [first + (from - first) / 3, last + (to - last) / 3], region, retries - 1),
    );
    return this.widened(halfway, [from, to], region, retries - 1);
  }

  /** A sketch continued past its ends: by the series, or else with the last derivative that a condition bounds held fixed. */
  beyondItsMesh(sketch: Sketch): Profile<number> {
    const { model, ends } = this.posing;
    const { system } = model;
    const edges = [sketch.nodes[0], sketch.nodes[sketch.nodes.length - 1]];
    const series: EndSeries[] = [];
    const jetAt = (x: number): number[] => {
      if (x >= edges[0] && x <= edges[1]) return sketch.jetAt(x);
      const side = x < edges[0] ? 0 : 1;
      const { family, point } = ends[side];
      if (family)
        return (series[side] ??= this.sum(side, sketch.constants[side], rough.fromNumber(edges[side]), 32))
          .jetAt(rough.fromNumber(x))
          .map(rough.toNumber);
      return infiniteSign(point)
        ? heldBeyond(system, sketch.jetAt, edges[side], this.growthAt(side))(x)
        : sketch.jetAt(edges[side]);
    };
    return { jetAt, constants: sketch.constants };
  }

  /** A cut-off bends the solution in a layer. Before it moves, the solution is continued from inside that layer instead. */
  private withoutLayers(
    profile: Profile<number>,
    edges: readonly number[],
    wanted: readonly number[],
    { centre }: Region,
  ): Profile<number> | undefined {
    const { ends, model } = this.posing;
    const tails = ends.flatMap(({ point, kind }, side) => {
      if (kind !== "cut-off" || !infiniteSign(point) || wanted[side] === edges[side]) return [];
      const length = edges[side] - centre;
      const inner =
        edges[side] -
        Math.sign(length) * Math.min(Math.abs(length) / 2, LAYER_WIDTHS / this.rateAt(profile, edges[side]));
      return [
        {
          inner,
          outward: Math.sign(length),
          jetAt: decayingBeyond(model.system, profile.jetAt, inner, this.growthAt(side), centre),
        },
      ];
    });
    const jetAt = (x: number): number[] =>
      (tails.find(({ inner, outward }) => outward * (x - inner) > 0) ?? profile).jetAt(x);
    return tails.length > 0 ? { jetAt, constants: profile.constants } : undefined;
  }

  private growthAt(side: number): number[] {
    const { model, ends } = this.posing;
    return model.system.unknowns.map((_, j) => model.growthAt(ends[side].point, j));
  }
}
