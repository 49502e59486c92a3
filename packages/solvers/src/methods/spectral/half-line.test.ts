import { Control, formatFloat, largestMagnitude } from "@seriatim/numbers";
import { readProblem } from "@seriatim/problem";
import { num, ONE } from "@seriatim/symbolic";
import { floatStage } from "./engine/stage.js";
import { DiscreteSystem } from "./engine/system.js";
import { halfLineScheme, interpolatedGuess } from "./half-line.js";
import { modelOf } from "./model.js";

const stage = floatStage(200, new Control());
const field = stage.real();
const MASON = "(1 + 1.81061*z + 0.60112*z^2)/(1 + 1.81061*z + 1.39515*z^2 + 0.77112*z^3 + 0.21465*z^4 + 0.04793*z^5)";
const thomasFermi = async () =>
  modelOf(await readProblem("z*(v*v'' + v'^2) - v*v' - 2*z^2*v^3 = 0; v(0) = 1; v(inf) = 0", { guess: { v: MASON } }));

test("the first rational Chebyshev functions and their derivatives at z = L = 1", async () => {
  const [{ space }] = halfLineScheme(await thomasFermi(), { scale: ONE, power: ONE }, 4)(stage);
  const rows = [0, 1, 2].map((order) => space.formOf({ unknown: 0, order, at: field.one }).entries.map(field.toNumber));
  expect(rows).toEqual([
    [1, 0, -1, 0],
    [0, 0.5, 0, -1.5],
    [0, -0.5, 1, 1.5],
  ]);
});

test("the interpolant of Mason's function has the residual that Boyd 2013 starts from", async () => {
  const [model, map] = [await thomasFermi(), { scale: num(4), power: ONE }];
  const system = new DiscreteSystem(
    stage,
    model,
    halfLineScheme(model, map, 40)(stage),
    interpolatedGuess(model, map, 40)(stage),
  );
  const largest = largestMagnitude(field, system.residual(system.stateOf()).slice(0, 38));
  expect(formatFloat(field.fromNumber(2 ** largest), 2)).toBe("0.000039");
});
