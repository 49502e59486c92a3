import {
  factorize,
  floats,
  formatFloat,
  fromInteger,
  identityMatrix,
  invert,
  multiplyMatrices,
  newton,
  nullSpace,
  Q,
  rational,
  realRoots,
} from "../index.js";

const integers = (field, rows) => rows.map((row) => row.map((entry) => fromInteger(field, entry)));
const field = floats(160);

test("the Hilbert matrix is inverted exactly", () => {
  const hilbert = identityMatrix(Q, 7).map((row, i) => row.map((_, j) => rational(1, i + j + 1)));
  expect(multiplyMatrices(Q, hilbert, invert(Q, hilbert))).toEqual(identityMatrix(Q, 7));
});

test("a zero leading entry is pivoted away, and a singular matrix is refused", () => {
  const solve = factorize(
    field,
    integers(field, [
      [0, 2, 1],
      [1, 1, 1],
      [4, 0, 3],
    ]),
  );
  expect(solve(integers(field, [[7, 6, 13]])[0]).map((x) => formatFloat(x, 5))).toEqual(["1.0000", "2.0000", "3.0000"]);
  const singular = integers(Q, [
    [1, 2],
    [2, 4],
  ]);
  expect(() => factorize(Q, singular)).toThrow(expect.objectContaining({ code: "singular-matrix" }));
  expect(nullSpace(Q, singular)).toEqual(integers(Q, [[-2, 1]]));
});

test("damping brings Newton's method home from where the plain method diverges", () => {
  const shifted = (x) => field.sub(x, field.constant("pi"));
  const system = {
    residual: ([x]) => [field.apply("atan", shifted(x))],
    linearize:
      ([x]) =>
      ([r]) => [field.mul(r, field.add(field.one, field.mul(shifted(x), shifted(x))))],
  };
  expect(formatFloat(newton(field, system, [field.fromNumber(20)])[0], 30)).toBe("3.14159265358979323846264338328");
});

test("real roots include a double one once", () => {
  // (x^2 - 2) (x - 3)^2
  const roots = realRoots(field, integers(field, [[-18, 12, 7, -6, 1]])[0]);
  const root2 = "1.41421356237309504880168872421";
  expect(roots.map((x) => formatFloat(x, 30))).toEqual([`-${root2}`, root2, `3.${"0".repeat(29)}`]);
});
