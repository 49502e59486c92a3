import { attempt, Control, floats, hasCode, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { contextOf, freeSymbols, type Problem } from "@seriatim/problem";
import { measureErrors, verifyCandidates, verifySeries } from "@seriatim/solvers";
import {
  checkCount,
  evaluate,
  hasUnknown,
  INFINITY,
  neg,
  nodesOf,
  parseExpression,
  quoted,
  substituteValue,
  symbolsOf,
  toText,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { readAssumptions } from "./assumptions.js";
import { variantsOf, type Candidates } from "./candidates.js";
import { errorOutcome } from "./error-outcome.js";
import { formulaOutcome } from "./formula-outcome.js";
import type { Outcome } from "./outcome.js";
import { seriesOutcome } from "./series-outcome.js";
import type { VerifyOptions } from "./types.js";

/** Seconds spent on telling how far off a refuted formula is, when that was not asked for. */
const AFTERTHOUGHT_SECONDS = 20;

function checkExplicit(problem: Problem, { formulas }: Candidates, needsAll: boolean): void {
  const missing = problem.unknowns.filter((name) => needsAll && !formulas.has(name));
  if (missing.length > 0) {
    throw new SeriatimError(
      "invalid-option",
      `There is no candidate for ${missing.join(", ")}.`,
      "Give a formula for each unknown.",
    );
  }
  const stray = nodesOf(...formulas.values()).find(
    ({ kind }) => kind === "unknown" || kind === "caputo" || kind === "infinity",
  );
  if (stray)
    throw new SeriatimError(
      "invalid-option",
      `A candidate holds ${toText(stray)}.`,
      "Put a number or a new letter in its place.",
    );
}

function toleranceOf(text: string): BigFloat {
  const real = floats(128);
  const value = attempt(() => evaluate(parseExpression(`${text}`), real), "missing-parameter", "undefined");
  if (value && real.sign(value) > 0) return value;
  throw new SeriatimError(
    "invalid-option",
    `The tolerance ${quoted(`${text}`)} is not a positive number.`,
    "Write it as in 1e-5.",
  );
}

/** The point of a series: as given, or as O((x - 1)^3) or O(1/x^4) shows it. By default it is where the conditions start. */
function pointOfSeries(problem: Problem, { remainders }: Candidates, about?: string): Expr | undefined {
  const [variable] = problem.variables;
  if (about !== undefined) {
    const point = parseExpression(`${about}`, contextOf(problem));
    if (!symbolsOf(point).includes(variable) && !hasUnknown(point)) return point;
    throw new SeriatimError("invalid-option", `${quoted(about)} is not a point.`, "Give a number, or inf.");
  }
  const [remainder] = remainders.values();
  const { base, exponent } = remainder?.kind === "pow" ? remainder : { base: remainder, exponent: ZERO };
  if (base?.kind === "symbol" && exponent.kind === "number" && exponent.value.n < 0n) return INFINITY;
  if (base?.kind !== "add") return undefined;
  const constant = substituteValue(base, variable, ZERO);
  return base.terms.some((term) => term.kind === "symbol" && term.name === variable) ? neg(constant) : constant;
}

/** Whether a formula is written as a sum of powers of the variable, as a truncated series is. */
function looksLikeSeries(formula: Expr, variable: string): boolean {
  const isPower = (expr: Expr): boolean =>
    expr.kind === "symbol" ||
    !symbolsOf(expr).includes(variable) ||
    (expr.kind === "mul" && expr.factors.every(isPower)) ||
    (expr.kind === "pow" && expr.base.kind === "symbol" && expr.exponent.kind === "number");
  return formula.kind === "add" && formula.terms.every(isPower);
}

/** The first outcome, which has the verdict, with what the second adds to it. */
function extended(main: Outcome, extra?: Outcome): Outcome {
  if (!extra) return main;
  const notes = [...(main.data.notes ?? []), ...(extra.data.notes ?? [])];
  return { data: { ...extra.data, ...main.data, notes }, blocks: [...main.blocks, ...extra.blocks] };
}

/** An outcome that nobody asked for, so that its failure is no failure. */
async function afterthought(
  options: VerifyOptions,
  job: (control: Control) => Promise<Outcome>,
): Promise<Outcome | undefined> {
  try {
    return await job(new Control({ ...options, timeout: Math.min(AFTERTHOUGHT_SECONDS, options.timeout ?? Infinity) }));
  } catch (error) {
    if (!(error instanceof SeriatimError) || hasCode(error, "cancelled")) throw error;
    return undefined;
  }
}

/** Checks formulas as what they claim to be: truncated series, approximations within a tolerance, or exact solutions. */
export async function candidateOutcome(
  problem: Problem,
  candidates: Candidates,
  options: VerifyOptions,
  control: Control,
): Promise<Outcome> {
  const { formulas, areTruncated, areRounded } = candidates;
  const digits = options.digits === undefined ? undefined : checkCount("digits", options.digits, "digits");
  const names = [
    ...problem.variables,
    ...problem.parameters.keys(),
    ...freeSymbols(problem),
    ...symbolsOf(...formulas.values()),
  ];
  const assumptions = readAssumptions(options.assume ?? [], problem, [...new Set(names)]);
  const about = pointOfSeries(problem, candidates, options.about);
  const asSeries = async (control: Control): Promise<Outcome> =>
    seriesOutcome(
      await verifySeries(problem, { ...candidates, variants: variantsOf(candidates, problem), about }, control),
      areRounded,
    );
  const asApproximation = async (control: Control, tolerance?: BigFloat): Promise<Outcome> => {
    checkExplicit(problem, candidates, false);
    return errorOutcome(await measureErrors(problem, formulas, { assumptions, control }), tolerance);
  };
  if (options.tolerance !== undefined) return asApproximation(control, toleranceOf(options.tolerance));
  let outcome: Outcome;
  if (options.series || areTruncated || options.about !== undefined) outcome = await asSeries(control);
  else {
    checkExplicit(problem, candidates, true);
    outcome = formulaOutcome(verifyCandidates(problem, formulas, { assumptions, digits, control }));
    if (
      outcome.data.verdict === "refuted" &&
      [...formulas.values()].every((formula) => looksLikeSeries(formula, problem.variables[0]))
    ) {
      outcome = extended(outcome, await afterthought(options, asSeries));
    }
    if (outcome.data.verdict === "refuted" && areRounded && !options.approximate) {
      outcome = extended(outcome, await afterthought(options, asApproximation));
    }
  }
  return options.approximate ? extended(outcome, await asApproximation(control)) : outcome;
}
