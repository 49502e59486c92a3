import { factorizeSparse, multiplyVector, Q, rational, seededRandom } from "../index.js";

const sparseRows = (matrix) => matrix.map((row) => new Map([...row.entries()].filter(([, entry]) => entry.n !== 0n)));

test("a banded system with a zero diagonal and full corners is solved exactly", () => {
  const random = seededRandom(3);
  const entry = () => rational(1 + Math.floor(9 * random()));
  const matrix = Array.from({ length: 12 }, (_, i) =>
    Array.from({ length: 12 }, (_, j) => ([1, 2, 11].includes(Math.abs(i - j)) ? entry() : Q.zero)),
  );
  const x = matrix.map(entry);
  expect(factorizeSparse(Q, sparseRows(matrix))(multiplyVector(Q, matrix, x))).toEqual(x);
});

test("a singular system is refused, unless a tiny pivot may stand in", () => {
  const matrix = [
    [Q.one, Q.one],
    [Q.one, Q.one],
  ];
  expect(() => factorizeSparse(Q, sparseRows(matrix))).toThrow(expect.objectContaining({ code: "singular-matrix" }));
  const solve = factorizeSparse(Q, sparseRows(matrix), { tinyPivot: rational(1, 1000) });
  expect(solve([Q.zero, Q.one])).toEqual([rational(-1000), rational(1000)]);
});
