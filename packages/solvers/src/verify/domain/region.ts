import {
  balls,
  ballSign,
  floats,
  midpoint,
  Q,
  rational,
  simplestRationalNear,
  type Ball,
  type Control,
  type Rational,
} from "@seriatim/numbers";
import {
  evaluate,
  exactField,
  infiniteSign,
  INFINITY,
  neg,
  nodesOf,
  num,
  substitute,
  symbolsOf,
  type ExactField,
  type Expr,
  type Leaf,
} from "@seriatim/symbolic";
import { BITS, comparePoints, constantSign, ifPossible, MAX_WORK, PRECISIONS } from "../../constant-signs.js";
import type { Point } from "../finding.js";
import { enclose } from "./enclose.js";

/** An open interval. */
export interface Range {
  readonly from: Expr;
  readonly to: Expr;
  /** Whether the problem says that the claim is about all of it. If not, the claim is about where it makes sense. */
  readonly given: boolean;
}

/** Where a claim is made: a range for each variable and parameter, and what else is assumed of them. */
export interface Region {
  readonly variables: readonly string[];
  readonly ranges: ReadonlyMap<string, Range>;
  /** Formulas that are assumed to be positive. */
  readonly positive: readonly Expr[];
  /** Parameters that are integers, each with the remainder modulo 2 that is being considered. */
  readonly parities: ReadonlyMap<string, number>;
  readonly control: Control;
}

export const ANYWHERE: Range = { from: neg(INFINITY), to: INFINITY, given: false };

export const rangeOf = (region: Region, name: string): Range => region.ranges.get(name) ?? ANYWHERE;
export const isNumeric = ({ from, to }: Range): boolean => symbolsOf(from, to).length === 0;

export function narrowed(region: Region, name: string, from: Expr, to: Expr): Region {
  return { ...region, ranges: new Map(region.ranges).set(name, { ...rangeOf(region, name), from, to }) };
}

/** The region with values put in for some of its symbols. */
export function fixed(region: Region, point: Point): Region {
  const put = (expr: Expr): Expr => substitute(expr, point);
  const ranges = [...region.ranges].filter(([name]) => !point.has(name));
  return {
    ...region,
    variables: region.variables.filter((name) => !point.has(name)),
    ranges: new Map(ranges.map(([name, range]) => [name, { ...range, from: put(range.from), to: put(range.to) }])),
    positive: region.positive.map(put).filter((expr) => symbolsOf(expr).length > 0),
  };
}

function ballOf(region: Region, name: string): Ball {
  const { from, to } = rangeOf(region, name);
  return {
    lower: infiniteSign(from) ? -Infinity : (enclosure(from, region)?.lower ?? -Infinity),
    upper: infiniteSign(to) ? Infinity : (enclosure(to, region)?.upper ?? Infinity),
  };
}

/** Holds every real value that the formula takes in the region. */
export function enclosure(expr: Expr, region: Region): Ball | undefined {
  region.control.check();
  const algebra = balls(BITS, { whereDefined: true });
  return ifPossible(() =>
    enclose(expr, algebra, (leaf) =>
      leaf.kind === "symbol" ? ballOf(region, leaf.name) : { lower: -Infinity, upper: Infinity },
    ),
  );
}

/** The normal form for the region. With `near`, branches are chosen as at that point. */
export function fieldOf(region: Region, near?: ReadonlyMap<string, Rational>, maxWork = MAX_WORK): ExactField {
  const ranges = new Map([...region.ranges.keys()].map((name) => [name, ballOf(region, name)]));
  const field = exactField({ ranges, near, maxWork, parities: region.parities, control: region.control });
  // A logarithm records that its argument is positive.
  for (const expr of region.positive) ifPossible(() => field.apply("log", field.fromExpr(expr)));
  return field;
}

/** The sign of a formula at a point. An enclosure is tried first, since an exact power can be too long to write. */
export function signAt(expr: Expr, point: Point): number | undefined {
  const field = balls(BITS);
  const valueOf = (leaf: Leaf): Ball => evaluate(substitute(leaf, point), field);
  const isPlain =
    symbolsOf(expr).every((name) => point.has(name)) && nodesOf(expr).every(({ kind }) => kind !== "caputo");
  if (!isPlain) return undefined;
  return (
    ifPossible(() => ballSign(enclose(expr, field, valueOf))) || ifPossible(() => constantSign(substitute(expr, point)))
  );
}

/** A rational close to a constant. */
export function approximately(expr: Expr, bits = BITS): Rational {
  if (expr.kind === "number") return expr.value;
  const real = floats(bits);
  return real.toRational(midpoint(evaluate(expr, balls(bits))) ?? real.zero);
}

/** A short rational at about this share of a range with constant ends. Along an infinite range, 1/2 is one unit out. */
export function pointIn({ from, to }: Pick<Range, "from" | "to">, share: Rational): Rational {
  const outward = Q.div(share, Q.sub(Q.one, share));
  if (infiniteSign(from) && infiniteSign(to)) return Q.sub(outward, Q.div(Q.one, outward));
  for (let bits = BITS; ; bits *= 4) {
    const unbounded = infiniteSign(from) || infiniteSign(to);
    const start = approximately(infiniteSign(from) ? to : from, bits);
    const step = unbounded
      ? infiniteSign(from)
        ? Q.neg(Q.div(Q.one, outward))
        : outward
      : Q.mul(share, Q.sub(approximately(to, bits), start));
    const exact = Q.add(start, step);
    if ([from, to].every((end) => end.kind === "number" || infiniteSign(end))) return exact;
    const point = simplestRationalNear(exact, Q.mul(Q.apply("abs", step), rational(1, 100_000)));
    const inside = comparePoints(from, num(point)) === -1 && comparePoints(num(point), to) === -1;
    if (inside || bits > PRECISIONS[2]) return point;
  }
}

/** A share that no formula is likely to single out. */
const GENERIC_SHARE = rational(4231, 10_007);

/** One point for the variables, whose ranges have constant ends. */
export function genericPoint(region: Region): Map<string, Rational> {
  const share = (axis: number): Rational =>
    rational((GENERIC_SHARE.n * BigInt(2 * axis + 1) + BigInt(axis)) % GENERIC_SHARE.d, GENERIC_SHARE.d);
  return new Map(region.variables.map((name, axis) => [name, pointIn(rangeOf(region, name), share(axis))]));
}

export const asPoint = (values: ReadonlyMap<string, Rational>): Point =>
  new Map([...values].map(([name, value]) => [name, num(value)]));
