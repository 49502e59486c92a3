/** Numbers high[i] + low[i] of about 106 bits (Dekker 1971). */
export interface DoubleDoubles {
  readonly high: Float64Array;
  readonly low: Float64Array;
}

const SPLITTER = 2 ** 27 + 1;

/** The leading 26 bits, so that products of two such halves are exact. */
function upperHalf(a: number): number {
  const scaled = SPLITTER * a;
  return scaled - (scaled - a);
}

/** target[j] -= (high + low) * source[j], for from <= j < to. */
function subtractMultiple(
  target: DoubleDoubles,
  source: DoubleDoubles,
  [high, low]: readonly [number, number],
  from: number,
  to: number,
): void {
  if (high === 0) return;
  const upper = upperHalf(high);
  const lower = high - upper;
  const { high: targetHigh, low: targetLow } = target;
  const { high: sourceHigh, low: sourceLow } = source;
  for (let j = from; j < to; j++) {
    const b = sourceHigh[j];
    const bUpper = upperHalf(b);
    const bLower = b - bUpper;
    const product = high * b;
    const productError = upper * bUpper - product + upper * bLower + lower * bUpper + lower * bLower;
    const old = targetHigh[j];
    const difference = old - product;
    const taken = difference - old;
    const differenceError = old - (difference - taken) - (product + taken);
    const rest = differenceError + (targetLow[j] - (productError + (high * sourceLow[j] + low * b)));
    const sum = difference + rest;
    targetHigh[j] = sum;
    targetLow[j] = rest - (sum - difference);
  }
}

/** Replaces a[i] by a[i] / b[j], and returns it. */
function divideEntry(a: DoubleDoubles, i: number, b: DoubleDoubles, j: number): [number, number] {
  const first = a.high[i] / b.high[j];
  const rest = { high: a.high.subarray(i, i + 1), low: a.low.subarray(i, i + 1) };
  subtractMultiple(rest, { high: b.high.subarray(j, j + 1), low: b.low.subarray(j, j + 1) }, [first, 0], 0, 1);
  const second = a.high[i] / b.high[j];
  a.high[i] = first + second;
  a.low[i] = second - (a.high[i] - first);
  return [a.high[i], a.low[i]];
}

/**
 * Gaussian elimination with partial pivoting, in place on the columns of a square matrix. The result solves A x = b in
 * place; it is undefined if a pivot is zero.
 */
export function factorizeDoubleDoubles(
  columns: readonly DoubleDoubles[],
): ((vector: DoubleDoubles) => void) | undefined {
  const size = columns.length;
  const pivots: number[] = [];
  const eliminate = (vector: DoubleDoubles, k: number): void => {
    for (const part of [vector.high, vector.low]) [part[k], part[pivots[k]]] = [part[pivots[k]], part[k]];
    subtractMultiple(vector, columns[k], [vector.high[k], vector.low[k]], k + 1, size);
  };
  for (const [k, column] of columns.entries()) {
    for (let earlier = 0; earlier < k; earlier++) eliminate(column, earlier);
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(column.high[i]) > Math.abs(column.high[pivot])) pivot = i;
    if (!(Math.abs(column.high[pivot]) > 0)) return undefined;
    pivots.push(pivot);
    for (const part of [column.high, column.low]) [part[k], part[pivot]] = [part[pivot], part[k]];
    for (let i = k + 1; i < size; i++) if (column.high[i] !== 0) divideEntry(column, i, column, k);
  }
  return (vector) => {
    for (let k = 0; k < size; k++) eliminate(vector, k);
    for (let k = size - 1; k >= 0; k--)
      subtractMultiple(vector, columns[k], divideEntry(vector, k, columns[k], k), 0, k);
  };
}
