import { attempt, hasCode, SeriatimError, type Control } from "@seriatim/numbers";
import { infiniteSign } from "@seriatim/symbolic";
import { isLinear } from "../../local/index.js";
import type { Model } from "../model.js";
import type { Profile } from "./profile.js";
import { CutOff } from "./cut-off.js";
import { deflating } from "./deflation.js";
import { guessProfile, type Offset, type Region } from "./guesses.js";
import { posings, type Posing } from "./posing.js";
import { regionOf } from "./region.js";
import { DEAD_ENDS, Sketcher, type Sketch } from "./sketcher.js";

/** One solution, located roughly. */
export interface Branch {
  readonly sketcher: Sketcher;
  readonly region: Region;
  readonly cutOff: CutOff;
}

interface Attempt {
  readonly offset: Offset;
  /** Start on a finer mesh, nearer to the singular ends. */
  readonly fine?: boolean;
  readonly continuation?: boolean;
  /** Start with the cut-offs close in, so that moving them out is a continuation. */
  readonly short?: boolean;
  readonly avoid?: readonly Profile<number>[];
}

const level = (value: number): Offset => ({ level: value, amplitude: 0, humps: 1 });
const wave = (amplitude: number, humps = 1): Offset => ({ level: 0, amplitude, humps });

const PLAIN_ATTEMPTS: Attempt[] = [
  { offset: level(0) },
  { offset: level(0), fine: true },
  { offset: level(0), continuation: true },
];
const OTHER_OFFSETS = [
  level(1),
  wave(1),
  level(-1),
  wave(-1),
  level(4),
  wave(4),
  level(-4),
  wave(-4),
  level(0.1),
  level(20),
  wave(20),
  wave(-20),
];
const FURTHER_OFFSETS = [2, 3, 4].flatMap((humps) => [1, -1, 0.25, 5, -5].map((amplitude) => wave(amplitude, humps)));
const MAX_SOLUTIONS = 12;

function isLinearProblem(model: Model): boolean {
  return model.system.isLinear && model.conditions.every(({ residual }) => isLinear(residual));
}

/** The unknowns that have a guess, if all of them are constants. */
function constantsAloneGuessed({ model: { system, problem }, ignoresGuess }: Posing): number[] {
  const guessed = system.unknowns.flatMap((name, j) => (problem.guess.has(name) && !ignoresGuess ? [j] : []));
  return guessed.every((j) => system.isConstant(j)) ? guessed : [];
}

/**
 * With a guess for an eigenvalue but none for its function, Newton steps that put the eigenvalue back each time are
 * inverse iteration, which draws out the mode nearest to the guess.
 */
function towardsGuessedConstants(
  sketcher: Sketcher,
  nodes: readonly number[],
  start: Profile<number>,
): Profile<number> {
  const { system } = sketcher.posing.model;
  const guessed = constantsAloneGuessed(sketcher.posing);
  if (guessed.length === 0) return start;
  const held = guessed.map((j) => system.position(j, 0));
  const values = start.jetAt(nodes[0]);
  let current = start;
  for (let round = 0; round < 6; round++) {
    const stepped = sketcher.solve(nodes, current, { accuracy: -Infinity });
    const constants = stepped.constants.map((list, side) =>
      list.map((value, k) =>
        guessed.includes(sketcher.posing.ends[side].family?.constants[k].unknown ?? -1)
          ? start.constants[side][k]
          : value,
      ),
    );
    current = {
      constants,
      jetAt: (x) => stepped.jetAt(x).map((value, position) => (held.includes(position) ? values[position] : value)),
    };
  }
  return current;
}

async function follow(sketcher: Sketcher, next: Attempt, window?: readonly number[]): Promise<Branch> {
  const { offset, fine, continuation, avoid } = next;
  const { posing } = sketcher;
  const { centre, scale } = regionOf(posing, offset);
  const region = { centre, scale: next.short ? scale / 16 : scale };
  const positions = window ?? sketcher.firstPositions(region, fine ? 6 : 0);
  const guess = guessProfile(posing, region, offset, positions);
  const nodes = sketcher.meshBetween(positions[0], positions[1], region, fine ? 6 : avoid || window ? 2 : 1, guess);
  const start = avoid ? guess : towardsGuessedConstants(sketcher, nodes, guess);
  let sketch: Sketch | undefined;
  if (continuation) sketch = await sketcher.byContinuation(nodes, start);
  else if (avoid)
    sketch = sketcher.solve(nodes, sketcher.solve(nodes, start, { alter: deflating(avoid), accuracy: 10 }));
  else if (isLinearProblem(posing.model) && posing.ends.every(({ point }) => !infiniteSign(point))) {
    // A linear problem needs no start, so one that is beyond doubles goes to the precise stage as it is.
    sketch = attempt(() => sketcher.refine(sketcher.solve(nodes, start)), ...DEAD_ENDS);
    if (!sketch) {
      const unsolved = sketcher.solve(sketcher.meshBetween(positions[0], positions[1], region, 32, guess), start, {
        unsolved: true,
      });
      return { sketcher, region, cutOff: new CutOff(sketcher, region, unsolved) };
    }
  }
  sketch = sketcher.withSeriesSettled(sketcher.refine(sketch ?? sketcher.solve(nodes, start)), region);
  const cutOff = new CutOff(sketcher, region, sketch);
  // A first cut-off that stands too near shifts the eigenvalues, so the nearest to a guess is sought again without it.
  if (!window && cutOff.sketch !== sketch && constantsAloneGuessed(posing).length > 0) {
    return follow(sketcher, next, [cutOff.sketch.nodes[0], cutOff.sketch.nodes[cutOff.sketch.nodes.length - 1]]);
  }
  return { sketcher, region, cutOff };
}

/** log2 of the largest difference between two branches near the centre, relative to the size of the first. */
function distance(a: Branch, b: Branch): number {
  const [first, second] = [a.cutOff.sketch, b.sketcher.beyondItsMesh(b.cutOff.sketch)];
  const { centre, scale } = a.region;
  return first.nodes.reduce((most, x, node) => {
    if (Math.abs(x - centre) > 2 * scale) return most;
    const [own, other] = [first.jetAt(x), second.jetAt(x)];
    return Math.max(
      most,
      ...first.sizes[node].map((size, k) => Math.log2(Math.abs(own[k] - other[k])) - Math.max(size, -20)),
    );
  }, -Infinity);
}

const areSame = (a: Branch, b: Branch): boolean => distance(a, b) < -11;

/** Looks for solutions of a boundary value problem from a range of starts. */
export class Search {
  private readonly sketchers: Sketcher[];
  /** The most telling reason for which a start has failed. */
  private failure?: SeriatimError;

  constructor(
    private readonly model: Model,
    private readonly control: Control,
  ) {
    this.sketchers = posings(model).map((posing) => new Sketcher(posing, control));
  }

  /** Candidates for the solution that is meant, best first. With a guess, no other start is tried. */
  async *branches(): AsyncGenerator<Branch> {
    const { model } = this;
    const linear = isLinearProblem(model);
    const guessed = model.system.unknowns.every((name) => model.problem.guess.has(name));
    const attempts = [
      ...PLAIN_ATTEMPTS.filter(({ continuation }) => !continuation || (model.system.explicit && !linear)),
      ...(guessed || linear || !model.domain.some(infiniteSign) ? [] : [{ offset: level(0), short: true }]),
      ...(guessed || linear ? [] : OTHER_OFFSETS.map((offset) => ({ offset }))),
    ];
    const tried: Branch[] = [];
    for (const [k, next] of attempts.entries()) {
      for (const sketcher of this.sketchers) {
        this.control.report("looking for the solution", k / attempts.length);
        const branch = await this.tryOut(sketcher, next);
        if (branch && !tried.some((other) => other.sketcher === sketcher && areSame(other, branch)))
          yield tried[tried.push(branch) - 1];
      }
    }
  }

  /** Solutions other than `first`, by deflation from each of many starts. There may be more than it finds. */
  async others(first: Branch): Promise<Branch[]> {
    const known = [first];
    const offsets = isLinearProblem(this.model) ? [] : [level(0), ...OTHER_OFFSETS, ...FURTHER_OFFSETS];
    const sketcher = new Sketcher({ ...first.sketcher.posing, ignoresGuess: true }, this.control);
    const isNew = (branch?: Branch): branch is Branch =>
      branch !== undefined && !known.some((other) => areSame(other, branch));
    // Plain starts find the simple solutions first; deflation then drives the same starts to others.
    const rounds = [false, true].flatMap((deflates) => offsets.map((offset) => ({ offset, deflates })));
    for (const [k, { offset, deflates }] of rounds.entries()) {
      for (let again = true; again && known.length < MAX_SOLUTIONS;) {
        this.control.report(`looking for more solutions, ${known.length} so far`, k / rounds.length);
        const avoid = deflates ? known.map((branch) => branch.sketcher.beyondItsMesh(branch.cutOff.sketch)) : undefined;
        const branch = await this.tryOut(sketcher, { offset, avoid });
        if (!isNew(branch)) break;
        known.push(branch);
        again = deflates;
      }
    }
    return known.slice(1).sort((a, b) => distance(first, a) - distance(first, b));
  }

  /** Notes why a start or a branch came to nothing. Any other kind of error is passed on. */
  discard(error: unknown): void {
    if (hasCode(error, "no-solution", "not-isolated")) this.failure ??= error;
    else if (!hasCode(error, ...DEAD_ENDS)) throw error;
  }

  get nothingFound(): SeriatimError {
    return (
      this.failure ??
      new SeriatimError(
        "no-solution",
        "No solution was found from any of the starts that were tried.",
        "There may be none. If there is one, give a --guess near it.",
      )
    );
  }

  private async tryOut(sketcher: Sketcher, next: Attempt): Promise<Branch | undefined> {
    await this.control.breathe();
    try {
      return await follow(sketcher, next);
    } catch (error) {
      this.discard(error);
      return undefined;
    }
  }
}
