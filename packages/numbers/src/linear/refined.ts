import type { RealField } from "../algebra.js";
import { add, fromNumber, ldexp, toFixed, top, ZERO, type BigFloat } from "../float/arithmetic.js";
import { factorize, type LinearSolver, type Matrix } from "./dense.js";
import { factorizeDoubleDoubles, type DoubleDoubles } from "./double-double.js";

/** A refinement that gains fewer bits than this in a sweep has reached its floor. */
const LEAST_GAIN = 12;

const highest = (values: readonly BigFloat[]): number => values.reduce((most, a) => Math.max(most, top(a)), -Infinity);

/** The bits that `factorizeRoughly` works with. */
export const ROUGH_BITS = 106;
/** A few more, so that the conversions to and from pairs of doubles lose nothing. */
const CONVERSION_BITS = ROUGH_BITS + 4;

/** Writes value * 2^-shift at place i. */
function store(target: DoubleDoubles, i: number, value: BigFloat, shift: number): void {
  if (value.size === 0) return;
  const mantissa = toFixed(value, CONVERSION_BITS - top(value));
  const scale = 2 ** (top(value) - CONVERSION_BITS - shift);
  const leading = Number(mantissa);
  target.high[i] = leading * scale;
  target.low[i] = Number(mantissa - BigInt(leading)) * scale;
}

/**
 * A solver in pairs of doubles, for a square matrix of which only one row at a time need exist. It is undefined if a
 * pivot vanishes, and gives undefined on overflow.
 */
export function factorizeRoughly(
  size: number,
  rows: Iterable<readonly BigFloat[]>,
): ((rightSide: readonly BigFloat[]) => BigFloat[] | undefined) | undefined {
  const zeros = (): DoubleDoubles => ({ high: new Float64Array(size), low: new Float64Array(size) });
  const columns = Array.from({ length: size }, zeros);
  const rowShifts: number[] = [];
  for (const row of rows) {
    const shift = highest(row);
    row.forEach((entry, j) => store(columns[j], rowShifts.length, entry, shift));
    rowShifts.push(shift);
  }
  const solve = factorizeDoubleDoubles(columns);
  if (!solve) return undefined;
  return (rightSide) => {
    const exponent = rightSide.reduce((most, value, i) => Math.max(most, top(value) - rowShifts[i]), -Infinity);
    const vector = zeros();
    rightSide.forEach((value, i) => store(vector, i, value, rowShifts[i] + exponent));
    solve(vector);
    if (!vector.low.every(Number.isFinite)) return undefined;
    return rightSide.map((_, j) =>
      ldexp(add(fromNumber(vector.high[j]), fromNumber(vector.low[j]), CONVERSION_BITS + 2), exponent),
    );
  };
}

/**
 * The size of matrix from which rough factors pay. A sweep costs n^2 products and gains about 80 bits; with two or three
 * right sides that beats the n^3 / 3 of elimination at full precision.
 */
export function refinementThreshold(bits: number): number {
  return 16 + bits / 8;
}

/**
 * Like `factorize`, but by iterative refinement (Wilkinson 1963): the elimination runs in pairs of doubles and only
 * the residuals at full precision. A matrix too ill conditioned for that is factored at full precision after all.
 */
export function factorizeRefined(field: RealField<BigFloat>, matrix: Matrix<BigFloat>): LinearSolver<BigFloat> {
  if (matrix.length < refinementThreshold(field.bits)) return factorize(field, matrix);
  const rough = factorizeRoughly(matrix.length, matrix);
  let full: LinearSolver<BigFloat> | undefined;
  const refine = (rightSide: readonly BigFloat[]): BigFloat[] | undefined => {
    let x = rightSide.map(() => ZERO);
    let previous = Infinity;
    for (let sweep = 0; ; sweep++) {
      const residual = sweep === 0 ? rightSide : matrix.map((row, i) => field.sub(rightSide[i], field.dot(row, x)));
      const correction = rough?.(residual);
      if (!correction) return undefined;
      const size = highest(correction);
      if (size === -Infinity) return x;
      // Rounding in the residual stops the gain only within 106 bits of the working precision.
      if (size > previous - LEAST_GAIN) return size < highest(x) - field.bits + ROUGH_BITS && sweep > 1 ? x : undefined;
      x = x.map((value, j) => field.add(value, correction[j]));
      if (sweep > 0 && 2 * size - previous < highest(x) - field.bits) return x;
      previous = size;
    }
  };
  return (rightSide) => (full ? undefined : refine(rightSide)) ?? (full ??= factorize(field, matrix))(rightSide);
}
