import { attempt, balls, ballSign, FUNCTION_NAMES, rational, seededRandom } from "@seriatim/numbers";
import { differentiate } from "../derivative.js";
import { add, call, constant, div, mul, num, pow, sub, symbol } from "../expression.js";
import { evaluate } from "../program.js";
import { toText } from "../syntax/index.js";
import { exactField } from "./field.js";

const ROUNDS = Number(process.env.ROUNDS ?? 30);
const NAMES = [...FUNCTION_NAMES.filter((name) => name !== "gamma"), "exp", "log", "sin", "cos", "abs"];
const reals = balls(300);

/** Formulas that share their parts often, so that their kernels are related. */
function formulas(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const small = () => num(pick([1, 1, 2, 3, -1, -2, 6]), pick([1, 1, 1, 2, 3]));
  const made = [symbol("x"), symbol("x"), symbol("y"), constant("pi")];
  const next = (depth) => {
    if (depth === 0) return random() < 0.25 ? small() : pick(made);
    const [a, b] = [next(depth - 1), next(Math.floor(random() * depth))];
    const expr = pick([
      () => add(a, b),
      () => add(a, small()),
      () => sub(pow(a, num(2)), num(1)),
      () => mul(a, b),
      () => div(a, b),
      () => pow(a, num(pick([1, 1, -1, 3]), pick([2, 2, 3]))),
      () => pow(a, call("cosh", b)),
      () => call(pick(NAMES), mul(small(), a)),
      () => call(pick(NAMES), a),
    ])();
    if (depth === 1) made.push(expr);
    return expr;
  };
  return next;
}

describe.each(["anywhere", "near a point"])("the normal form, %s,", (mode) => {
  test("keeps the value and the derivative of random formulas, also after their kernels are retired", () => {
    let compared = 0;
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seededRandom(seed);
      const point = new Map(["x", "y"].map((name) => [name, rational(Math.floor(4000 * random()) - 1500, 1009)]));
      const valueOf = (expr) =>
        attempt(
          () => evaluate(expr, reals, (leaf) => reals.fromRational(point.get(leaf["name"])!)),
          "undefined",
          "inexact",
        );
      const field = exactField({ near: mode === "anywhere" ? undefined : point, maxWork: 300_000 });
      const next = formulas(random);
      const real = Array.from({ length: 8 }, () => next(2 + Math.floor(2 * random()))).filter(valueOf);
      attempt(() => {
        const values = real.map((expr) => field.fromExpr(expr));
        real.forEach((expr, i) => {
          for (const [original, value] of [
            [expr, values[i]],
            [differentiate(expr, "x"), field.differentiate(values[i], "x")],
          ] as const) {
            if (!valueOf(original)) continue;
            const written = field.toExpr(value);
            const difference = valueOf(sub(original, written));
            expect(
              difference && !ballSign(difference) ? "" : `seed ${seed}: ${toText(original)} became ${toText(written)}`,
            ).toBe("");
            compared++;
          }
        });
      }, "work-limit");
    }
    expect(compared).toBeGreaterThan(6 * ROUNDS);
  });
});
