import { attempt } from "@seriatim/numbers";
import { differentiate, nthDerivative, unknown, type Exact } from "@seriatim/symbolic";
import { factorizeHighest, OdeSystem, TaylorExpansion, type Slot } from "../local/index.js";
import { eliminate, type Assignment, type Relation } from "./elimination.js";
import { constantNames, evenlySpaced, type ExactExpansion } from "./expansion.js";
import { slotName, type LocalProblem } from "./local-problem.js";

/** Every equation, with as many of its derivatives as the structure and the conditions call for. */
function equationsAtPoint(local: LocalProblem, system: OdeSystem, extra: number): Relation[] {
  return local.residuals.flatMap((residual, i) => {
    const chain = [residual];
    while (chain.length <= system.structure.equationOffsets[i] + extra) {
      chain.push(differentiate(chain[chain.length - 1], system.variable));
    }
    return chain.map((expr, times) => ({
      expr: local.atPoint(expr),
      source: `${["the equation", "the derivative of the equation"][times] ?? `derivative ${times} of the equation`} ${local.problem.equations[i].text}`,
    }));
  });
}

/** How far the values at the point are from those of the user's guess. */
function distanceFromGuess(local: LocalProblem, slots: readonly Slot[], values: Assignment): number {
  const { problem, field, place } = local;
  return slots.reduce((sum, slot) => {
    const formula = problem.guess.get(problem.unknowns[slot.unknown]);
    const guess = formula && nthDerivative(formula, place.variable, slot.order);
    const value = values.get(slotName(slot));
    const gap = ((guess && local.estimateAt(guess)) ?? NaN) - ((value && field.estimate(value)) ?? NaN);
    return sum + (Math.abs(gap) || 0);
  }, 0);
}

/**
 * The Taylor series of an ODE or a DAE of any index, one for each consistent set of values at the point. Fails with
 * `undefined` or `singular-matrix` if the point is singular.
 */
export function regularExpansions(local: LocalProblem): ExactExpansion[] {
  const { field, problem } = local;
  const { variable, point } = local.place;
  const system = new OdeSystem(variable, problem.unknowns, local.residuals);
  const extra = Math.max(0, ...local.mentioned().map(({ unknown, order }) => order - system.orders[unknown]));
  const beyond = system.orders.flatMap((top, j) =>
    Array.from({ length: extra }, (_, k) => ({ unknown: j, order: top + k + 1 })),
  );
  const slots = [...system.slots, ...beyond];
  const height = (slot: Slot): number => slot.order - system.orders[slot.unknown];
  const preferred = slots.toReversed().sort((a, b) => height(b) - height(a));
  const relations = [...local.relations(), ...equationsAtPoint(local, system, extra)];
  const solutions = eliminate(field, relations, preferred.map(slotName));
  solutions.sort((a, b) => distanceFromGuess(local, slots, a) - distanceFromGuess(local, slots, b));

  return solutions.map((solution) => {
    const open = slots.filter((slot) => !solution.has(slotName(slot)));
    const names = constantNames(
      local.names(),
      open.map(({ order }) => order),
    );
    const valueOf = (slot: Slot): Exact =>
      open.reduce(
        (value, other, i) => field.substitute(value, slotName(other), field.symbol(names[i])),
        solution.get(slotName(slot)) ?? field.symbol(slotName(slot)),
      );
    const taylor = new TaylorExpansion(system, field, {
      x: field.fromExpr(point),
      step: field.one,
      jet: system.slots.map(valueOf),
      parameter: (name) => field.symbol(name),
    });
    // A branch point, such as that of u^(3/2) at u = 0, shows in the second coefficient.
    taylor.extend(3);
    const coefficients = (j: number, count: number): Exact[] => {
      taylor.extend(count - system.orders[j]);
      return taylor.series[system.position(j, 0)].take(count);
    };
    return {
      field,
      place: { ...local.place, direction: 1 },
      parts: problem.unknowns.map((_, j) => [evenlySpaced(field, (count) => coefficients(j, count))]),
      free: open.map((slot, i) => ({
        name: names[i],
        meaning: unknown(problem.unknowns[slot.unknown], slot.order, [point]),
      })),
      unused: local.unused,
      notes: [],
    };
  });
}

/** Whether the equations fail to fix the highest derivatives everywhere: then the index is higher than the pattern shows. */
export function hasHiddenIndex({ field, problem, place, residuals }: LocalProblem): boolean {
  const system = new OdeSystem(place.variable, problem.unknowns, residuals);
  const parameter = (name: string): Exact => field.symbol(name);
  const generic = { x: parameter(place.variable), jet: system.slots.map(slotName).map(parameter), parameter };
  return attempt(() => factorizeHighest(system, field, generic), "singular-matrix") === undefined;
}
