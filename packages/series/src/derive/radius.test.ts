import { estimateRadius } from "./radius.js";

const sizes = (logSize, count = 40) =>
  Array.from({ length: count }, (_, k) => ({ exponent: k + 1, logSize: logSize(k + 1) }));
const logFactorial = (n) => (n < 2 ? 0 : Math.log(n) + logFactorial(n - 1));

test.each([
  ["a pole", (n) => -n * Math.log(2.5), 2.5, 4],
  ["a logarithm", (n) => n * Math.log(3) - Math.log(n), 1 / 3, 4],
  ["a square root", (n) => logFactorial(2 * n) - 2 * logFactorial(n) - Math.log(n + 1), 0.25, 2],
])("%s: the digits given are right", (_, logSize, radius, leastDigits) => {
  const { value, digits } = estimateRadius(sizes(logSize));
  expect(digits).toBeGreaterThanOrEqual(leastDigits);
  expect(value).toBe(Number(radius.toPrecision(digits)));
});

test("a complex pair of branch points", () => {
  const wave = (n) => Math.cos(n + 0.3) / Math.sqrt(n);
  const terms = sizes((n) => Math.log(Math.abs(wave(n))) - n * Math.log(7));
  const { value, digits } = estimateRadius(terms.map((term) => ({ ...term, sign: Math.sign(wave(term.exponent)) })));
  expect([value, digits >= 2]).toEqual([7, true]);
});

test("factorials mean an entire function or a divergent series, and few terms mean nothing", () => {
  expect(estimateRadius(sizes((n) => 5 * n - logFactorial(n) / 2)).value).toBe(Infinity);
  expect(estimateRadius(sizes((n) => logFactorial(n) - 5 * n)).value).toBe(0);
  expect(estimateRadius(sizes((n) => n, 6))).toBeUndefined();
});
