import { CHEBYSHEV } from "@seriatim/bases";
import { floats, type BigFloat, type Control } from "@seriatim/numbers";
import {
  add,
  derivation,
  div,
  evaluate,
  mul,
  num,
  ONE,
  partialDerivative,
  replace,
  solvedFor,
  sub,
  substituteValue,
  symbol,
  unknown,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import type { Approximation, Method, MethodRun } from "../../method.js";
import { badSetting, choiceSetting, constantSetting, wholeSetting } from "../../settings.js";
import { confirmedSolution } from "../approximate.js";
import { initialData } from "../conditions.js";
import { ConfirmedRuns } from "../confirm.js";
import type { Iteration } from "../engine/iteration.js";
import { solveTask, type Solved, type SolvedTask } from "../engine/solve.js";
import type { Model } from "../model.js";
import { objection, objectionOf } from "../objection.js";
import { collocationAt, piecewiseScheme } from "../piecewise-scheme.js";
import { chebyshevNodes, lobattoNodes, type Nodes } from "../rows/collocation.js";
import { signOf } from "../sign.js";
import { expandSolution } from "../spaces/cell-bases.js";
import { Mesh } from "../spaces/mesh.js";
import { formulaStart } from "../starts.js";
import { modelInScope, type Scope } from "./preset.js";

/** The problem as u'' = rate, with the value and the slope at the left end. */
function explicitForm(model: Model): { rate: Expr; initial: Expr[] } {
  if (model.unknowns.length > 1 || model.orders[0] !== 2)
    throw objection("the problem is not one second-order equation");
  const [initial] = initialData(model) ?? [];
  if (!initial) throw objection("the conditions are not initial values");
  const rate = solvedFor(model.residuals[0], unknown(model.unknowns[0], 2));
  if (!rate) throw objection("the equation cannot be solved for the second derivative");
  return { rate, initial };
}

const SCOPE: Scope = { interval: "finite", check: explicitForm };

/** u'' = F0 + H (u - u(a)) + G (u' - u'(a)) + K (x - edge): the equation linearized at the edge and the initial values. */
function linearization(model: Model, edge: Expr): { constants: { label: string; expr: Expr }[]; residual: Expr } {
  const { variable, unknowns } = model;
  const { rate, initial } = explicitForm(model);
  const [u, slope] = [unknown(unknowns[0]), unknown(unknowns[0], 1)];
  const inX = derivation(rate, (leaf) => (leaf.kind === "symbol" ? ONE : ZERO));
  const values = [rate, partialDerivative(rate, u), partialDerivative(rate, slope), inX].map((expr) =>
    replace(substituteValue(expr, variable, edge), (node) =>
      node.kind === "unknown" ? initial[node.order] : undefined,
    ),
  );
  const factors = [ONE, sub(u, initial[0]), sub(slope, initial[1]), sub(symbol(variable), edge)];
  return {
    constants: ["F0", "H", "G", "K"].map((label, i) => ({ label, expr: values[i] })),
    residual: sub(unknown(unknowns[0], 2), add(...values.map((value, i) => mul(value, factors[i])))),
  };
}

interface Collocation {
  readonly size: number;
  readonly nodes: Nodes;
  readonly iteration: Iteration;
}

function solvePiece(
  piece: Model,
  start: readonly Expr[],
  how: Collocation,
  accuracy: number,
  control: Control,
): SolvedTask {
  const scheme = piecewiseScheme(
    piece,
    1,
    (stage) => expandSolution(stage, CHEBYSHEV, how.size),
    collocationAt(how.nodes),
  );
  return solveTask(
    { equations: piece, scheme, starts: [formulaStart(piece, start)], iteration: how.iteration },
    accuracy,
    control,
  );
}

/** v' = w and the equation for w' on one piece, from the given values of u and u'. */
function firstOrderSystem(model: Model, from: Expr, to: Expr, initial: readonly Expr[]): Model {
  const unknowns = ["v", "w"].map((name) => `#${name}`);
  const [v, w] = unknowns;
  const lowered = replace(model.residuals[0], (node) =>
    node.kind !== "unknown" ? undefined : node.order === 0 ? unknown(v) : unknown(w, node.order - 1),
  );
  const conditions = unknowns.map((name, j) => sub(unknown(name, 0, [from]), initial[j]));
  return {
    ...model,
    from,
    to,
    unknowns,
    orders: [1, 1],
    residuals: [sub(unknown(v, 1), unknown(w)), lowered],
    conditions,
  };
}

async function run({ problem, settings, digits, control }: MethodRun): Promise<Approximation> {
  const model = modelInScope(problem, SCOPE);
  const edge = add(model.from, constantSetting(settings, "epsilon", 0));
  if (signOf(sub(model.to, edge)) !== 1) throw badSetting(settings, "epsilon", "less than the length of the interval");
  const pieces = wholeSetting(settings, "M", 1, 1000);
  const size = wholeSetting(settings, "N", 1, 400) + 1;
  const rough = floats(64);
  const logTolerance = rough.magnitude(evaluate(constantSetting(settings, "tolerance", 0), rough));
  const iteration: Iteration = {
    kind: "picard",
    logTolerance,
    maxSteps: wholeSetting(settings, "max_iterations", 1, 10_000),
  };
  const linear =
    choiceSetting(settings, "start", ["linearized", "series"]) === "linearized"
      ? linearization(model, edge)
      : undefined;
  const head = { ...model, to: edge, residuals: [linear?.residual ?? model.residuals[0]] };
  const edges = Array.from({ length: pieces + 1 }, (_, i) =>
    add(edge, mul(num(i), div(sub(model.to, edge), num(pieces)))),
  );

  const march = (accuracy: number): Solved & { sweeps: number[] } => {
    // On so short an interval a polynomial of this degree is the solution's series, to the working accuracy.
    const series: Collocation = { size: 12 + (accuracy >> 2), nodes: chebyshevNodes, iteration: { kind: "newton" } };
    const parts = [solvePiece(head, explicitForm(model).initial, series, accuracy, control)];
    const valueIn = (part: number, order: number, at: BigFloat): BigFloat =>
      parts[part].functions(
        part === 0 || order === 0 ? { unknown: 0, order, at } : { unknown: 1, order: order - 1, at },
      );
    const { stage } = parts[0];
    for (let i = 0; i < pieces; i++) {
      const initial = [0, 1].map((order) => num(stage.real().toRational(valueIn(i, order, stage.value(edges[i])))));
      const system = firstOrderSystem(model, edges[i], edges[i + 1], initial);
      parts.push(solvePiece(system, initial, { size, nodes: lobattoNodes, iteration }, accuracy, control));
    }
    const mesh = new Mesh(stage, [model.from, ...edges].map(stage.value));
    return {
      stage,
      functions: ({ order, at }) => valueIn(mesh.locate(at as BigFloat).cell, order, at as BigFloat),
      scale: Math.max(...parts.map((part) => part.scale)),
      sweeps: parts.slice(1).map((part) => part.steps.length),
    };
  };
  const runs = await ConfirmedRuns.start(march, digits, control);
  const { sweeps } = runs.latest;
  const facts = { size: pieces * size, "sweeps on a piece": `${Math.min(...sweeps)} to ${Math.max(...sweeps)}` };
  return { ...confirmedSolution(model, runs, facts), notes: model.notes, formulas: linear?.constants };
}

export const spectralRelaxation: Method = {
  name: "spectral-relaxation",
  summary:
    "A step off the singular point, then Gauss-Seidel sweeps over u and u' by Chebyshev collocation, piece by piece.",
  literature: ["Marewo 2021"],
  settings: [
    { name: "epsilon", meaning: "the length of the first step", default: "1e-4" },
    {
      name: "start",
      meaning: "that step solves the linearized equation, or the true one (series)",
      default: "linearized",
    },
    { name: "M", meaning: "the number of pieces", default: "10" },
    { name: "N", meaning: "the degree on a piece", default: "60" },
    { name: "tolerance", meaning: "sweeps stop when no nodal value changes by more", default: "1e-6" },
    { name: "max_iterations", meaning: "the most sweeps on a piece", default: "20" },
  ],
  objection: (problem) => objectionOf(() => modelInScope(problem, SCOPE)),
  run,
};
