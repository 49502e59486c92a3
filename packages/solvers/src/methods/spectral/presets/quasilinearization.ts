import { CHEBYSHEV } from "@seriatim/bases";
import { infiniteSign, isNumber, num } from "@seriatim/symbolic";
import { constantSetting, wholeSetting } from "../../settings.js";
import { coefficientPower, hasFiniteSlope } from "../exponents.js";
import { admissibleBasis, fractionalScheme } from "../fractional-scheme.js";
import { checkFarConditions, halfLineScheme, halfLineStarts } from "../half-line.js";
import { collocationAt, piecewiseScheme } from "../piecewise-scheme.js";
import { withContinuedPowers } from "../rewriting.js";
import { chebyshevNodes } from "../rows/collocation.js";
import { expandSolution } from "../spaces/cell-bases.js";
import type { Preset } from "./preset.js";

export const quasilinearization: Preset = {
  name: "quasilinearization",
  summary: "Newton's method on the function itself, from --guess, with every iterate shown.",
  literature: ["Mandelzweig and Tabakin 2001"],
  settings: [
    {
      name: "N",
      meaning: "the degree of the Chebyshev collocation in each linear step; 32 on each of several pieces, or 100",
    },
    {
      name: "M",
      meaning: "the number of pieces of a finite interval, if the coefficients have no fractional power",
      default: "8",
    },
    { name: "L", meaning: "the scale of the map of a half line", default: "4" },
  ],
  scope: { interval: "either", check: (model) => infiniteSign(model.to) && checkFarConditions(model) },
  iteration: "quasilinearization",
  design: (given, { settings }) => {
    const model = withContinuedPowers(given, "zero");
    const { notes, orders } = model;
    const power = num(coefficientPower(model));
    const whole = infiniteSign(model.to) > 0 || !isNumber(power, 1);
    const pieces = whole ? 1 : wholeSetting(settings, "M", 1, 1000);
    const size =
      1 + (settings.has("N") ? wholeSetting(settings, "N", Math.max(...orders), 1000) : pieces > 1 ? 32 : 100);
    if (infiniteSign(model.to)) {
      const map = { scale: constantSetting(settings, "L", 0), power };
      return { size, scheme: halfLineScheme(model, map, size), starts: halfLineStarts(model, map), notes };
    }
    if (!whole) {
      const scheme = piecewiseScheme(
        model,
        pieces,
        (stage) => expandSolution(stage, CHEBYSHEV, size),
        collocationAt(chebyshevNodes),
      );
      return { size: pieces * size, scheme, notes };
    }
    return {
      size,
      scheme: fractionalScheme(
        model,
        orders.map((order, j) => admissibleBasis(CHEBYSHEV, power, size, hasFiniteSlope(model, j) ? order : 0)),
        chebyshevNodes,
      ),
      notes,
    };
  },
};
