import { floats } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { Names } from "@seriatim/series";
import { evaluate, symbol, type Exact } from "@seriatim/symbolic";
import type { Approximation, Method, MethodRun } from "../method.js";
import { badSetting, constantSetting, wholeSetting } from "../settings.js";
import { numbered, sumOfComponents, take, toExprs, workingBits, type Formulas } from "./approximation.js";
import type { Decomposition, Functions } from "./components.js";
import { halfLineSolution } from "./half-line.js";
import { describeConstant } from "./initial-data.js";
import { runFromOrigin, symbolicData, type GeneralScheme } from "./open-constants.js";
import { closeAtInfinity, decayingSeries, farLimitOf, type FarLimit } from "./pade-closure.js";
import { classOf, seriesObjection } from "./problem-class.js";
import { DEGREE_SETTING, padeSetting } from "./settings.js";
import { setUp, type Setup } from "./setup.js";
import { differentialTransform } from "./taylor.js";

const MAX_PADE_ORDER = 10;
const SHOWN_WITH_SYMBOLS = 3;

/**
 * The modified variational iteration (Noor and Mohyud-Din 2008):
 *
 *     u_(n+1) = u_n + integral of lambda(s) (L u_n + A_0 + ... + A_n) ds,
 *
 * where A_k is the Adomian polynomial of the other terms in the increments w_k = u_k - u_(k-1). The multiplier is minus
 * the Green's function of L, so w_(n+1) = -L^-1 A_n. u_0 is the lowest term of the data, and the rest joins w_1.
 */
function iteration(setup: Setup, order: number): GeneralScheme {
  // Which term is lowest is decided with the open constants as symbols, so that it is the same for each trial value.
  const lowest = symbolicData(setup).start.map((f) => f.at(0));
  return {
    order,
    trialOrder: Math.max(order + 2, 8),
    shown: SHOWN_WITH_SYMBOLS,
    increments: <T>(work: Decomposition<T>, data: Functions<T>, last: number): Functions<T>[] => {
      const { sums } = work;
      const first = lowest.map((term, j) => (term ? sums.term(sums.coefficientOf(data[j], term), term) : []));
      return take(work.fromPartOf(data, first), last + 1);
    },
  };
}

/** The multipliers, and then the iterates. */
function formulasOf({ work }: Setup, increments: readonly Functions<Exact>[]): Formulas {
  const { problem, operators, origin } = work.splitting;
  const dummy = new Names([...problem.variables, ...problem.unknowns]).fresh("s", "r");
  const [t, s] = [problem.variables[0], dummy].map(symbol);
  const multipliers = operators.flatMap((operator, j) => {
    const expr = operator.multiplier(t, s, origin);
    return expr ? [{ label: operators.length > 1 ? `lambda_${problem.unknowns[j]}` : "lambda", expr }] : [];
  });
  const iterates = increments.map((_, n) => toExprs(work, work.add(...increments.slice(0, n + 1))));
  return [...multipliers, ...numbered(problem, iterates)];
}

/** The iterates agree with the series at the origin to ever higher order, and the closure needs only that series. */
function onHalfLine(
  setup: Setup,
  far: FarLimit,
  iterations: number,
  { settings, digits, control }: MethodRun,
): Approximation {
  const { work, field, data } = setup;
  const { sums, splitting } = work;
  const [order, other] = padeSetting(settings, "pade", MAX_PADE_ORDER);
  if (order !== other || order === 0) throw badSetting(settings, "pade", "a diagonal entry, such as 4/4");
  const { start, names, notes } = symbolicData(setup);
  const derivatives = [...differentialTransform(work, start, 2 * order + far.order)];
  while (derivatives.length <= far.order) derivatives.push(sums.derivative(derivatives[derivatives.length - 1]));
  const series = decayingSeries(sums, sums.sub(derivatives[far.order], sums.term(field.fromExpr(far.limit))), order);
  const bits = workingBits(digits);
  const constant = { symbol: names[0], meaning: describeConstant(splitting, data.open[0]) };
  const near = settings.has("root") ? constantSetting(settings, "root") : undefined;
  const closure = closeAtInfinity(field, series, constant, bits, near);
  const initial = derivatives
    .slice(0, far.order)
    .map((f) => evaluate(field.toExpr(sums.valueAt(f, field.zero)), floats(2 * bits), () => closure.root));
  const closed = { ...far, lattice: series.lattice, coefficients: closure.coefficients, initial };
  const solution = halfLineSolution(splitting, closed, bits, control);
  return {
    ...solution,
    notes: [...notes, ...closure.notes, ...(solution.notes ?? [])],
    formulas: formulasOf(setup, iteration(setup, iterations).increments(work, start, iterations)),
  };
}

function objection(problem: Problem): string | undefined {
  const general = seriesObjection(problem);
  if (general) return general;
  const kind = classOf(problem);
  if (kind === "implicit") return "each equation must hold one highest derivative, and linearly";
  if (kind !== "half-line" || farLimitOf(problem)) return undefined;
  return "on a half line it takes one equation, with one condition that gives the limit of a derivative at inf";
}

export const vim: Method = {
  name: "vim",
  summary: "Variational iteration with Adomian polynomials; a condition at infinity is closed by a Pade approximant",
  literature: ["Noor and Mohyud-Din 2008"],
  settings: [
    { name: "iterations", meaning: "the number of corrections", default: "3" },
    { name: "pade", meaning: "on a half line, the order M/M of the approximant", default: "3/3" },
    { name: "root", meaning: "on a half line, take the root nearest this number for the open initial value" },
    DEGREE_SETTING,
  ],
  objection,
  async run(request) {
    const { problem, settings, digits, control } = request;
    const iterations = wholeSetting(settings, "iterations", 1, 200);
    const setup = setUp(problem, wholeSetting(settings, "degree", 1, 1000), control);
    const far = classOf(problem) === "half-line" && farLimitOf(problem);
    if (far) return onHalfLine(setup, far, iterations, request);
    const { values, exact, notes } = runFromOrigin(setup, iteration(setup, iterations), digits);
    const sum = sumOfComponents(problem, values, digits, { iterations }, notes);
    return { ...sum, formulas: formulasOf(setup, exact) };
  },
};
