import { Q, rational } from "../index.js";
import { determinantByMinors } from "./minors.js";

const determinant = (rows) =>
  determinantByMinors(
    Q,
    rows.map((row) => row.map((entry) => rational(entry))),
  );
const hankelDeterminant = (c, order) =>
  determinantByMinors(
    Q,
    c.slice(0, order + 1).map((_, i) => c.slice(i, i + order + 1)),
  );

test("a Vandermonde determinant is the product of the differences", () => {
  const rows = [1, 2, 4, 7].map((x) => [1, x, x ** 2, x ** 3]);
  expect(determinant(rows)).toEqual(rational(1 * 3 * 6 * 2 * 5 * 3));
});

test("zero entries keep the signs of the others", () => {
  const fromDigits = (...rows) => rows.map((row) => [...row].map(Number));
  expect(determinant(fromDigits("002", "030", "500"))).toEqual(rational(-30));
  expect(determinant(fromDigits("12", "00"))).toEqual(Q.zero);
  expect(determinant([])).toEqual(Q.one);
});

test("the Hankel determinant of 1/(k + 1) is that of Hilbert's matrix", () => {
  const moments = Array.from({ length: 7 }, (_, k) => rational(1, k + 1));
  expect(hankelDeterminant(moments, 3)).toEqual(rational(1, 6048000));
});
