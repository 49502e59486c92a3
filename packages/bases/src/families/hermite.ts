import { fromInteger } from "@seriatim/numbers";
import { constant, sqrt } from "@seriatim/symbolic";
import type { OrthogonalFamily } from "../family.js";

/** H[m+1] = 2 v H[m] - 2m H[m-1] */
export const hermite: OrthogonalFamily = {
  name: "hermite",
  summary: "Hermite polynomials, orthogonal under exp(-v^2)",
  parameters: [],
  lower: -1,
  recurrence: (field) => (m) => ({ a: fromInteger(field, 2), b: field.zero, c: fromInteger(field, 2 * m) }),
  mass: () => sqrt(constant("pi")),
  weight: "line",
};
