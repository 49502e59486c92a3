import { Control } from "@seriatim/numbers";
import { isFunctional, type Problem, type Statement } from "@seriatim/problem";
import { INFINITY, neg, nodesOf, residualOf, symbolsOf, type Expr } from "@seriatim/symbolic";
import { ifPossible } from "../constant-signs.js";
import { claimOf, isOpenEnded, sampleOf, type Assumptions, type Claim } from "./claim.js";
import { narrowed, rangeOf, type Range } from "./domain/region.js";
import { together, undecided, type Finding, type Proviso, type Verdict } from "./finding.js";
import { distinctProvisos } from "./obligations.js";
import { overParameters, parameterValues, type Sample } from "./parameters.js";
import { checkRegularity, leftwards, type Regularity } from "./regularity.js";
import { checkStatement } from "./statement.js";

export interface CandidateOptions {
  readonly assumptions?: Assumptions;
  /** To how many decimal places a residual must vanish for the verdict `agrees`. */
  readonly digits?: number;
  readonly control?: Control;
}

export interface CandidateCheck extends Finding {
  readonly statement: Statement;
}

export interface CandidateVerification {
  readonly verdict: Verdict;
  /** One for each equation, then one for each condition. */
  readonly checks: readonly CandidateCheck[];
  readonly provisos: readonly Proviso[];
  /** The range of each variable that the verdict is about. */
  readonly ranges: ReadonlyMap<string, Range>;
  readonly digits: number;
}

const AGREEMENT_DIGITS = 50;
const SAMPLES = 6;

function regularityOf(claim: Claim): Regularity {
  return (
    ifPossible(() => checkRegularity(claim)) ?? {
      claim,
      finding: undecided("The candidate could not be followed through the domain."),
    }
  );
}

/** Values of the parameters for which the candidates are regular, or if there are none, any values. */
function samplesOf(claim: Claim): { samples: Sample[]; areRegular: boolean } {
  const [regular, others]: Sample[][] = [[], []];
  for (const values of claim.parameters.length > 0 ? parameterValues(claim) : []) {
    const trial = ifPossible(() => regularityOf(sampleOf(claim, values)));
    if (trial) (trial.finding.verdict === "proved" ? regular : others).push({ values, claim: trial.claim });
    if (regular.length === SAMPLES) break;
  }
  const areRegular = regular.length > 0 || claim.parameters.length === 0;
  return { samples: areRegular ? regular : others.slice(0, SAMPLES), areRegular };
}

/** An initial value problem with no domain is followed to the left if its candidates have no real values to the right. */
function onProperSide(claim: Claim): Regularity {
  const toRight = regularityOf(claim);
  const [variable] = claim.region.variables;
  if (!toRight.endsAtOnce || !isOpenEnded(claim) || isFunctional(claim.problem)) return toRight;
  const region = narrowed(claim.region, variable, neg(INFINITY), rangeOf(claim.region, variable).from);
  return ifPossible(() => leftwards({ ...claim, region }, variable)) ?? toRight;
}

/** A free letter i or I in an exponential is most likely the imaginary unit, so real values of it refute nothing. */
function imaginaryUnitOf({ problem, candidates, parameters }: Claim): string | undefined {
  const formulas = [...candidates.values(), ...problem.equations.map(residualOf)];
  const exponentials = nodesOf(...formulas).filter((node) => node.kind === "call" && node.name === "exp");
  return symbolsOf(...exponentials).find((name) => /^[iI]$/.test(name) && parameters.includes(name));
}

/**
 * Proves or refutes that the formulas, one for each unknown, solve the problem. An equation holds only if the
 * candidates are also real, finite and smooth enough inside the domain. docs/verify.md states what each verdict promises.
 */
export function verifyCandidates(
  problem: Problem,
  candidates: ReadonlyMap<string, Expr>,
  options: CandidateOptions = {},
): CandidateVerification {
  const { assumptions, digits = AGREEMENT_DIGITS, control = new Control() } = options;
  control.report("following the candidate through the domain");
  const { claim, finding: general } = onProperSide(claimOf(problem, candidates, { assumptions, digits, control }));
  const { samples, areRegular } = samplesOf(claim);
  const neverRegular = undecided(
    "For no values of the parameters that were tried is the candidate real and finite on the whole domain.",
  );
  const regularity = areRegular || general.verdict !== "proved" ? general : neverRegular;
  const checksOf = (part: "equations" | "conditions"): CandidateCheck[] =>
    problem[part].map((statement, i) => {
      control.report(`checking ${statement.text}`);
      if (part === "equations" && regularity.verdict === "refuted") return { ...regularity, statement };
      const own = overParameters(
        claim,
        () => samples,
        (trial) => checkStatement(trial, trial.problem[part][i]),
      );
      return { ...(part === "equations" ? together([own, regularity]) : own), statement };
    });
  const unit = imaginaryUnitOf(claim);
  const complex = `It fails for real values of ${unit}. If that is the imaginary unit, split the claim into real and imaginary parts; if not, rename it.`;
  const checks = [...checksOf("equations"), ...checksOf("conditions")].map((check) =>
    unit && check.verdict === "refuted" ? { ...undecided(complex), statement: check.statement } : check,
  );
  const { verdict, provisos = [] } = together(checks);
  const ranges = new Map(problem.variables.map((name) => [name, rangeOf(claim.region, name)]));
  return { verdict, checks, provisos: distinctProvisos(provisos, claim.region), ranges, digits };
}
