import Decimal from "decimal.js";
import { FUNCTION_NAMES } from "../algebra.js";
import { attempt } from "../errors.js";
import { formatFloat } from "../float/decimal.js";
import { floats } from "../float/field.js";
import { seededRandom } from "../random.js";
import { rational } from "../rational/rational.js";
import { accurateBits, balls, ballSign, compareBounds, hull, midpoint, pointBall } from "./index.js";

const fine = floats(400);
const holds = (ball, value) => compareBounds(ball.lower, value) <= 0 && compareBounds(value, ball.upper) <= 0;
const between = (a, b) => hull(pointBall(fine.fromNumber(a)), pointBall(fine.fromNumber(b)));
const codeOf = (action) => {
  try {
    action();
  } catch (error) {
    return error.code;
  }
};

const OPERATIONS = [
  ...FUNCTION_NAMES.map((name) => [name, (field, a) => field.apply(name, a)]),
  ...["add", "sub", "mul", "div", "pow"].map((name) => [name, (field, a, b) => field[name](a, b)]),
  ...[
    [2, 1],
    [3, 1],
    [-2, 1],
    [1, 2],
    [-3, 2],
    [2, 3],
  ].map(([n, d]) => [`power ${n}/${d}`, (field, a) => field.powRational(a, rational(n, d))]),
];

test.each(OPERATIONS)("%s holds its value at every member of its arguments", (_, operation) => {
  const random = seededRandom(5);
  const coarse = balls(24, { whereDefined: true });
  let compared = 0;
  for (let round = 0; round < 80; round++) {
    const members = [0, 1].map(() => (random() - 0.4) * 10 ** (2 * random() - 0.7));
    const reach = () => (random() < 0.3 ? 0 : random() * 10 ** (1 - 6 * random()));
    const around = members.map((x) => between(x - reach(), x + reach()));
    const value = attempt(() => operation(fine, ...members.map(fine.fromNumber)), "undefined");
    if (!value) continue;
    expect([members, holds(operation(coarse, ...around), value)]).toEqual([members, true]);
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
});

test("a point stays accurate, and agrees with decimal.js", () => {
  const field = balls(200);
  const x = field.fromRational(rational(7, 3));
  const ball = field.apply("log", field.add(field.apply("sin", x), field.powRational(x, rational(1, 3))));
  const Wide = Decimal.clone({ precision: 80 });
  const wide = new Wide(7).div(3);
  expect(accurateBits(ball)).toBeGreaterThan(190);
  expect(formatFloat(midpoint(ball), 50)).toBe(wide.sin().plus(wide.cbrt()).ln().toPrecision(50));
});

test("a term far below the last place still moves the right end", () => {
  const field = balls(64);
  const sum = field.add(field.one, field.fromRational(rational(1, 10n ** 300n)));
  expect(compareBounds(sum.lower, fine.one)).toBe(0);
  expect(compareBounds(sum.upper, fine.one)).toBe(1);
});

test("an argument outside the domain is told from one that may be", () => {
  const field = balls(64);
  expect(codeOf(() => field.apply("log", between(-2, -1)))).toBe("undefined");
  expect(codeOf(() => field.apply("log", between(0, 1)))).toBe("inexact");
  expect(codeOf(() => field.apply("tan", between(1, 2)))).toBe("inexact");
  expect(codeOf(() => field.apply("gamma", between(-1.5, -0.5)))).toBe("inexact");
  expect(codeOf(() => field.div(field.one, between(-1, 1)))).toBe("inexact");
  expect(codeOf(() => field.div(field.one, field.zero))).toBe("undefined");
  expect(codeOf(() => field.pow(between(-2, -2), between(1.9, 2.1)))).toBe("inexact");
});

test("unbounded balls keep their sign", () => {
  const field = balls(64, { whereDefined: true });
  const halfLine = { lower: fine.zero, upper: Infinity };
  expect(ballSign(field.add(field.one, field.apply("exp", field.neg(halfLine))))).toBe(1);
  expect(ballSign(field.sub(field.apply("atan", halfLine), field.fromRational(rational(2))))).toBe(-1);
  expect(ballSign(field.apply("sin", halfLine))).toBeUndefined();
});
