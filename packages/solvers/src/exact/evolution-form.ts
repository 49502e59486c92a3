import { SeriatimError } from "@seriatim/numbers";
import { bindParameters, type Problem, type Statement } from "@seriatim/problem";
import {
  differentiate,
  hasUnknown,
  nodesOf,
  replace,
  residualOf,
  solvedFor,
  symbolsOf,
  toText,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";

/** A PDE system solved for the highest time derivatives. The lists follow the order of the unknowns. */
export interface EvolutionForm {
  readonly time: string;
  readonly space: readonly string[];
  readonly unknowns: readonly string[];
  /** The initial time. */
  readonly start: Expr;
  /** The highest number of time derivatives of each unknown. */
  readonly orders: readonly number[];
  /** That derivative, in terms of lower time derivatives and their space derivatives. */
  readonly rates: readonly Expr[];
  /** initial[j][k] is time derivative k of unknown j at the start, as a function of the space variables. */
  readonly initial: readonly (readonly Expr[])[];
  /** The other conditions. */
  readonly edges: readonly Statement[];
}

export const timeOrder = (term: UnknownExpr, time: string): number => term.partials.filter((v) => v === time).length;

const timeDerivative = (name: string, time: string, order: number, at?: readonly Expr[]): UnknownExpr =>
  unknown(name, 0, at, new Array<string>(order).fill(time));

/** Eliminates the highest time derivatives one at a time. */
function solveForRates(problem: Problem, orders: readonly number[]): Expr[] {
  const { variables, unknowns } = problem;
  const [time] = variables;
  const pending = problem.equations.map(residualOf);
  const rates = new Map<string, Expr>();
  const isTop = (node: Expr, j: number): node is UnknownExpr =>
    node.kind === "unknown" && node.name === unknowns[j] && timeOrder(node, time) === orders[j];
  while (rates.size < unknowns.length) {
    const [choice] = pending.flatMap((residual, i) =>
      unknowns.flatMap((name, j) => {
        const isMixed = unknownsOf(residual).some((term) => isTop(term, j) && term.partials.length > orders[j]);
        const rate = isMixed ? undefined : solvedFor(residual, timeDerivative(name, time, orders[j]));
        return rate ? [{ i, j, rate }] : [];
      }),
    );
    if (!choice) {
      const open = unknowns.flatMap((name, j) => (rates.has(name) ? [] : [timeDerivative(name, time, orders[j])]));
      throw new SeriatimError(
        "unsupported",
        `The equations cannot be solved for ${open.map(toText).join(", ")}, so they give no recurrence in ${time}.`,
        `The highest derivative in ${time} must enter linearly, and must not be differentiated in space.`,
      );
    }
    const inSpace = (term: UnknownExpr): Expr =>
      term.partials.reduce((expr, v) => (v === time ? expr : differentiate(expr, v, variables)), choice.rate);
    const eliminate = (expr: Expr): Expr =>
      replace(expr, (node) => (isTop(node, choice.j) ? inSpace(node) : undefined));
    pending.splice(choice.i, 1);
    pending.forEach((residual, i) => (pending[i] = eliminate(residual)));
    rates.forEach((rate, name) => rates.set(name, eliminate(rate)));
    rates.set(unknowns[choice.j], choice.rate);
  }
  return unknowns.map((name) => rates.get(name) as Expr);
}

/** Splits a PDE problem into explicit equations, initial data and edge conditions. Parameters are written in. */
export function evolutionForm(given: Problem): EvolutionForm {
  const problem = bindParameters(given);
  const { unknowns, conditions } = problem;
  const [time, ...space] = problem.variables;
  const residuals = problem.equations.map(residualOf);
  if (nodesOf(...residuals).some((node) => node.kind === "caputo" || (node.kind === "unknown" && node.at))) {
    throw new SeriatimError(
      "unsupported",
      "A PDE with a delayed argument or a Caputo term has no series here.",
      "Take each unknown at the plain variables.",
    );
  }
  const terms = unknownsOf(...residuals);
  const orders = unknowns.map((name) =>
    Math.max(0, ...terms.filter((term) => term.name === name).map((term) => timeOrder(term, time))),
  );
  const rates = solveForRates(problem, orders);

  const isSlice = ({ at }: UnknownExpr): boolean =>
    at !== undefined &&
    !symbolsOf(at[0]).includes(time) &&
    at.slice(1).every((argument, i) => argument.kind === "symbol" && argument.name === space[i]);
  const slices = unknownsOf(...conditions.map(residualOf)).filter(isSlice);
  const start = slices[0]?.at?.[0] ?? problem.domain?.[0] ?? ZERO;
  const at = [start, ...space.map((name): Expr => ({ kind: "symbol", name }))];
  const edges = new Set(conditions);
  const initial = unknowns.map((name, j) =>
    Array.from({ length: orders[j] }, (_, k) => {
      const term = timeDerivative(name, time, k, at);
      for (const condition of edges) {
        const value = solvedFor(residualOf(condition), term);
        if (!value || hasUnknown(value)) continue;
        edges.delete(condition);
        return value;
      }
      throw new SeriatimError(
        "missing-conditions",
        `No condition gives ${toText(term)}.`,
        `Add one, such as ${toText(term)} = 0.`,
      );
    }),
  );
  return { time, space, unknowns, start, orders, rates, initial, edges: [...edges] };
}
