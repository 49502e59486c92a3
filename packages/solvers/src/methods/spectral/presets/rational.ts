import { familyJets } from "@seriatim/bases";
import { add, div, INFINITY, num, ONE, pow, sub, type Expr } from "@seriatim/symbolic";
import { familySetting } from "../../family-setting.js";
import { choiceSetting, constantSetting, wholeSetting } from "../../settings.js";
import { givenValue } from "../conditions.js";
import type { Scheme } from "../engine/system.js";
import { coefficientPower } from "../exponents.js";
import {
  checkFarConditions,
  growsAtInfinity,
  halfLineScheme,
  halfLineStarts,
  interpolatedGuess,
  mapOf,
  rationalNodes,
} from "../half-line.js";
import type { Model } from "../model.js";
import { objection } from "../objection.js";
import { withContinuedPowers } from "../rewriting.js";
import { collocate } from "../rows/collocation.js";
import { DISTANCE, mappedSpace } from "../spaces/mapped.js";
import { formulaStart } from "../starts.js";
import type { Preset } from "./preset.js";

export const rationalChebyshev: Preset = {
  name: "rational-chebyshev",
  summary: "Collocation on a half line in Chebyshev polynomials of (x - L)/(x + L).",
  literature: ["Boyd 2013"],
  settings: [
    { name: "N", meaning: "the number of functions", default: "40" },
    { name: "L", meaning: "the scale of the map", default: "4" },
    { name: "alpha", meaning: "the map takes x^alpha in place of x; 1 unless the coefficients hold a root of x" },
  ],
  scope: { interval: "half-line", check: checkFarConditions },
  design: (given, { settings }, { kind }) => {
    const model = withContinuedPowers(given, "odd");
    const size = wholeSetting(settings, "N", Math.max(...model.orders) + 1, 1500);
    const power = settings.has("alpha") ? constantSetting(settings, "alpha", 0) : num(coefficientPower(model));
    const map = { scale: constantSetting(settings, "L", 0), power };
    // Where the iterates are shown, they start as in the paper, from the interpolant of the guess.
    const guessed = kind !== "newton" && model.guess.size === model.unknowns.length && !growsAtInfinity(model);
    const starts = guessed ? [interpolatedGuess(model, map, size)] : halfLineStarts(model, map, size);
    return { size, scheme: halfLineScheme(model, map, size), starts, notes: model.notes };
  },
};

function endValues(model: Model): [Expr, Expr] {
  const [near, far] = [model.from, INFINITY].map((point) => givenValue(model, model.unknowns[0], 0, point));
  if (model.unknowns.length > 1 || model.orders[0] !== 2 || !near || !far) {
    throw objection("the problem is not one second-order equation with a value at each end");
  }
  return [near, far];
}

export const rationalBessel: Preset = {
  name: "rational-bessel",
  summary: "Quasilinearization on a half line, with collocation in rational Bessel functions of fractional order.",
  literature: ["Parand, Ghaderi, Delkhosh and Yousefi 2016"],
  settings: [
    { name: "N", meaning: "the expansion has the N + 1 functions of index 0 to N", default: "50" },
    { name: "alpha", meaning: "the power in the map t = x^alpha/(x^alpha + L)", default: "1/2" },
    { name: "L", meaning: "the scale of the map", default: "1" },
    {
      name: "nodes",
      meaning: "printed (Chebyshev points in x/(x + 1)) or mapped (in t, which is better)",
      default: "printed",
    },
    { name: "basis", meaning: "bessel, or a better conditioned family with the same span", default: "chebyshev" },
  ],
  scope: { interval: "half-line", check: endValues },
  iteration: "quasilinearization",
  design: (given, { settings }) => {
    const model = withContinuedPowers(given, "zero");
    const size = wholeSetting(settings, "N", 0, 1000) + 1;
    const map = { scale: constantSetting(settings, "L", 0), power: constantSetting(settings, "alpha", 0) };
    const nodeMap =
      choiceSetting(settings, "nodes", ["printed", "mapped"]) === "mapped" ? map : { scale: ONE, power: ONE };
    const choice = familySetting(new Map([["basis", settings.get("basis") ?? ""]]));
    // u = far + (near - far + x * expansion)/(1 + x^2) meets both conditions whatever the coefficients.
    const [near, far] = endValues(model);
    const denominator = add(ONE, pow(DISTANCE, num(2)));
    const mapping = {
      map: mapOf(map),
      multiplier: div(DISTANCE, denominator),
      offset: add(far, div(sub(near, far), denominator)),
    };
    const scheme: Scheme = (stage) => [
      {
        space: mappedSpace(stage, model.from, mapping, familyJets(stage, choice, size), size),
        rows: collocate(stage, model.residuals[0], rationalNodes(stage, model.from, nodeMap, size)),
      },
    ];
    const starts = [formulaStart(model, [model.guess.get(model.unknowns[0]) ?? near])];
    return { size, scheme, starts, equations: { ...model, conditions: [] }, notes: model.notes };
  },
};
