import {
  attempt,
  balls,
  ballSign,
  rational,
  SeriatimError,
  type Algebra,
  type Ball,
  type FunctionName,
} from "@seriatim/numbers";
import {
  add,
  evaluate,
  hasUnknown,
  isKink,
  nodesOf,
  ONE,
  sub,
  symbolsOf,
  toText,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";
import type { EvolutionForm } from "../exact/index.js";
import { degreeOf } from "./lookahead.js";
import type { Extent } from "./region.js";

/** For each function with a branch point, the quantities that vanish there. */
const BRANCHES: Partial<Record<FunctionName, (a: Expr) => Expr[]>> = {
  abs: (a) => [a],
  sign: (a) => [a],
  log: (a) => [a],
  asin: (a) => [sub(a, ONE), add(a, ONE)],
  acos: (a) => [sub(a, ONE), add(a, ONE)],
  atanh: (a) => [sub(a, ONE), add(a, ONE)],
  acosh: (a) => [sub(a, ONE)],
};

const isFractionalPower = (node: Expr): node is Extract<Expr, { kind: "pow" }> =>
  node.kind === "pow" && !(node.exponent.kind === "number" && node.exponent.value.d === 1n);

function branchesOf(node: Expr): Expr[] {
  if (node.kind === "call") return BRANCHES[node.name]?.(node.argument) ?? [];
  return isFractionalPower(node) ? [node.base] : [];
}

function isAffine(expr: Expr): boolean {
  const isPlain = (node: Expr): boolean => (node.kind !== "call" && node.kind !== "pow") || degreeOf(node) === 0;
  return degreeOf(expr) <= 1 && nodesOf(expr).every(isPlain);
}

/** Whether the solution itself may run into a branch point of the equations, as in sqrt(u). */
export function branchesOnUnknowns({ rates }: EvolutionForm): boolean {
  return unknownsOf(...nodesOf(...rates).flatMap(branchesOf)).length > 0;
}

/**
 * The series at a point continues the data analytically. That is the solution only if the data are that continuation:
 * from abs(x) it would carry on with x. So each function must be shown, by interval arithmetic, to stay clear of its
 * branch points throughout the region. A pole is no danger, nor is a branch point such as that of sqrt(x), at which
 * the real function ends: the series meets either as a limit to its convergence.
 */
export function requireAnalytic(form: EvolutionForm, extents: ReadonlyMap<string, Extent>): void {
  const plain = balls(64);
  // A program writes x^2 as x*x, and two independent factors could have opposite signs.
  const algebra: Algebra<Ball> = {
    ...plain,
    mul: (a, b) => (a === b ? plain.powRational(a, rational(2)) : plain.mul(a, b)),
  };
  const rangeOf = (expr: Expr): Ball | undefined =>
    attempt(
      () =>
        evaluate(expr, algebra, (leaf) => {
          const [from, to] = (leaf.kind === "symbol" && extents.get(leaf.name)) || [];
          return {
            lower: from ? evaluate(from, algebra).lower : -Infinity,
            upper: to ? evaluate(to, algebra).upper : Infinity,
          };
        }),
      "inexact",
      "undefined",
    );
  const isSafe = (node: Expr): boolean => {
    const isClear = (quantity: Expr): boolean => {
      const range = rangeOf(quantity);
      return (range !== undefined && Boolean(ballSign(range))) || (!isKink(node) && isAffine(quantity));
    };
    // A pole inside a function, as in exp(-1/x^2) or atan(1/x), joins two different analytic functions.
    const inner = node.kind === "call" ? node.argument : isFractionalPower(node) ? node.exponent : ONE;
    return branchesOf(node).every(isClear) && (hasUnknown(inner) || rangeOf(inner) !== undefined);
  };
  const culprit = nodesOf(...form.initial.flat(), ...form.rates).find(
    (node) => symbolsOf(node).length + unknownsOf(node).length > 0 && !isSafe(node),
  );
  if (!culprit) return;
  throw new SeriatimError(
    "unsupported",
    `${toText(culprit)} may not be analytic throughout the region, so the series in ${form.time} need not be the solution.`,
    "Values of a PDE need analytic data and coefficients; for others use a time-stepping solver.",
  );
}
