import { fromInteger, rational } from "@seriatim/numbers";
import { add, call, constant, div, mul, num, ONE, sqrt } from "@seriatim/symbolic";
import type { OrthogonalFamily } from "../family.js";

/** C[1] = v and (m + 2 lambda) C[m+1] = 2 (m + lambda) v C[m] - m C[m-1], so that C[m](1) = 1. */
export const gegenbauer: OrthogonalFamily = {
  name: "gegenbauer",
  summary: "Gegenbauer (ultraspherical) polynomials scaled to C_m(1) = 1",
  parameters: [{ name: "lambda", meaning: "the Gegenbauer parameter", default: "1/2", above: -0.5 }],
  lower: -1,
  recurrence:
    (field, [lambda]) =>
    (m) => {
      const index = fromInteger(field, m);
      const c = m === 0 ? field.zero : field.div(index, field.add(index, field.add(lambda, lambda)));
      return { a: field.add(field.one, c), b: field.zero, c };
    },
  mass: ([lambda]) =>
    div(mul(sqrt(constant("pi")), call("gamma", add(lambda, num(1, 2)))), call("gamma", add(lambda, ONE))),
  weight: ([lambda]) => [add(lambda, num(-1, 2)), add(lambda, num(-1, 2))],
};

/** (m + 1) C[m+1] = 2 (m + lambda) v C[m] - (m + 2 lambda - 1) C[m-1] */
export const gegenbauerClassical: OrthogonalFamily = {
  ...gegenbauer,
  name: "gegenbauer-classical",
  summary: "Gegenbauer polynomials with C_1 = 2 lambda v",
  parameters: [{ ...gegenbauer.parameters[0], nonzero: true }],
  recurrence:
    (field, [lambda]) =>
    (m) => ({
      a: field.scale(field.add(fromInteger(field, m), lambda), rational(2, m + 1)),
      b: field.zero,
      c: field.scale(field.add(fromInteger(field, m - 1), field.add(lambda, lambda)), rational(1, m + 1)),
    }),
};
