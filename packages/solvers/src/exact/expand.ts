import { attempt, hasCode, SeriatimError, type Control } from "@seriatim/numbers";
import { analyseStructure, isFunctional, type Problem } from "@seriatim/problem";
import { noExpansion, seriesField, type Place } from "@seriatim/series";
import { infiniteSign, isKink, nodesOf, toText, type Expr } from "@seriatim/symbolic";
import { evolutionForm } from "./evolution-form.js";
import { checkEdges, EvolutionSeries } from "./evolution-series.js";
import { evenlySpaced, type ExactExpansion } from "./expansion.js";
import { LocalProblem } from "./local-problem.js";
import { exponentiated, logarithmOf } from "./logarithmic.js";
import { withMissingModes } from "./missing-modes.js";
import { mixedTerms } from "./mixed-terms.js";
import { hasHiddenIndex, regularExpansions } from "./regular.js";
import { singularExpansions, type SingularExpansion } from "./singular.js";
import { undeterminedExpansion } from "./undetermined.js";

export interface ExpansionRequest {
  /** The point; by default the one where the conditions start. */
  readonly about?: Expr;
  /** Edge conditions of a PDE are checked below this power of time. */
  readonly order: number;
  readonly control?: Control;
}

const MAX_BRANCHES = 8;

function evolutionExpansion(problem: Problem, { about, order, control }: ExpansionRequest): ExactExpansion {
  const field = seriesField(control);
  const mixed = mixedTerms(problem, field, control);
  const form = evolutionForm(mixed?.problem ?? problem);
  if (about && (infiniteSign(about) || !field.equal(field.fromExpr(about), field.fromExpr(form.start)))) {
    throw new SeriatimError(
      "unsupported",
      `The series of a PDE is taken about its initial time, ${form.time} = ${toText(form.start)}.`,
      "Leave out --about, or give the data at that time.",
    );
  }
  const series = new EvolutionSeries(form, field, control, mixed?.invert);
  const checks = checkEdges(series, (value) => field.toExpr(value), Math.ceil(order));
  const failed = checks.find(({ verdict }) => verdict === "fails");
  if (failed) {
    throw new SeriatimError(
      "no-expansion",
      `The series that the initial data fix breaks ${failed.condition.text} at power ${failed.power} of ${form.time}.`,
      "Such a solution is not analytic in time. Drop that condition for the series on the whole line, or use solve.",
    );
  }
  const met = checks.filter(({ verdict }) => verdict === "holds").map(({ condition }) => condition.text);
  return {
    field,
    place: { variable: form.time, point: form.start, direction: 1 },
    parts: form.unknowns.map((name) => [evenlySpaced(field, (count) => series.of(name).take(count))]),
    free: [],
    unused: checks.filter(({ verdict }) => verdict === "unchecked").map(({ condition }) => condition),
    notes: [
      ...(met.length > 0 ? [`The terms shown also satisfy ${met.join("; ")}.`] : []),
      ...(mixed ? [mixed.note] : []),
    ],
  };
}

function caveats(
  local: LocalProblem,
  { variable, point, direction }: Place,
  families: readonly SingularExpansion[],
): string[] {
  if (infiniteSign(point) || local.poles.length > 0) return [];
  const hasKink = nodesOf(...local.residuals).some(isKink);
  const hidesZero = families.every(({ sign, free }) => sign !== 0 && free.length === 0) && local.admitsZero();
  return [
    ...(hasKink ? [`The series holds for ${variable} ${direction > 0 ? ">" : "<"} ${toText(point)} only.`] : []),
    ...(hidesZero ? ["Zero is a solution too."] : []),
  ];
}

/**
 * The families at a singular point or at infinity. Positive ones come before negative ones and zero, and at infinity
 * those with more free constants come first.
 */
function singularBranches(local: LocalProblem, place: Place): ExactExpansion[] {
  const { degreesOfFreedom } = analyseStructure(local.residuals, local.problem.unknowns);
  const families: SingularExpansion[] = [];
  for (const family of singularExpansions(local, place, degreesOfFreedom)) {
    const isOnly = local.isLinear() || (families.length === 0 && family.isDetermined);
    if (families.push(family) === MAX_BRANCHES || isOnly) break;
  }
  const rank = ({ sign, free }: SingularExpansion): number =>
    [1, -1, 0].indexOf(sign) - (infiniteSign(place.point) ? 3 * free.length : 0);
  const branches = families
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((family) => {
      const whole = family.lacksModes ? withMissingModes(local, family, degreesOfFreedom) : family;
      // At infinity, zero stands for solutions that are smaller than every power.
      const isEmpty = family.sign === 0 && whole.free.length === 0;
      return isEmpty && infiniteSign(place.point) && (!local.isLinear() || whole.notes.length > 0) ? [] : [whole];
    });
  if (branches.length === 0 && local.poles.length > 0)
    throw noExpansion("no solution was found that grows like a power");
  if (branches.length === 0)
    throw noExpansion(
      "no solution but zero was found that behaves like a power; others may decay exponentially or oscillate",
    );
  return branches.map((branch) => ({ ...branch, notes: [...branch.notes, ...caveats(local, place, families)] }));
}

function ordinaryBranches(local: LocalProblem): ExactExpansion[] {
  const { place, problem } = local;
  if (infiniteSign(place.point)) return singularBranches(local, place);
  let contradiction: SeriatimError | undefined;
  try {
    if (local.poles.length === 0) return regularExpansions(local);
  } catch (error) {
    if (hasCode(error, "singular-matrix") && hasHiddenIndex(local)) return [undeterminedExpansion(local)];
    if (hasCode(error, "contradictory-conditions") && problem.unknowns.length === 1) contradiction = error;
    else if (!hasCode(error, "undefined", "singular-matrix")) throw error;
  }
  // An equation that no finite derivatives satisfy, as u*u' = 1 at u = 0, may still have a series in fractional powers.
  const fromSide = (direction: 1 | -1): ExactExpansion[] | undefined =>
    attempt(() => singularBranches(local, { ...place, direction }), "no-expansion", "undefined");
  try {
    return (problem.domain ? undefined : (fromSide(1) ?? fromSide(-1))) ?? singularBranches(local, place);
  } catch (error) {
    const isDeadEnd = hasCode(error, "no-expansion", "undefined", "contradictory-conditions");
    throw contradiction && isDeadEnd ? contradiction : error;
  }
}

/** The families led by a power, or if there are none, those led by a logarithm. */
function powerOrLogarithmBranches(local: LocalProblem): ExactExpansion[] {
  try {
    return ordinaryBranches(local);
  } catch (error) {
    const problem = hasCode(error, "no-expansion") && exponentiated(local);
    if (!problem) throw error;
    const raised = new LocalProblem(problem, local.field, local.place.point);
    const families = attempt(
      () => singularBranches(raised, local.place),
      "no-expansion",
      "contradictory-conditions",
      "undefined",
    );
    const branches = families?.flatMap((family) => logarithmOf(family, local) ?? []);
    if (!branches?.length) throw error;
    return branches;
  }
}

/** The exact local solutions of a problem, the most natural first. There is at least one. */
export function exactExpansions(problem: Problem, request: ExpansionRequest): ExactExpansion[] {
  if (problem.variables.length > 1) return [evolutionExpansion(problem, request)];
  const local = new LocalProblem(problem, seriesField(request.control), request.about);
  return isFunctional(problem) ? [undeterminedExpansion(local)] : powerOrLogarithmBranches(local);
}
