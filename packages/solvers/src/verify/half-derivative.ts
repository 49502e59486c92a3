import { call, differentiate, div, factorsOf, mul, num, pow, sqrt, symbolsOf, type Expr } from "@seriatim/symbolic";
import { ifPossible } from "../constant-signs.js";
import { fieldOf, type Region } from "./domain/region.js";
import { signThroughout } from "./domain/sign.js";

/**
 * The Caputo derivative of order n - 1/2 of c E or, for n = 1, of c E erf(b sqrt(h)), where E = exp(b^2 h) and h is the
 * distance from the left end. The half derivative takes each of these two to b times the other.
 */
export function halfDerivativeOf(term: Expr, n: number, h: Expr, region: Region): Expr | undefined {
  const [variable] = region.variables;
  const field = fieldOf(region);
  const constant = (expr: Expr): Expr | undefined => {
    const value = ifPossible(() => field.toExpr(field.fromExpr(expr)));
    return value && !symbolsOf(value).includes(variable) ? value : undefined;
  };
  const factors = factorsOf(term);
  const error = factors.find((factor) => factor.kind === "call" && factor.name === "erf");
  const exponential = mul(...factors.filter((factor) => factor !== error));
  const rate = constant(div(differentiate(exponential, variable), exponential));
  // Without corners the logarithmic derivative settles the form; sign(x - 1) exp(x) has the same one.
  if (!rate || !constant(div(exponential, call("exp", mul(rate, h))))) return undefined;
  if (error?.kind !== "call") {
    if (signThroughout(rate, region) !== 1) return undefined;
    return mul(exponential, pow(rate, num(2 * n - 1, 2)), call("erf", mul(sqrt(rate), sqrt(h))));
  }
  const b = constant(div(error.argument, sqrt(h)));
  return n === 1 && b && field.equal(field.fromExpr(mul(b, b)), field.fromExpr(rate)) ? mul(b, exponential) : undefined;
}
