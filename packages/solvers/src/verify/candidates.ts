import { Control } from "@seriatim/numbers";
import type { Problem, Statement } from "@seriatim/problem";
import type { Expr } from "@seriatim/symbolic";
import { claimOf, sampleOf, type Assumptions, type Claim } from "./claim.js";
import { rangeOf, type Range } from "./domain/region.js";
import { ifPossible, together, undecided, type Finding, type Proviso, type Verdict } from "./finding.js";
import { distinctProvisos } from "./obligations.js";
import { overParameters, parameterValues, type Sample } from "./parameters.js";
import { checkRegularity, type Regularity } from "./regularity.js";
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
  const { claim, finding: general } = regularityOf(claimOf(problem, candidates, { assumptions, digits, control }));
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
  const checks = [...checksOf("equations"), ...checksOf("conditions")];
  const { verdict, provisos = [] } = together(checks);
  const ranges = new Map(problem.variables.map((name) => [name, rangeOf(claim.region, name)]));
  return { verdict, checks, provisos: distinctProvisos(provisos, claim.region), ranges, digits };
}
