import { toText } from "@seriatim/symbolic";
import { parse } from "mathjs";
import { readExpression, toMathjs } from "./mathjs.js";

test("a mathjs node is read as mathjs understands it", () => {
  expect(toText(readExpression(parse("1/2 x + u^2 sin(u)")))).toBe("x/2 + u^2*sin(u)");
  expect(toText(readExpression(parse("a/2 x")))).toBe("a/(2*x)");
});

test("a formula becomes a node that keeps its long numbers", async () => {
  expect((await toMathjs("1 - x^2/4")).evaluate({ x: 3 })).toBe(-1.25);
  expect((await toMathjs("123456789012345678901*x")).evaluate({ x: 1 }).toFixed()).toBe("123456789012345678901");
  await expect(toMathjs("u'")).rejects.toMatchObject({ code: "unsupported" });
});
