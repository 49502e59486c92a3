export function absInteger(a: bigint): bigint {
  return a < 0n ? -a : a;
}

/** The number of bits of |a|. */
export function bitLength(a: bigint): number {
  if (a === 0n) return 0;
  const hex = absInteger(a).toString(16);
  return 4 * hex.length - Math.clz32(parseInt(hex[0], 16)) + 28;
}

const doubleView = new Float64Array(1);
const doubleWords = new Uint32Array(doubleView.buffer);
doubleView[0] = 1;
const HIGH_WORD = doubleWords[1] === 0 ? 0 : 1;

/** `bitLength(a)` or one more, for a nonzero a known to have at most `bound` bits. A close bound makes it quick. */
export function quickBitLength(a: bigint, bound: number): number {
  let shift = bound;
  do {
    shift = shift <= 1000 ? 0 : shift - 900;
    doubleView[0] = Number(shift === 0 ? a : a >> BigInt(shift));
  } while (shift > 0 && Math.abs(doubleView[0]) < 4);
  return shift + ((doubleWords[HIGH_WORD] >>> 20) & 0x7ff) - 1022;
}

/** Below this size Euclid's plain loop is as quick as Lehmer's. */
const LEHMER_THRESHOLD = 1n << 128n;

/** The greatest common divisor, by Lehmer's method (Knuth, TAOCP vol. 2, algorithm 4.5.2 L). */
export function gcd(first: bigint, second: bigint): bigint {
  let a = absInteger(first);
  let b = absInteger(second);
  if (a < b) [a, b] = [b, a];
  let size = b > LEHMER_THRESHOLD ? bitLength(a) : 0;
  while (b > LEHMER_THRESHOLD) {
    size = quickBitLength(a, size + 1);
    const shift = BigInt(size - 50);
    let x = Number(a >> shift);
    let y = Number(b >> shift);
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
      [x, y] = [y, x - quotient * y];
    }
    if (q === 0) [a, b] = [b, a % b];
    else [a, b] = [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : absInteger((a / gcd(a, b)) * b);
}

/** The floor of the nth root of a >= 0: Newton's method from above, started from the root of the upper half. */
export function integerRoot(a: bigint, n: number): bigint {
  if (a < 2n || n === 1) return a;
  const size = bitLength(a);
  if (n >= size) return 1n;
  const degree = BigInt(n);
  const half = BigInt(Math.floor(size / (2 * n)));
  let root = half === 0n ? 4n : (integerRoot(a >> (half * degree), n) + 1n) << half;
  for (;;) {
    root = ((degree - 1n) * root + a / root ** (degree - 1n)) / degree;
    if (root ** degree <= a) return root;
  }
}

/** from * (from + 1) * ... * to, by halves so that the factors stay balanced. */
function rangeProduct(from: number, to: number): bigint {
  if (from >= to) return from === to ? BigInt(from) : 1n;
  const middle = (from + to) >> 1;
  return rangeProduct(from, middle) * rangeProduct(middle + 1, to);
}

export function factorial(n: number): bigint {
  return rangeProduct(1, n);
}

/** n (n - 1) ... (n - count + 1) */
export function fallingFactorial(n: number, count: number): bigint {
  return rangeProduct(n - count + 1, n);
}

export function binomial(n: number, k: number): bigint {
  return k < 0 || k > n ? 0n : fallingFactorial(n, k) / factorial(k);
}
