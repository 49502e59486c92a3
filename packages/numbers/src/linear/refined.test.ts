import { factorizeRefined, floats, largestMagnitude, multiplyVector, rational, seededRandom } from "../index.js";

const field = floats(300);
const square = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j)));

function lostBits(matrix, working = field) {
  const x = matrix.map((_, i) => working.fromRational(rational(i + 1, 7)));
  const found = factorizeRefined(working, matrix)(multiplyVector(working, matrix, x));
  return (
    working.bits +
    largestMagnitude(
      working,
      found.map((value, i) => working.sub(value, x[i])),
    )
  );
}

test.each([20, 53, 54, 90])(
  "a random matrix of size %d with wildly scaled rows is solved to full precision",
  (size) => {
    const random = seededRandom(size);
    const entry = (i) => field.ldexp(field.scale(field.fromNumber(random() - 0.5), rational(1, 3)), 3000 * (i % 3));
    expect(lostBits(square(size, entry))).toBeLessThan(24);
  },
);

test("a Hilbert matrix, which is beyond pairs of doubles, loses only what its condition number costs", () => {
  const wide = floats(500);
  expect(
    lostBits(
      square(80, (i, j) => wide.fromRational(rational(1, i + j + 1))),
      wide,
    ),
  ).toBeLessThan(420);
});

test("a zero right side gives zero, and a zero column is refused", () => {
  const zeros = Array(60).fill(field.zero);
  expect(
    factorizeRefined(
      field,
      square(60, (i, j) => (i === j ? field.one : field.zero)),
    )(zeros),
  ).toEqual(zeros);
  const singular = square(60, (i, j) => (i === j && i > 0 ? field.one : field.zero));
  expect(() => factorizeRefined(field, singular)(zeros)).toThrow(expect.objectContaining({ code: "singular-matrix" }));
});
