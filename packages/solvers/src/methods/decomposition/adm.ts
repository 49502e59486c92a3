import { attempt } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { residualOf, sub, type Exact } from "@seriatim/symbolic";
import { isLinear } from "../../local/index.js";
import type { Approximation, Method, MethodRun } from "../method.js";
import { choiceSetting, wholeSetting } from "../settings.js";
import { numbered, sumOfComponents, take, toExprs, truncationNotes } from "./approximation.js";
import type { Decomposition, Functions } from "./components.js";
import { farCorrection, requireNearConditions } from "./initial-data.js";
import { InitialSeries } from "./initial-series.js";
import { runFromOrigin, type GeneralScheme, type Increments } from "./open-constants.js";
import { CONSTANT } from "./power-sums.js";
import { classOf, seriesObjection } from "./problem-class.js";
import { aliasedSetting, DEGREE_SETTING, withAliases } from "./settings.js";
import { setUp, type Setup } from "./setup.js";
import { forcingOf } from "./splitting.js";

const SHOWN_WITH_SYMBOLS = 3;

/** u_0 in the modified scheme: a constant, at which every derivative of the nonlinearity is elementary. */
function constantPart<T>({ sums }: Decomposition<T>, functions: Functions<T>): Functions<T> {
  return functions.map((f) => sums.term(sums.coefficientOf(f, CONSTANT)));
}

/** u_(n+1) = L^-1 A_n. In the standard scheme u_0 holds the initial data and the integral of the forcing. */
function fromInitialData(terms: number, modified: boolean): GeneralScheme {
  return {
    order: terms - 1,
    trialOrder: Math.max(terms + 1, 8),
    shown: SHOWN_WITH_SYMBOLS,
    increments: <T>(work: Decomposition<T>, data: Functions<T>, last: number): Functions<T>[] => {
      if (modified) return take(work.fromPartOf(data, constantPart(work, data)), last + 1);
      const { remainders } = work.splitting;
      const forcing = remainders.map(forcingOf);
      const rest = remainders.map((remainder, j) => sub(remainder, forcing[j]));
      return take(
        work.components(work.add(data, work.integrate(forcing)), () => work.add(), rest),
        last + 1,
      );
    },
  };
}

/**
 * The schemes of Singh, Kumar and Nelakanti (2012), for any linear conditions: u = v + K[f(x, u)], where v solves
 * L v = 0 with the conditions and K applies the Green's function. No constant is left to find. Undefined if L has no
 * Green's function for these conditions.
 */
function byGreensFunction({ work, data }: Setup, terms: number, modified: boolean): Increments | undefined {
  const correction =
    data.far.map(residualOf).every(isLinear) && attempt(() => farCorrection(work, data), "singular-matrix");
  if (!correction) return undefined;
  const base = work.lift(data.base);
  const v = work.add(base, correction(base));
  const first = modified ? constantPart(work, v) : v;
  const rest = v.map((f, j) => work.sums.sub(f, first[j]));
  const restore = (sum: Functions<Exact>, n: number): Functions<Exact> =>
    n === 1 ? work.add(rest, correction(work.add(sum, rest))) : correction(sum);
  const exact = take(work.components(first, restore), terms);
  if (terms > 2) requireNearConditions(work, data, work.add(...exact));
  return { exact, values: exact.map((component) => toExprs(work, component)), notes: truncationNotes(work) };
}

/**
 * The scheme of Benhammouda (2016) spreads the data over the first components. Component n is then the term of degree
 * n of the Taylor series, and an unknown that the equations differentiate less often has that many fewer components.
 */
function ofImplicitSystem({ problem, digits, control }: MethodRun, terms: number): Approximation {
  const series = new InitialSeries(problem, control);
  const monomials = problem.unknowns.map((_, j) => series.monomials(j, terms - 1));
  const components = Array.from({ length: terms }, (_, n) => monomials.map((list) => list[n]));
  const sum = sumOfComponents(problem, components, digits, { terms }, series.notes);
  return { ...sum, formulas: numbered(problem, components) };
}

function objection(problem: Problem): string | undefined {
  return (
    seriesObjection(problem) ??
    (classOf(problem) === "half-line" ? "its components cannot meet a condition at infinity" : undefined)
  );
}

export const adm: Method = {
  name: "adm",
  summary: "Adomian decomposition, for initial and singular boundary value problems, DAEs and evolution PDEs",
  literature: ["Mohamed 2010", "Singh, Kumar and Nelakanti 2012", "Benhammouda 2016"],
  settings: [
    ...withAliases({ name: "terms", meaning: "the number of components, u_0 included", default: "6" }, "n", "K"),
    {
      name: "scheme",
      meaning:
        "standard (u_0 meets every condition) or modified (u_0 is a constant), the default for boundary value problems",
    },
    DEGREE_SETTING,
  ],
  objection,
  async run(request) {
    const { problem, settings, digits, control } = request;
    const terms = aliasedSetting(settings, ["n", "K", "terms"], 1, 200);
    const kind = classOf(problem);
    const byDefault = kind === "boundary" ? "modified" : "standard";
    const scheme = settings.has("scheme") ? choiceSetting(settings, "scheme", ["standard", "modified"]) : byDefault;
    const degree = wholeSetting(settings, "degree", 1, 1000);
    if (kind === "implicit") return ofImplicitSystem(request, terms);
    const setup = setUp(problem, degree, control);
    const modified = scheme === "modified";
    const { values, exact, notes } =
      (kind === "boundary" && byGreensFunction(setup, terms, modified)) ||
      runFromOrigin(setup, fromInitialData(terms, modified), digits);
    const shown = exact.map((component) => toExprs(setup.work, component));
    const sum = sumOfComponents(problem, values, digits, { terms, scheme }, notes);
    return { ...sum, formulas: numbered(problem, shown) };
  },
};
