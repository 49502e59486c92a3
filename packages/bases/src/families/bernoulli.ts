import { Q, rational, type Rational } from "@seriatim/numbers";
import type { ListedFamily } from "../family.js";

/** B[n]' = n B[n-1], and B[n] has mean zero on [0, 1] for n > 0. */
export const bernoulli: ListedFamily = {
  name: "bernoulli",
  summary: "Bernoulli polynomials",
  parameters: [],
  lower: 0,
  truncates: true,
  list: (field, count) => {
    const polynomials: Rational[][] = [[Q.one]];
    for (let n = 1; n < count; n++) {
      const higher = polynomials[n - 1].map((coefficient, k) => Q.mul(coefficient, rational(n, k + 1)));
      const minusMeans = higher.map((_, k) => rational(-1, k + 2));
      polynomials.push([Q.dot(higher, minusMeans), ...higher]);
    }
    return polynomials.slice(0, count).map((polynomial) => polynomial.map((value) => field.fromRational(value)));
  },
};
