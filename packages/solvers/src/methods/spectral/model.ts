import { floats } from "@seriatim/numbers";
import { freeSymbols, signatureOffsets, type Problem } from "@seriatim/problem";
import {
  add,
  caputo,
  differentiate,
  evaluate,
  hasUnknown,
  infiniteSign,
  mul,
  nodesOf,
  num,
  pointBetween,
  replace,
  residualOf,
  sub,
  substituteValue,
  symbolsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { intervalOf } from "../interval.js";
import type { Equations } from "./engine/system.js";
import { objection } from "./objection.js";
import type { Origin } from "./origin.js";
import { signOf } from "./sign.js";
import { splitTerms } from "./terms.js";

/** A problem in one variable, as the spectral engine takes it. */
export interface Model extends Equations, Origin {
  /** Equation j is matched with unknown j. */
  readonly residuals: readonly Expr[];
  /** For each unknown, its highest derivative; a Caputo order is rounded up. */
  readonly orders: readonly number[];
  /** The right end, which may be inf. */
  readonly to: Expr;
  readonly guess: ReadonlyMap<string, Expr>;
  readonly notes: readonly string[];
}

/** Spreads each Caputo operator over sums and constant factors, until its operand is one unknown. */
export function spreadCaputo(expr: Expr, variable: string): Expr {
  const varies = (part: Expr): boolean => symbolsOf(part).includes(variable);
  return replace(expr, (node) => {
    if (node.kind === "unknown" && node.at?.some(hasUnknown)) throw objection("an argument depends on an unknown");
    if (node.kind !== "caputo") return undefined;
    if (hasUnknown(node.order)) throw objection("the order of a Caputo derivative depends on an unknown");
    const terms = splitTerms(node.operand).map(({ coefficient, rest }) => {
      if (!hasUnknown(rest) && !varies(coefficient)) return ZERO;
      const argument = rest.kind === "unknown" && (rest.at?.[0] ?? ZERO);
      if (!argument || varies(coefficient) || hasUnknown(argument) || varies(differentiate(argument, variable))) {
        throw objection("a Caputo derivative is taken of more than a constant times an unknown at an affine argument");
      }
      return mul(coefficient, caputo(rest, node.order));
    });
    return add(...terms);
  });
}

/** The order of a Caputo term at 16 points inside the interval, which is finite. */
function sampledOrders(order: Expr, { variable, from, to }: Origin & { to: Expr }): number[] {
  const field = floats(128);
  return Array.from({ length: 16 }, (_, i) => {
    const x = pointBetween(from, to, num(2 * i + 1, 32));
    return field.toNumber(evaluate(substituteValue(order, variable, x), field));
  });
}

function orderIn(residual: Expr, name: string, interval: Origin & { to: Expr }): number {
  const orders = nodesOf(residual).map((node) => {
    if (node.kind === "unknown") return node.name === name ? node.order : -Infinity;
    if (node.kind !== "caputo" || node.operand.kind !== "unknown" || node.operand.name !== name) return -Infinity;
    if (infiniteSign(interval.to)) throw objection("the interval of an equation with Caputo terms is infinite");
    return node.operand.order + Math.ceil(Math.max(...sampledOrders(node.order, interval)));
  });
  return Math.max(...orders);
}

/** The problem, whose parameters are bound, as a model. On a finite interval a condition at infinity moves to its end. */
export function modelOf(problem: Problem): Model {
  const { unknowns, guess } = problem;
  if (problem.variables.length > 1) throw objection("the problem is a partial differential equation");
  const [variable] = problem.variables;
  const [unset] = [...freeSymbols(problem), ...symbolsOf(...guess.values()).filter((name) => name !== variable)];
  if (unset) throw objection(`the parameter ${unset} has no value`);
  const [from, to] = intervalOf(problem);
  if (infiniteSign(from) || infiniteSign(to) < 0) throw objection("the interval has no finite left end");
  if (!infiniteSign(to) && signOf(sub(to, from)) !== 1) throw objection("the interval does not run from left to right");

  const residuals = problem.equations.map((equation) => spreadCaputo(residualOf(equation), variable));
  const signature = residuals.map((residual) =>
    unknowns.map((name) => orderIn(residual, name, { variable, from, to })),
  );
  const offsets = residuals.length === unknowns.length ? signatureOffsets(signature) : undefined;
  if (!offsets) throw objection("the equations cannot be matched one to one with the unknowns");
  if (offsets.equationOffsets.some((offset) => offset > 0)) throw objection("the system has an index above 1");

  const notes = new Set<string>();
  const cut = (node: Expr): Expr | undefined => {
    if (node.kind === "caputo") throw objection("a condition holds a Caputo derivative");
    if (node.kind !== "infinity" || infiniteSign(to)) return undefined;
    notes.add("The conditions at infinity are imposed at the end of the interval.");
    return to;
  };
  return {
    variable,
    unknowns,
    from,
    to,
    guess,
    residuals: unknowns.map((_, j) => residuals[offsets.transversal.indexOf(j)]),
    orders: offsets.unknownOffsets,
    conditions: problem.conditions.map((condition) => replace(residualOf(condition), cut)),
    notes: [...notes],
  };
}

export function isLinear({ residuals }: Model): boolean {
  return residuals
    .flatMap(splitTerms)
    .every(({ rest }) => rest.kind === "unknown" || rest.kind === "caputo" || !hasUnknown(rest));
}
