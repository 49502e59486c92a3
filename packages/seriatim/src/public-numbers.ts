import type { Rational } from "@seriatim/numbers";
import { toText, type Expr } from "@seriatim/symbolic";
import { Decimal } from "decimal.js";
import Fraction from "fraction.js";

function toFraction({ n, d }: Rational): Fraction {
  return new Fraction(n, d);
}

/** decimal.js keeps every digit of the text it is built from, whatever its precision setting. */
export function toDecimal(digits: string): Decimal {
  return new Decimal(digits);
}

/** A rational is a Fraction, and any other exact value a formula in the input syntax. */
export function toExactValue(expr: Expr): Fraction | string {
  return expr.kind === "number" ? toFraction(expr.value) : toText(expr);
}
