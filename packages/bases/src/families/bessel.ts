import { factorial, rational, trimPolynomial } from "@seriatim/numbers";
import type { ListedFamily } from "../family.js";

/** The sum of (-1)^r (v/2)^(2r+n) / (r! (n + r)!) over 2r + n < count. Every function depends on the count. */
export const bessel: ListedFamily = {
  name: "bessel",
  summary: "the series of the Bessel functions J_n, cut at the highest degree",
  parameters: [],
  lower: 0,
  list: (field, count) =>
    Array.from({ length: count }, (_, n) => {
      const coefficients = Array.from({ length: count }, (_, power) => {
        const r = (power - n) / 2;
        if (r < 0 || !Number.isInteger(r)) return field.zero;
        return field.fromRational(rational((-1) ** r, (factorial(r) * factorial(n + r)) << BigInt(power)));
      });
      return trimPolynomial(field, coefficients);
    }),
};
