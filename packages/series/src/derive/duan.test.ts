import { Q, rational, rationalToString } from "@seriatim/numbers";
import { DuanTriangle } from "./duan.js";

test("the triangle and the polynomials of u^5 and u^-2 at u_i = i + 1", () => {
  const triangle = new DuanTriangle(Q);
  const rows = [2, 3, 4, 5, 6].map((value) => triangle.push(rational(value)));
  expect(rows[4].map(rationalToString)).toEqual(["0", "6", "22", "17", "4", "4/15"]);
  const polynomials = (derivatives) =>
    derivatives.map((_, n) =>
      Number(
        triangle.polynomial(
          n,
          derivatives.map((value) => rational(value)),
        ).n,
      ),
    );
  expect(polynomials([1, 5, 20, 60, 120, 120])).toEqual([1, 10, 55, 220, 715, 2002]);
  expect(polynomials([1, -2, 6, -24, 120, -720])).toEqual([1, -4, 6, -4, 1, 0]);
});
