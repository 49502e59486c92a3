import { CHEBYSHEV, familyJets } from "@seriatim/bases";
import { add, ONE, substituteValue, ZERO, type Expr } from "@seriatim/symbolic";
import { solveTask, type Start, type Task } from "./engine/solve.js";
import type { Functions, Space } from "./engine/space.js";
import type { Stage } from "./engine/stage.js";
import type { Model } from "./model.js";
import { DISTANCE, mappedSpace, type Mapping } from "./spaces/mapped.js";

/** Where the simplest function that meets the conditions is sought, for one unknown. */
export type StartMapping = (unknown: number) => Mapping;

/** One formula in the variable for each unknown, with its derivatives. */
export function formulaFunctions<T>(stage: Stage<T>, model: Model, formulas: readonly Expr[]): Functions<T> {
  const spaces = formulas.map((formula) => {
    const offset = substituteValue(formula, model.variable, add(model.from, DISTANCE));
    return mappedSpace(stage, model.from, { map: ZERO, offset }, (_, order) => new Array<T[]>(order + 1).fill([]), 0);
  });
  return (term) => spaces[term.unknown].formOf(term).constant;
}

/** A starting function only has to be rough, so its Caputo derivatives are left out. */
function withoutCaputo(start: Start): Start {
  return (stage) => {
    const functions = start(stage);
    return (term) => (term.caputo ? stage.field.zero : functions(term));
  };
}

export function formulaStart(model: Model, formulas: readonly Expr[]): Start {
  return withoutCaputo((stage) => formulaFunctions(stage, model, formulas));
}

/** The polynomials of lowest degree that meet the conditions. An unknown without derivatives starts at 1. */
function conditionStart(model: Model, mappingOf: StartMapping): Start {
  const scheme = <T>(stage: Stage<T>): { space: Space<T>; rows: [] }[] =>
    model.orders.map((order, j) => {
      const mapping = order === 0 ? { map: DISTANCE, offset: ONE } : mappingOf(j);
      const count = order - (mapping.extras?.length ?? 0);
      const jets = familyJets(stage, CHEBYSHEV, count);
      return { space: mappedSpace(stage, model.from, mapping, jets, count), rows: [] };
    });
  const starts = [
    formulaStart(
      model,
      model.unknowns.map(() => ONE),
    ),
  ];
  const task: Task = { equations: model, scheme, starts, iteration: { kind: "newton" } };
  return withoutCaputo(({ real, control }) => solveTask(task, real().bits, control).functions);
}

/** The user's guess if there is one; otherwise the simplest functions that meet the conditions, and then constants. */
export function startsOf(model: Model, mappingOf: StartMapping = () => ({ map: DISTANCE })): Start[] {
  const { unknowns, guess } = model;
  const constant = (value: Expr): Start =>
    formulaStart(
      model,
      unknowns.map((name) => guess.get(name) ?? value),
    );
  if (unknowns.every((name) => guess.has(name))) return [constant(ONE)];
  const simplest: Start = (stage) => {
    const [guessed, fitted] = [constant(ONE)(stage), conditionStart(model, mappingOf)(stage)];
    return (term) => (guess.has(unknowns[term.unknown]) ? guessed : fitted)(term);
  };
  return [simplest, constant(ONE), constant(ZERO)];
}
