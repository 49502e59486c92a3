import { fromInteger, rational } from "@seriatim/numbers";
import { add, call, div, ONE, pow } from "@seriatim/symbolic";
import type { OrthogonalFamily } from "../family.js";

/** (m + 1) L[m+1] = (2m + 1 + alpha - beta v) L[m] - (m + alpha) L[m-1] */
export const laguerre: OrthogonalFamily = {
  name: "laguerre",
  summary: "generalized Laguerre polynomials, orthogonal under v^alpha exp(-beta v)",
  parameters: [
    { name: "alpha", meaning: "the exponent of the weight at 0", default: "0", above: -1 },
    { name: "beta", meaning: "the scale of the argument", default: "1", above: 0 },
  ],
  lower: -1,
  recurrence:
    (field, [alpha, beta]) =>
    (m) => ({
      a: field.scale(beta, rational(-1, m + 1)),
      b: field.scale(field.add(alpha, fromInteger(field, 2 * m + 1)), rational(1, m + 1)),
      c: field.scale(field.add(alpha, fromInteger(field, m)), rational(1, m + 1)),
    }),
  mass: ([alpha, beta]) => div(call("gamma", add(alpha, ONE)), pow(beta, add(alpha, ONE))),
  weight: "half-line",
};
