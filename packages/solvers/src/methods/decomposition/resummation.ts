import { attempt, doubles, factorial, rational, SeriatimError } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  expandApproximant,
  inverseLaplace,
  laplacePade,
  Names,
  pade,
  polynomialExpr,
  smallVariable,
  type PadeApproximant,
} from "@seriatim/series";
import {
  div,
  evaluate,
  isNumber,
  nthDerivative,
  replace,
  residualOf,
  substituteValue,
  symbol,
  type Exact,
  type ExactField,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import type { ExactExpansion } from "../../exact/index.js";
import type { Approximation, MethodRun } from "../method.js";
import { badSetting } from "../settings.js";
import { workingBits } from "./approximation.js";
import { formulaSolution } from "./formula-solution.js";
import { padeSetting } from "./settings.js";

const MAX_DEGREE = 200;
const MAX_ENTIRE_TERMS = 4096;

function taylorCoefficients({ field, parts }: ExactExpansion, j: number, count: number): Exact[] {
  const coefficients = new Array<Exact>(count).fill(field.zero);
  for (const { factor, terms } of parts[j]) {
    for (const { size, log, coefficient } of terms(count)) {
      if (!isNumber(factor, 1) || log > 0 || !Number.isInteger(size) || size < 0) {
        throw new SeriatimError(
          "method-not-applicable",
          "Only a series in whole powers can be resummed, and this one has others.",
          "Leave out the settings pade and laplace-pade.",
        );
      }
      coefficients[size] = coefficient;
    }
  }
  return coefficients;
}

function quotientIn(field: ExactField, { numerator, denominator }: PadeApproximant<Exact>, variable: Expr): Expr {
  return div(polynomialExpr(field, numerator, variable), polynomialExpr(field, denominator, variable));
}

/** What substituting the formulas into the equations and conditions shows. */
function substitutionNote(problem: Problem, field: ExactField, formulas: readonly Expr[]): string {
  const [variable] = problem.variables;
  const valueOf = ({ name, order, at }: UnknownExpr): Expr => {
    const expr = nthDerivative(formulas[problem.unknowns.indexOf(name)], variable, order);
    return at ? substituteValue(expr, variable, at[0]) : expr;
  };
  const isExact = [...problem.equations, ...problem.conditions].every((statement) => {
    const residual = replace(residualOf(statement), (node) => (node.kind === "unknown" ? valueOf(node) : undefined));
    return attempt(() => field.isZero(field.fromExpr(residual)), "undefined", "unsupported", "work-limit");
  });
  return isExact
    ? "Substitution proves that this is an exact solution."
    : "Substitution does not show this to be exact: take it as an approximation.";
}

/** The Pade approximant of each unknown's series. */
export function byPade(expansion: ExactExpansion, { problem, settings, digits, control }: MethodRun): Approximation {
  const { field, place } = expansion;
  const [m, n] = padeSetting(settings, "pade", MAX_DEGREE);
  const exprs = problem.unknowns.map((_, j) =>
    quotientIn(field, pade(field, taylorCoefficients(expansion, j, m + n + 1), m, n, control), smallVariable(place)),
  );
  return {
    ...formulaSolution(problem, exprs, workingBits(digits), { pade: `${m}/${n}` }),
    formulas: exprs.map((expr, j) => ({ label: problem.unknowns[j], expr })),
    notes: [substitutionNote(problem, field, exprs)],
  };
}

/** The inverse transform as a Taylor polynomial that is good to `bits` bits out to the distance `reach`. */
function entireSeries(field: ExactField, transform: PadeApproximant<Exact>, reach: number, bits: number): Exact[] {
  // Fujiwara's bound on the poles is the rate at which the function can grow.
  const sizes = transform.denominator.map((value) => Math.abs(evaluate(field.toExpr(value), doubles)));
  const rate = 2 * Math.max(...sizes.map((size, k) => (k === 0 ? 0 : size ** (1 / k))));
  const count = Math.ceil(2 * Math.E * rate * reach) + bits + transform.numerator.length;
  if (!(count <= MAX_ENTIRE_TERMS)) {
    throw new SeriatimError(
      "work-limit",
      "The resummed series is too costly to sum so far out.",
      "Take a nearer point.",
    );
  }
  return expandApproximant(field, transform, count)
    .slice(1)
    .map((value, k) => field.scale(value, rational(1, factorial(k))));
}

/**
 * Laplace-Pade resummation (Benhammouda 2015): the Pade approximant of the Laplace transform of the series, in r = 1/s,
 * transformed back. It is exact for sums of powers times exponentials and sinusoids.
 */
export async function byLaplacePade(expansion: ExactExpansion, request: MethodRun): Promise<Approximation> {
  const { problem, settings, digits, control } = request;
  const { field, place } = expansion;
  const [m, n] = padeSetting(settings, "laplace-pade", MAX_DEGREE);
  if (m === 0) throw badSetting(settings, "laplace-pade", "an order such as 3/2, whose first number is not 0");
  const [time, bits, facts] = [smallVariable(place), workingBits(digits), { "laplace-pade": `${m}/${n}` }];
  const transforms = problem.unknowns.map((_, j) =>
    laplacePade(field, taylorCoefficients(expansion, j, m + n), m, n, control),
  );
  const r = symbol(new Names([...problem.variables, ...problem.unknowns]).fresh("r", "q"));
  const formulas = transforms.map((transform, j) => ({
    label: `Laplace transform of ${problem.unknowns[j]}`,
    expr: quotientIn(field, transform, r),
  }));
  const inverses = await Promise.all(transforms.map((transform) => inverseLaplace(field, transform, time)));
  if (inverses.every((expr) => expr !== undefined)) {
    return {
      ...formulaSolution(problem, inverses, bits, facts),
      formulas: [...formulas, ...inverses.map((expr, j) => ({ label: problem.unknowns[j], expr }))],
      notes: [substitutionNote(problem, field, inverses)],
    };
  }
  const byReach = new Map<number, Approximation>();
  const valueOf: Approximation["valueOf"] = (term) => {
    const distance = Math.abs(evaluate(time, doubles, () => evaluate(term.at?.[0] ?? time, doubles)));
    const reach = 2 ** Math.ceil(Math.log2(Math.max(1, distance)));
    const sums = (): Expr[] =>
      transforms.map((each) => polynomialExpr(field, entireSeries(field, each, reach, bits), time));
    const solution = byReach.get(reach) ?? formulaSolution(problem, sums(), bits, facts);
    byReach.set(reach, solution);
    return solution.valueOf(term);
  };
  return { bits, facts, valueOf, formulas, notes: ["The poles are not radicals, so the inverse has no closed form."] };
}
