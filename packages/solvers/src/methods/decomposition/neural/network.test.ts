import { Control, floats, formatFloat, seededRandom } from "@seriatim/numbers";
import { readProblem } from "@seriatim/problem";
import { differentiate, evaluate, symbol } from "@seriatim/symbolic";
import { Network, networkFormula } from "./network.js";
import { meanSquareError } from "./objective.js";
import { sqpMinimum } from "./sqp.js";

// 2 gd(x/2 + 1/4) - gd(1 - x)
const WEIGHTS = [2, 0.5, 0.25, -1, -1, 1];

test.each([
  [0, "0.4803810791337294486"],
  [1, "1.7736377679401478173"],
  [2, "0.2049071108323724958"],
  [3, "-0.63506814716150373718"],
])("derivative %d of a network", (order, want) => {
  expect(new Network(3).value(WEIGHTS, order, 0.5)).toBeCloseTo(Number(want), 14);
  let formula = networkFormula(WEIGHTS, symbol("x"));
  for (let k = 0; k < order; k++) formula = differentiate(formula, "x");
  const field = floats(100);
  const value = evaluate(formula, field, () => field.fromNumber(0.5));
  expect(formatFloat(value, want.replace(/^-?(0\.)?|\./g, "").length)).toBe(want);
});

test("the gradient of the objective matches its differences", async () => {
  const problem = await readProblem("u''' + u*v'/x = exp(v); v' = u; u(1) = 1; u'(1) = v(3); u''(3) = 0; v(1) = 2");
  const objective = meanSquareError(problem, problem.domain, 2, 4);
  const point = Array.from({ length: objective.dimension }, seededRandom(1));
  const shifted = (i, step) => objective.value(point.map((value, j) => (i === j ? value + step : value)));
  objective
    .gradient(point)
    .forEach((rate, i) => expect(rate).toBeCloseTo((shifted(i, 1e-6) - shifted(i, -1e-6)) / 2e-6, 6));
});

test("SQP finds the minimum on the wall of the box", async () => {
  // Rosenbrock's valley, moved so that its floor leaves the box at (1, -1/2).
  const objective = {
    dimension: 2,
    value: ([x, y]) => (2 - x) ** 2 + 100 * (y + 1.5 - x * x) ** 2,
    gradient: ([x, y]) => [2 * (x - 2) - 400 * x * (y + 1.5 - x * x), 200 * (y + 1.5 - x * x)],
  };
  const start = { point: [0.9, 1], value: objective.value([0.9, 1]) };
  const { point } = await sqpMinimum(objective, start, { iterations: 200, bound: 1, control: new Control() });
  expect(point[0]).toBe(1);
  expect(point[1]).toBeCloseTo(-0.5, 7);
});
