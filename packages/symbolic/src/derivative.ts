import { SeriatimError, type FunctionName } from "@seriatim/numbers";
import {
  add,
  call,
  constant,
  div,
  isNumber,
  mul,
  neg,
  num,
  ONE,
  pow,
  sub,
  unknown,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "./expression.js";
import { children, keyOf, memoized, replace, unknownsOf } from "./traverse.js";

const square = (a: Expr): Expr => pow(a, num(2));
const inverseRoot = (a: Expr): Expr => pow(a, num(-1, 2));

function noDerivative(what: string): SeriatimError {
  return new SeriatimError("unsupported", `The derivative of ${what} is not available.`, "Write the term another way.");
}

/** f'(a) for each function f. */
export const FUNCTION_DERIVATIVES: Record<FunctionName, (a: Expr) => Expr> = {
  exp: (a) => call("exp", a),
  log: (a) => div(ONE, a),
  sin: (a) => call("cos", a),
  cos: (a) => neg(call("sin", a)),
  tan: (a) => add(ONE, square(call("tan", a))),
  sinh: (a) => call("cosh", a),
  cosh: (a) => call("sinh", a),
  tanh: (a) => pow(call("cosh", a), num(-2)),
  asin: (a) => inverseRoot(sub(ONE, square(a))),
  acos: (a) => neg(inverseRoot(sub(ONE, square(a)))),
  atan: (a) => div(ONE, add(ONE, square(a))),
  asinh: (a) => inverseRoot(add(ONE, square(a))),
  acosh: (a) => inverseRoot(sub(square(a), ONE)),
  atanh: (a) => div(ONE, sub(ONE, square(a))),
  erf: (a) => mul(num(2), inverseRoot(constant("pi")), call("exp", neg(square(a)))),
  abs: (a) => call("sign", a),
  sign: () => ZERO,
  gamma: () => {
    throw noDerivative("gamma");
  },
};

/** The derivation that extends `ofLeaf`, which is asked about symbols and unknowns, by the usual rules. */
export function derivation(
  expr: Expr,
  ofLeaf: (leaf: Extract<Expr, { kind: "symbol" | "unknown" }>, recur: (inner: Expr) => Expr) => Expr,
): Expr {
  return memoized<Expr>((node, recur) => {
    if (node.kind === "symbol" || node.kind === "unknown") return ofLeaf(node, recur);
    const rates = children(node).map(recur);
    if (rates.every((rate) => isNumber(rate, 0))) return ZERO;
    switch (node.kind) {
      case "add":
        return add(...rates);
      case "mul":
        return add(...rates.map((rate, i) => mul(...node.factors.filter((_, j) => j !== i), rate)));
      case "pow":
        return add(
          mul(node.exponent, pow(node.base, sub(node.exponent, ONE)), rates[0]),
          mul(node, call("log", node.base), rates[1]),
        );
      case "call":
        return mul(FUNCTION_DERIVATIVES[node.name](node.argument), rates[0]);
      default:
        throw noDerivative("a Caputo term");
    }
  })(expr);
}

/** The total derivative. Unknowns are functions of `variables`; with only one of those, they gain a prime. */
export function differentiate(expr: Expr, variable: string, variables: readonly string[] = [variable]): Expr {
  return derivation(expr, (leaf, recur) => {
    if (leaf.kind === "symbol") return leaf.name === variable ? ONE : ZERO;
    const rates = variables.map((name, i) => (leaf.at ? recur(leaf.at[i]) : name === variable ? ONE : ZERO));
    if (variables.length === 1) return mul(rates[0], unknown(leaf.name, leaf.order + 1, leaf.at));
    return add(...variables.map((name, i) => mul(rates[i], unknown(leaf.name, 0, leaf.at, [...leaf.partials, name]))));
  });
}

export function nthDerivative(expr: Expr, variable: string, order: number): Expr {
  return order === 0 ? expr : nthDerivative(differentiate(expr, variable), variable, order - 1);
}

/** The variables by which a term is differentiated, once for each differentiation. */
export function derivativesIn({ order, partials }: UnknownExpr, variables: readonly string[]): string[] {
  return [...new Array<string>(order).fill(variables[0]), ...partials];
}

/** The partial derivative with respect to one unknown term such as u' or u(1), all others being held fixed. */
export function partialDerivative(expr: Expr, term: UnknownExpr): Expr {
  const key = keyOf(term);
  return derivation(expr, (leaf) => (leaf.kind === "unknown" && keyOf(leaf) === key ? ONE : ZERO));
}

/** The value of `term` that makes the residual zero, if that is linear in it. */
export function solvedFor(residual: Expr, term: UnknownExpr): Expr | undefined {
  const key = keyOf(term);
  const isTerm = (node: Expr): boolean => node.kind === "unknown" && keyOf(node) === key;
  const factor = partialDerivative(residual, term);
  if (isNumber(factor, 0) || unknownsOf(factor).some(isTerm)) return undefined;
  const rest = replace(residual, (node) => (isTerm(node) ? ZERO : undefined));
  return neg(div(rest, factor));
}
