import { Names } from "@seriatim/series";
import type { Exact, Expr } from "@seriatim/symbolic";
import { toExprs, truncationNotes, workingBits } from "./approximation.js";
import type { Decomposition, Functions } from "./components.js";
import { dataWith, describeConstant, requireNearConditions } from "./initial-data.js";
import type { Setup } from "./setup.js";
import { shoot, type Scheme } from "./shooting.js";

/** A scheme that runs in any coefficients. */
export interface GeneralScheme extends Scheme {
  /** How many increments are worth showing with the open constants left as symbols. */
  readonly shown: number;
  increments<T>(work: Decomposition<T>, data: Functions<T>, order: number): Functions<T>[];
}

export interface Increments {
  /** Increments 0 to the order of the scheme, with the constants found. */
  readonly values: readonly (readonly Expr[])[];
  /** The first of them, exactly, with the open constants as symbols. */
  readonly exact: readonly Functions<Exact>[];
  readonly notes: readonly string[];
}

/** The initial data with a symbol for each open constant, and the sentence that explains the symbols. */
export function symbolicData({ work, field, data }: Setup): {
  start: Functions<Exact>;
  names: string[];
  notes: string[];
} {
  const { variables, unknowns, parameters } = work.splitting.problem;
  const unused = new Names([...variables, ...unknowns, ...parameters.keys()]);
  const names = data.open.map(() => (data.open.length === 1 ? unused.fresh("c") : unused.numbered("c")));
  const meanings = data.open.map((constant, i) => `${names[i]} is ${describeConstant(work.splitting, constant)}`);
  const symbols = names.map((name) => field.symbol(name));
  return { start: dataWith(work, data, symbols), names, notes: names.length > 0 ? [`${meanings.join(", ")}.`] : [] };
}

/** Runs a scheme from the initial data, and fixes any open constants by the far conditions. */
export function runFromOrigin(setup: Setup, scheme: GeneralScheme, digits: number): Increments {
  const { work, data } = setup;
  const { start, notes } = symbolicData(setup);
  const isClosed = data.open.length === 0;
  const exact = scheme.increments(work, start, isClosed ? scheme.order : Math.min(scheme.order, scheme.shown));
  if (exact.length > 2) requireNearConditions(work, data, work.add(...exact));
  if (isClosed) {
    const values = exact.map((increment) => toExprs(work, increment));
    return { values, exact, notes: [...setup.notes, ...truncationNotes(work)] };
  }
  const shot = shoot(work, data, scheme, workingBits(digits));
  const values = shot.increments.map((increment) => toExprs(shot.work, increment));
  return { values, exact, notes: [...notes, shot.note, ...truncationNotes(shot.work)] };
}
