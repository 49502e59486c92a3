import {
  accurateBits,
  balls,
  ballSign,
  bitsForDigits,
  decimalToString,
  floats,
  midpoint,
  rational,
  roundToDigits,
  widthMagnitude,
  type Ball,
  type BigFloat,
} from "@seriatim/numbers";
import { num, substitute, symbolsOf, type Expr } from "@seriatim/symbolic";
import { ifPossible } from "../constant-signs.js";
import { encloseCaputo } from "./caputo.js";
import type { Claim } from "./claim.js";
import { enclose } from "./domain/enclose.js";
import { pointIn, rangeOf, signAt, type Region } from "./domain/region.js";
import { pointText, undecided, type Finding, type Point } from "./finding.js";

/** Shares of a range. The last ones lie close to its ends, where a claim about a short stretch still holds. */
const SHARES = [50, 75, 20, 90, 37, 10, 61]
  .map((percent) => rational(percent, 100))
  .concat(rational(1, 1000), rational(1, 10 ** 8));
/** The first shares give short coordinates, and are preferred for a witness. */
const SIMPLE_SHARES = 4;
const SHOWN_DIGITS = 6;
export const QUICK_BITS = 256;
const DEEP_BITS = 2048;

/** Points spread over the region, whose ranges have constant ends. */
export function samplePoints(region: Region): Point[] {
  const { variables } = region;
  const spread = SHARES.length - 2;
  const points = (variables.length === 0 ? SHARES.slice(0, 1) : SHARES).map((_, j) => {
    const shareOf = (axis: number): number => (axis === 0 ? j : (j * (axis + 1) + 2 * axis + 2) % spread);
    return new Map(variables.map((name, axis) => [name, num(pointIn(rangeOf(region, name), SHARES[shareOf(axis)]))]));
  });
  const isAllowed = (point: Point): boolean =>
    region.positive.every((expr) => symbolsOf(expr).some((name) => !point.has(name)) || signAt(expr, point) === 1);
  return points.filter(isAllowed);
}

/** Encloses a formula at a point; undefined if it may have no real value there. */
function valueAt(expr: Expr, point: Point, claim: Claim, bits: number): Ball | undefined {
  claim.region.control.check();
  const field = balls(bits);
  const [variable] = claim.problem.variables;
  const ballOf = (formula: Expr): Ball =>
    enclose(formula, field, (leaf) => {
      if (leaf.kind !== "caputo") return ballOf(point.get(leaf.name) as Expr);
      const others = new Map([...point].filter(([name]) => name !== variable));
      const data = [rangeOf(claim.region, variable).from, point.get(variable) as Expr, leaf.order].map(ballOf);
      return encloseCaputo(substitute(leaf.operand, others), variable, data, bits);
    });
  return ifPossible(() => ballOf(expr));
}

export interface Probe {
  readonly point: Point;
  /** The residual, if it is certainly not zero. */
  readonly nonzero?: BigFloat;
  readonly digits?: number;
  /** Whether the residual has a value there at all. */
  readonly isReal: boolean;
  /** Whether it is below the tolerance instead. */
  readonly vanishes: boolean;
}

/** Evaluates the residual at a point. A point at which abs or sign is not differentiable proves nothing. */
export function probe(residual: Expr, kinks: readonly Expr[], point: Point, claim: Claim, bits: number): Probe {
  const isOnKink = kinks.some((kink) => {
    const ball = valueAt(kink, point, claim, bits);
    return !ball || !ballSign(ball);
  });
  const ball = isOnKink ? undefined : valueAt(residual, point, claim, bits);
  const digits = ball ? Math.min(SHOWN_DIGITS, Math.floor(accurateBits(ball) / 4) - 1) : 0;
  if (ball && ballSign(ball) && digits > 0)
    return { point, nonzero: midpoint(ball), digits, isReal: true, vanishes: false };
  return {
    point,
    isReal: !!ball,
    vanishes: !!ball && !ballSign(ball) && widthMagnitude(ball) < -bitsForDigits(claim.digits),
  };
}

export const deepBits = (claim: Claim): number => Math.max(DEEP_BITS, bitsForDigits(claim.digits) + QUICK_BITS);

/** What probes show. On a region that was not given, a failure counts only if the claim holds at no probe. */
export function findingOf(probes: readonly Probe[], isGiven: boolean): Finding {
  const real = floats(QUICK_BITS);
  const failures = probes.flatMap(({ nonzero, ...rest }) => (nonzero ? [{ ...rest, nonzero }] : []));
  const simple = failures.filter(({ point }) => probes.slice(0, SIMPLE_SHARES).some((first) => first.point === point));
  const [worst] = (simple.length > 0 ? simple : failures).sort((a, b) =>
    real.compare(real.abs(b.nonzero), real.abs(a.nonzero)),
  );
  const points = probes.filter(({ vanishes }) => vanishes).map(({ point }) => point);
  if (!worst)
    return points.length > 0 ? { verdict: "agrees", points } : undecided("The residual could not be evaluated.");
  const failure = {
    witness: worst.point,
    residual: decimalToString(roundToDigits(worst.nonzero, worst.digits ?? 1), 3),
  };
  if (isGiven || points.length === 0) return { verdict: "refuted", ...failure };
  const reason = `It holds at ${pointText(points[0])} but fails at ${pointText(worst.point)}. State the domain.`;
  return { verdict: "undecided", ...failure, reason };
}
