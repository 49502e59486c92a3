import { ballSign, boundSign } from "@seriatim/numbers";
import { differentiate, infiniteSign, symbolsOf, type ExactField, type Expr } from "@seriatim/symbolic";
import { constantSign, ifPossible } from "../../constant-signs.js";
import { limitOf } from "../limits/limit.js";
import { criticalsOf } from "./criticals.js";
import { enclosure, fieldOf, rangeOf, type Region } from "./region.js";

const SIGN_PRESERVING = ["sinh", "tanh", "asin", "atan", "asinh", "atanh", "erf", "sign"];

/** Whether the formula is nowhere of the sign opposite to this one. */
export function isWeakly(sign: number, expr: Expr, region: Region): boolean {
  const ball = enclosure(expr, region);
  return ball !== undefined && boundSign(sign > 0 ? ball.lower : ball.upper) !== -sign;
}

function signByStructure(expr: Expr, region: Region, depth: number): number | undefined {
  const signOf = (part: Expr): number | undefined => signThroughout(part, region, depth);
  switch (expr.kind) {
    case "mul":
      return expr.factors.reduce<number | undefined>(
        (sign, factor) => sign && (sign * (signOf(factor) ?? 0) || undefined),
        1,
      );
    case "add": {
      const signs = expr.terms.map((term) => signThroughout(term, region, 0));
      const sign = signs.find((found) => found);
      return sign && expr.terms.every((term, i) => signs[i] === sign || isWeakly(sign, term, region))
        ? sign
        : undefined;
    }
    case "pow": {
      const [sign, { exponent }] = [signOf(expr.base), expr];
      if (sign !== -1) return sign;
      return exponent.kind === "number" && exponent.value.d === 1n
        ? exponent.value.n % 2n === 0n
          ? 1
          : -1
        : undefined;
    }
    case "call":
      if (expr.name === "exp" || expr.name === "cosh") return 1;
      if (expr.name === "abs") return signOf(expr.argument) && 1;
      return SIGN_PRESERVING.includes(expr.name) ? signOf(expr.argument) : undefined;
    case "symbol": {
      const ball = enclosure(expr, region);
      return ball && (boundSign(ball.lower) >= 0 ? 1 : boundSign(ball.upper) <= 0 ? -1 : undefined);
    }
    default:
      return undefined;
  }
}

/** A function that starts from zero or above and rises is positive, and so on for the other three cases. */
function signByMonotony(
  expr: Expr,
  name: string,
  region: Region,
  field: ExactField,
  depth: number,
): number | undefined {
  const tidy = (formula: Expr): Expr => ifPossible(() => field.toExpr(field.fromExpr(formula))) ?? formula;
  const slope = ifPossible(() => differentiate(expr, name));
  const trend = slope && (signThroughout(slope, region, 0) ?? signThroughout(tidy(slope), region, depth - 1));
  if (!trend) return undefined;
  const { from, to } = rangeOf(region, name);
  for (const [point, side] of [
    [from, 1],
    [to, -1],
  ] as const) {
    const limit = limitOf(expr, { variable: name, point, side: infiniteSign(point) ? 1 : side }, field);
    if (limit.kind !== "finite" || limit.nonzero.some((value) => !signThroughout(field.toExpr(value), region, 0)))
      continue;
    const start = field.toExpr(limit.value);
    const sign = trend * side;
    if (isWeakly(sign, start, region) || signThroughout(start, region, depth - 1) === sign) return sign;
  }
  return undefined;
}

/**
 * 1 or -1 if the formula has that sign, and is never zero, wherever it is real in the open region. It may look at
 * derivatives up to the order `depth`.
 */
export function signThroughout(expr: Expr, region: Region, depth = 3): number | undefined {
  const symbols = symbolsOf(expr);
  if (symbols.length === 0) return constantSign(expr) || undefined;
  const ball = enclosure(expr, region);
  const evident = (ball && ballSign(ball)) || signByStructure(expr, region, depth);
  if (evident || depth === 0 || symbols.length > 3 || expr.kind === "mul" || expr.kind === "pow") return evident;
  const isAnalytic = (formula: Expr): boolean =>
    criticalsOf(formula).every((critical) => signThroughout(critical.expr, region, depth - 1));
  if (!isAnalytic(expr)) return undefined;
  // A difference that cancels, as x + sqrt(x^2 + 1) does for negative x, may have a reciprocal that does not.
  const field = fieldOf(region);
  const hasRoot = criticalsOf(expr).some(({ kind }) => kind === "root");
  const reciprocal = hasRoot ? ifPossible(() => field.toExpr(field.div(field.one, field.fromExpr(expr)))) : undefined;
  const byReciprocal = reciprocal?.kind === "add" && isAnalytic(reciprocal) && signThroughout(reciprocal, region, 0);
  if (byReciprocal) return byReciprocal;
  for (const name of symbols) {
    const sign = signByMonotony(expr, name, region, field, symbols.length > 1 ? Math.min(depth, 2) : depth);
    if (sign) return sign;
  }
  return undefined;
}
