import type { Convolution, RealField } from "../algebra.js";
import { integerConvolution } from "../integer-convolution.js";
import { rounded, shifted, top, type BigFloat } from "./arithmetic.js";
import { LARGEST_EXP_ARGUMENT_BITS } from "./exponential.js";
import { floats } from "./field.js";

/** The first coefficients fix the unit; until they are all in, it is chosen afresh each time. */
const LEADING_TERMS = 5;
const GUARD_BITS = 12;
/**
 * On the Lorenz system blocks gain nothing at 30 digits, a fifth at 100 digits and two fifths at 300. Blocks of 8 to 32
 * terms cost about the same at 300 digits, and 32 is best at 100.
 */
const BLOCKS = { fromBits: 256, smallest: 32 };

/** A growing list of floats as integers in one unit, `bits` below the largest of the first few. Entry 0 is not used. */
class FixedPoint {
  readonly values: bigint[] = [0n];
  /** Upper bounds on the bit lengths. */
  readonly sizes: number[] = [0];
  unit = 0;
  largest = 0;

  constructor(
    private readonly source: readonly BigFloat[],
    private readonly bits: number,
  ) {}

  extend(length: number): void {
    const { source, values, sizes } = this;
    if (values.length <= LEADING_TERMS || this.largest === 0) {
      let highest = -Infinity;
      for (let i = 1; i < length; i++) highest = Math.max(highest, top(source[i]));
      if (highest > -Infinity && highest - this.bits !== this.unit) {
        [this.unit, this.largest] = [highest - this.bits, 0];
        values.length = sizes.length = 1;
      }
    }
    for (let i = values.length; i < length; i++) {
      const size = Math.max(0, top(source[i]) - this.unit);
      values.push(size === 0 ? 0n : shifted(source[i].m, source[i].e - this.unit));
      sizes.push(size);
      this.largest = Math.max(this.largest, size);
    }
  }
}

/** The sum of values[i] 2^(width (i - from)), each value first cut by `drop` bits. */
function pack(values: readonly bigint[], from: number, count: number, width: number, drop: number): bigint {
  if (count === 1) return shifted(values[from], -drop);
  const half = count >> 1;
  return (
    pack(values, from, half, width, drop) + shifted(pack(values, from + half, count - half, width, drop), half * width)
  );
}

/** Adds the `count` signed digits of `packed`, each times 2^lift, to sums[from], sums[from + 1], ... */
function unpackInto(sums: bigint[], from: number, count: number, packed: bigint, width: number, lift: number): void {
  if (count === 1) {
    sums[from] += shifted(packed, lift);
    return;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(half * width, packed);
  const high = shifted(packed, -half * width);
  unpackInto(sums, from, half, low, width, lift);
  unpackInto(sums, from + half, count - half, low < 0n ? high + 1n : high, width, lift);
}

/**
 * Relaxed multiplication (van der Hoeven 2002). Pairs whose smaller index lies in [B, 2B) are multiplied in B-by-B
 * blocks as soon as both parts are known, each block by Kronecker substitution: one product of two long integers.
 * Late coefficients are small, so a block keeps only the bits that can reach the unit of the result.
 */
class Blocks {
  /** In units of 2^floor times the product of the two units. */
  private readonly sums: bigint[] = [];
  private done = 0;

  constructor(
    private readonly left: FixedPoint,
    private readonly right: FixedPoint,
    private readonly smallest: number,
    readonly floor: number,
  ) {}

  at(k: number): bigint {
    const { left, right } = this;
    for (; this.done <= k; this.done++) {
      for (let size = this.smallest; 2 * size <= this.done && this.done % size === 0; size *= 2) {
        const other = this.done - size;
        this.multiply(size, other, size, left === right && other !== size ? 1 : 0);
        if (other !== size && left !== right) this.multiply(other, size, size, 0);
      }
    }
    return this.sums[k] ?? 0n;
  }

  private multiply(i: number, j: number, count: number, doubling: number): void {
    const { left, right, sums } = this;
    const leftBits = Math.max(...left.sizes.slice(i, i + count));
    const rightBits = Math.max(...right.sizes.slice(j, j + count));
    const needed = leftBits + rightBits - this.floor;
    if (needed <= 0 || leftBits === 0 || rightBits === 0) return;
    const [leftDrop, rightDrop] = [Math.max(0, leftBits - needed), Math.max(0, rightBits - needed)];
    const width = leftBits - leftDrop + rightBits - rightDrop + Math.log2(count) + 3;
    const first = pack(left.values, i, count, width, leftDrop);
    const second = left === right && i === j ? first : pack(right.values, j, count, width, rightDrop);
    while (sums.length < i + j + 2 * count) sums.push(0n);
    unpackInto(sums, i + j, 2 * count - 1, first * second, width, leftDrop + rightDrop - this.floor + doubling);
  }
}

/** The terms of a convolution in which one index is below `edge`, for k >= 2 * edge. */
function edgeTerms(a: readonly bigint[], b: readonly bigint[], k: number, edge: number): bigint {
  let sum = 0n;
  for (let i = 1; i < edge; i++) sum += a[i] * b[k - i];
  if (a === b) return 2n * sum;
  for (let i = 1; i < edge; i++) sum += a[k - i] * b[i];
  return sum;
}

/** `block` is the size of the smallest block, a power of two; Infinity gives the schoolbook product. */
export function scaledConvolution(
  a: readonly BigFloat[],
  b: readonly BigFloat[],
  bits: number,
  block: number,
): Convolution<BigFloat> {
  const left = new FixedPoint(a, bits);
  const right = a === b ? left : new FixedPoint(b, bits);
  const blocks = new Blocks(left, right, block, bits - GUARD_BITS);
  return (k) => {
    left.extend(k);
    if (right !== left) right.extend(k);
    const [unit, bound] = [left.unit + right.unit, left.largest + right.largest + 32];
    if (k < 2 * block) return rounded(integerConvolution(left.values, right.values, k), unit, bound, bits);
    const sum = shifted(edgeTerms(left.values, right.values, k, block), -blocks.floor) + blocks.at(k);
    return rounded(sum, unit + blocks.floor, bound - blocks.floor, bits);
  };
}

/**
 * Floats for series that have been scaled to converge on the unit interval. A product's coefficients are then needed
 * only to 2^-bits of the largest one, so they are formed in fixed point, with one rounding each.
 */
export function scaledFloats(bits: number): RealField<BigFloat> {
  const field = floats(bits);
  return {
    ...field,
    // An exponential too small for any exponent, such as exp(-1/x) beside 0, adds nothing to a step.
    apply: (name, a) =>
      name === "exp" && a.m < 0n && top(a) > LARGEST_EXP_ARGUMENT_BITS ? field.zero : field.apply(name, a),
    convolution: (a, b) => scaledConvolution(a, b, bits, bits < BLOCKS.fromBits ? Infinity : BLOCKS.smallest),
  };
}
