import { floats, formatFloat, rational } from "@seriatim/numbers";
import { evaluate, num, parseExpression, ZERO } from "@seriatim/symbolic";
import {
  FAMILIES,
  familyJets,
  gaussLegendre,
  gaussRule,
  gegenbauer,
  interpolatoryRule,
  isOrthogonal,
  jacobi,
  laguerre,
  legendre,
  recurrenceOf,
  scalarsOf,
  squaredNorms,
  tanhSinhRule,
  zerosOf,
} from "./index.js";

const field = floats(200);
const scalars = scalarsOf(field);
const integrate = (rule, f) => field.dot(rule.weights, rule.nodes.map(f));
const expectNear = (got, want, bits = 180) => expect(field.magnitude(field.sub(got, want))).toBeLessThan(-bits);
const value = (text) => evaluate(parseExpression(text), field);
const choices = FAMILIES.map((family) => ({ family, parameters: family.parameters.map((_, i) => num(2 + 3 * i, 7)) }));

test("Gauss-Legendre integrates exp to a thousand bits", () => {
  const wide = floats(1030);
  const { nodes, weights } = gaussLegendre(wide, 70);
  const values = nodes.map((t) => wide.apply("exp", t));
  const error = wide.sub(wide.dot(weights, values), wide.sub(wide.constant("e"), wide.one));
  expect(wide.magnitude(error)).toBeLessThan(-1000);
});

test.each(choices.filter(isOrthogonal).map((choice) => [choice.family.name, choice]))(
  "the %s polynomials are orthogonal under their Gauss rule, with the stated norms",
  (_, choice) => {
    const rule = gaussRule(field, choice, 7);
    const jets = familyJets(scalars, choice, 6);
    const norms = squaredNorms(field, recurrenceOf(scalars, choice, "cell"), 6);
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) {
        const product = integrate(rule, (t) => field.mul(jets(t, 0)[0][i], jets(t, 0)[0][j]));
        expectNear(product, i === j ? norms[i] : field.zero, 170);
      }
    }
  },
);

test("Gauss-Jacobi and tanh-sinh agree on a weight with singular ends", () => {
  const parameters = [num(-1, 3), num(-3, 4)];
  const cosine = (t) => field.apply("cos", t);
  const byGauss = integrate(gaussRule(field, { family: jacobi, parameters }, 25), cosine);
  expectNear(integrate(tanhSinhRule(field, 0, parameters.map(scalars.value)), cosine), byGauss);
});

test("tanh-sinh copes with a logarithm", () => {
  const integral = integrate(tanhSinhRule(field, 0, [field.zero, field.zero]), (t) => field.apply("log", t));
  expectNear(integral, field.fromRational(rational(-1)));
});

test("the Laguerre zeros of degree 3, over the largest, are the nodes of Zamiri et al. 2021", () => {
  const zeros = zerosOf(field, { family: laguerre, parameters: [ZERO, num(7)] }, 3, "natural");
  expect(zeros.map((zero) => formatFloat(field.div(zero, zeros[2]), 9))).toEqual([
    "0.0661014606",
    "0.364753639",
    "1.00000000",
  ]);
});

test.each([
  ["0", "sqrt(3)/2", "10/9"],
  ["1/2", "sqrt(3/5)", "8/9"],
  ["1", "sqrt(2)/2", "2/3"],
])("the three-point rule on the Gegenbauer zeros for lambda = %s", (lambda, node, middleWeight) => {
  const zeros = zerosOf(field, { family: gegenbauer, parameters: [parseExpression(lambda)] }, 3);
  const { weights } = interpolatoryRule(scalars, { family: legendre, parameters: [] }, zeros);
  expectNear(zeros[2], value(`(1 + ${node})/2`));
  expectNear(weights[1], value(`${middleWeight}/2`));
});
