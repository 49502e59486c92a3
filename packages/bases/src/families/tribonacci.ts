import { polynomialRing } from "@seriatim/numbers";
import type { ListedFamily } from "../family.js";

/** T[m] = v^2 T[m-1] + v T[m-2] + T[m-3] from 1, v, v^2 (Yadav and Verma 2025). The degree is 2m - 2 from m = 2 on. */
export const tribonacci: ListedFamily = {
  name: "tribonacci",
  summary: "tribonacci polynomials from the seeds 1, v, v^2",
  parameters: [],
  lower: 0,
  list: (field, count) => {
    const ring = polynomialRing(field);
    const seeds = [ring.one, [field.zero, field.one], [field.zero, field.zero, field.one]];
    const polynomials = [...seeds];
    while (polynomials.length < count) polynomials.push(ring.dot(seeds, polynomials.slice(-3)));
    return polynomials.slice(0, count);
  },
};
