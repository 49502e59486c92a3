import { keyOf, substitute, symbolsOf, toText, type Expr } from "@seriatim/symbolic";
import { ifPossible } from "../constant-signs.js";
import { isOpenEnded, sampleOf, soleVariable, type Claim } from "./claim.js";
import { criticalsOf, distinct, type Critical } from "./domain/criticals.js";
import { piecesOf } from "./domain/pieces.js";
import { asPoint, fieldOf, fixed, genericPoint, isNumeric, narrowed, rangeOf } from "./domain/region.js";
import { vanishingFactors } from "./domain/zeros.js";
import { together, undecided, type Finding } from "./finding.js";
import { blowsUpAt, checkJunction } from "./junction.js";
import { obligationsOf, provisosOf, varies, type Obligations } from "./obligations.js";
import { overParameters, parameterValues, type Sample } from "./parameters.js";
import { troubleIn } from "./trouble.js";

export interface Regularity {
  readonly finding: Finding;
  /** The claim, cut short where the candidates cease to exist if it is open-ended. */
  readonly claim: Claim;
  /** Whether an open-ended claim has candidates without real values from its very start. */
  readonly endsAtOnce?: boolean;
}

const JUNCTION_SAMPLES = 4;

const criticalsOfCandidates = ({ candidates }: Claim): Critical[] =>
  distinct([...candidates].flatMap(([name, candidate]) => criticalsOf(candidate, name)));

function plainSamples(claim: Claim): Sample[] {
  return [...parameterValues(claim)]
    .slice(0, JUNCTION_SAMPLES)
    .map((values) => ({ values, claim: sampleOf(claim, values) }));
}

/** The stretches between the zeros of the critical quantities that have no parameter. */
function piecesAlong(claim: Claim, variable: string): ReturnType<typeof piecesOf> {
  const criticals = criticalsOfCandidates(claim).filter(({ expr }) =>
    symbolsOf(expr).every((name) => name === variable),
  );
  return piecesOf(criticals, variable, claim.region);
}

/** Follows the candidates along the one variable. */
function alongVariable(claim: Claim, variable: string): Regularity {
  const { region } = claim;
  const start = rangeOf(region, variable).from;
  const findings: Finding[] = [];
  const endingAt = (end: Expr): Regularity => ({
    finding: together(findings),
    claim: { ...claim, region: narrowed(region, variable, start, end) },
  });
  let followsCleanPiece = false;
  for (const { from, to, trouble } of piecesAlong(claim, variable)) {
    const canStop = isOpenEnded(claim) && from !== start;
    if (canStop && (trouble || blowsUpAt(plainSamples(claim)[0]?.claim ?? claim, variable, from)))
      return endingAt(from);
    let finding: Finding | undefined;
    if (trouble)
      finding = troubleIn({ from, to, trouble }, variable, region, claim.candidates.get(trouble.critical.owner ?? ""));
    else if (followsCleanPiece) {
      finding = overParameters(
        claim,
        () => plainSamples(claim),
        (trial) => checkJunction(trial, variable, from),
      );
    }
    followsCleanPiece = !trouble;
    if (!finding) continue;
    if (finding.verdict === "agrees") finding = undecided(finding.reason ?? "");
    if (finding.verdict === "refuted" && isOpenEnded(claim)) {
      return {
        claim,
        endsAtOnce: from === start,
        finding: { ...finding, verdict: "undecided", reason: `${finding.reason} State the domain that is meant.` },
      };
    }
    findings.push(finding);
    if (finding.verdict === "refuted") break;
  }
  return { finding: together(findings), claim };
}

/** Looks for a pole, a jump or a want of real values along one line in each direction in which the quantity varies. */
function alongLines(claim: Claim, critical: Critical): Finding | undefined {
  const { region } = claim;
  const isBox = region.positive.every((expr) => !varies(expr, region));
  const usable = isBox && region.variables.every((name) => isNumeric(rangeOf(region, name)));
  for (const variable of usable ? region.variables.filter((name) => symbolsOf(critical.expr).includes(name)) : []) {
    const others = asPoint(new Map([...genericPoint(region)].filter(([name]) => name !== variable)));
    const candidates = new Map([...claim.candidates].map(([name, formula]) => [name, substitute(formula, others)]));
    const { finding } = alongVariable({ ...claim, candidates, region: fixed(region, others) }, variable);
    if (finding.verdict === "refuted") return { ...finding, witness: new Map([...(finding.witness ?? []), ...others]) };
  }
  return undefined;
}

/**
 * A presumed quantity at whose zeros a candidate goes on, with a jump or a corner. It would be wrong to set those zeros
 * aside by a proviso, as is done for those at which it ends.
 */
function hiddenJump(claim: Claim, { presumed }: Obligations): Critical | undefined {
  const { region } = claim;
  const varying = presumed.filter(({ expr }) => varies(expr, region));
  const mayJump = ({ kind, setting }: Critical): boolean => kind === "pole" && setting === "saturating";
  const ends = varying.flatMap((critical) =>
    mayJump(critical) || critical.kind === "kink" ? [] : vanishingFactors(critical.expr).map(keyOf),
  );
  const isEnd = (factor: Expr): boolean => !varies(factor, region) || ends.includes(keyOf(factor));
  const hasCorner = (owner = ""): boolean | undefined => {
    const field = fieldOf(region);
    const kernels = field.kernelsWithin(field.fromExpr(claim.candidates.get(owner) as Expr));
    return kernels.some((kernel) => kernel.kind === "sign" && varies(field.toExpr(kernel.argument), region));
  };
  return varying.find((critical) =>
    mayJump(critical)
      ? !vanishingFactors(critical.expr).every(isEnd)
      : critical.kind !== "pole" && ifPossible(() => hasCorner(critical.owner)) !== false,
  );
}

/** Whether the candidates are real, finite and smooth enough inside the domain. */
export function checkRegularity(given: Claim): Regularity {
  const variable = soleVariable(given);
  const followed = variable ? alongVariable(given, variable) : { finding: together([]), claim: given };
  const { finding, claim } = followed;
  if (finding.verdict !== "proved") return followed;
  const remaining = criticalsOfCandidates(claim).filter(
    ({ expr }) => !variable || symbolsOf(expr).some((name) => name !== variable),
  );
  const obligations = obligationsOf(remaining, claim.region);
  const suspect = obligations.doubtful[0] ?? hiddenJump(claim, obligations);
  if (!suspect) return { claim, finding: { verdict: "proved", provisos: provisosOf(obligations, claim.region) } };
  const failure = suspect === obligations.doubtful[0] && !variable ? alongLines(claim, suspect) : undefined;
  const reason = `${suspect.owner} may not be real and smooth throughout, since the sign of ${toText(suspect.expr)} may change or be wrong. State the ranges that are meant.`;
  return { claim, finding: failure ?? undecided(reason) };
}

/** The claim on the last stretch of its range, if the candidates are regular there. */
export function leftwards(claim: Claim, variable: string): Regularity | undefined {
  const last = [...piecesAlong(claim, variable)].at(-1);
  if (!last || last.trouble) return undefined;
  const ranges = new Map(claim.region.ranges).set(variable, { from: last.from, to: last.to, given: true });
  const regularity = checkRegularity({ ...claim, region: { ...claim.region, ranges } });
  return regularity.finding.verdict === "proved" ? regularity : undefined;
}
