import { attempt, floats, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { evaluate, toText, type Expr } from "@seriatim/symbolic";
import { floatExpansions } from "../../local/index.js";
import { contradiction, familiesAt, type Family } from "../ends/family.js";
import { roughly, type Model } from "../model.js";
import { leastSquares, type Residuals } from "../least-squares.js";
import { mentionsAt, statedIn, trialValues } from "../pins.js";
import { tooFewConditions } from "./regular-start.js";

function notUnique(model: Model, point: Expr, why: string): SeriatimError {
  return new SeriatimError(
    "not-unique",
    `More than one solution starts from these conditions at ${model.system.variable} = ${toText(point)}: ${why}.`,
    "Start a little way from that point, or add a condition at another point.",
  );
}

/** How far a family is from the guess, just inside the domain. */
function distanceFromGuess(family: Family): number {
  const { model, point, direction, generic } = family;
  const t = 1 / 64;
  const field = floats(64);
  const x = field.fromNumber(roughly(point) + direction * t);
  return model.system.unknowns.reduce((sum, name, j) => {
    const guess = model.problem.guess.get(name);
    const value = generic.terms[j].reduce(
      (total, term) => total + field.toNumber(term.coefficient[0]) * t ** term.exponent.size,
      0,
    );
    return guess ? sum + Math.abs(value - field.toNumber(evaluate(guess, field, () => x))) : sum;
  }, 0);
}

/** Whether each unknown can simply stay at its initial value, as u = 0 does in u' = u^(1/3). */
function canRest({ model, point, direction, generic }: Family): boolean {
  const { field } = generic.site;
  const { mentions } = generic.site.options;
  if (mentions.some(({ order, value }) => !value || (order > 0 && !field.isZero(value)))) return false;
  const rest = (j: number, order: number): BigFloat => statedIn(mentions, { unknown: j, order }) ?? field.zero;
  const residualsAt = model.system.original.in(field);
  return [0.0371, 0.00213].every((offset) => {
    const x = floats(53).fromNumber(roughly(point) + direction * offset);
    return attempt(() => residualsAt(x, rest).every(field.isZero), "undefined");
  });
}

/** Fails unless the equations have a real value somewhere close to the initial values. */
function requireRealNear(model: Model, point: Expr, direction: 1 | -1): void {
  const field = floats(128);
  const mentions = mentionsAt(model, point, field);
  const x = field.add(evaluate(point, field), field.fromNumber(direction / 2 ** 20));
  const residualsAt = model.system.original.in(field);
  const isRealWith = (trial: number): boolean => {
    const near = (unknown: number, order: number): BigFloat => {
      const given = statedIn(mentions, { unknown, order });
      return given ? field.add(given, field.fromNumber(trial / 2 ** 24)) : field.fromNumber(trial);
    };
    return attempt(() => residualsAt(x, near), "undefined") !== undefined;
  };
  if (trialValues(model).some(isRealWith)) return;
  throw new SeriatimError(
    "undefined",
    "The equation has no real value at or near the initial values.",
    "Check them. A fractional power needs a base that is not negative; write sign(u)*abs(u)^(1/3) for a real cube root.",
  );
}

/** The one family that starts from the conditions at a singular point, or undefined if no series is found there. */
export function startingFamily(model: Model, point: Expr, direction: 1 | -1): Family | undefined {
  const fitting: Family[] = [];
  let broken: Family | undefined;
  for (const family of familiesAt(model, point, direction)) {
    if (family.broken) broken ??= family;
    else fitting.push(family);
    // With every unknown away from zero and no nonlinear balance needed, the equation is Lipschitz there.
    const { route, terms } = family.generic;
    if (!family.broken && route.length === 1 && terms.every((list) => list[0]?.exponent.size === 0)) break;
  }
  if (fitting.length === 0) requireRealNear(model, point, direction);
  if (fitting.length === 0 && broken) throw contradiction(broken);
  if (fitting.length > 1 && model.problem.guess.size === 0)
    throw notUnique(model, point, "their series begin differently");
  const [family] = fitting.length > 1 ? fitting.sort((a, b) => distanceFromGuess(a) - distanceFromGuess(b)) : fitting;
  if (!family) return undefined;
  const moves = family.generic.terms.flat().some(({ exponent }) => exponent.size > 0);
  if (moves && family.constants.length === 0 && model.problem.guess.size === 0 && canRest(family)) {
    throw notUnique(model, point, "one stays constant, and others leave it");
  }
  if (family.constants.length > model.conditions.length - family.settled.length) {
    if (model.conditions.length < model.system.structure.degreesOfFreedom) throw tooFewConditions(model);
    const { exponent, unknown } = family.constants[family.constants.length - 1];
    throw notUnique(
      model,
      point,
      `they leave the term of power ${Number(exponent.size.toFixed(6))} in ${model.system.unknowns[unknown]} free`,
    );
  }
  if (!family.generic.linearPart.complete)
    throw notUnique(model, point, "solutions that oscillate ever faster can be added");
  return family;
}

/** The constants with which a family meets the conditions that it does not meet by itself. */
export function startingConstants(family: Family, bits: number): BigFloat[] {
  const { model } = family;
  const remaining = model.conditions.filter((condition) => !family.settled.includes(condition));
  const residualsIn =
    (precision: number): Residuals =>
    (values) => {
      const expansion = family.expand(values, precision);
      return remaining.map(({ residual }) =>
        evaluate(residual, floatExpansions(precision), (leaf) =>
          leaf.kind === "unknown" ? expansion.limit(model.slotOf(leaf).unknown, leaf.order) : undefined,
        ),
      );
    };
  const values = attempt(
    () => leastSquares(residualsIn, family.genericValues, bits + 128),
    "no-convergence",
    "singular-matrix",
    "undefined",
  );
  if (
    values &&
    (remaining.length === 0 || residualsIn(bits)(values).every((residual) => floats(64).magnitude(residual) < -bits))
  )
    return values;
  throw new SeriatimError("no-solution", "No start was found that meets all the conditions.", "Check the conditions.");
}
