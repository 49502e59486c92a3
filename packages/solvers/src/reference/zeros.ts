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

export interface Zero {
  readonly x: BigFloat;
  /** Where the formula only touches zero: its value there, which more precision may show to be no zero after all. */
  readonly gap?: BigFloat;
}

interface Sample {
  readonly x: BigFloat;
  readonly value: BigFloat;
  readonly slope: BigFloat;
}

/** The whole search is cut into at least this many parts, and each interval between stops into at least two. */
const LEAST_PARTS = 64;
const MAX_DEPTH = 14;
/** A pole leaves a few intervals that no cubic follows; rounding noise leaves them everywhere. */
const MAX_UNRESOLVED = 20_000;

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
 * Goes along a solution from left to right. Intervals are halved until a cubic follows the formula. A change of sign
 * then gives a zero unless it is a pole; an extremum gives a double zero, or two close ones.
 */
class ZeroFinder {
  private readonly zeros: Zero[] = [];
  private readonly field: RealField<BigFloat>;
  private readonly bits: number;
  private readonly valueAt: (x: BigFloat) => BigFloat;
  private readonly slopeAt: (x: BigFloat) => BigFloat;
  private readonly bothAt: (x: BigFloat) => BigFloat[];
  private readonly suspect = { flat: 0, unresolved: 0 };

  constructor(
    solution: NumericSolution,
    private readonly search: ZeroSearch,
  ) {
    const { expr, variable } = search;
    this.bits = solution.bits;
    this.field = floats(solution.bits + 16);
    const slope = differentiate(expr, variable);
    const [value, rate, both] = [[expr], [slope], [expr, slope]].map((exprs) => along(solution, exprs, this.field));
    [this.valueAt, this.slopeAt, this.bothAt] = [(x) => value(x)[0], (x) => rate(x)[0], both];
  }

  find(): Zero[] {
    const { field, zeros } = this;
    const { stops, skipsEnd, count } = this.search;
    const last = stops[stops.length - 1];
    const parts = Math.max(2, Math.ceil(LEAST_PARTS / (stops.length - 1)));
    // The inner points avoid round shares, at which a zero would be too likely to sit.
    const shares = Array.from({ length: parts }, (_, k) => (k + 1 < parts ? (k + 1.0381) / parts : 1));
    let previous = this.sampleAtEnd(stops[0], last, skipsEnd[0]);
    if (previous && field.isZero(previous.value) && !skipsEnd[0]) zeros.push({ x: previous.x });
    for (let i = 1; i < stops.length && zeros.length < count; i++) {
      for (const share of shares) {
        const x = share === 1 ? stops[i] : this.between(stops[i - 1], stops[i], share);
        const next = x === last ? this.sampleAtEnd(last, stops[0], skipsEnd[1]) : this.sample(x);
        if (previous && next) this.scan(previous, next, 0);
        previous = next;
      }
    }
    return zeros.filter(({ x }) => !skipsEnd[1] || x !== last).slice(0, count);
  }

  private sample(x: BigFloat): Sample | undefined {
    this.search.control.check();
    const [value, slope = this.field.zero] =
      attempt(() => this.bothAt(x), "undefined") ?? attempt(() => [this.valueAt(x)], "undefined") ?? [];
    return value && { x, value, slope };
  }

  /** A zero at an end has no change of sign. It shows as a small value that the slope would cancel within the last bits of x. */
  private sampleAtEnd(x: BigFloat, otherEnd: BigFloat, hasCondition: boolean): Sample | undefined {
    const { field, bits } = this;
    const [own, inside] = [this.sample(x), this.sample(this.between(x, otherEnd, 0.013))];
    if (!own || !inside) return own;
    const noise = Math.max(0.85 * bits, bits - 20);
    const size = field.magnitude(own.value);
    const depth = field.magnitude(inside.value) - size;
    const reach = field.magnitude(own.slope) + Math.max(field.magnitude(x), field.magnitude(otherEnd)) - noise;
    return (depth > bits / 16 && size < reach) || (hasCondition && depth > noise) ? { ...own, value: field.zero } : own;
  }

  private between(a: BigFloat, b: BigFloat, share: number): BigFloat {
    const { field } = this;
    return field.add(a, field.mul(field.sub(b, a), field.fromNumber(share)));
  }

  private scan(a: Sample, b: Sample, depth: number): void {
    const { field, suspect } = this;
    if (this.zeros.length >= this.search.count) return;
    const length = field.sub(b.x, a.x);
    const size = Math.max(
      ...[a, b].flatMap(({ value, slope }) => [field.magnitude(value), field.magnitude(field.mul(slope, length))]),
    );
    const middle = depth < MAX_DEPTH ? this.sample(this.between(a.x, b.x, 0.5)) : undefined;
    if (
      (size === -Infinity && ++suspect.flat > LEAST_PARTS / 2) ||
      (!middle && ++suspect.unresolved > MAX_UNRESOLVED)
    ) {
      throw new SeriatimError(
        "not-isolated",
        "The formula is zero, or lost in rounding, over a whole stretch.",
        "Ask for the zeros of another formula.",
      );
    }
    // Beside a pole the formula grows inwards from both sides.
    const isPole = field.sign(a.value) * field.sign(a.slope) > 0 && field.sign(b.value) * field.sign(b.slope) < 0;
    if (!middle) return isPole ? undefined : this.collect(a, b, size);
    const cubic = field.add(
      this.between(a.value, b.value, 0.5),
      field.ldexp(field.mul(field.sub(a.slope, b.slope), length), -3),
    );
    // The cubic must be good enough to show that the formula keeps clear of zero, or else follow it closely.
    const clearance = Math.min(...[a, middle, b].map(({ value }) => field.magnitude(value)));
    const isResolved = field.magnitude(field.sub(middle.value, cubic)) <= Math.max(size - 10, clearance - 5);
    for (const [from, to] of [
      [a, middle],
      [middle, b],
    ]) {
      if (isResolved) this.collect(from, to, size);
      else this.scan(from, to, depth + 1);
    }
  }

  /** The zeros after a and up to b, on an interval where the formula has about the size 2^size. */
  private collect(a: Sample, b: Sample, size: number): void {
    const { field, zeros } = this;
    const [first, second] = [field.sign(a.value), field.sign(b.value)];
    if (second === 0 && size > -Infinity) zeros.push({ x: b.x });
    if (first * second < 0) return this.collectCrossing(a.x, b.x, size);
    const dips = first * second > 0 && first * field.sign(a.slope) < 0 && first * field.sign(b.slope) >= 0;
    const x = dips ? attempt(() => bracketedRoot(field, this.slopeAt, a.x, b.x), "undefined") : undefined;
    const gap = x && this.sample(x)?.value;
    if (!x || !gap) return;
    if (field.magnitude(gap) < size - 0.8 * this.bits) zeros.push({ x, gap });
    else if (field.sign(gap) !== first) {
      this.collectCrossing(a.x, x, size);
      this.collectCrossing(x, b.x, size);
    }
  }

  private collectCrossing(from: BigFloat, to: BigFloat, size: number): void {
    const x = attempt(() => bracketedRoot(this.field, this.valueAt, from, to), "undefined");
    const value = x && this.sample(x)?.value;
    if (x && value && this.field.magnitude(value) < size - this.bits / 4) this.zeros.push({ x });
  }
}

/** The zeros of a formula along a solution, in increasing order. */
export function findZeros(solution: NumericSolution, search: ZeroSearch): Zero[] {
  return new ZeroFinder(solution, search).find();
}
