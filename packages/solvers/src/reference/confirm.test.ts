import { floats, seededRandom } from "@seriatim/numbers";
import { confirm } from "./confirm.js";

const field = floats(8000);
const third = field.div(field.one, field.fromNumber(3));

/** Confirms a number that a solver finds as `truth` plus an error of 2^errorSize(bits). */
async function confirmed(truth, errorSize, accuracy = { digits: 10 }) {
  const runner = async (bits) => ({ bits, facts: {} });
  const measure = ({ bits }) =>
    new Map([["v", field.add(truth, field.ldexp(field.fromNumber(1 + seededRandom(bits)()), errorSize(bits)))]]);
  return (await confirm(runner, measure, accuracy)).values.get("v").text;
}

test("digits lost to sensitivity are won back with more precision", async () => {
  expect(await confirmed(third, (bits) => 300 - bits)).toBe("0.3333333333");
});

test("an error that does not fall is never padded", async () => {
  await expect(confirmed(third, () => -20)).rejects.toMatchObject({ code: "unconfirmed" });
});

test("a tiny number gets its own digits, and noise is called zero", async () => {
  expect(await confirmed(field.ldexp(field.one, -400), (bits) => -bits)).toBe("3.872591915e-121");
  expect(await confirmed(field.zero, (bits) => -bits)).toBe("0");
});

test("a value just above a rounding boundary is rounded the right way", async () => {
  const truth = field.add(field.fromNumber(0.125), field.ldexp(field.one, -75));
  expect(await confirmed(field.neg(truth), (bits) => 14 - bits, { digits: 2 })).toBe("-0.13");
});
