import { hasCode, SeriatimError, type Control } from "@seriatim/numbers";
import { bindParameters, freeSymbols, type Problem } from "@seriatim/problem";
import {
  add,
  infiniteSign,
  num,
  ONE,
  replace,
  residualOf,
  sub,
  symbolsOf,
  toText,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { argumentRange } from "../methods/spectral/deviations.js";
import type { Solved } from "../methods/spectral/engine/solve.js";
import { coefficientPower } from "../methods/spectral/exponents.js";
import { checkConditions, initialData, modelOf, objectionOf, type Model } from "../methods/spectral/model.js";
import { evaluationsOf } from "../methods/spectral/solution.js";
import { signOf } from "../methods/spectral/terms.js";
import type { ReferenceRequest } from "../reference/request.js";
import { domainOf } from "../reference/runner.js";
import type { NumericSolution, Runner } from "../solution.js";
import { betweenBreakpoints, fractionalCandidates, hasCaputo, polynomials } from "./candidates.js";
import { GrowingCollocation } from "./growth.js";
import { missingHistory, splitHistory, withInitialValues, type History } from "./history.js";
import { march } from "./marching.js";

type Method = (bits: number) => Promise<Solved & Pick<NumericSolution, "facts">>;

function unsupported(clause: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `This equation with Caputo terms or deviating arguments cannot be solved: ${clause}.`,
    "See docs/functional-equations.md for the forms that can.",
  );
}

type Wanted = Pick<ReferenceRequest, "terms" | "zeros">;

/** How far a solution is followed on a half line when no point is asked for. */
const DEFAULT_REACH = 10;

/** The domain, or of a half line the part that holds the conditions and the points asked for. */
function finiteDomain(problem: Problem, { terms = [], zeros }: Wanted): readonly [Expr, Expr] {
  const [from, to] = domainOf(problem, { terms });
  const conditions = unknownsOf(...problem.conditions.map(residualOf));
  if (infiniteSign(from) || [...conditions, ...terms].some(({ at }) => at?.some(infiniteSign))) {
    throw unsupported("a point at infinity is involved");
  }
  if (!infiniteSign(to)) return [from, to];
  const reach = add(from, terms.length === 0 || zeros ? num(DEFAULT_REACH) : ZERO);
  const points = [reach, ...[...conditions, ...terms].flatMap(({ at }) => at ?? [])];
  const last = points.reduce((a, b) => (signOf(sub(b, a)) === 1 ? b : a));
  return [from, signOf(sub(last, from)) === 1 ? last : add(from, ONE)];
}

function checkedModel(problem: Problem, history: History): Model {
  const [unset] = freeSymbols(problem);
  if (unset)
    throw new SeriatimError("missing-parameter", `${unset} has no value.`, `Give it one, as in --param ${unset}=1.`);
  const unfit = objectionOf(() => modelOf(problem));
  if (unfit) throw unsupported(unfit);
  const model = withInitialValues(modelOf(problem), history);
  const miscounted = objectionOf(() => checkConditions(model));
  if (!miscounted) return model;
  const tooFew = model.conditions.length < model.orders.reduce((sum, order) => sum + order, 0);
  throw new SeriatimError(
    tooFew ? "missing-conditions" : "invalid-problem",
    `The conditions do not fit: ${miscounted}.`,
    "Give one condition for each order, a Caputo order being rounded up.",
  );
}

/** Whether each equation has its highest derivative at x itself, so that it can be integrated forward. */
function isExplicit({ residuals, unknowns, orders }: Model): boolean {
  return residuals.every((residual, j) =>
    unknownsOf(residual).some(({ name, order, at }) => name === unknowns[j] && order === orders[j] && !at),
  );
}

function isAutonomous({ residuals, variable }: Model): boolean {
  const withoutTerms = residuals.map((residual) =>
    replace(residual, (node) => (node.kind === "unknown" ? { ...node, at: [ZERO] } : undefined)),
  );
  return !symbolsOf(...withoutTerms).includes(variable);
}

function marching(model: Model, history: History, initial: readonly Expr[][], control: Control): Method {
  let runs = 0;
  return (bits) =>
    march(model, { history, initial }, Math.max(...model.orders) + 8 + (bits >> 3) + 3 * runs++, bits, control);
}

/** With no data outside the interval, the one solution that can be singled out is that which is analytic throughout. */
function analyticExtension(model: Model, needsHistory: boolean, control: Control): Method {
  const collocation = new GrowingCollocation(
    model,
    new Map(),
    [polynomials(model), ...(needsHistory ? [] : fractionalCandidates(model))],
    control,
  );
  return async (bits) => {
    try {
      return await collocation.run(bits);
    } catch (error) {
      if (!needsHistory || !hasCode(error, "unconfirmed")) throw error;
      throw missingHistory(model, model.unknowns[0], ", and no analytic solution that extends there was found");
    }
  };
}

function choose(model: Model, given: History, control: Control): { method: Method; notes: string[] } {
  const { before, beyond, ahead } = argumentRange(model);
  const initial = initialData(model);
  const retarded = initial !== undefined && !ahead && isExplicit(model) && !hasCaputo(model);
  const notes: string[] = [];
  let history = given;
  if (before && given.size === 0 && retarded && isAutonomous(model) && !model.orders.includes(0)) {
    history = new Map(model.unknowns.map((name, j) => [name, initial[j][0]]));
    const values = [...history].map(([name, value]) => `${name} = ${toText(value)}`).join(", ");
    notes.push(`No history was given, so the solution is not unique. Assumed: ${values} left of the interval.`);
  }
  if (beyond && history.size > 0) throw unsupported("an argument passes the right end, where the history says nothing");
  if (beyond || (before && history.size === 0)) {
    notes.push(
      "The equations take the solution outside the interval, where nothing is given, so it is not unique. " +
        "Assumed: it continues analytically, as the limit of global polynomial collocation.",
    );
    return { method: analyticExtension(model, before, control), notes };
  }
  if (retarded && (before || coefficientPower(model).d === 1n))
    return { method: marching(model, history, initial, control), notes };
  if (!isExplicit(model) && !hasCaputo(model)) {
    notes.push(
      "The highest derivative stands only at a deviating argument, so the solution may not be unique. Assumed: it is analytic.",
    );
  }
  const candidates =
    before && !hasCaputo(model) ? [betweenBreakpoints(model)] : [polynomials(model), ...fractionalCandidates(model)];
  const collocation = new GrowingCollocation(model, history, candidates, control);
  return { method: (bits) => collocation.run(bits), notes };
}

/** The reference solver for equations with Caputo terms or with delayed, scaled or advanced arguments. */
export function functionalRunner(given: Problem, control: Control, wanted: Wanted = {}): Runner {
  const { problem, history } = splitHistory(bindParameters(given));
  const model = checkedModel({ ...problem, domain: finiteDomain(problem, wanted) }, history);
  const { method, notes } = choose(model, history, control);
  return async (bits) => {
    const solved = await method(bits);
    return { bits, facts: solved.facts, notes, valueOf: evaluationsOf(model, solved).valueOf };
  };
}
