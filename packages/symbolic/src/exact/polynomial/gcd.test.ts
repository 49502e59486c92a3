import { seededRandom } from "@seriatim/numbers";
import { addPolys, exactQuotient, mulPolys, powerOfPoly } from "./arithmetic.js";
import { splitLinearFactors, squareFreeFactors } from "./factor.js";
import { gcdOfPolys } from "./gcd.js";
import { collect, constantPoly, primitivePart, scalePoly, trimmed, UNIT, variablePoly } from "./terms.js";

function randomPoly(random, variables, terms) {
  const term = () => ({
    monomial: trimmed(Array.from({ length: variables }, () => Math.floor(3 * random()))),
    coefficient: BigInt(Math.floor(2000 * random()) - 1000),
  });
  return primitivePart(collect([{ monomial: [], coefficient: 1n }, ...Array.from({ length: terms }, term)]));
}

test.each([1, 2, 3, 4])("a planted common factor in %i variables is found", (variables) => {
  const random = seededRandom(variables);
  for (let round = 0; round < 20; round++) {
    const [common, a] = [0, 1].map(() => randomPoly(random, variables, 4));
    // a and a + 1 are coprime.
    expect(gcdOfPolys(mulPolys(common, a), mulPolys(common, addPolys(a, UNIT)))).toEqual(common);
  }
});

test("coprime polynomials in 30 variables are told quickly", () => {
  const random = seededRandom(1);
  const a = randomPoly(random, 30, 60);
  expect(gcdOfPolys(mulPolys(a, a), addPolys(a, UNIT))).toEqual(UNIT);
});

test("sparse polynomials of huge degree share their factor", () => {
  const less = (degree) => addPolys(variablePoly(0, degree), constantPoly(-1n));
  expect(gcdOfPolys(less(6e9), less(4e9))).toEqual(less(2e9));
});

test("division undoes multiplication, and refuses a remainder", () => {
  const random = seededRandom(2);
  for (let round = 0; round < 30; round++) {
    const [a, b] = [0, 1].map(() => randomPoly(random, 3, 5));
    expect(exactQuotient(mulPolys(a, b), b)).toEqual(a);
    expect(exactQuotient(addPolys(mulPolys(a, b), UNIT), b)).toBeUndefined();
  }
});

test("square-free factors have their multiplicities", () => {
  const [x, y] = [variablePoly(0), variablePoly(1)];
  const [first, second, third] = [addPolys(x, y), addPolys(mulPolys(x, y), UNIT), addPolys(x, UNIT)];
  const product = [powerOfPoly(first, 3), second, powerOfPoly(third, 3), y].reduce(mulPolys);
  const expected = [
    [y, 1],
    [third, 3],
    [second, 1],
    [first, 3],
  ].map(([poly, power]) => ({ poly, power }));
  expect(squareFreeFactors(product)).toEqual(expected);
});

test("rational roots of any size are split off", () => {
  const linear = (a, b) => addPolys(scalePoly(variablePoly(0), a), constantPoly(b));
  const factors = [
    linear(8n, -5n),
    linear(123456789012345678901n, 1000003n),
    addPolys(variablePoly(0, 2), constantPoly(-2n)),
  ];
  const found = splitLinearFactors(factors.reduce(mulPolys));
  expect(found).toHaveLength(3);
  expect(found).toEqual(expect.arrayContaining(factors));
});
