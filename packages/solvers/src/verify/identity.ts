import { symbolsOf, toText, type Expr } from "@seriatim/symbolic";
import { ifPossible, isZero } from "../constant-signs.js";
import { isOpenEnded, soleVariable, type Claim } from "./claim.js";
import type { Critical } from "./domain/criticals.js";
import { piecesOf } from "./domain/pieces.js";
import { asPoint, fieldOf, genericPoint, isNumeric, narrowed, rangeOf, type Region } from "./domain/region.js";
import { isWeakly } from "./domain/sign.js";
import { together, undecided, type Finding, type Point } from "./finding.js";
import { obligationsOf, provisosOf, varies } from "./obligations.js";
import { troubleIn } from "./trouble.js";
import { deepBits, findingOf, probe, QUICK_BITS, samplePoints, type Probe } from "./witness.js";

/** The claim that a formula is zero on a region. */
export interface Identity {
  readonly residual: Expr;
  /** Those of everything that went into the residual, each after those inside it. */
  readonly criticals: readonly Critical[];
  readonly region: Region;
}

const NOT_REDUCED = "The residual did not reduce to zero by exact algebra.";
const MAX_FORMULA_LENGTH = 100;
const FORMULA_WORK = 30_000;

/** The normal form of the residual, and how far it holds. */
interface Reduction {
  readonly isZero: boolean;
  readonly formula: () => Expr;
}

/**
 * Where no critical quantity vanishes the residual is analytic, so it is enough to reduce it near one point, where every
 * sign is known. Elsewhere it is reduced with the unknown signs left in it.
 */
function reduce({ residual, region }: Identity, isAnalytic: boolean, maxWork?: number): Reduction | undefined {
  const canPin =
    isAnalytic &&
    region.positive.every((expr) => !varies(expr, region)) &&
    region.variables.every((name) => isNumeric(rangeOf(region, name)));
  return ifPossible(() => {
    const field = fieldOf(region, canPin ? genericPoint(region) : undefined, maxWork);
    const value = field.fromExpr(residual);
    return { isZero: field.isZero(value), formula: () => field.toExpr(value) };
  });
}

/** An attempt at proof. `open` are the critical quantities that have not been followed along the variable. */
function prove(identity: Identity, open: readonly Critical[]): { finding: Finding; reduction?: Reduction } {
  const { region } = identity;
  const obligations = obligationsOf(open, region);
  const unsettled = [...obligations.presumed, ...obligations.doubtful];
  const reduction = reduce(identity, !unsettled.some(({ expr }) => varies(expr, region)));
  const isReal = ({ kind, expr }: Critical): boolean => kind === "kink" || kind === "pole" || isWeakly(1, expr, region);
  const hasValue = ({ kind, expr }: Critical): boolean =>
    kind === "kink" || kind === "root" || ifPossible(() => isZero(expr, fieldOf(region))) === false;
  const unreal =
    obligations.doubtful.find((critical) => !isReal(critical)) ?? open.find((critical) => !hasValue(critical));
  if (unreal) return { finding: undecided(`${toText(unreal.node)} may have no real value.`), reduction };
  const finding: Finding = reduction?.isZero
    ? { verdict: "proved", provisos: provisosOf(obligations, region) }
    : undecided(NOT_REDUCED);
  return { finding, reduction };
}

function withFormula(finding: Finding, identity: Identity, isAnalytic: boolean): Finding {
  const formula =
    finding.verdict === "refuted" ? ifPossible(() => reduce(identity, isAnalytic, FORMULA_WORK)?.formula()) : undefined;
  if (!formula || toText(formula).length > MAX_FORMULA_LENGTH) return finding;
  return formula.kind === "number" && toText(formula).length < 12
    ? { ...finding, residual: toText(formula) }
    : { ...finding, formula };
}

/** Quick enclosures look for a witness, algebra for a proof, and if neither is found, enclosures to many digits. */
function decide(claim: Claim, identity: Identity, open: readonly Critical[]): Finding {
  if (claim.parameters.length > 0) return prove(identity, open).finding;
  const { residual, criticals, region } = identity;
  const isGiven = !!soleVariable(claim, region) || region.variables.every((name) => rangeOf(region, name).given);
  const isAnalytic = open.length === 0;
  const kinks = isAnalytic ? [] : criticals.filter(({ kind }) => kind === "kink").map(({ expr }) => expr);
  const at = (point: Point, bits: number, formula = residual): Probe => probe(formula, kinks, point, claim, bits);
  const quick = samplePoints(region).map((point) => at(point, QUICK_BITS));
  const fails = quick.some(({ nonzero }) => nonzero);
  if (fails && isGiven) return withFormula(findingOf(quick, true), identity, isAnalytic);
  const attempt = fails || (claim.isSample && symbolsOf(residual).length > 0) ? undefined : prove(identity, open);
  // The normal form can miss that a divisor is zero. One point at which the residual has a value rules that out.
  if (attempt?.finding.verdict === "proved" && (isAnalytic || quick.some(({ isReal }) => isReal)))
    return attempt.finding;
  // In a sample, a few points are enough to hunt for a tiny error.
  const isEnough = (i: number): boolean => claim.isSample && !fails && i > 0 && quick[i].vanishes;
  const probes = quick.map((first, i) => (first.nonzero || isEnough(i) ? first : at(first.point, deepBits(claim))));
  // An error that cancellation hides from every enclosure shows in the normal form.
  const reduced = isAnalytic && !attempt?.reduction?.isZero && ifPossible(() => attempt?.reduction?.formula());
  if (reduced) probes.push(at(asPoint(genericPoint(region)), QUICK_BITS, reduced));
  const finding = withFormula(
    findingOf(
      probes.filter((found, i) => i < quick.length || found.nonzero),
      isGiven,
    ),
    identity,
    isAnalytic,
  );
  const obstacle = attempt?.finding.reason;
  if (finding.verdict === "refuted" || finding.witness || !obstacle) return finding;
  return obstacle === NOT_REDUCED ? { ...finding, reason: finding.reason ?? obstacle } : undecided(obstacle);
}

/** Proves or refutes an identity, piece by piece if it has one variable. */
export function checkIdentity(claim: Claim, identity: Identity): Finding {
  const { criticals, region } = identity;
  const variable = soleVariable(claim, region);
  if (!variable) return decide(claim, identity, criticals);
  const isFollowed = ({ expr }: Critical): boolean => symbolsOf(expr).every((name) => name === variable);
  const open = criticals.filter((critical) => !isFollowed(critical));
  const findings: Finding[] = [];
  let isInDoubt = false;
  for (const { from, to, trouble } of piecesOf(criticals.filter(isFollowed), variable, region)) {
    isInDoubt ||= trouble?.kind === "doubt";
    if (trouble?.kind === "doubt") continue;
    const finding = trouble
      ? troubleIn({ from, to, trouble }, variable, region)
      : decide(claim, { ...identity, region: narrowed(region, variable, from, to) }, open);
    // Values of the parameters that make a formula unreal are simply not among those meant.
    if (trouble && claim.isSample) return undecided(finding.reason ?? "");
    if (finding.verdict === "refuted" && isOpenEnded(claim) && (findings.length > 0 || trouble)) {
      const reason = `${finding.reason ?? `It holds up to ${variable} = ${toText(from)} but fails beyond.`} State the domain that is meant.`;
      return { ...finding, verdict: "undecided", reason };
    }
    if (finding.verdict === "refuted") return finding;
    findings.push(finding);
  }
  // Where the zeros could not be placed exactly, only a proof that needs no signs will do.
  return isInDoubt ? decide(claim, identity, criticals) : together(findings);
}
