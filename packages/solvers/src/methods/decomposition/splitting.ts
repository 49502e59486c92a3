import { attempt, Q, rational, type Control, type Rational } from "@seriatim/numbers";
import { analyseStructure, type Problem } from "@seriatim/problem";
import {
  add,
  evaluate,
  exactField,
  hasUnknown,
  keyOf,
  mul,
  num,
  partialDerivative,
  pow,
  residualOf,
  solvedFor,
  sub,
  symbol,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { EulerOperator } from "./operator.js";
import { PowerSums } from "./power-sums.js";

/** One equation for each unknown in the form L u = remainder, about the point `origin` of the first variable. */
export interface Splitting {
  readonly problem: Problem;
  readonly origin: Expr;
  readonly operators: readonly EulerOperator[];
  readonly remainders: readonly Expr[];
}

/** u^(order) = rate */
export interface ExplicitEquation {
  readonly order: number;
  readonly rate: Expr;
}

/** The ODEs solved for their highest derivatives; undefined unless each holds just one of those, and linearly. */
export function explicitEquations({ equations, unknowns }: Problem): ExplicitEquation[] | undefined {
  const residuals = equations.map(residualOf);
  const { index, unknownOffsets, transversal } = analyseStructure(residuals, unknowns);
  if (index > 0) return undefined;
  const isHighest = (node: Expr): boolean =>
    node.kind === "unknown" && node.order === unknownOffsets[unknowns.indexOf(node.name)];
  const explicit: ExplicitEquation[] = [];
  for (const [j, name] of unknowns.entries()) {
    const rate = solvedFor(residuals[transversal.indexOf(j)], unknown(name, unknownOffsets[j]));
    if (!rate || unknownsOf(rate).some(isHighest)) return undefined;
    explicit.push({ order: unknownOffsets[j], rate });
  }
  return explicit;
}

/**
 * Moves into L each term as singular as the highest derivative, such as 2/x u' beside u''. Left in the remainder, such
 * a term would return every component at its own order, and the sum would not converge.
 */
export function splitEquations(
  problem: Problem,
  explicit: readonly ExplicitEquation[],
  origin: Expr,
  control: Control,
): Splitting {
  const distance = sub(symbol(problem.variables[0]), origin);
  const parts = explicit.map(({ order, rate }, j) => {
    const lower = Array.from({ length: order }, (_, k) => unknown(problem.unknowns[j], k));
    const coefficients = lower.map((term) => Q.neg(poleCoefficient(rate, term, order - term.order, origin, control)));
    const moved = lower.map((term, k) => mul(num(coefficients[k]), term, pow(distance, num(k - order))));
    return { operator: new EulerOperator(coefficients), remainder: add(rate, ...moved) };
  });
  return {
    problem,
    origin,
    operators: parts.map(({ operator }) => operator),
    remainders: parts.map(({ remainder }) => remainder),
  };
}

/** The coefficient of s^-depth in d rate/d term, if it is a rational number whatever the unknowns are; otherwise 0. */
function poleCoefficient(rate: Expr, term: UnknownExpr, depth: number, origin: Expr, control: Control): Rational {
  const field = exactField();
  const sums = new PowerSums(field, depth + 2, control);
  const variable = sums.variableAbout(field.fromExpr(origin));
  const slope = attempt(
    () =>
      evaluate(partialDerivative(rate, term), sums, (leaf) =>
        leaf.kind === "symbol" ? variable : sums.term(field.fromExpr(symbol(keyOf(leaf)))),
      ),
    "no-expansion",
    "undefined",
  );
  return (slope && field.toRational(sums.coefficientOf(slope, { exponent: rational(-depth), log: 0 }))) ?? Q.zero;
}

/** The terms of a formula that hold no unknown. */
export function forcingOf(expr: Expr): Expr {
  if (!hasUnknown(expr)) return expr;
  if (expr.kind === "add") return add(...expr.terms.map(forcingOf));
  if (expr.kind !== "mul" || expr.factors.filter(hasUnknown).length > 1) return ZERO;
  return mul(...expr.factors.map(forcingOf));
}
