import { isFunctional, type Problem } from "@seriatim/problem";
import { infiniteSign } from "@seriatim/symbolic";
import { FAMILY_PARAMETERS } from "../../family-setting.js";
import type { Method, MethodRun, Setting } from "../../method.js";
import { choiceSetting, wholeSetting, type Settings } from "../../settings.js";
import { approximate, type Design } from "../approximate.js";
import { checkConditions } from "../conditions.js";
import { ITERATIONS, type Iteration } from "../engine/iteration.js";
import { modelOf, type Model } from "../model.js";
import { objection, objectionOf } from "../objection.js";
import { startsOf } from "../starts.js";

/** The class of problems that a method takes. */
export interface Scope {
  readonly interval: "finite" | "half-line" | "either";
  /** Whether Caputo terms and deviating arguments are allowed. */
  readonly functional?: boolean;
  /** Throws an `objection` to anything else that the method cannot take. */
  check?(model: Model): unknown;
}

/** A paper as a choice of the engine's parts. */
export interface Preset extends Pick<Method, "name" | "summary" | "literature" | "settings"> {
  readonly scope: Scope;
  readonly iteration?: Iteration["kind"];
  design(
    model: Model,
    request: MethodRun,
    iteration: Iteration,
  ): Omit<Design, "iteration" | "starts"> & Partial<Design>;
}

export function modelInScope(problem: Problem, scope: Scope): Model {
  if (!scope.functional && problem.variables.length === 1 && isFunctional(problem)) {
    throw objection("the equation has a Caputo term or a deviating argument");
  }
  const model = modelOf(problem);
  const interval = infiniteSign(model.to) ? "half-line" : "finite";
  if (scope.interval !== "either" && scope.interval !== interval) {
    throw objection(interval === "finite" ? "the interval is not a half line" : "the interval is not finite");
  }
  checkConditions(model);
  scope.check?.(model);
  return model;
}

/** The setting `basis`, and the parameters of the families. */
export function basisSettings(fallback: string): Setting[] {
  return [{ name: "basis", meaning: "the polynomial family", default: fallback }, ...FAMILY_PARAMETERS];
}

function iterationSetting(settings: Settings): Iteration {
  const kind = choiceSetting(settings, "iteration", ITERATIONS);
  if (!settings.has("steps")) return { kind };
  return { kind: kind === "newton" ? "quasilinearization" : kind, steps: wholeSetting(settings, "steps", 1, 1000) };
}

export function methodOf({ scope, design, iteration: kind = "newton", ...description }: Preset): Method {
  return {
    ...description,
    settings: [
      ...description.settings,
      {
        name: "iteration",
        meaning: "newton (damped), quasilinearization (undamped, iterates shown) or picard",
        default: kind,
      },
      { name: "steps", meaning: "stop after this many undamped steps, and not at convergence" },
      { name: "coefficients", meaning: "yes to list the coefficients of the expansion", default: "no" },
    ],
    objection: (problem) => objectionOf(() => modelInScope(problem, scope)),
    run: async (request) => {
      const model = modelInScope(request.problem, scope);
      const iteration = iterationSetting(request.settings);
      return approximate(model, { iteration, starts: startsOf(model), ...design(model, request, iteration) }, request);
    },
  };
}
