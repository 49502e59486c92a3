import { fromInteger, rational } from "@seriatim/numbers";
import { add, call, div, mul, num, ONE, pow } from "@seriatim/symbolic";
import type { OrthogonalFamily } from "../family.js";

/** The recurrence is DLMF 18.9.2. */
export const jacobi: OrthogonalFamily = {
  name: "jacobi",
  summary: "Jacobi polynomials, orthogonal under (1 - v)^alpha (1 + v)^beta",
  parameters: [
    { name: "alpha", meaning: "the exponent of the weight at the right end", default: "0", above: -1 },
    { name: "beta", meaning: "the exponent of the weight at the left end", default: "0", above: -1 },
  ],
  lower: -1,
  recurrence:
    (field, [alpha, beta]) =>
    (m) => {
      const plus = (value: typeof alpha, whole: number): typeof alpha => field.add(value, fromInteger(field, whole));
      const [sum, difference] = [field.add(alpha, beta), field.sub(alpha, beta)];
      const half = rational(1, 2);
      if (m === 0) return { a: field.scale(plus(sum, 2), half), b: field.scale(difference, half), c: field.zero };
      const common = field.scale(field.div(field.one, plus(sum, m + 1)), rational(1, m + 1));
      const odd = field.scale(field.mul(common, plus(sum, 2 * m + 1)), half);
      const product = field.mul(field.mul(plus(alpha, m), plus(beta, m)), plus(sum, 2 * m + 2));
      return {
        a: field.mul(odd, plus(sum, 2 * m + 2)),
        b: field.div(field.mul(odd, field.mul(sum, difference)), plus(sum, 2 * m)),
        c: field.div(field.mul(common, product), plus(sum, 2 * m)),
      };
    },
  mass: ([alpha, beta]) =>
    div(
      mul(pow(num(2), add(alpha, beta, ONE)), call("gamma", add(alpha, ONE)), call("gamma", add(beta, ONE))),
      call("gamma", add(alpha, beta, num(2))),
    ),
  weight: ([alpha, beta]) => [alpha, beta],
};
