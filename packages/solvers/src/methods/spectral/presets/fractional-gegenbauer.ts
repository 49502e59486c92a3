import { gegenbauer } from "@seriatim/bases";
import { SeriatimError } from "@seriatim/numbers";
import { isNumber, ONE, sub } from "@seriatim/symbolic";
import { badSetting, choiceSetting, constantSetting, wholeSetting } from "../../settings.js";
import { argumentRange } from "../deviations.js";
import { admissibleBasis, fractionalScheme } from "../fractional-scheme.js";
import { familyZeros, type Nodes } from "../rows/collocation.js";
import { signOf } from "../sign.js";
import { POWER_BITS_PER_DEGREE } from "../spaces/cell-bases.js";
import type { Preset } from "./preset.js";

export const fractionalGegenbauer: Preset = {
  name: "fractional-gegenbauer",
  summary: "Collocation in Gegenbauer polynomials of x^mu, for Caputo terms of variable order and deviating arguments.",
  literature: ["Ahmed and Melad 2023"],
  settings: [
    { name: "N", meaning: "the expansion has the N + 1 functions of index 0 to N", default: "10" },
    { name: "mu", meaning: "the power of x in the basis, above 0 and at most 1", default: "1" },
    { name: "alpha", meaning: "the Gegenbauer parameter", default: "1/2" },
    {
      name: "nodes",
      meaning: "gauss (all zeros of a lower function) or smallest (of the zeros of function N + 1)",
      default: "gauss",
    },
  ],
  scope: { interval: "finite", functional: true },
  design: (model, { settings }) => {
    const size = wholeSetting(settings, "N", Math.max(...model.orders), 400) + 1;
    const choice = { family: gegenbauer, parameters: [constantSetting(settings, "alpha", -0.5)] };
    const power = constantSetting(settings, "mu", 0);
    if (signOf(sub(power, ONE)) === 1) throw badSetting(settings, "mu", "a number above 0 and at most 1");
    const { before, beyond } = argumentRange(model);
    if (before && !isNumber(power, 1)) {
      throw new SeriatimError(
        "method-not-applicable",
        "An argument falls left of the interval, where a fractional power of x has no real value.",
        "Set mu=1.",
      );
    }
    const smallest = choiceSetting(settings, "nodes", ["gauss", "smallest"]) === "smallest";
    const nodes: Nodes = (stage, count) => familyZeros(choice, smallest ? size - count : 0)(stage, count);
    const bases = model.orders.map((order) => admissibleBasis(choice, power, size, order));
    return {
      size,
      scheme: fractionalScheme(model, bases, nodes),
      guard: POWER_BITS_PER_DEGREE * size,
      extrapolates: before || beyond,
      notes: before || beyond ? ["Outside the interval the unknown is taken to be the same expansion."] : [],
    };
  },
};
