import { factorial, Q, rational, rationalToString } from "@seriatim/numbers";
import fc from "fast-check";
import { expandApproximant, laplacePade, pade } from "./pade.js";

const exponential = Array.from({ length: 12 }, (_, k) => rational(1, factorial(k)));
const cosine = exponential.map((value, k) => Q.mul(value, rational([1, 0, -1, 0][k % 4])));
const list = (polynomial) => polynomial.map(rationalToString).join(" ");
const show = ({ numerator, denominator, contact }) => [list(numerator), list(denominator), contact];

test.each([
  ["exp", exponential, 2, 2, ["1 1/2 1/12", "1 -1/2 1/12", 5]],
  ["exp", exponential, 0, 2, ["1", "1 -1 1/2", 3]],
  ["exp", exponential, 2, 0, ["1 1 1/2", "1", 3]],
  ["cos", cosine, 1, 1, ["1", "1", 2]],
  ["cos", cosine, 2, 2, ["1 0 -5/12", "1 0 1/12", 5]],
  ["cos", cosine, 3, 3, ["1 0 -5/12", "1 0 1/12", 6]],
  ["x^2", [Q.zero, Q.zero, Q.one], 1, 1, ["", "1", 2]],
  ["0", [], 1, 1, ["", "1", 3]],
])("%s, entry %#", (_, series, m, n, expected) => expect(show(pade(Q, series, m, n))).toEqual(expected));

test("every entry keeps its degrees and has the contact it states", () => {
  const small = fc.integer({ min: -1, max: 1 }).map((n) => rational(n));
  const property = fc.property(
    fc.array(small, { minLength: 9, maxLength: 9 }),
    fc.nat(4),
    fc.nat(4),
    (series, m, n) => {
      const entry = pade(Q, series, m, n);
      expect(entry.numerator.length).toBeLessThanOrEqual(m + 1);
      expect(entry.denominator.length).toBeLessThanOrEqual(n + 1);
      expect(entry.contact).toBeGreaterThan(m);
      expect(expandApproximant(Q, entry, entry.contact)).toEqual(series.slice(0, entry.contact));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the Laplace transform of cos is r/(1 + r^2)", () => {
  expect(show(laplacePade(Q, cosine, 3, 2)).slice(0, 2)).toEqual(["0 1", "1 0 1"]);
});
