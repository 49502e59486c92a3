import { SeriatimError } from "@seriatim/numbers";
import { bindParameters, freeSymbols, type Problem } from "@seriatim/problem";
import {
  add,
  infiniteSign,
  mul,
  num,
  ONE,
  partialDerivative,
  replace,
  residualOf,
  sub,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { checkConditions, modelOf, objectionOf, type Model } from "../methods/spectral/model.js";
import { signOf, splitTerms, valueAt } from "../methods/spectral/terms.js";
import type { ReferenceRequest } from "../reference/request.js";
import { domainOf } from "../reference/runner.js";
import { splitHistory, withInitialValues, type History } from "./history.js";

export function unsupported(clause: string): SeriatimError {
  return new SeriatimError(
    "unsupported",
    `This equation with Caputo terms or deviating arguments cannot be solved: ${clause}.`,
    "See docs/functional-equations.md for the forms that can.",
  );
}

export type Wanted = Pick<ReferenceRequest, "terms" | "zeros">;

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

/** The model on a finite interval, with one condition for each order, and the history. */
export function pose(given: Problem, wanted: Wanted): { model: Model; history: History } {
  const { problem: posed, history } = splitHistory(bindParameters(given));
  const problem = { ...posed, domain: finiteDomain(posed, wanted) };
  const [unset] = freeSymbols(problem);
  if (unset)
    throw new SeriatimError("missing-parameter", `${unset} has no value.`, `Give it one, as in --param ${unset}=1.`);
  const unfit = objectionOf(() => modelOf(problem));
  if (unfit) throw unsupported(unfit);
  const model = withInitialValues(modelOf(problem), history);
  const miscounted = objectionOf(() => checkConditions(model));
  if (!miscounted) return { model, history };
  const tooFew = model.conditions.length < model.orders.reduce((sum, order) => sum + order, 0);
  throw new SeriatimError(
    tooFew ? "missing-conditions" : "invalid-problem",
    `The conditions do not fit: ${miscounted}.`,
    "Give one condition for each order, a Caputo order being rounded up.",
  );
}

/**
 * Refuses a start at which the constant is a solution and the equation has no Lipschitz bound, as in D^(1/2) u = sqrt(u)
 * from u = 0: the solution may leave the constant at any time.
 */
export function checkUniqueStart(
  { residuals, unknowns, variable, from, to }: Model,
  initial: readonly (readonly Expr[])[],
): void {
  const atRest = (expr: Expr): Expr =>
    replace(expr, (node) => {
      if (node.kind === "caputo") return ZERO;
      return node.kind === "unknown"
        ? node.order > 0
          ? ZERO
          : (initial[unknowns.indexOf(node.name)][0] ?? ONE)
        : undefined;
    });
  const inside = add(from, mul(num(5, 13), sub(to, from)));
  const isResting = initial.every((values) => values.slice(1).every((value) => signOf(value) === 0));
  if (!isResting || residuals.some((residual) => signOf(valueAt(atRest(residual), variable, inside)) !== 0)) return;
  const rests = residuals
    .flatMap(splitTerms)
    .map(({ rest }) => replace(rest, (node) => (node.kind === "caputo" ? ONE : undefined)));
  const slopes = rests.flatMap((rest) =>
    unknownsOf(rest)
      .filter(({ at }) => !at)
      .map((term) => partialDerivative(rest, term)),
  );
  if (slopes.every((slope) => signOf(valueAt(atRest(slope), variable, inside)) !== undefined)) return;
  throw new SeriatimError(
    "not-unique",
    "The solution is not unique: the constant is one, and others can leave it, since the equation has an infinite slope there.",
    "Start from other initial values.",
  );
}
