import { floats } from "@seriatim/numbers";
import { evaluate, parseExpression, simplify, sub, toText } from "@seriatim/symbolic";
import { recognise } from "./recognition.js";

const valueOf = (text) => evaluate(parseExpression(text), floats(128));

test.each(["0", "-8", "22/7", "3*pi/4", "2/e", "-log(4)", "(1 - sqrt(5))/2", "log(24 - 16*sqrt(2))"])(
  "%s is recognised",
  (text) => expect(toText(simplify(sub(recognise(valueOf(text)), parseExpression(text))))).toBe("0"),
);

test.each(["sin(1)", "1/3 + 10^-15", "2^(1/3)"])("%s is not", (text) => {
  expect(recognise(valueOf(text))).toBeUndefined();
});
