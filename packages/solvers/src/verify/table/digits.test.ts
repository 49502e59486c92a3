import { parseDecimal, rational } from "@seriatim/numbers";
import { readTable } from "@seriatim/problem";
import { judgeDigits } from "./digits.js";

test.each([
  ["0.1234", "0.12342", "right", 4, "0.1234"],
  ["0.1235", "0.12347", "rounded", 4, "0.1235"],
  ["0.1234", "0.12347", "truncated", 4, "0.1234"],
  ["-0.1234", "-0.12347", "truncated", 4, "-0.1234"],
  ["0.1235", "0.12342", "wrong", 3, "0.123[5]"],
  ["1.0000", "0.99999", "rounded", 5, "1.0000"],
  ["0.2997", "0.3", "wrong", 3, "0.299[7]"],
  ["0.5000", "0.49999999999999999999999", "right", 4, "0.5000"],
  ["123.45", "129.9", "wrong", 2, "12[3.45]"],
  ["1.2399e-7", "1.2345e-7", "wrong", 3, "1.23[99]e-7"],
  ["0.1234", "-0.1234", "wrong", 0, "[0.1234]"],
  ["1.234e-5", "1.234e-6", "wrong", 0, "[1.234e-5]"],
  ["0.000", "0.0002", "right", 0, "0.000"],
  ["0.000", "0.002", "wrong", 0, "[0.000]"],
  ["1/3", "0.33333", "wrong", 5, "[1/3]"],
])("%s for %s is %s with %i digits", (text, truth, status, correctDigits, marked) => {
  const printed = readTable(`x,u\n1,${text}`).rows[0].cells[1].number;
  expect(judgeDigits(printed, parseDecimal(truth), rational(1, 10n ** 20n))).toMatchObject({
    status,
    correctDigits,
    marked,
  });
});
