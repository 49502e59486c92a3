import { ceilRational, SeriatimError } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { add } from "@seriatim/symbolic";
import type { Approximation, Method, MethodRun } from "../method.js";
import { toExprs, workingBits } from "./approximation.js";
import type { Decomposition, Functions } from "./components.js";
import { transformEvolution } from "./dtm-evolution.js";
import { formulaSolution } from "./formula-solution.js";
import { InitialSeries } from "./initial-series.js";
import { runFromOrigin, type GeneralScheme } from "./open-constants.js";
import { classOf, seriesObjection } from "./problem-class.js";
import { byLaplacePade, byPade } from "./resummation.js";
import { aliasedSetting, withAliases } from "./settings.js";
import { setUp } from "./setup.js";
import { differentialTransform } from "./taylor.js";

const SHOWN_WITH_SYMBOLS = 10;
const EXTRA_TRIAL_DEGREE = 10;
const LEAST_TRIAL_DEGREE = 40;

/** The series in the open initial values, one degree at a time. */
function transformScheme(degree: number): GeneralScheme {
  return {
    order: degree,
    trialOrder: Math.max(degree + EXTRA_TRIAL_DEGREE, LEAST_TRIAL_DEGREE),
    shown: SHOWN_WITH_SYMBOLS,
    increments: <T>(work: Decomposition<T>, data: Functions<T>, last: number): Functions<T>[] => {
      const series = differentialTransform(work, data, last);
      return Array.from({ length: last + 1 }, (_, n) =>
        series.map((f) => f.filter(({ exponent }) => ceilRational(exponent) === BigInt(n))),
      );
    },
  };
}

/** The improved transform of Xie, Zhou and Xu (2016): the open initial values are roots of the far conditions. */
function transformBoundaryProblem({ problem, digits, control }: MethodRun, degree: number): Approximation {
  const setup = setUp(problem, degree, control);
  const { values, exact, notes } = runFromOrigin(setup, transformScheme(degree), digits);
  const sums = problem.unknowns.map((_, j) => add(...values.map((increment) => increment[j])));
  const suffix = degree > SHOWN_WITH_SYMBOLS ? ` to degree ${SHOWN_WITH_SYMBOLS}` : "";
  return {
    ...formulaSolution(problem, sums, workingBits(digits), { degree }),
    formulas: toExprs(setup.work, setup.work.add(...exact)).map((expr, j) => ({
      label: problem.unknowns[j] + suffix,
      expr,
    })),
    notes,
  };
}

async function transformInitialProblem(request: MethodRun, degree: number): Promise<Approximation> {
  const { problem, settings, digits, control } = request;
  const series = new InitialSeries(problem, control);
  if (settings.has("laplace-pade")) return byLaplacePade(series.expansion, request);
  if (settings.has("pade")) return byPade(series.expansion, request);
  const sums = problem.unknowns.map((_, j) => series.polynomial(j, degree));
  return {
    ...formulaSolution(problem, sums, workingBits(digits), { degree }),
    formulas: sums.map((expr, j) => ({ label: problem.unknowns[j], expr })),
    notes: series.notes,
  };
}

function objection(problem: Problem): string | undefined {
  return (
    seriesObjection(problem) ??
    (classOf(problem) === "half-line" ? "a polynomial cannot meet a condition at infinity" : undefined)
  );
}

export const dtm: Method = {
  name: "dtm",
  summary: "The differential transform, for initial and singular boundary value problems, DAEs and evolution PDEs",
  literature: ["Mohamed 2010", "Benhammouda 2015", "Xie, Zhou and Xu 2016"],
  settings: [
    ...withAliases({ name: "degree", meaning: "the highest power of the first variable", default: "10" }, "N", "H"),
    { name: "K", meaning: "for a PDE, the highest power of each space variable; by default the degree" },
    {
      name: "about",
      meaning:
        "for a PDE, the value of the space variables to expand about; by default 0, or midway between edges that leave 0 out",
    },
    { name: "laplace-pade", meaning: "for an initial value problem, resum by Laplace-Pade of this order, as 3/2" },
    { name: "pade", meaning: "for an initial value problem, resum by the Pade approximant of this order" },
  ],
  objection,
  async run(request) {
    const { problem, settings } = request;
    const degree = aliasedSetting(settings, ["N", "H", "degree"], 1, 1000);
    const kind = classOf(problem);
    const isInitial = kind === "initial" || kind === "implicit";
    if (["pade", "laplace-pade"].filter((name) => settings.has(name)).length > (isInitial ? 1 : 0)) {
      throw new SeriatimError(
        "invalid-option",
        "The settings pade and laplace-pade are for an initial value problem in one variable, and exclude each other.",
        "Leave one or both out.",
      );
    }
    if (isInitial) return transformInitialProblem(request, degree);
    return (kind === "evolution" ? transformEvolution : transformBoundaryProblem)(request, degree);
  },
};
