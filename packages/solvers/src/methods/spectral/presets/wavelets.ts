import { haarCoefficients, interpolatoryRule, isOrthogonal, type FamilyChoice } from "@seriatim/bases";
import { familySetting } from "../../family-setting.js";
import { badSetting, choiceSetting, wholeSetting, type Settings } from "../../settings.js";
import type { Scheme } from "../engine/system.js";
import { isLinear } from "../model.js";
import { collocationAt, piecewiseScheme, type Formulation, type Test } from "../piecewise-scheme.js";
import { familyZeros, midpoints, type Nodes } from "../rows/collocation.js";
import { UNIT_WEIGHT, type Weight } from "../rows/integration.js";
import { tauRows, withoutPole } from "../rows/tau.js";
import { volterraForms, volterraRows } from "../rows/volterra.js";
import { expandDerivative, expandSolution, POWER_BITS_PER_DEGREE } from "../spaces/cell-bases.js";
import { Mesh } from "../spaces/mesh.js";
import { piecewiseSpace } from "../spaces/piecewise.js";
import { basisSettings, type Preset } from "./preset.js";

export const haar: Preset = {
  name: "haar",
  summary: "The highest derivative in Haar wavelets, collocated at midpoints.",
  literature: ["Singh, Guleria and Singh 2020"],
  settings: [{ name: "J", meaning: "the level: 2^(J+1) functions", default: "3" }],
  scope: { interval: "finite" },
  design: (model, { settings }) => {
    const size = 2 ** (wholeSetting(settings, "J", 0, 12) + 1);
    // Haar sums are the step functions, so one constant for each cell gives the same solution with a sparse matrix.
    const steps = piecewiseScheme(
      model,
      size,
      (stage, order) => expandDerivative(stage, UNIT_WEIGHT, 1, order),
      collocationAt(midpoints),
    );
    const scheme: Scheme = (stage) =>
      steps(stage).map(({ space, rows }) => ({
        space: { ...space, reported: (c) => haarCoefficients(stage.field, space.reported?.(c) ?? c) },
        rows,
      }));
    return { size, scheme };
  },
};

export const wavelet: Preset = {
  name: "wavelet",
  summary: "The highest derivative in polynomial wavelets, integrated exactly and collocated at midpoints.",
  literature: ["Verma, Tiwari and Cattani (preprint)", "Yadav and Verma 2025", "Shiralashetti and Kumbinarasaiah 2017"],
  settings: [
    { name: "k", meaning: "the level: 2^(k-1) cells", default: "1" },
    { name: "M", meaning: "the number of functions on a cell", default: "8" },
    { name: "N", meaning: "the number of functions in all, in place of M" },
    ...basisSettings("legendre"),
  ],
  scope: { interval: "finite" },
  design: (model, { settings }) => {
    const cells = 2 ** (wholeSetting(settings, "k", 1, 11) - 1);
    const count = settings.has("N")
      ? wholeSetting(settings, "N", cells, 200 * cells) / cells
      : wholeSetting(settings, "M", 1, 200);
    if (!Number.isInteger(count)) throw badSetting(settings, "N", `a multiple of ${cells}, the number of cells`);
    const choice = familySetting(settings);
    const formulation: Formulation = (stage, order) => expandDerivative(stage, choice, count, order);
    const scheme = piecewiseScheme(model, cells, formulation, collocationAt(midpoints));
    return { size: cells * count, scheme, guard: POWER_BITS_PER_DEGREE * count };
  },
};

/** The family's own weight if it lives on the cell, and otherwise the weight 1. */
function weightOf(choice: FamilyChoice): Weight {
  return isOrthogonal(choice) && typeof choice.family.weight === "function" ? choice : UNIT_WEIGHT;
}

export const waveletDerivative: Preset = {
  name: "wavelet-derivative",
  summary: "The solution in ultraspherical wavelets: a tau method for linear equations, and collocation for others.",
  literature: ["Youssri, Abd-Elhameed and Doha 2015a"],
  settings: [
    { name: "k", meaning: "the level: 2^k cells", default: "0" },
    { name: "M", meaning: "the degree on a cell", default: "10" },
    { name: "test", meaning: "tau or collocation; tau for a linear equation unless set" },
    { name: "weight", meaning: "the weight of the tau integrals: none or family", default: "none" },
    {
      name: "nodes",
      meaning: "smallest (of the zeros of C_(M+1)) or gauss (all zeros of a lower C)",
      default: "smallest",
    },
    ...basisSettings("gegenbauer"),
  ],
  scope: { interval: "finite" },
  design: (model, { settings }) => {
    const cells = 2 ** wholeSetting(settings, "k", 0, 10);
    const size = wholeSetting(settings, "M", Math.max(...model.orders), 400) + 1;
    const choice = familySetting(settings);
    const own = weightOf(choice);
    const weight = choiceSetting(settings, "weight", ["none", "family"]) === "none" ? UNIT_WEIGHT : own;
    const smallest = choiceSetting(settings, "nodes", ["smallest", "gauss"]) === "smallest";
    const nodes: Nodes = (stage, count) => familyZeros(own, smallest ? size - count : 0)(stage, count);
    const tau: Test = (stage, mesh, residual, sizes) =>
      tauRows(stage, mesh, withoutPole(residual, model), { origin: model, weight, ...sizes });
    const byTau = settings.has("test")
      ? choiceSetting(settings, "test", ["tau", "collocation"]) === "tau"
      : isLinear(model);
    const formulation: Formulation = (stage) => expandSolution(stage, choice, size);
    return {
      size: cells * size,
      scheme: piecewiseScheme(model, cells, formulation, byTau ? tau : collocationAt(nodes)),
    };
  },
};

/** From four cells on, global nodes crowd the outer cells and make the system singular. */
function hasGlobalNodes(settings: Settings, cells: number): boolean {
  return settings.has("nodes") ? choiceSetting(settings, "nodes", ["global", "cells"]) === "global" : cells <= 2;
}

export const waveletVolterra: Preset = {
  name: "wavelet-volterra",
  summary: "An initial value problem as a Volterra equation, in ultraspherical wavelets with Gauss nodes.",
  literature: ["Youssri, Abd-Elhameed and Doha 2015b"],
  settings: [
    { name: "k", meaning: "the level: 2^(k-1) cells", default: "1" },
    { name: "M", meaning: "the number of functions on a cell", default: "9" },
    { name: "s", meaning: "the quadrature has s + 1 nodes; as many as there are functions unless set" },
    { name: "nodes", meaning: "global (zeros of one polynomial) or cells (M in each); global up to k = 2 unless set" },
    ...basisSettings("gegenbauer"),
  ],
  scope: { interval: "finite", check: volterraForms },
  design: (model, { settings }) => {
    const cells = 2 ** (wholeSetting(settings, "k", 1, 7) - 1);
    const count = wholeSetting(settings, "M", 1, Math.floor(400 / cells));
    const points = settings.has("s") ? wholeSetting(settings, "s", 0, 400) + 1 : cells * count;
    const choice = familySetting(settings);
    const zeros = familyZeros(weightOf(choice));
    const global = hasGlobalNodes(settings, cells);
    const scheme: Scheme = (stage) => {
      const mesh = Mesh.uniform(stage, model, cells);
      const nodes = global
        ? Mesh.uniform(stage, model, 1).spread(zeros(stage, cells * count))
        : mesh.spread(zeros(stage, count));
      const rule = interpolatoryRule(stage, UNIT_WEIGHT, zeros(stage, points));
      return volterraForms(model).map((form) => ({
        space: piecewiseSpace(stage, mesh, expandSolution(stage, choice, count), 0),
        rows: volterraRows(stage, form, mesh.edges[0], nodes, rule),
      }));
    };
    const notes = ["The initial values enter through the integral equation, and hold only approximately."];
    return { size: cells * count, scheme, equations: { ...model, conditions: [] }, notes };
  },
};
