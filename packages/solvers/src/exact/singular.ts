import { attempt, hasCode, SeriatimError } from "@seriatim/numbers";
import { powerOf, termsBelow, type ExactTerm, type Place, type Term } from "@seriatim/series";
import { infiniteSign, ONE, substitute, toText, unknown, type Exact, type Expr } from "@seriatim/symbolic";
import {
  Equations,
  localExpansions,
  type FreeConstant,
  type LocalExpansion,
  type SiteOptions,
} from "../local/index.js";
import { eliminate, type Assignment } from "./elimination.js";
import { constantNames, describedConstant, type ExactExpansion, type NamedConstant } from "./expansion.js";
import { slotName, type LocalProblem } from "./local-problem.js";

export interface SingularExpansion extends ExactExpansion {
  /** Whether it follows from bounded starting values alone, with no nonlinear balance to choose. */
  readonly isDetermined: boolean;
  /** The sign of the first term; 0 if every unknown is zero. */
  readonly sign: number;
  /** Whether the linearised equations have solutions that are not known real powers. */
  readonly lacksModes: boolean;
}

/** Without conditions, a linear equation is searched for all its exponents, and a nonlinear one at infinity or a pole for mild growth. */
export const LOWEST_EXPONENT = { linear: -1000, unbounded: -8 };

const startsAtZero = (terms: readonly Term<Exact>[]): boolean => terms[0]?.exponent.size === 0;

const constantKey = ({ unknown, exponent, log }: FreeConstant<Exact>): string =>
  `#${unknown} ${exponent.size.toFixed(7)} ${log}`;

/** The values that the conditions give to single derivatives. They steer the search; all conditions are imposed later. */
function givenValues(local: LocalProblem): Assignment {
  const variables = local.mentioned().map(slotName);
  const [solution, ...others] = eliminate(local.field, local.relations(), variables);
  const isGiven = ([, value]: [string, Exact]): boolean =>
    !local.field.symbols(value).some((s) => variables.includes(s));
  return new Map(others.length > 0 ? [] : [...solution].filter(isGiven));
}

/** Whether each unknown that must be infinite is so. Its sign is checked where it is known. */
function hasPoles({ poles, field }: LocalProblem, family: LocalExpansion<Exact>): boolean {
  return poles.every(({ unknown, sign }) => {
    if (family.limit(unknown, 0)) return false;
    const { coefficient } = family.terms[unknown][0];
    const leading = field.estimate(coefficient[coefficient.length - 1]);
    return leading === undefined || leading * (-1) ** (coefficient.length - 1) * sign > 0;
  });
}

/** The values of the family's constants that the conditions demand. Fails, naming a condition, if there are none. */
function imposeConditions(local: LocalProblem, family: LocalExpansion<Exact>): Assignment {
  const { field, problem, place } = local;
  const limits = new Map<string, Expr>();
  const findings: string[] = [];
  for (const slot of local.mentioned()) {
    const limit = family.limit(slot.unknown, slot.order);
    const name = toText(unknown(problem.unknowns[slot.unknown], slot.order, [place.point]));
    if (!limit) {
      throw new SeriatimError(
        "contradictory-conditions",
        `A condition takes ${name}, but the equation makes it infinite.`,
        "Drop that condition, or correct the others.",
      );
    }
    limits.set(slotName(slot), field.toExpr(limit));
    if (!field.symbols(limit).some((s) => s.startsWith("#"))) findings.push(`${name} = ${toText(field.toExpr(limit))}`);
  }
  const relations = local.relations().map(({ expr, source }) => ({ expr: substitute(expr, limits), source }));
  try {
    return eliminate(field, relations, family.free.map(constantKey).reverse())[0];
  } catch (error) {
    if (!hasCode(error, "contradictory-conditions") || findings.length === 0) throw error;
    const message = `${error.message} At this singular point the equation leads to ${findings.join(", ")}.`;
    throw new SeriatimError(error.code, message, error.hint);
  }
}

/** A constant is a derivative at the point where that is finite, the F of a tail c/x^p*(1 - F/x^q), or a coefficient. */
function nameConstants(
  local: LocalProblem,
  family: LocalExpansion<Exact>,
  place: Place,
  open: readonly FreeConstant<Exact>[],
): (NamedConstant & { readonly value: Exact })[] {
  const { field, problem } = local;
  const orders = open.map(({ unknown, exponent, log }) => {
    const order = log === 0 ? family.site.exponents.toInteger(exponent) : undefined;
    if (order === undefined || order < 0 || (order > 0 && infiniteSign(place.point))) return undefined;
    return family.limit(unknown, order) && order;
  });
  const taken = local.names();
  const leading = open.length === 1 && infiniteSign(place.point) ? family.terms[open[0].unknown][0] : undefined;
  const isTail = leading && leading.exponent.size < open[0].exponent.size && field.estimate(leading.coefficient[0]);
  const names = isTail && orders[0] === undefined ? [taken.fresh("F", "G")] : constantNames(taken, orders);
  return open.map((constant, i) => {
    const [name, order, owner] = [names[i], orders[i], problem.unknowns[constant.unknown]];
    if (order !== undefined) {
      const value = field.div(field.symbol(name), family.site.derivativeOfPower(order));
      return { name, value, meaning: unknown(owner, order, [place.point]) };
    }
    const weight = isTail ? field.neg(leading.coefficient[0]) : field.one;
    const power = powerOf(place, field.toExpr(constant.exponent.value), constant.log);
    const divisor = isTail && !field.equal(weight, field.one) ? [", divided by ", field.toExpr(weight)] : [];
    const described = describedConstant(name, "the coefficient of ", power, " in ", unknown(owner), ...divisor);
    return { ...described, value: field.mul(weight, field.symbol(name)) };
  });
}

/** The families of solutions in powers and logarithms that meet the conditions at the point, the most natural first. */
export function* singularExpansions(local: LocalProblem, place: Place, order: number): Generator<SingularExpansion> {
  const { field, problem, residuals } = local;
  const given = givenValues(local);
  const growth = infiniteSign(place.point) || local.poles.length > 0 ? LOWEST_EXPONENT.unbounded : undefined;
  const options: SiteOptions<Exact> = {
    ...local.site(place),
    equations: new Equations(place.variable, problem.unknowns, residuals),
    free: (constant) => field.symbol(constantKey(constant)),
    mentions: local.mentioned().map((slot) => ({ ...slot, value: given.get(slotName(slot)) })),
    lowestExponent: local.isLinear() ? LOWEST_EXPONENT.linear : growth,
  };
  let failure: SeriatimError | undefined;
  let found = false;
  for (const trial of localExpansions(options)) {
    if (!hasPoles(local, trial)) continue;
    let fixed: Assignment;
    try {
      fixed = imposeConditions(local, trial);
    } catch (error) {
      if (!hasCode(error, "contradictory-conditions")) throw error;
      failure ??= error;
      continue;
    }
    const open = trial.free.filter((constant) => !fixed.has(constantKey(constant)));
    const free = nameConstants(local, trial, place, open);
    const valueOf = (constant: FreeConstant<Exact>): Exact =>
      open.reduce(
        (value, other, i) => field.substitute(value, constantKey(other), free[i].value),
        fixed.get(constantKey(constant)) ?? options.free(constant),
      );
    const again = (): LocalExpansion<Exact> | undefined =>
      localExpansions({ ...options, free: valueOf }, trial.route).next().value;
    const family = trial.free.length === 0 ? trial : attempt(again, "no-expansion");
    if (!family) continue;
    const terms = (j: number, below: number): ExactTerm[] => {
      family.extendTo(below);
      return termsBelow(field, family.terms[j], below);
    };
    const [first] = family.terms.flat();
    found = true;
    yield {
      field,
      place,
      isSingular: true,
      parts: problem.unknowns.map((_, j) => [{ factor: ONE, terms: (below) => terms(j, below) }]),
      free,
      unused: local.unused,
      notes: [],
      isDetermined: options.point !== undefined && family.route.join() === "0" && family.terms.every(startsAtZero),
      sign: first ? Math.sign(field.estimate(first.coefficient[first.coefficient.length - 1]) ?? 1) : 0,
      lacksModes: !family.linearPart.complete || family.linearPart.degree < order,
    };
  }
  if (!found && failure) throw failure;
}
