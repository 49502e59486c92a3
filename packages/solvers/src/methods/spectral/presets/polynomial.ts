import { isOrthogonal, laguerre, type FamilyChoice } from "@seriatim/bases";
import { SeriatimError } from "@seriatim/numbers";
import { familySetting } from "../../family-setting.js";
import type { Setting } from "../../method.js";
import { choiceSetting, switchSetting, wholeSetting, type Settings } from "../../settings.js";
import type { Model } from "../model.js";
import { collocationAt, piecewiseScheme, type Formulation, type Test } from "../piecewise-scheme.js";
import { productTask, withProductUnknowns } from "../product-matrices.js";
import { withMaclaurin } from "../rewriting.js";
import { chebyshevNodes, familyZeros, legendreNodes, midpoints, type Nodes } from "../rows/collocation.js";
import { UNIT_WEIGHT } from "../rows/integration.js";
import { tauRows, withoutPole } from "../rows/tau.js";
import { expandDerivative, expandSolution } from "../spaces/cell-bases.js";
import { basisSettings, type Preset } from "./preset.js";

const POLYNOMIAL_SETTINGS: readonly Setting[] = [
  { name: "N", meaning: "the expansion has the N + 1 functions of index 0 to N", default: "10" },
  { name: "formulation", meaning: "expand the solution, or its highest derivative", default: "solution" },
  { name: "maclaurin_degree", meaning: "replace exp(u) and the like by Maclaurin polynomials of this degree" },
];

interface PolynomialChoice {
  readonly model: Model;
  readonly choice: FamilyChoice;
  readonly size: number;
  readonly formulation: Formulation;
}

function polynomialChoice(given: Model, settings: Settings): PolynomialChoice {
  const direct = choiceSetting(settings, "formulation", ["solution", "derivative"]) === "solution";
  const size = wholeSetting(settings, "N", direct ? Math.max(...given.orders) : 0, 1000) + 1;
  const choice = familySetting(settings);
  return {
    model: settings.has("maclaurin_degree")
      ? withMaclaurin(given, wholeSetting(settings, "maclaurin_degree", 0, 100))
      : given,
    choice,
    size,
    formulation: (stage, order, mesh) =>
      direct
        ? expandSolution(stage, choice, size, choice.family === laguerre ? mesh.widths[0] : undefined)
        : expandDerivative(stage, choice, size, order),
  };
}

export const tau: Preset = {
  name: "tau",
  summary: "One polynomial whose residual is orthogonal to all polynomials of lower degree.",
  literature: ["Tohidi, Erfani, Gachpazan and Shateyi 2013"],
  settings: [
    ...POLYNOMIAL_SETTINGS,
    { name: "clear_pole", meaning: "multiply the residual by the power of x that removes its pole", default: "yes" },
    ...basisSettings("bernoulli"),
  ],
  scope: { interval: "finite" },
  design: (given, { settings }) => {
    const { model, size, formulation } = polynomialChoice(given, settings);
    const cleared = switchSetting(settings, "clear_pole");
    const test: Test = (stage, mesh, residual, sizes) =>
      tauRows(stage, mesh, cleared ? withoutPole(residual, model) : residual, {
        origin: model,
        weight: UNIT_WEIGHT,
        ...sizes,
      });
    return { size, scheme: piecewiseScheme(model, 1, formulation, test) };
  },
};

function nodesSetting(settings: Settings, choice: FamilyChoice): Nodes {
  const hasZeros = isOrthogonal(choice) && choice.family.weight !== "line";
  if (!settings.has("nodes")) return hasZeros ? familyZeros(choice) : chebyshevNodes;
  const name = choiceSetting(settings, "nodes", ["zeros", "chebyshev", "legendre", "midpoints"]);
  return name === "zeros"
    ? familyZeros(choice)
    : { chebyshev: chebyshevNodes, legendre: legendreNodes, midpoints }[name];
}

export const collocation: Preset = {
  name: "collocation",
  summary: "One polynomial whose residual vanishes at the zeros of a polynomial of its family.",
  literature: ["Zamiri, Borhanifar and Ghannadiasl 2021"],
  settings: [
    ...POLYNOMIAL_SETTINGS,
    {
      name: "nodes",
      meaning: "zeros, chebyshev, legendre or midpoints; the family's zeros where it has them unless set",
    },
    {
      name: "products",
      meaning: "powers of the unknown at the nodes (direct), or by the product matrix (matrix)",
      default: "direct",
    },
    ...basisSettings("laguerre"),
  ],
  scope: { interval: "finite" },
  design: (given, { settings }, iteration) => {
    const { model, choice, size, formulation } = polynomialChoice(given, settings);
    const test = collocationAt(nodesSetting(settings, choice));
    const direct = piecewiseScheme(model, 1, formulation, test);
    const { residuals, products } = withProductUnknowns(model);
    if (choiceSetting(settings, "products", ["direct", "matrix"]) === "direct" || products.length === 0)
      return { size, scheme: direct };
    if (!isOrthogonal(choice) || settings.get("formulation") !== "solution") {
      throw new SeriatimError(
        "invalid-option",
        "Product matrices need the solution itself expanded in an orthogonal family.",
        "Set products=direct, or choose such a basis.",
      );
    }
    const withProducts = piecewiseScheme({ ...model, residuals }, 1, formulation, test);
    const placement = choice.family === laguerre ? "natural" : "cell";
    const task = productTask(model, products, { choice, placement }, { direct, withProducts });
    return { size, ...task, iteration: { ...iteration, thenUndamped: true } };
  },
};
