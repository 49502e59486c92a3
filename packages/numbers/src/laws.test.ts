import fc from "fast-check";
import { doubles, floats, plainConvolution, plainDot, Q, rational } from "./index.js";

const fractions = fc
  .tuple(fc.bigInt(-(10n ** 12n), 10n ** 12n), fc.bigInt(10n ** 6n, 10n ** 12n))
  .map(([n, d]) => rational(n, d));
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 100 });

describe.each([
  ["rationals", Q],
  ["doubles", doubles],
  ["64-bit floats", floats(64)],
  ["1000-bit floats", floats(1000)],
  ["5000-bit floats", floats(5000)],
])("%s", (_, field) => {
  const values = fractions.map((value) => field.fromRational(value));
  /** Equal, up to rounding of terms of size 2^scale. */
  const same = (a, b, scale) => {
    const gap = field.sub(a, b);
    expect(field.isZero(gap) || (field.bits && field.magnitude(gap) < scale + 8 - field.bits)).toBe(true);
  };
  const size = (...terms) => Math.max(...terms.map((term) => field.magnitude?.(term) ?? 0));

  test("sums and products commute and associate", () =>
    check(values, values, values, (a, b, c) => {
      same(field.add(field.add(a, b), c), field.add(a, field.add(c, b)), size(a, b, c));
      same(field.mul(field.mul(a, b), c), field.mul(a, field.mul(c, b)), size(a) + size(b) + size(c));
    }));

  test("products distribute over sums", () =>
    check(values, values, values, (a, b, c) =>
      same(field.mul(a, field.add(b, c)), field.add(field.mul(a, b), field.mul(a, c)), size(a) + size(b, c)),
    ));

  test("inverses undo", () =>
    check(values, values, (a, b) => {
      expect(field.isZero(field.add(a, field.neg(a)))).toBe(true);
      if (!field.isZero(b)) same(field.mul(field.div(a, b), b), a, size(a));
    }));

  test("scaling is multiplication", () =>
    check(values, fractions, (a, q) => {
      const product = field.mul(a, field.fromRational(q));
      same(field.scale(a, q), product, size(product));
    }));

  test("dot products and convolutions equal the plain loop", () =>
    check(fc.array(values, { minLength: 12, maxLength: 12 }), (a) => {
      const b = [...a].reverse();
      same(field.dot(a, b), plainDot(field, a, b), 2 * size(...a));
      for (const other of [a, b]) {
        const quick = field.convolution?.(a, other) ?? plainConvolution(field, a, other);
        for (let k = 2; k <= a.length; k++) {
          same(quick(k), plainDot(field, a.slice(1, k), other.slice(1, k).reverse()), 2 * size(...a));
        }
      }
    }));

  test("division by zero is refused", () => {
    expect(() => field.div(field.one, field.zero)).toThrow(expect.objectContaining({ code: "undefined" }));
  });
});
