import { rationalToString } from "@seriatim/numbers";
import { isNumber, neg, pow, type Expr } from "../expression.js";

const negative = (e: Expr): boolean =>
  e.kind === "mul" ? negative(e.factors[0]) : e.kind === "number" && e.value.n < 0n;
const factor = (e: Expr): string => (e.kind === "add" || e.kind === "mul" ? `(${toText(e)})` : toText(e));
const tight = (e: Expr): string =>
  e.kind === "pow" || (e.kind === "number" && (e.value.d !== 1n || e.value.n < 0n)) ? `(${toText(e)})` : factor(e);

/** The expression in the input syntax. */
export function toText(e: Expr): string {
  switch (e.kind) {
    case "number":
      return rationalToString(e.value);
    case "infinity":
      return "inf";
    case "unknown":
      return `${e.name}${"'".repeat(e.order)}${e.partials.length ? "_" + e.partials.join("") : ""}${e.at ? `(${e.at.map(toText).join(", ")})` : ""}`;
    case "add":
      return e.terms
        .map((t, i) =>
          i === 0
            ? toText(t)
            : negative(t)
              ? ` - ${neg(t).kind === "add" ? factor(neg(t)) : toText(neg(t))}`
              : ` + ${toText(t)}`,
        )
        .join("");
    case "mul":
      if (isNumber(e.factors[0], -1)) return `-${neg(e).kind === "add" ? factor(neg(e)) : toText(neg(e))}`;
      return e.factors
        .map((f, i) =>
          f.kind === "pow" && negative(f.exponent)
            ? `${i ? "" : "1"}/${factor(pow(f.base, neg(f.exponent)))}`
            : `${i ? "*" : ""}${factor(f)}`,
        )
        .join("");
    case "pow":
      return `${tight(e.base)}^${tight(e.exponent)}`;
    case "call":
      return `${e.name}(${toText(e.argument)})`;
    case "caputo":
      return `caputo(${toText(e.operand)}, ${toText(e.order)})`;
    default:
      return e.name;
  }
}

export function toLatex(e: Expr): string {
  return `\\verb|${toText(e)}|`;
}
