import { doubles, floats, formatFloat, rational, SeriatimError, type BigFloat, type Control } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { EXPONENT_GAP, type ExactTerm, type Place } from "@seriatim/series";
import {
  add,
  evaluate,
  exactField,
  isNumber,
  num,
  substitute,
  symbolsOf,
  toText,
  ZERO,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { ifPossible } from "../../constant-signs.js";
import { exactExpansions, type ExactExpansion } from "../../exact/index.js";
import type { Verdict } from "../finding.js";
import { CONSTANT_DIGITS, Constants, type Pair } from "./constants.js";
import { claimedTerms } from "./terms.js";

export interface SeriesClaim {
  readonly formulas: ReadonlyMap<string, Expr>;
  /** What stands in O(...), for the unknowns that have it. Any other series is claimed up to its last term. */
  readonly remainders: ReadonlyMap<string, Expr>;
  /** For each rounded decimal in them, the formulas with that decimal one unit larger in its last place. */
  readonly variants: readonly ReadonlyMap<string, Expr>[];
  readonly about?: Expr;
}

/** The first term in which a claimed series and the true one differ. */
export interface Difference {
  readonly exponent: Expr;
  readonly log: number;
  readonly claimed: Expr;
  /** Digits, if it depends on a constant that only the reference solution gives. */
  readonly right: Expr | string;
}

export interface SeriesFinding {
  readonly verdict: Verdict;
  /** Every term of lower exponent is right. */
  readonly rightBelow: string;
  /** If the verdict is not `refuted`, it lies beyond what was claimed. */
  readonly difference?: Difference;
}

export interface SeriesVerification {
  readonly place: Place;
  readonly findings: ReadonlyMap<string, SeriesFinding>;
  /** Values of constants that were read off the claim and not checked. */
  readonly taken: readonly string[];
}

/** The next true term is looked for this far beyond the claim. */
const LOOK_AHEAD = 4;
const BITS = 200;

interface Slot extends Pair {
  readonly exponent: Exact;
  readonly size: number;
  readonly log: number;
  /** How the claimed coefficient changes from one variant to the next. */
  readonly shifts: readonly Exact[];
}

/** The claimed and the true terms of one unknown, side by side. */
interface Sides {
  readonly slots: readonly Slot[];
  /** The exponent below which they are claimed to be equal, and that below which they are listed. */
  readonly claimedBelow: number;
  readonly reach: number;
}

/** `score` is the exponent of the first wrong term. */
type Scored = SeriesVerification & { readonly score: number };

function slotsOf(name: string, index: number, claim: SeriesClaim, expansion: ExactExpansion, field: ExactField): Sides {
  const { place, parts } = expansion;
  if (parts[index].some(({ factor }) => !isNumber(factor, 1))) {
    throw new SeriatimError(
      "unsupported",
      `About this point ${name} is not a series in powers and logarithms.`,
      "Check the claim as a formula.",
    );
  }
  const [{ terms, knownBelow = Infinity }, ...variants] = [claim.formulas, ...claim.variants].map((formulas) =>
    claimedTerms(formulas.get(name) as Expr, place, field),
  );
  const isLike = (a: Pick<Slot, "exponent" | "log">, b: typeof a): boolean =>
    a.log === b.log && field.equal(a.exponent, b.exponent);
  const shiftsOf = (term: ExactTerm): Exact[] =>
    variants
      .flatMap((variant) => variant.terms.filter((other) => isLike(term, other)))
      .map((other) => field.sub(other.coefficient, term.coefficient));
  const remainder = claim.remainders.get(name);
  const stated = remainder && claimedTerms(remainder, place, field).terms[0]?.size;
  const claimedBelow = Math.min(knownBelow, stated ?? (terms.at(-1)?.size ?? 0) + 4 * EXPONENT_GAP);
  const reach = Math.min(knownBelow, Math.ceil(claimedBelow) + LOOK_AHEAD);
  const slots = terms
    .filter(({ size }) => size < reach - EXPONENT_GAP)
    .map((term): Slot => ({ ...term, claimed: term.coefficient, right: ZERO, shifts: shiftsOf(term) }));
  for (const term of parts[index].flatMap((part) => part.terms(reach))) {
    const exponent = field.fromExpr(expansion.field.toExpr(term.exponent));
    const right = expansion.field.toExpr(term.coefficient);
    const i = slots.findIndex((slot) => isLike(slot, { ...term, exponent }));
    if (i < 0) slots.push({ ...term, exponent, claimed: field.zero, right, shifts: [] });
    else slots[i] = { ...slots[i], right: add(slots[i].right, right) };
  }
  return { slots: slots.sort((a, b) => a.size - b.size || b.log - a.log), claimedBelow, reach };
}

/** The size of a coefficient, with some fixed value for each symbol; undefined if it cannot be told from zero. */
function sizeOf(value: Exact, field: ExactField, symbols: readonly string[]): BigFloat | undefined {
  const point = new Map(symbols.map((name, i) => [name, num(71 + 12 * i, 97)]));
  const size = ifPossible(() => field.approximate(field.fromExpr(substitute(field.toExpr(value), point)), 53));
  return size && floats(53).abs(size);
}

/** Whether a claimed coefficient is off by no more than the rounding of its decimals, or of the constants, explains. */
function isWithinRounding({ claimed, shifts }: Slot, right: Exact, isComputed: boolean, field: ExactField): boolean {
  const real = floats(53);
  const symbols = [...new Set([claimed, right].flatMap((value) => field.symbols(value)))];
  const gap = sizeOf(field.sub(claimed, right), field, symbols);
  const floor = isComputed ? real.fromRational(rational(1, 10n ** BigInt(CONSTANT_DIGITS - 10))) : real.zero;
  const tolerance = shifts.reduce((sum, shift) => real.add(sum, sizeOf(shift, field, symbols) ?? real.zero), floor);
  return !gap || real.compare(gap, tolerance) < 0;
}

function findingOf({ slots, claimedBelow, reach }: Sides, constants: Constants, field: ExactField): SeriesFinding {
  let isExact = true;
  for (const slot of slots) {
    const { claimed, exponent, size, log } = slot;
    const right = field.fromExpr(constants.bound(slot.right));
    const isComputed = symbolsOf(slot.right).some((name) => constants.computed.has(name));
    const isClaimed = size < claimedBelow - EXPONENT_GAP;
    if (isClaimed && isComputed) isExact = false;
    if (field.equal(claimed, right)) continue;
    if (isWithinRounding(slot, right, isComputed, field)) {
      isExact &&= !isClaimed;
      continue;
    }
    const digits = isComputed ? field.approximate(right, BITS) : undefined;
    const difference = {
      exponent: field.toExpr(exponent),
      log,
      claimed: field.toExpr(claimed),
      right: digits ? formatFloat(digits, 20) : field.toExpr(right),
    };
    return {
      verdict: isClaimed ? "refuted" : isExact ? "proved" : "agrees",
      rightBelow: toText(difference.exponent),
      difference,
    };
  }
  return { verdict: isExact ? "proved" : "agrees", rightBelow: `${Math.floor(reach)}` };
}

async function against(
  expansion: ExactExpansion,
  problem: Problem,
  claim: SeriesClaim,
  control: Control,
): Promise<Scored> {
  const field = exactField({ control });
  const sides = [...claim.formulas.keys()].map((name) => ({
    name,
    ...slotsOf(name, problem.unknowns.indexOf(name), claim, expansion, field),
  }));
  const constants = new Constants(expansion, field);
  constants.readFrom(
    sides
      .flatMap(({ slots, claimedBelow }) => slots.filter(({ size }) => size < claimedBelow - EXPONENT_GAP))
      .sort((a, b) => a.size - b.size),
  );
  await constants.settle(problem, control);
  const findings = new Map(sides.map((side) => [side.name, findingOf(side, constants, field)]));
  const reachOf = ({ verdict, difference }: SeriesFinding): number =>
    verdict === "refuted" && difference ? evaluate(difference.exponent, doubles) : Infinity;
  return {
    place: expansion.place,
    findings,
    taken: constants.taken,
    score: Math.min(...[...findings.values()].map(reachOf)),
  };
}

/** Compares truncated series with the exact ones. Where the problem has several, the closest is taken. */
export async function verifySeries(
  problem: Problem,
  given: SeriesClaim,
  control: Control,
): Promise<SeriesVerification> {
  const [formulas, ...variants] = [given.formulas, ...given.variants].map(
    (written) => new Map([...written].map(([name, formula]) => [name, substitute(formula, problem.parameters)])),
  );
  let best: Scored | undefined;
  for (const expansion of exactExpansions(problem, { about: given.about, order: LOOK_AHEAD, control })) {
    const result = await against(expansion, problem, { ...given, formulas, variants }, control);
    if (!best || result.score > best.score) best = result;
    if (best.score === Infinity) break;
  }
  return best as SeriesVerification;
}
