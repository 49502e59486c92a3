import { plainDot } from "../algebra.js";
import { factorial } from "../integer.js";
import { seededRandom } from "../random.js";
import { Q } from "./field.js";
import { rationalConvolution, rationalDot } from "./products.js";
import { rational } from "./rational.js";

const random = seededRandom(5);
const small = (bound) => Math.floor(random() * bound);
const sequence = (entry) => Array.from({ length: 80 }, (_, k) => entry(k));

const SEQUENCES = {
  "unrelated denominators": sequence(() => rational(small(200) - 100, 1 + small(300))),
  "factorials, every other entry zero": sequence((k) => rational(k % 2 === 0 ? small(9) - 4 : 0, factorial(k))),
  "high powers of a few primes": sequence((k) => rational(6n ** BigInt(small(40)), 12n ** BigInt(k))),
  integers: sequence(() => rational(small(5) - 2)),
};

describe.each(Object.entries(SEQUENCES))("%s", (_, a) => {
  test.each(Object.entries(SEQUENCES))("times %s, against one operation for each term", (_, b) => {
    const inner = rationalConvolution(a, b);
    for (let k = 2; k <= a.length; k += 1 + small(2)) {
      const [left, right] = [a.slice(1, k), b.slice(1, k).reverse()];
      const expected = plainDot(Q, left, right);
      expect(inner(k)).toEqual(expected);
      expect(rationalDot(left, right)).toEqual(expected);
    }
  });
});
