import fc from "fast-check";
import { bitLength, gcd, integerRoot, quickBitLength } from "./index.js";

const big = fc.bigInt(1n, 2n ** 1500n);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 2, numRuns: 200 });
const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));

test("Lehmer's gcd equals Euclid's", () =>
  check(big, big, big, (a, b, common) => expect(gcd(a * common, -b * common)).toBe(euclid(a * common, b * common))));

test("integer roots are floors", () =>
  check(big, fc.integer({ min: 2, max: 9 }), (a, n) => {
    const root = integerRoot(a, n);
    expect(root ** BigInt(n) <= a && a < (root + 1n) ** BigInt(n)).toBe(true);
  }));

test("the quick bit length is at most one too large", () =>
  check(big, fc.nat(300), (a, slack) => {
    expect(bitLength(a)).toBe(a.toString(2).length);
    expect([0, 1]).toContain(quickBitLength(-a, bitLength(a) + slack) - bitLength(a));
  }));
