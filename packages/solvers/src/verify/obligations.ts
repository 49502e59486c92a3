import { keyOf, symbolsOf, type Expr } from "@seriatim/symbolic";
import { ifPossible } from "../constant-signs.js";
import { isHarmless, mustBePositive, type Critical } from "./domain/criticals.js";
import { asPoint, genericPoint, isNumeric, rangeOf, signAt, type Region } from "./domain/region.js";
import { isWeakly, signThroughout } from "./domain/sign.js";
import { findZero, vanishingFactors } from "./domain/zeros.js";
import type { Proviso } from "./finding.js";

/** What is left of some critical quantities once those that certainly keep a proper sign are set aside. */
export interface Obligations {
  /** Those that the claim may take for granted, since they depend on something whose range was not given. */
  readonly presumed: readonly Critical[];
  /** Those that may vanish, or be out of bounds, inside the given region. */
  readonly doubtful: readonly Critical[];
}

export const varies = (expr: Expr, region: Region): boolean =>
  symbolsOf(expr).some((name) => region.variables.includes(name));

function isGiven(name: string, region: Region): boolean {
  const range = rangeOf(region, name);
  return region.variables.includes(name) && range.given && isNumeric(range);
}

export function obligationsOf(criticals: readonly Critical[], region: Region): Obligations {
  const [presumed, doubtful]: Critical[][] = [[], []];
  for (const critical of criticals) {
    const { expr } = critical;
    if (isHarmless(critical) && varies(expr, region)) continue;
    const sign = signThroughout(expr, region);
    if (sign === 1 || (sign === -1 && !mustBePositive(critical))) continue;
    const [name, ...others] = symbolsOf(expr);
    if (sign === undefined && symbolsOf(expr).some((other) => !isGiven(other, region))) presumed.push(critical);
    else {
      const isAnalytic = sign === undefined && name && others.length === 0 && presumed.length + doubtful.length === 0;
      const keepsSign = isAnalytic && ifPossible(() => !findZero(expr, name, region));
      if (
        !keepsSign ||
        (mustBePositive(critical) && signAt(expr, asPoint(genericPoint({ ...region, variables: [name] }))) !== 1)
      )
        doubtful.push(critical);
    }
  }
  return { presumed, doubtful };
}

/** That the formula is not zero, as a proviso on each of its factors that is not evidently so. */
export function nonzeroProvisos(expr: Expr, region: Region): Proviso[] {
  return vanishingFactors(expr).flatMap((factor) =>
    signThroughout(factor, region, 1) ? [] : [{ expr: factor, positive: false }],
  );
}

export function provisosOf({ presumed }: Obligations, region: Region): Proviso[] {
  return presumed.flatMap((critical): Proviso[] => {
    const { expr, kind, node, owner } = critical;
    const isAbs = node.kind === "call" && node.name === "abs";
    if (kind === "kink" && (varies(expr, region) ? !owner : isAbs)) return [];
    return mustBePositive(critical) && !isWeakly(1, expr, region)
      ? [{ expr, positive: true }]
      : nonzeroProvisos(expr, region);
  });
}

/** Without repeats, without what is assumed anyway, and without "not zero" beside "positive". */
export function distinctProvisos(provisos: readonly Proviso[], region: Region): Proviso[] {
  const positives = new Set(region.positive.map(keyOf));
  const nonzero = new Set(region.positive.flatMap(vanishingFactors).map(keyOf));
  return [...provisos]
    .sort((a, b) => +b.positive - +a.positive)
    .filter(({ expr, positive }) => {
      const isNew = !(positive ? positives : nonzero).has(keyOf(expr));
      if (positive) positives.add(keyOf(expr));
      for (const factor of vanishingFactors(expr)) nonzero.add(keyOf(factor));
      return isNew;
    });
}
