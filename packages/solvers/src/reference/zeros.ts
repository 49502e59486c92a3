import {
  attempt,
  bracketedRoot,
  floats,
  SeriatimError,
  type BigFloat,
  type Control,
  type RealField,
} from "@seriatim/numbers";
import { bind, compile, differentiate, num, unknown, type Expr } from "@seriatim/symbolic";
import type { NumericSolution } from "../solution.js";
import { PiecewiseSolution } from "./piecewise.js";

export interface ZeroSearch {
  /** A formula in the variable and the unknowns. */
  readonly expr: Expr;
  readonly variable: string;
  /** Increasing points from one end of the search to the other, close enough to follow the solution. */
  readonly stops: readonly BigFloat[];
  /** Whether a zero at the first or the last stop is left out, because a condition puts it there. */
  readonly skipsEnd: readonly [boolean, boolean];
  readonly count: number;
  readonly control: Control;
}

interface Sample {
  readonly x: BigFloat;
  readonly value: BigFloat;
  readonly slope: BigFloat;
}

/** The whole search is cut into at least this many parts, and each interval between stops into at least two. */
const LEAST_PARTS = 64;
const MAX_DEPTH = 14;

/** Formulas in the variable and the unknowns, as a function of the variable along a solution. */
export function along(
  solution: NumericSolution,
  exprs: readonly Expr[],
  field: RealField<BigFloat>,
): (x: BigFloat) => BigFloat[] {
  const program = compile(exprs);
  const run = bind(program, field);
  return (x) =>
    run(
      program.leaves.map((leaf) => {
        if (leaf.kind !== "unknown") return x;
        if (leaf.at) return solution.valueOf(leaf);
        if (solution instanceof PiecewiseSolution) return solution.derivativeAt(solution.model.slotOf(leaf), x);
        return solution.valueOf(unknown(leaf.name, leaf.order, [num(field.toRational(x))]));
      }),
    );
}

/**
 * The zeros of a formula along a solution, in increasing order. Intervals are halved until a cubic follows the formula.
 * A change of sign gives a zero unless it is a pole; an extremum gives a double zero, or two close ones.
 */
export function findZeros(solution: NumericSolution, search: ZeroSearch): BigFloat[] {
  const { expr, variable, stops, skipsEnd, count, control } = search;
  const { bits } = solution;
  const field = floats(bits + 16);
  const slopeExpr = differentiate(expr, variable);
  const [both, valueOnly, slopeOnly] = [[expr, slopeExpr], [expr], [slopeExpr]].map((exprs) =>
    along(solution, exprs, field),
  );
  const sample = (x: BigFloat): Sample | undefined => {
    control.check();
    const [value, slope = field.zero] =
      attempt(() => both(x), "undefined") ?? attempt(() => valueOnly(x), "undefined") ?? [];
    return value && { x, value, slope };
  };
  const between = (a: BigFloat, b: BigFloat, share: number): BigFloat =>
    field.add(a, field.mul(field.sub(b, a), field.fromNumber(share)));
  const sizeOver = (a: Sample, b: Sample): number => {
    const length = field.magnitude(field.sub(b.x, a.x));
    return Math.max(...[a, b].flatMap(({ value, slope }) => [field.magnitude(value), field.magnitude(slope) + length]));
  };
  const zeros: BigFloat[] = [];
  const rootIn = (a: BigFloat, b: BigFloat, size: number): void => {
    const x = attempt(() => bracketedRoot(field, (at) => valueOnly(at)[0], a, b), "undefined");
    const value = x && sample(x)?.value;
    if (x && value && field.magnitude(value) < size - bits / 4) zeros.push(x);
  };
  let flat = 0;

  const scan = (a: Sample, b: Sample, depth: number): void => {
    if (zeros.length >= count) return;
    const size = sizeOver(a, b);
    const middle = depth < MAX_DEPTH ? sample(between(a.x, b.x, 0.5)) : undefined;
    if (middle) {
      const bend = field.ldexp(field.mul(field.sub(a.slope, b.slope), field.sub(b.x, a.x)), -3);
      const predicted = field.add(between(a.value, b.value, 0.5), bend);
      // The cubic must be good enough to show that the formula keeps clear of zero, or else follow it closely.
      const clearance = Math.min(...[a, middle, b].map(({ value }) => field.magnitude(value)));
      if (field.magnitude(field.sub(middle.value, predicted)) > Math.max(size - 10, clearance - 5)) {
        scan(a, middle, depth + 1);
        return scan(middle, b, depth + 1);
      }
      classify(a, middle, size);
      classify(middle, b, size);
    } else classify(a, b, size);
    if ((size === -Infinity || !middle) && ++flat > 20_000 / (size === -Infinity ? 400 : 1)) {
      throw new SeriatimError(
        "not-isolated",
        "The formula is zero, or lost in rounding, over a whole stretch.",
        "Ask for the zeros of another formula.",
      );
    }
  };
  const classify = (a: Sample, b: Sample, size: number): void => {
    const [first, second] = [field.sign(a.value), field.sign(b.value)];
    if (second === 0 && size > -Infinity) zeros.push(b.x);
    if (first * second < 0) rootIn(a.x, b.x, size);
    else if (first * second > 0 && first * field.sign(a.slope) < 0 && first * field.sign(b.slope) >= 0) {
      const turn = attempt(() => bracketedRoot(field, (x) => slopeOnly(x)[0], a.x, b.x), "undefined");
      const lowest = turn && sample(turn)?.value;
      if (turn && lowest && field.magnitude(lowest) < size - 0.8 * bits) zeros.push(turn);
      else if (turn && lowest && field.sign(lowest) !== first)
        [
          [a.x, turn],
          [turn, b.x],
        ].forEach(([from, to]) => rootIn(from, to, size));
    }
  };

  // A zero at an end of the search has no sign beyond it, so it shows only as a value far below those next to it.
  const parts = Math.max(2, Math.ceil(LEAST_PARTS / (stops.length - 1)));
  const points = stops.flatMap((x, i) =>
    i + 1 < stops.length
      ? Array.from({ length: parts }, (_, k) => between(x, stops[i + 1], k === 0 ? 0 : (k + 0.0381) / parts))
      : [x],
  );
  const inner = [0.013, 0.987].map((share) => sample(between(stops[0], stops[stops.length - 1], share)));
  const endSample = (side: 0 | 1): Sample | undefined => {
    const own = sample(points[side * (points.length - 1)]);
    const near = inner[side];
    const vanishes =
      own &&
      near &&
      field.magnitude(own.value) <
        Math.min(
          field.magnitude(near.value),
          field.magnitude(own.slope) + field.magnitude(field.sub(near.x, own.x)) + bits / 4,
        ) -
          0.4 * bits;
    return own && vanishes ? { ...own, value: field.zero } : own;
  };
  let previous = endSample(0);
  if (previous && field.isZero(previous.value) && !skipsEnd[0]) zeros.push(previous.x);
  for (let i = 1; i < points.length && zeros.length < count; i++) {
    const next = i + 1 < points.length ? sample(points[i]) : endSample(1);
    if (previous && next) scan(previous, next, 0);
    previous = next;
  }
  const last = points[points.length - 1];
  return zeros.filter((x) => !skipsEnd[1] || field.compare(x, last) !== 0).slice(0, count);
}
