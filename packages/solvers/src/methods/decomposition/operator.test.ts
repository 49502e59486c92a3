import { Control, Q, rational, rationalToString } from "@seriatim/numbers";
import { evaluate, parseExpression } from "@seriatim/symbolic";
import fc from "fast-check";
import { AdomianAlgebra } from "./adomian-algebra.js";
import { EulerOperator } from "./operator.js";
import { PowerSums } from "./power-sums.js";

const newSums = () => new PowerSums(Q, 3, new Control());
const power = (sums, n) => sums.term(Q.one, { exponent: rational(n), log: 0 });

test("L undoes its inverse, at resonances too", () => {
  const half = fc.integer({ min: -6, max: 6 }).map((n) => rational(n, 2));
  const term = fc.record({ exponent: half, log: fc.nat(2), coefficient: half });
  const property = fc.property(
    fc.array(half, { minLength: 1, maxLength: 3 }),
    fc.array(term),
    (coefficients, terms) => {
      const sums = newSums();
      const operator = new EulerOperator(coefficients);
      const applied = (u) =>
        [...coefficients, Q.one].reduce(
          ([total, derivative], a, j) => [
            sums.add(total, sums.scale(sums.mul(derivative, power(sums, j - operator.order)), a)),
            sums.derivative(derivative),
          ],
          [sums.zero, u],
        )[0];
      const f = sums.collect(terms);
      expect(applied(operator.invert(sums, f))).toEqual(f);
      for (const monomial of operator.kernel()) expect(applied(sums.term(Q.one, monomial))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.each([
  ["(1 + x^2)^3/x", "-1:1 1:3 3:3 5:1", false],
  ["sqrt(4*x^3)*log(x^2)", "3/2 log:4", false],
  ["exp(x^(3/2))", "0:1 3/2:1 3:1/2", true],
  ["1/(x - x^2)", "-1:1 0:1 1:1 2:1", true],
])("%s as a sum of powers", (text, want, truncated) => {
  const sums = newSums();
  const terms = evaluate(parseExpression(text), sums, () => power(sums, 1)).map(
    ({ exponent, log, coefficient }) =>
      `${rationalToString(exponent)}${" log".repeat(log)}:${rationalToString(coefficient)}`,
  );
  expect([terms.join(" "), sums.truncated]).toEqual([want, truncated]);
});

test.each([
  ["u^5", "1 10 55 220 715 2002"],
  ["u^(-2)", "1 -4 6 -4 1 0"],
  ["sqrt(u)", "1 1 1 1 1 1"],
  ["log(u)", "0 2 1 2/3 1/2 2/5"],
])("the Adomian polynomials of %s at u_i = i + 1", (text, want) => {
  const algebra = new AdomianAlgebra(Q);
  const polynomials = evaluate(parseExpression(text), algebra, () => algebra.define((i) => rational(i + 1)));
  expect(polynomials.take(6).map(rationalToString).join(" ")).toBe(want);
});
