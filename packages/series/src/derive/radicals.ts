import { attempt } from "@seriatim/numbers";
import { div, exactField, factorsOf, mul, num, pow, sqrt, type Exact, type ExactField } from "@seriatim/symbolic";

/** The sign of a value when its symbols are all positive, if that settles it. It only chooses how a result is written. */
export function likelySign(field: ExactField, value: Exact): number | undefined {
  const scratch = exactField({ signs: new Map(field.symbols(value).map((name) => [name, 1])) });
  return attempt(() => scratch.sign(scratch.fromExpr(field.toExpr(value))), "undefined");
}

/** A square root of either sign: that of 4*w^2 is 2*w, not 2*abs(w). */
export function eitherRoot(field: ExactField, value: Exact): Exact {
  const square = field.toExpr(value);
  const outside = factorsOf(square).flatMap((factor) =>
    factor.kind === "pow" && factor.exponent.kind === "number" && factor.exponent.value.d === 1n
      ? [pow(factor.base, num(factor.exponent.value.n / 2n))]
      : [],
  );
  const inside = field.fromExpr(div(square, pow(mul(...outside), num(2))));
  return field.fromExpr(mul(...outside, sqrt(field.toExpr(inside))));
}
