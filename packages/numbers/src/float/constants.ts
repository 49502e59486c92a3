import { shifted } from "./arithmetic.js";

/** atan(1/q) or atanh(1/q), times 2^point, from the power series. */
function inverseTangent(q: bigint, hyperbolic: boolean, point: number): bigint {
  const ratio = hyperbolic ? q * q : -q * q;
  let sum = 0n;
  for (let power = shifted(1n, point) / q, k = 1n; power !== 0n; power /= ratio, k += 2n) sum += power / k;
  return sum;
}

/** Remembers the most precise value so far. It is a cache only: every caller names its own precision. */
function cached(compute: (point: number) => bigint): (point: number) => bigint {
  let known = { point: 0, value: 0n };
  return (point) => {
    if (known.point < point + 64) {
      const generous = Math.ceil(1.25 * point) + 96;
      known = { point: generous, value: compute(generous) };
    }
    return shifted(known.value, point - known.point);
  };
}

/** pi * 2^point, by Machin's formula. */
export const fixedPi = cached(
  (point) => 16n * inverseTangent(5n, false, point) - 4n * inverseTangent(239n, false, point),
);

/** log(2) * 2^point, as 2 atanh(1/3). */
export const fixedLog2 = cached((point) => 2n * inverseTangent(3n, true, point));
