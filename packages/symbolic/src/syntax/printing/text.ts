import type { Expr } from "../../expression.js";
import { MOST_PRIMES, isSingleFactor, isSquareRoot, signedTerms, type Quotient } from "./layout.js";

/** A base or an exponent. */
function operand(expr: Expr): string {
  return expr.kind === "pow" && !isSquareRoot(expr) ? `(${toText(expr)})` : factor(expr);
}

function factor(expr: Expr): string {
  if (!isSingleFactor(expr)) return `(${toText(expr)})`;
  switch (expr.kind) {
    case "number":
      return expr.value.n.toString();
    case "infinity":
      return "inf";
    case "symbol":
    case "constant":
      return expr.name;
    case "unknown": {
      const subscript = expr.partials.length > 0 ? `_${expr.partials.join("")}` : "";
      const primes = expr.at && expr.order > MOST_PRIMES ? `^(${expr.order})` : "'".repeat(expr.order);
      return expr.name + subscript + primes + (expr.at ? `(${expr.at.map(toText).join(", ")})` : "");
    }
    case "pow":
      return isSquareRoot(expr) ? `sqrt(${toText(expr.base)})` : `${operand(expr.base)}^${operand(expr.exponent)}`;
    case "call":
      return `${expr.name}(${toText(expr.argument)})`;
    case "caputo":
      return `caputo(${toText(expr.operand)}, ${toText(expr.order)})`;
    default:
      return `(${toText(expr)})`;
  }
}

function quotient({ above, below }: Quotient): string {
  const divisors = below.map(factor);
  const grouped = below.length > 1 && below.every(isSingleFactor) ? [`(${divisors.join("*")})`] : divisors;
  return [above.map(factor).join("*"), ...grouped].join("/");
}

/** The expression in the input syntax, which `parseExpression` reads back. */
export function toText(expr: Expr): string {
  return signedTerms(expr, (quotients) => quotients.map(quotient).join("*")).join("");
}
