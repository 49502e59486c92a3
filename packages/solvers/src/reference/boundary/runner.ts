import { floats, SeriatimError, type BigFloat, type RealField } from "@seriatim/numbers";
import { evaluate, infiniteSign, isNumber } from "@seriatim/symbolic";
import { isLinear } from "../../local/index.js";
import type { Runner } from "../../solution.js";
import { checkedHandoverSize, EndSeries, positionOf } from "../ends/end-series.js";
import type { Family } from "../ends/family.js";
import { pointOf, roughly, type Model } from "../model.js";
import { PiecewiseSolution, type Limits } from "../piecewise.js";
import { varietyOf, type ReferenceRequest } from "../request.js";
import { preciseCollocation } from "../stepping/collocation.js";
import { CollocationSolver } from "./collocation-solver.js";
import { conditionAt } from "./cut-off.js";
import { Framework, type Summation } from "./framework.js";
import { shootingPoints, turnsOf } from "./nodes.js";
import type { Profile } from "./profile.js";
import { Search, type Branch } from "./search.js";
import { Shooting, type Polished } from "./shooting.js";
import { SKETCH_BITS } from "./sketcher.js";

/** Collocation takes over from shooting when the fastest mode turns this often, and far more often than the solution. */
const STIFF = { turns: 2500, turnsPerInterval: 16 };
const MAX_TURNS = 400_000;
const FASTEST_APPROACH =
  "If several solutions meet the condition at infinity, this is the one that approaches it fastest.";

/** Takes one branch to any precision. */
class BranchSolver {
  private runs = 0;
  private previous?: { solution: PiecewiseSolution; polished: Polished };

  constructor(
    private readonly branch: Branch,
    private readonly request: ReferenceRequest,
  ) {}

  async run(asked: number): Promise<PiecewiseSolution> {
    const { branch, request } = this;
    const { posing } = branch.sketcher;
    const { model, ends } = posing;
    const variety = varietyOf(this.runs++);
    const points = (request.terms ?? []).map((term) => roughly(pointOf(term))).filter(Number.isFinite);
    const sketch = branch.cutOff.extendFor(asked + 4, [Math.min(...points), Math.max(...points)]);
    branch.cutOff.checkApproach();
    const cutNear = ends.filter(({ kind, point }) => kind === "cut-off" && !infiniteSign(point));
    // A cut-off beside a point other than 0 needs the bits to tell the two apart.
    const bits =
      model.literalBits + (cutNear.some(({ point }) => !isNumber(point, 0)) ? Math.ceil(2.5 * asked) : asked);
    const field = floats(4 * bits + 1400);
    const positions = [0, 1].map((side) => this.positionOf(side, field, asked, variety));

    const turns = turnsOf(branch).reduce((sum, turn) => sum + turn, 0);
    const stiff =
      turns > STIFF.turns &&
      turns > STIFF.turnsPerInterval * sketch.nodes.length &&
      sketch.errors.every((error) => error < -8);
    if (!stiff && !(turns < MAX_TURNS))
      throw new SeriatimError(
        "work-limit",
        "The solution changes too fast for the length of the domain.",
        "Shorten the domain.",
      );
    const nodes = this.nodesBetween(positions, stiff ? sketch.nodes : shootingPoints(branch), field);
    const reusable = ends.every(({ kind }) => kind !== "cut-off") ? this.previous : undefined;
    const rough = branch.sketcher.beyondItsMesh(sketch);
    const start: Profile<BigFloat> = reusable
      ? { jetAt: (x) => reusable.solution.jetAt(x), constants: reusable.polished.constants }
      : { jetAt: (x) => rough.jetAt(field.toNumber(x)).map(field.fromNumber), constants: sketch.constants };
    const sum: Summation = (side, constants, position, precision) =>
      new EndSeries(ends[side].family as Family, constants, position, precision).converge(request.control);
    const linear = model.system.isLinear && posing.conditions.every(({ residual }) => isLinear(residual));
    const quality = reusable?.polished ?? {
      accuracy: SKETCH_BITS,
      conditioning: this.previous?.polished.conditioning ?? 4,
    };
    const polished = stiff
      ? this.collocate(nodes, start, sum, bits, variety)
      : await new Shooting(new Framework(posing, nodes, sum), start, bits, variety, request.control).polish(
          quality,
          linear,
          points,
        );
    const solution = this.assemble(polished, positions, bits);
    this.checkCutOffs(solution, positions);
    this.previous = { solution, polished };
    return solution;
  }

  private positionOf(side: number, field: RealField<BigFloat>, bits: number, variety: number): BigFloat {
    const { sketcher, cutOff, region } = this.branch;
    const { ends, anchors, model } = sketcher.posing;
    const { point, kind, family } = ends[side];
    const { nodes, constants } = cutOff.sketch;
    const outward = side === 0 ? -1 : 1;
    if (kind === "regular") return evaluate(point, field);
    if (family) {
      const others = [...anchors, model.domain[1 - side]].map(roughly).filter(Number.isFinite);
      const largest = infiniteSign(point)
        ? -Math.log2(2 * Math.max(region.scale, ...others.map(Math.abs)))
        : Math.log2(Math.min(region.scale, ...others.map((x) => Math.abs(x - roughly(point)))) / 4);
      return positionOf(
        family,
        field,
        checkedHandoverSize(family, constants[side], bits, largest, this.request.control) - variety / 3,
      );
    }
    if (infiniteSign(point)) return field.fromNumber(nodes[side * (nodes.length - 1)]);
    return field.sub(
      evaluate(point, field),
      field.ldexp(field.fromNumber(outward * region.scale), -Math.ceil(1.5 * bits)),
    );
  }

  /** The ends, the points of the conditions, and the given points; beyond the sketch, points in geometric progression. */
  private nodesBetween(
    [from, to]: readonly BigFloat[],
    points: readonly number[],
    field: RealField<BigFloat>,
  ): BigFloat[] {
    const { sketcher, cutOff } = this.branch;
    const { ends, anchors } = sketcher.posing;
    const fixed = [from, ...anchors.map((anchor) => evaluate(anchor, field)), to];
    const places = fixed.map(field.toNumber);
    const inner = points.filter((x, i) => {
      const room = Math.min(x - (points[i - 1] ?? places[0]), (points[i + 1] ?? places[places.length - 1]) - x);
      return (
        x > places[0] &&
        x < places[places.length - 1] &&
        places.every((place) => Math.abs(x - place) > Math.abs(room) / 8)
      );
    });
    const outer = ends.flatMap(({ point, kind }, side) => {
      if (kind === "regular" || (kind === "cut-off" && infiniteSign(point))) return [];
      const end = infiniteSign(point) ? field.zero : evaluate(point, field);
      const edge = field.sub(field.fromNumber(cutOff.sketch.nodes[side * (cutOff.sketch.nodes.length - 1)]), end);
      const stride = infiniteSign(point) ? 2 : -2;
      const count = (field.magnitude(field.sub([from, to][side], end)) - field.magnitude(edge)) / stride;
      return Array.from({ length: Math.max(0, Math.floor(count - 0.5)) }, (_, k) =>
        field.add(end, field.ldexp(edge, stride * (k + 1))),
      );
    });
    return [...fixed, ...inner.map(field.fromNumber), ...outer].sort(field.compare);
  }

  private collocate(
    nodes: readonly BigFloat[],
    start: Profile<BigFloat>,
    sum: Summation,
    bits: number,
    variety: number,
  ): Polished {
    const { posing } = this.branch.sketcher;
    const { control } = this.request;
    control.report(`collocating at ${bits} bits`);
    const scheme = preciseCollocation(posing.model.system, bits, variety, "gauss");
    const same = (value: BigFloat): BigFloat => value;
    const solver = new CollocationSolver({ posing, scheme, fromFloat: same, toFloat: same, sum, control });
    const options = { accuracy: bits };
    const { nodes: mesh, jetAt, constants } = solver.refine(solver.solve(nodes, start, options), bits - 8, options);
    const pieces = mesh.slice(1).map((to, i) => ({ from: mesh[i], to, jetAt }));
    return {
      accuracy: bits,
      conditioning: 0,
      pieces,
      constants,
      facts: { collocationPoints: scheme.stages, intervals: pieces.length },
    };
  }

  private assemble(
    { pieces, constants, facts, conditioning }: Polished,
    positions: readonly BigFloat[],
    bits: number,
  ): PiecewiseSolution {
    const { model, ends } = this.branch.sketcher.posing;
    const rough = floats(53);
    const limits: Limits[] = [];
    const endFacts: Record<string, string | number> = {};
    const [before, after] = ends.map(({ point, kind, family }, side) => {
      const name = side === 0 ? "left" : "right";
      if (kind !== "regular")
        endFacts[`${name}${family ? "Series" : "CutOff"}At`] = Number(rough.toNumber(positions[side]).toPrecision(4));
      if (kind === "cut-off") {
        const jet = pieces[side * (pieces.length - 1)].jetAt(positions[side]);
        limits.push({ point, value: ({ unknown, order }) => jet[model.system.position(unknown, order)] });
      }
      if (!family) return [];
      const series = new EndSeries(family, constants[side], positions[side], bits + conditioning);
      limits.push(series);
      let summed: EndSeries | undefined;
      return [
        {
          from: series.from,
          to: series.to,
          jetAt: (x: BigFloat) => (summed ??= series.converge(this.request.control)).jetAt(x),
        },
      ];
    });
    return new PiecewiseSolution(model, bits, {
      pieces: [...before, ...pieces, ...after],
      limits,
      facts: { ...facts, ...endFacts },
      notes: this.branch.cutOff.hasNeutralMode && !model.system.isLinear ? [FASTEST_APPROACH] : [],
    });
  }

  /** A cut-off beside a finite point can force its conditions in a thin layer; they must also hold a little further in. */
  private checkCutOffs(solution: PiecewiseSolution, positions: readonly BigFloat[]): void {
    const { sketcher, cutOff } = this.branch;
    const { model, ends } = sketcher.posing;
    const field = floats(4 * solution.bits);
    ends.forEach(({ point, kind }, side) => {
      if (kind !== "cut-off" || infiniteSign(point)) return;
      const end = evaluate(point, field);
      const jet = solution.jetAt(field.add(end, field.ldexp(field.sub(positions[side], end), 32))).map(field.toNumber);
      for (const { residual, text } of model.conditionsAt(point)) {
        const size = Math.max(
          1,
          Math.abs(
            conditionAt(model, residual, cutOff.sketch.jetAt(cutOff.sketch.nodes[cutOff.sketch.nodes.length >> 1])),
          ),
        );
        if (Math.abs(conditionAt(model, residual, jet)) <= size * 2 ** -12) continue;
        throw new SeriatimError(
          "no-solution",
          `No solution was found that approaches ${text}.`,
          "Check that condition.",
        );
      }
    });
  }
}

/** A runner for the first branch that reaches high precision, and a way to look for the others. */
export function boundaryValueRunner(model: Model, request: ReferenceRequest): Runner & { others(): Promise<Runner[]> } {
  const search = new Search(model, request.control);
  let chosen: { branch: Branch; solver: BranchSolver } | undefined;
  const run: Runner = async (bits) => {
    if (chosen) return chosen.solver.run(bits);
    for await (const branch of search.branches()) {
      try {
        const solver = new BranchSolver(branch, request);
        const solution = await solver.run(bits);
        chosen = { branch, solver };
        return solution;
      } catch (error) {
        search.discard(error);
      }
    }
    throw search.nothingFound;
  };
  const others = async (): Promise<Runner[]> =>
    (chosen ? await search.others(chosen.branch) : []).map((branch) => {
      const solver = new BranchSolver(branch, request);
      return (bits) => solver.run(bits);
    });
  return Object.assign(run, { others });
}
