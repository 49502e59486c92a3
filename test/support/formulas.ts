import { exactField, parseExpression, toText } from "@seriatim/symbolic";

/** Expects two formulas to have the same normal form. */
export function expectSame(got, want) {
  const field = exactField();
  const [a, b] = [got, want].map((formula) =>
    field.fromExpr(typeof formula === "string" ? parseExpression(formula) : formula),
  );
  expect(field.equal(a, b) ? "the same" : `${toText(field.toExpr(a))}, not ${toText(field.toExpr(b))}`).toBe(
    "the same",
  );
}
