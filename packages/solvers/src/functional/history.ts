import { SeriatimError } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  differentiate,
  keyOf,
  residualOf,
  solvedFor,
  sub,
  substituteValue,
  symbol,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { givenValue } from "../methods/spectral/conditions.js";
import type { Functions, Space } from "../methods/spectral/engine/space.js";
import type { Stage } from "../methods/spectral/engine/stage.js";
import type { Model } from "../methods/spectral/model.js";
import { formulaFunctions } from "../methods/spectral/starts.js";

/** For some unknowns, the formula that holds left of the interval. */
export type History = ReadonlyMap<string, Expr>;

/** Separates the conditions of the form u(x) = formula from those at points. */
export function splitHistory(problem: Problem): { problem: Problem; history: History } {
  const variable = keyOf(symbol(problem.variables[0]));
  const atVariable = (term: UnknownExpr): boolean => !term.at || keyOf(term.at[0]) === variable;
  const history = new Map<string, Expr>();
  const conditions = problem.conditions.filter((condition) => {
    const [term, ...others] = unknownsOf(residualOf(condition));
    if (!term || ![term, ...others].some(atVariable)) return true;
    const formula = others.length === 0 && term.order === 0 && solvedFor(residualOf(condition), term);
    if (!formula || history.has(term.name)) {
      throw new SeriatimError(
        "invalid-problem",
        `The condition ${condition.text} is neither at a point nor the one history of an unknown.`,
        "Write a history as in u(x) = cos(x) for x <= 0.",
      );
    }
    history.set(term.name, formula);
    return false;
  });
  return { problem: { ...problem, conditions }, history };
}

/** Makes up for missing conditions by continuing the histories: first their values, then their derivatives. */
export function withInitialValues(model: Model, history: History): Model {
  const { variable, from, unknowns, orders } = model;
  const offered = unknowns.flatMap((name, j) => {
    let derivative = history.get(name);
    return Array.from({ length: derivative ? orders[j] : 0 }, (_, order) => {
      const condition = sub(unknown(name, order, [from]), substituteValue(derivative ?? ZERO, variable, from));
      derivative = differentiate(derivative ?? ZERO, variable);
      return givenValue(model, name, order, from) ? [] : [{ order, condition }];
    }).flat();
  });
  const missing = orders.reduce((sum, order) => sum + order, 0) - model.conditions.length;
  const added = offered.sort((a, b) => a.order - b.order).slice(0, Math.max(0, missing));
  return { ...model, conditions: [...model.conditions, ...added.map(({ condition }) => condition)] };
}

export function historyFunctions<T>(stage: Stage<T>, model: Model, history: History): Functions<T> {
  const functions = formulaFunctions(
    stage,
    model,
    model.unknowns.map((name) => history.get(name) ?? ZERO),
  );
  return (term) => {
    const name = model.unknowns[term.unknown];
    if (!history.has(name) || term.caputo) throw missingHistory(model, name);
    return functions(term);
  };
}

export function missingHistory({ variable }: Model, name: string, reason = ""): SeriatimError {
  return new SeriatimError(
    "missing-conditions",
    `The equations take ${name} left of the interval, where it is not given${reason}.`,
    `Add its history, as in ${name}(${variable}) = 1 for ${variable} <= 0.`,
  );
}

/** A space that takes known values for arguments left of `start`. */
export function withPast<T>(stage: Stage<T>, space: Space<T>, start: T, past: Functions<T>): Space<T> {
  return {
    ...space,
    formOf: (term) =>
      stage.compare(term.at as T, start) < 0 ? { start: 0, entries: [], constant: past(term) } : space.formOf(term),
  };
}
