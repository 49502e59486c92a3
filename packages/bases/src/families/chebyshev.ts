import { fromInteger } from "@seriatim/numbers";
import { constant, mul, num } from "@seriatim/symbolic";
import type { FamilyChoice, OrthogonalFamily } from "../family.js";

/** T[1] = v and T[m+1] = 2 v T[m] - T[m-1]. */
export const chebyshev: OrthogonalFamily = {
  name: "chebyshev",
  summary: "Chebyshev polynomials of the first kind",
  parameters: [],
  lower: -1,
  recurrence: (field) => (m) => ({ a: fromInteger(field, m === 0 ? 1 : 2), b: field.zero, c: field.one }),
  mass: () => constant("pi"),
  weight: () => [num(-1, 2), num(-1, 2)],
};

/** The same recurrence from U[1] = 2v. */
export const chebyshevSecondKind: OrthogonalFamily = {
  ...chebyshev,
  name: "chebyshev-u",
  summary: "Chebyshev polynomials of the second kind",
  recurrence: (field) => () => ({ a: fromInteger(field, 2), b: field.zero, c: field.one }),
  mass: () => mul(num(1, 2), constant("pi")),
  weight: () => [num(1, 2), num(1, 2)],
};

/** What Shiralashetti and Kumbinarasaiah (2017) compute with under the name of Hermite wavelets. */
export const chebyshevDoubled: OrthogonalFamily = {
  ...chebyshev,
  name: "chebyshev-doubled",
  summary: "1, 2 T_1, 2 T_2, ...",
  recurrence: (field) => (m) => ({ a: fromInteger(field, 2), b: field.zero, c: fromInteger(field, m === 1 ? 2 : 1) }),
};

export const CHEBYSHEV: FamilyChoice<OrthogonalFamily> = { family: chebyshev, parameters: [] };
