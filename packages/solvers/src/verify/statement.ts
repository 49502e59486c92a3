import { hasCode } from "@seriatim/numbers";
import type { Statement } from "@seriatim/problem";
import {
  hasUnknown,
  infiniteSign,
  residualOf,
  substituteValue,
  symbolsOf,
  toText,
  unknown,
  unknownsOf,
  type Equation,
  type Expr,
} from "@seriatim/symbolic";
import type { Claim } from "./claim.js";
import type { Critical } from "./domain/criticals.js";
import { rangeOf } from "./domain/region.js";
import { PROVED, together, undecided, type Finding } from "./finding.js";
import { checkIdentity } from "./identity.js";
import { nonzeroProvisos, obligationsOf, provisosOf } from "./obligations.js";
import { isHistory, Substitution } from "./substitution.js";

/** A history is met if the candidate starts from its last value. */
function startOfHistory({ problem, region }: Claim, { left, right }: Statement): Equation {
  const [variable] = problem.variables;
  const start = rangeOf(region, variable).from;
  return {
    left: unknown(unknownsOf(left)[0].name, 0, [start]),
    right: substituteValue(right, variable, start),
  };
}

/** A condition such as u(1) = inf holds by the sign of the limit. Any other fails if its one point value is infinite. */
function infiniteValue({ left, right }: Equation, { infinite }: Substitution): Finding {
  const [first] = infinite;
  const expected = infiniteSign(right) || infiniteSign(left);
  const isBare = first && (first.term === left || first.term === right);
  if (expected && isBare && first.sign === expected) return PROVED;
  if (!first) return { verdict: "refuted", reason: "The value is finite." };
  const reason = `${toText(first.term)} is ${first.sign < 0 ? "-inf" : "inf"}.`;
  return infinite.length === 1 && (isBare || hasNumericWeights(left, right))
    ? { verdict: "refuted", residual: "inf", reason }
    : undecided(reason);
}

/** Whether each unknown term stands in the equation only with a number before it. */
function hasNumericWeights(...sides: readonly Expr[]): boolean {
  return sides.every(
    (side) =>
      side.kind === "unknown" ||
      !hasUnknown(side) ||
      (side.kind === "add" && hasNumericWeights(...side.terms)) ||
      (side.kind === "mul" &&
        side.factors.length === 2 &&
        side.factors[0].kind === "number" &&
        hasNumericWeights(side.factors[1])),
  );
}

function check(claim: Claim, equation: Equation): Finding {
  const { left, right } = equation;
  const substitution = new Substitution(claim);
  for (const term of unknownsOf(left, right)) substitution.into(term);
  if (substitution.infinite.length > 0 || infiniteSign(left) || infiniteSign(right))
    return infiniteValue(equation, substitution);
  const residual = substitution.into(residualOf(equation));
  const criticals = substitution.criticalsIn(left, right);
  const isPointwise = unknownsOf(left, right).every(({ at }) => at);
  const mentioned = symbolsOf(left, right);
  const variables = claim.region.variables.filter((name) => !isPointwise || mentioned.includes(name));
  const finding = checkIdentity(claim, { residual, criticals, region: { ...claim.region, variables } });
  const presumed = substitution.nonzero.flatMap((expr) => nonzeroProvisos(expr, claim.region));
  // A limit that divides by a function of the other variables may be another where that vanishes, as for the heat kernel.
  const divisors = presumed.map(({ expr }): Critical => ({ expr, node: expr, kind: "pole", setting: "saturating" }));
  const obligations = obligationsOf(divisors, claim.region);
  const [doubt] = obligations.doubtful;
  return together([
    finding,
    doubt
      ? undecided(`The limit may be another where ${toText(doubt.expr)} vanishes.`)
      : { ...PROVED, provisos: provisosOf(obligations, claim.region) },
  ]);
}

/** Substitutes the candidates into one equation or condition. */
export function checkStatement(claim: Claim, statement: Statement): Finding {
  const isPast = claim.problem.conditions.includes(statement) && isHistory(claim.problem, statement);
  try {
    return check(claim, isPast ? startOfHistory(claim, statement) : statement);
  } catch (error) {
    if (!hasCode(error, "unsupported", "undefined", "inexact", "work-limit", "input-limit")) throw error;
    return undecided(error.message);
  }
}
