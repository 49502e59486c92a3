import Decimal from "decimal.js";
import { bitsForDigits, decimalToString, floats, formatFloat, parseDecimal, roundToPlaces } from "../index.js";

const Oracle = Decimal.clone({ precision: 260 });
const field = floats(bitsForDigits(80) + 120);
const read = (text, into = field) => into.fromRational(parseDecimal(text));
const expectSame = (value, oracle) =>
  expect(new Oracle(formatFloat(value, 80)).toString()).toBe(oracle.toSD(80).toString());

const SMALL = ["1e-45", "-3e-9", "0.001", "0.5", "-0.75", "0.99999999999"];
const LARGE = ["1.0000000001", "2", "3.14159265358979323846", "41.5"];

test.each([
  ...["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "atan", "asinh"].map((name) => [
    name,
    [...SMALL, ...LARGE, "-7"],
  ]),
  ...["asin", "acos", "atanh"].map((name) => [name, SMALL]),
  ["acosh", LARGE],
  ["log", ["1e-45", "0.5", "0.99999999999", ...LARGE, "1e300"]],
])("%s agrees with decimal.js to 80 digits", (name, points) => {
  for (const point of points) expectSame(field.apply(name, read(point)), Oracle[name === "log" ? "ln" : name](point));
});

test("powers agree with decimal.js", () => {
  for (const exponent of ["0.5", "-1.5", "0.76129", "17", "-3"]) {
    expectSame(field.powRational(read("12.3"), parseDecimal(exponent)), Oracle.pow("12.3", exponent));
    expectSame(field.pow(read("0.004"), read(exponent)), Oracle.pow("0.004", exponent));
  }
});

test("pi, gamma and the elementary functions keep their identities at 2000 digits", () => {
  const wide = floats(bitsForDigits(2010));
  const pi = wide.constant("pi");
  const digits = (value) => formatFloat(value, 2000);
  expect(formatFloat(pi, 250)).toBe(Oracle.acos(-1).toFixed(249));
  expect(digits(wide.ldexp(wide.apply("atan", wide.one), 2))).toBe(digits(pi));
  const x = read("0.3", wide);
  const reflection = wide.mul(wide.apply("gamma", x), wide.apply("gamma", wide.sub(wide.one, x)));
  expect(digits(wide.mul(reflection, wide.apply("sin", wide.mul(pi, x))))).toBe(digits(pi));
  expect(digits(wide.apply("exp", wide.apply("log", pi)))).toBe(digits(pi));
});

test("gamma and erf at known points", () => {
  const rootPi = Oracle.acos(-1).sqrt();
  expectSame(field.apply("gamma", read("-1.5")), rootPi.times(4).div(3));
  expectSame(field.apply("gamma", read("3.5")), rootPi.times(15).div(8));
  expect(formatFloat(field.apply("erf", read("-1")), 25)).toBe("-0.8427007929497148693412206");
});

test("values outside the real domain are refused", () => {
  for (const [name, point] of [
    ["log", "0"],
    ["asin", "1.1"],
    ["gamma", "-2"],
    ["atanh", "1"],
  ]) {
    expect(() => field.apply(name, read(point))).toThrow(expect.objectContaining({ code: "undefined" }));
  }
});

test("decimals are rounded, not cut, and show only significant zeros", () => {
  expect(formatFloat(read("0.99996"), 4)).toBe("1.000");
  expect(formatFloat(read("123456"), 3)).toBe("1.23e5");
  expect(formatFloat(read("-1.4245e-10"), 3)).toBe("-1.42e-10");
  expect(decimalToString(roundToPlaces(read("-0.01256"), 4))).toBe("-0.0126");
});
