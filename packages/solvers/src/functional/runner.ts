import { hasCode, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { nodesOf, replace, symbolsOf, toText, unknownsOf, ZERO } from "@seriatim/symbolic";
import { initialData } from "../methods/spectral/conditions.js";
import { argumentRange } from "../methods/spectral/deviations.js";
import { coefficientPower } from "../methods/spectral/exponents.js";
import { isLinear, type Model } from "../methods/spectral/model.js";
import { evaluationsOf } from "../methods/spectral/solution.js";
import type { Runner } from "../solution.js";
import { betweenBreakpoints, globalCandidates, hasCaputo, polynomials } from "./candidates.js";
import { GrowingCollocation } from "./growth.js";
import { missingHistory, type History } from "./history.js";
import { pose, unsupported, type Wanted } from "./posing.js";
import { byOpeningAndSteps, bySteps, type Strategy } from "./stepping.js";
import { checkUniqueStart } from "./uniqueness.js";

/** Whether each equation has its highest derivative at x itself, so that it can be integrated forward. */
function isExplicit({ residuals, unknowns, orders }: Model): boolean {
  return residuals.every((residual, j) => {
    const operands = nodesOf(residual).flatMap((node) => (node.kind === "caputo" ? unknownsOf(node.operand) : []));
    const isHighest = ({ name, order, at }: (typeof operands)[number]): boolean =>
      name === unknowns[j] && order === orders[j] && !at;
    return (
      operands.every(({ at }) => !at) &&
      (operands.some(({ name }) => name === unknowns[j]) || unknownsOf(residual).some(isHighest))
    );
  });
}

function isAutonomous({ residuals, variable }: Model): boolean {
  const withoutTerms = residuals.map((residual) =>
    replace(residual, (node) => (node.kind === "unknown" ? { ...node, at: [ZERO] } : undefined)),
  );
  return !symbolsOf(...withoutTerms).includes(variable);
}

/** With no data outside the interval, the one solution that can be singled out is that which is analytic throughout. */
function byAnalyticExtension(model: Model, needsHistory: boolean, control: Control): Strategy {
  const collocation = new GrowingCollocation(
    model,
    new Map(),
    needsHistory ? [polynomials(model)] : globalCandidates(model),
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

function choose(model: Model, given: History, control: Control): { strategy: Strategy; notes: string[] } {
  const { before, beyond, ahead } = argumentRange(model);
  const initial = initialData(model);
  const retarded = initial !== undefined && !ahead && isExplicit(model);
  const notes: string[] = [];
  let history = given;
  if (retarded) checkUniqueStart(model, initial);
  else if (!isLinear(model))
    notes.push("The problem is nonlinear and may have other solutions; --guess chooses among them.");
  if (before && given.size === 0 && retarded && isAutonomous(model) && !model.orders.includes(0)) {
    history = new Map(model.unknowns.map((name, j) => [name, initial[j][0]]));
    const values = [...history].map(([name, value]) => `${name} = ${toText(value)}`).join(", ");
    notes.push(`No history was given, so the solution is not unique. Assumed: ${values} left of the interval.`);
  }
  if (beyond && history.size > 0) throw unsupported("an argument passes the right end, where the history says nothing");
  if (beyond || (before && history.size === 0)) {
    notes.push(
      `The equations take the solution outside the interval, where ${beyond ? "nothing" : "no history"} is given, so it ` +
        "is not unique. Assumed: it continues analytically, as the limit of global polynomial collocation.",
    );
    return { strategy: byAnalyticExtension(model, before, control), notes };
  }
  if (retarded && hasCaputo(model)) return { strategy: byOpeningAndSteps(model, { history, initial }, control), notes };
  if (retarded && (before || coefficientPower(model).d === 1n))
    return { strategy: bySteps(model, { history, initial }, control), notes };
  if (!isExplicit(model)) {
    notes.push(
      "The highest derivative stands only at a deviating argument, so the solution may not be unique. Assumed: it is analytic.",
    );
  }
  const candidates = before && !hasCaputo(model) ? [betweenBreakpoints(model)] : globalCandidates(model);
  const collocation = new GrowingCollocation(model, history, candidates, control);
  return { strategy: (bits) => collocation.run(bits), notes };
}

/** The reference solver for equations with Caputo terms or with delayed, scaled or advanced arguments. */
export function functionalRunner(problem: Problem, control: Control, wanted: Wanted = {}): Runner {
  const { model, history } = pose(problem, wanted);
  const { strategy, notes } = choose(model, history, control);
  return async (bits) => {
    const solved = await strategy(bits);
    return { bits, facts: solved.facts, notes, valueOf: evaluationsOf(model, solved).valueOf };
  };
}
