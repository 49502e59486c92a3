import { SeriatimError, undefinedValue } from "../errors.js";
import { bitLength, gcd, lcm } from "../integer.js";

/** A fraction in lowest terms, with d > 0. */
export interface Rational {
  readonly n: bigint;
  readonly d: bigint;
}

/** The largest exact number, in bits, that a power may produce. */
const MAX_EXACT_BITS = 4_000_000;

export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const n = BigInt(numerator);
  const d = BigInt(denominator);
  if (d === 1n) return { n, d };
  if (d === 0n) throw undefinedValue("A division by zero");
  const divisor = d < 0n ? -gcd(n, d) : gcd(n, d);
  return { n: n / divisor, d: d / divisor };
}

export function integerPowerOfRational(base: Rational, exponent: bigint): Rational {
  if (exponent < 0n) return integerPowerOfRational(rational(base.d, base.n), -exponent);
  const size = Math.max(bitLength(base.n), bitLength(base.d)) - 1;
  if (size === 0 && exponent > 0n) return { n: exponent & 1n ? base.n : base.n * base.n, d: 1n };
  if (size * Number(exponent) > MAX_EXACT_BITS) {
    throw new SeriatimError(
      "input-limit",
      `An exact power would have more than ${MAX_EXACT_BITS} bits.`,
      "Use a smaller exponent, or rescale the problem.",
    );
  }
  return { n: base.n ** exponent, d: base.d ** exponent };
}

/** The exact value of a decimal such as -1.25e-3, or undefined if the text is not one. */
export function parseDecimal(text: string): Rational | undefined {
  const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const power = integerPowerOfRational(rational(10), BigInt(exponent) - BigInt(fraction.length));
  return rational(BigInt(sign + whole + fraction) * power.n, power.d);
}

export function rationalToString(value: Rational): string {
  return value.d === 1n ? `${value.n}` : `${value.n}/${value.d}`;
}

/** The nearest double, near enough for ordering and plotting. */
export function rationalToNumber({ n, d }: Rational): number {
  const direct = Number(n) / Number(d);
  if (n === 0n || (Number.isFinite(direct) && direct !== 0)) return direct;
  const shift = 64 - bitLength(n) + bitLength(d);
  return Number((n << BigInt(shift)) / d) * 2 ** -64 * 2 ** (64 - shift);
}

export function compareRationals(a: Rational, b: Rational): number {
  const difference = a.n * b.d - b.n * a.d;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function floorRational({ n, d }: Rational): bigint {
  return n >= 0n ? n / d : -((d - 1n - n) / d);
}

export function ceilRational({ n, d }: Rational): bigint {
  return -floorRational({ n: -n, d });
}

/** The largest rational of which all are whole multiples; zero for none. */
export function commonMeasure(values: readonly Rational[]): Rational {
  return values.reduce((a, b) => rational(gcd(a.n, b.n), lcm(a.d, b.d)), rational(0));
}

/** The first convergent of the continued fraction of `value` that lies within `tolerance` of it. */
export function simplestRationalNear(value: Rational, tolerance: Rational): Rational {
  let [previous, current] = [rational(0), { n: 1n, d: 0n }];
  for (let rest = value; ;) {
    const whole = floorRational(rest);
    [previous, current] = [current, { n: whole * current.n + previous.n, d: whole * current.d + previous.d }];
    const gap = value.n * current.d - current.n * value.d;
    if ((gap < 0n ? -gap : gap) * tolerance.d <= tolerance.n * value.d * current.d) return current;
    rest = { n: rest.d, d: rest.n - whole * rest.d };
  }
}
