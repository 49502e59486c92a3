import { floats, plainConvolution, rational, seededRandom } from "../index.js";
import { scaledConvolution } from "./scaled-convolution.js";

/** Coefficients of both signs that fall by `decay` bits a term; every `gap`th one is nonzero. */
function coefficients(field, seed, count, decay, gap) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, k) =>
    k % gap === 0
      ? field.ldexp(field.fromRational(rational(Math.floor(2000 * random()) - 1000, 997)), -Math.round(decay * k))
      : field.zero,
  );
}

describe.each([Infinity, 2, 32])("with a smallest block of %d", (block) => {
  test.each([
    [128, 2, 1],
    [700, 2.3, 1],
    [700, 0, 1],
    [700, 1, 7],
  ])("%i bits, falling by %d, every %ith term: products and squares equal the plain sum", (bits, decay, gap) => {
    const [field, exact] = [floats(bits), floats(4 * bits)];
    const [a, b] = [1, 2].map((seed) => coefficients(field, seed, 300, decay, gap));
    for (const other of [a, b]) {
      const [quick, plain] = [scaledConvolution(a, other, bits, block), plainConvolution(exact, a, other)];
      const errors = a.map((_, k) => (k < 2 ? -Infinity : exact.magnitude(exact.sub(quick(k), plain(k)))));
      expect(Math.max(...errors)).toBeLessThan(10 - bits);
    }
  });
});
