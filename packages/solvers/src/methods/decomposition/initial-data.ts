import {
  attempt,
  nullSpace,
  rowReduce,
  SeriatimError,
  factorize,
  factorial,
  rational,
  type Control,
} from "@seriatim/numbers";
import type { Statement } from "@seriatim/problem";
import { num, residualOf, toText, unknown, type Exact, type Expr } from "@seriatim/symbolic";
import { exactCoefficients } from "./coefficients.js";
import { Decomposition, type Functions } from "./components.js";
import { compareMonomials, CONSTANT, type Monomial } from "./power-sums.js";
import { isAt } from "./problem-class.js";
import type { Splitting } from "./splitting.js";

/** A coefficient that the conditions at the origin leave open. */
export interface OpenConstant {
  readonly unknown: number;
  readonly monomial: Monomial;
  /** What the initial data gain when the constant grows by 1. */
  readonly direction: Functions<Expr>;
}

/** The solutions of L u = 0 that meet the conditions at the origin: `base`, plus any multiple of each direction. */
export interface InitialData {
  readonly base: Functions<Expr>;
  readonly open: readonly OpenConstant[];
  readonly near: readonly Statement[];
  /** The conditions that are left to fix the open constants. */
  readonly far: readonly Statement[];
}

/** k for s^k, whose mode s^k/k! has the k-th derivative at the origin as its constant. */
export function derivativeOrder({ exponent, log }: Monomial): number | undefined {
  return exponent.d === 1n && log === 0 ? Number(exponent.n) : undefined;
}

/** For each linear condition, what each of the functions adds to its residual. */
function conditionMatrix<T>(
  work: Decomposition<T>,
  conditions: readonly Statement[],
  functions: readonly Functions<T>[],
): T[][] {
  return conditions.map((condition) => {
    const residual = (at: Functions<T>): T => work.pointValue(residualOf(condition), at);
    return functions.map((at) => work.sums.field.sub(residual(at), residual(work.add())));
  });
}

export function initialData(splitting: Splitting, control: Control): InitialData {
  const { problem, origin, operators } = splitting;
  const work = new Decomposition(splitting, exactCoefficients(control), 0, control);
  const { field, toExpr } = work.coefficients;
  const near = problem.conditions.filter((condition) => isAt(condition, origin));
  const far = problem.conditions.filter((condition) => !near.includes(condition));
  // A mode is ruled out if it is unbounded at the origin, or a derivative of it that a condition takes there is.
  const modes = operators
    .flatMap((operator, j) => operator.kernel().map((monomial) => ({ unknown: j, monomial })))
    .filter(({ monomial }) => compareMonomials(monomial, CONSTANT) >= 0)
    .map(({ unknown, monomial }) => {
      const mode = work.sums.term(field.fromRational(rational(1, factorial(derivativeOrder(monomial) ?? 0))), monomial);
      return { unknown, monomial, functions: operators.map((_, j) => (j === unknown ? mode : [])) };
    })
    .filter(({ functions }) => attempt(() => conditionMatrix(work, near, [functions]), "undefined"));
  const basis = modes.map(({ functions }) => functions);
  // A condition that no mode affects, as u'(0) = 0 at a singular point, is met or broken by the equation itself.
  const rows = conditionMatrix(work, near, basis)
    .map((row, i) => [...row, work.pointValue(residualOf(near[i]), work.add())])
    .filter((row) => row.slice(0, -1).some((entry) => !field.isZero(entry)));
  const augmented = [...rows, new Array<Exact>(modes.length + 1).fill(field.zero)];
  const { pivots } = rowReduce(field, augmented);
  if (pivots.includes(modes.length)) {
    throw new SeriatimError(
      "contradictory-conditions",
      `The conditions at ${toText(origin)} contradict each other.`,
      "Remove or correct one of them.",
    );
  }
  const free = modes.filter((_, column) => !pivots.includes(column));
  if (free.length !== far.length) {
    throw new SeriatimError(
      "method-not-applicable",
      `The expansion at ${toText(origin)} leaves ${free.length} constant(s) open, for ${far.length} other condition(s).`,
      "Check the conditions; if they are right, use the reference solver.",
    );
  }
  const solutions = nullSpace(field, augmented).map((weights) =>
    work.combine(weights, basis).map((f) => f.map((term) => ({ ...term, coefficient: toExpr(term.coefficient) }))),
  );
  const open = free.map(({ unknown, monomial }, i) => ({ unknown, monomial, direction: solutions[i] }));
  return { base: solutions[free.length], open, near, far };
}

export function dataWith<T>(
  work: Decomposition<T>,
  { base, open }: InitialData,
  constants: readonly T[],
): Functions<T> {
  const directions = open.map(({ direction }) => work.lift(direction));
  return work.add(work.lift(base), work.combine(constants, directions));
}

/**
 * The function that takes a sum to the multiples of the open directions that it lacks in order to meet linear far
 * conditions. Adding them to L^-1 f is the same as applying the Green's function. Fails with `singular-matrix` if
 * there is none.
 */
export function farCorrection<T>(
  work: Decomposition<T>,
  { open, far }: InitialData,
): (sum: Functions<T>) => Functions<T> {
  const { field } = work.sums;
  const directions = open.map(({ direction }) => work.lift(direction));
  const solve = factorize(field, conditionMatrix(work, far, directions));
  return (sum) => work.combine(solve(far.map((edge) => field.neg(work.pointValue(residualOf(edge), sum)))), directions);
}

/** Fails if a singular term of the equation has made the sum break a condition at the origin. */
export function requireNearConditions<T>(work: Decomposition<T>, { near }: InitialData, sum: Functions<T>): void {
  for (const condition of near) {
    const residual = attempt(() => work.pointValue(residualOf(condition), sum), "undefined");
    if (residual !== undefined && work.sums.field.isZero(residual)) continue;
    throw new SeriatimError(
      "no-expansion",
      `The singular terms of the equation do not let the expansion meet ${condition.text}.`,
      "Check that condition; if it is right, use the reference solver.",
    );
  }
}

/** The constant in words: u''(0), or the coefficient of a power that is no derivative's. */
export function describeConstant({ problem, origin }: Splitting, constant: OpenConstant): string {
  const order = derivativeOrder(constant.monomial);
  const name = problem.unknowns[constant.unknown];
  if (order !== undefined) return toText(unknown(name, order, [origin]));
  return `the coefficient of power ${toText(num(constant.monomial.exponent))} in ${name}`;
}
