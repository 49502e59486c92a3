import { identityMatrix } from "@seriatim/numbers";
import type { ListedFamily } from "../family.js";

export const monomial: ListedFamily = {
  name: "taylor",
  summary: "the powers 1, v, v^2, ...",
  parameters: [],
  lower: 0,
  truncates: true,
  list: (field, count) => identityMatrix(field, count).map((row, m) => row.slice(0, m + 1)),
};
