import { toText, type Expr } from "@seriatim/symbolic";

export type Verdict = "proved" | "agrees" | "refuted" | "undecided";

/** Exact values of variables and parameters. */
export type Point = ReadonlyMap<string, Expr>;

/** What a proof takes for granted: that a formula is positive, or only that it is not zero. */
export interface Proviso {
  readonly expr: Expr;
  readonly positive: boolean;
}

/** What was found out about one equation or condition. */
export interface Finding {
  readonly verdict: Verdict;
  /** Where it fails. */
  readonly witness?: Point;
  /** Left side minus right side at the witness: exact if that is short, or else digits that an enclosure confirms. */
  readonly residual?: string;
  /** The residual as a formula, where that is short. */
  readonly formula?: Expr;
  /** The points at which the residual was found to vanish, for the verdict `agrees`. */
  readonly points?: readonly Point[];
  readonly provisos?: readonly Proviso[];
  readonly reason?: string;
  /** Whether the fault is only a jump, which an approximation may have. */
  readonly isJump?: boolean;
  /** What may have been meant instead. */
  readonly hint?: string;
}

export const PROVED: Finding = { verdict: "proved" };
export const undecided = (reason: string): Finding => ({ verdict: "undecided", reason });

const SEVERITY: readonly Verdict[] = ["refuted", "undecided", "agrees", "proved"];

export function worstVerdict(verdicts: readonly Verdict[]): Verdict {
  return SEVERITY.find((verdict) => verdicts.includes(verdict)) ?? "proved";
}

/** The finding for several claims together: the worst of them, with all their provisos and points. */
export function together(findings: readonly Finding[]): Finding {
  const verdict = worstVerdict(findings.map((finding) => finding.verdict));
  const worst = findings.find((finding) => finding.verdict === verdict) ?? PROVED;
  if (worst.verdict === "agrees") return { ...worst, points: findings.flatMap(({ points }) => points ?? []) };
  return worst.verdict === "proved"
    ? { ...worst, provisos: findings.flatMap(({ provisos }) => provisos ?? []) }
    : worst;
}

export function pointText(point: Point): string {
  return [...point].map(([name, value]) => `${name} = ${toText(value)}`).join(", ");
}
