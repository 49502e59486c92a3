import { seededRandom, SeriatimError } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { div, infiniteSign, sub, symbol } from "@seriatim/symbolic";
import { intervalOf } from "../../interval.js";
import type { Method } from "../../method.js";
import { wholeSetting } from "../../settings.js";
import { workingBits } from "../approximation.js";
import { formulaSolution } from "../formula-solution.js";
import { generalObjection } from "../problem-class.js";
import { networkFormula } from "./network.js";
import { meanSquareError, splitWeights } from "./objective.js";
import { sqpMinimum } from "./sqp.js";
import { swarmMinimum, type Candidate } from "./swarm.js";

/** A final objective above this means that the training has not solved the problem. */
const POOR_FIT = 1e-4;

function objection(problem: Problem): string | undefined {
  if (problem.variables.length > 1) return "it takes one independent variable";
  return (
    generalObjection(problem) ?? (intervalOf(problem).some(infiniteSign) ? "it needs a finite interval" : undefined)
  );
}

/** The best, median and worst of some values. */
function spread(values: readonly number[]): [string, string, string] {
  const sorted = [...values].sort((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return [sorted[0].toExponential(2), median.toExponential(2), sorted[sorted.length - 1].toExponential(2)];
}

/** Reconstructed from the abstract of Sabir et al. (2021); every formula and default here is our own choice. */
export const neural: Method = {
  name: "neural",
  summary: "A Gudermannian network, trained in double precision by particle swarm and then SQP (a reconstruction)",
  literature: ["Sabir, Raja, Arbi, Cieza Altamirano and Cao 2021"],
  settings: [
    { name: "K", meaning: "neurons for each unknown", default: "10" },
    { name: "N", meaning: "points at which the equations are tested", default: "10" },
    { name: "seed", meaning: "the seed of the first run; later runs count up from it", default: "1" },
    { name: "runs", meaning: "independent runs, of which the best is returned", default: "1" },
    { name: "particles", meaning: "the size of the swarm", default: "40" },
    { name: "steps", meaning: "steps of the swarm", default: "300" },
    { name: "iterations", meaning: "the most SQP iterations", default: "1000" },
    { name: "bound", meaning: "the largest size of a weight", default: "10" },
  ],
  objection,
  async run({ problem, settings, digits, control }) {
    const whole = (name: string, least: number, most: number): number => wholeSetting(settings, name, least, most);
    const [neurons, seed, runs] = [whole("K", 1, 100), whole("seed", 0, 2 ** 30), whole("runs", 1, 1000)];
    const options = {
      particles: whole("particles", 1, 10_000),
      steps: whole("steps", 0, 100_000),
      iterations: whole("iterations", 0, 1_000_000),
      bound: whole("bound", 1, 1_000_000),
      control,
    };
    const [from, to] = intervalOf(problem);
    const objective = meanSquareError(problem, [from, to], neurons, whole("N", 1, 1000));
    const results: { seed: number; swarm: Candidate; final: Candidate }[] = [];
    for (let run = 0; run < runs; run++) {
      control.report("training the network", run / runs);
      const swarm = await swarmMinimum(objective, { ...options, random: seededRandom(seed + run) });
      results.push({ seed: seed + run, swarm, final: await sqpMinimum(objective, swarm, options) });
    }
    const best = results.reduce((a, b) => (b.final.value < a.final.value ? b : a));
    if (best.final.value === Infinity) {
      throw new SeriatimError(
        "no-convergence",
        "The equations have no real value at the test points for any network that was tried.",
        "Try more particles or another seed; the right end must not be a singular point.",
      );
    }
    const s = div(sub(symbol(problem.variables[0]), from), sub(to, from));
    const formulas = splitWeights(best.final.point, problem.unknowns.length).map((weights) =>
      networkFormula(weights, s),
    );
    const [least, median, most] = spread(results.map(({ final }) => final.value));
    const facts = {
      seed: best.seed,
      objective: least,
      "objective after the swarm": best.swarm.value.toExponential(2),
      ...(runs > 1 && { runs, "median objective": median, "worst objective": most }),
    };
    const note =
      best.final.value > POOR_FIT
        ? "The training has not solved the problem: the objective is still large. Try more runs, neurons or a larger bound."
        : "A small objective does not prove a small error: the equations are tested only at N points.";
    return { ...formulaSolution(problem, formulas, workingBits(digits), facts), notes: [note] };
  },
};
