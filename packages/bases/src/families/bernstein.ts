import { binomial, fromInteger } from "@seriatim/numbers";
import type { ListedFamily } from "../family.js";

/** binomial(n, m) v^m (1 - v)^(n - m), with n = count - 1. */
export const bernstein: ListedFamily = {
  name: "bernstein",
  summary: "Bernstein polynomials of one degree",
  parameters: [],
  lower: 0,
  list: (field, count) =>
    Array.from({ length: count }, (_, m) =>
      Array.from({ length: count }, (_, k) =>
        fromInteger(field, ((k + m) % 2 === 0 ? 1n : -1n) * binomial(count - 1, k) * binomial(k, m)),
      ),
    ),
};
