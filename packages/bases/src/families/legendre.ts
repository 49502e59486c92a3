import { rational } from "@seriatim/numbers";
import { num, ZERO } from "@seriatim/symbolic";
import type { FamilyChoice, OrthogonalFamily } from "../family.js";

/** (m + 1) P[m+1] = (2m + 1) v P[m] - m P[m-1] */
export const legendre: OrthogonalFamily = {
  name: "legendre",
  summary: "Legendre polynomials",
  parameters: [],
  lower: -1,
  recurrence: (field) => (m) => ({
    a: field.fromRational(rational(2 * m + 1, m + 1)),
    b: field.zero,
    c: field.fromRational(rational(m, m + 1)),
  }),
  mass: () => num(2),
  weight: () => [ZERO, ZERO],
};

export const LEGENDRE: FamilyChoice<OrthogonalFamily> = { family: legendre, parameters: [] };
