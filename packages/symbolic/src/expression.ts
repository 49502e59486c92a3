import { attempt, Q, rational, type ConstantName, type FunctionName, type Rational } from "@seriatim/numbers";

/** An unknown function or one of its derivatives: u, u'', u'(0), u(2*x - 1), u_xt, u_t(0, x). */
export interface UnknownExpr {
  readonly kind: "unknown";
  readonly name: string;
  /** The number of primes. In a problem with one variable, every derivative is counted here. */
  readonly order: number;
  /** In a problem with several variables, one entry for each differentiation, sorted. */
  readonly partials: readonly string[];
  /** The arguments, absent where they are the independent variables themselves. */
  readonly at?: readonly Expr[];
}

/**
 * An immutable formula. Build it with the functions below, which flatten sums and products and fold their numbers, and
 * nothing more: a - b is a + (-1)*b, a/b is a*b^(-1), sqrt(a) is a^(1/2), e^a is exp(a).
 */
export type Expr =
  | { readonly kind: "number"; readonly value: Rational }
  | { readonly kind: "constant"; readonly name: ConstantName }
  | { readonly kind: "infinity" }
  | { readonly kind: "symbol"; readonly name: string }
  | UnknownExpr
  | { readonly kind: "add"; readonly terms: readonly Expr[] }
  | { readonly kind: "mul"; readonly factors: readonly Expr[] }
  | { readonly kind: "pow"; readonly base: Expr; readonly exponent: Expr }
  | { readonly kind: "call"; readonly name: FunctionName; readonly argument: Expr }
  | { readonly kind: "caputo"; readonly operand: Expr; readonly order: Expr };

export interface Equation {
  readonly left: Expr;
  readonly right: Expr;
}

export function num(value: Rational | number | bigint, denominator: number | bigint = 1): Expr {
  return { kind: "number", value: typeof value === "object" ? value : rational(value, denominator) };
}

export const ZERO = num(0);
export const ONE = num(1);
export const INFINITY: Expr = { kind: "infinity" };

export function constant(name: ConstantName): Expr {
  return { kind: "constant", name };
}

export function symbol(name: string): Expr {
  return { kind: "symbol", name };
}

export function unknown(name: string, order = 0, at?: readonly Expr[], partials: readonly string[] = []): UnknownExpr {
  return { kind: "unknown", name, order, partials: [...partials].sort(), ...(at && { at }) };
}

export function isNumber(expr: Expr, value: number): boolean {
  return expr.kind === "number" && expr.value.d === 1n && expr.value.n === BigInt(value);
}

/** 1 for inf, -1 for -inf, and 0 for anything else. */
export function infiniteSign(expr: Expr): -1 | 0 | 1 {
  if (expr.kind === "infinity") return 1;
  if (expr.kind !== "mul" || expr.factors.length !== 2) return 0;
  const [factor, rest] = expr.factors;
  return factor.kind === "number" && rest.kind === "infinity" ? (factor.value.n < 0n ? -1 : 1) : 0;
}

/** A sum. Its numbers are gathered where the first of them stands. */
export function add(...operands: readonly Expr[]): Expr {
  const terms: Expr[] = [];
  let total = Q.zero;
  let place = -1;
  for (const term of operands.flatMap(termsOf)) {
    if (term.kind !== "number") terms.push(term);
    else {
      if (total.n === 0n) place = terms.length;
      total = Q.add(total, term.value);
    }
  }
  if (total.n !== 0n) terms.splice(place, 0, num(total));
  return terms.length > 1 ? { kind: "add", terms } : (terms[0] ?? ZERO);
}

/** A product. Its numbers are gathered in front. */
export function mul(...operands: readonly Expr[]): Expr {
  const factors: Expr[] = [];
  let coefficient = Q.one;
  for (const factor of operands.flatMap(factorsOf)) {
    if (factor.kind === "number") coefficient = Q.mul(coefficient, factor.value);
    else factors.push(factor);
  }
  // Zero does not swallow a written division by zero.
  if (coefficient.n === 0n && !factors.some((factor) => factor.kind === "pow" && isNumber(factor.base, 0))) return ZERO;
  if (coefficient.n !== coefficient.d) factors.unshift(num(coefficient));
  return factors.length > 1 ? { kind: "mul", factors } : (factors[0] ?? ONE);
}

export function pow(base: Expr, exponent: Expr): Expr {
  if (isNumber(exponent, 1)) return base;
  if (isNumber(exponent, 0) || isNumber(base, 1)) return ONE;
  if (base.kind === "constant" && base.name === "e") return call("exp", exponent);
  if (base.kind === "number" && exponent.kind === "number") {
    const value = attempt(() => Q.pow(base.value, exponent.value), "inexact", "undefined");
    if (value) return num(value);
  }
  return { kind: "pow", base, exponent };
}

export function call(name: FunctionName, argument: Expr): Expr {
  const value = argument.kind === "number" && attempt(() => Q.apply(name, argument.value), "inexact", "undefined");
  return value ? num(value) : { kind: "call", name, argument };
}

/** The Caputo derivative, from the left end of the domain, of the operand as a function of the variable. */
export function caputo(operand: Expr, order: Expr): Expr {
  return { kind: "caputo", operand, order };
}

export const neg = (a: Expr): Expr => mul(num(-1), a);
export const sub = (a: Expr, b: Expr): Expr => add(a, neg(b));
export const div = (a: Expr, b: Expr): Expr => mul(a, pow(b, num(-1)));
export const sqrt = (a: Expr): Expr => pow(a, num(1, 2));
export const residualOf = ({ left, right }: Equation): Expr => sub(left, right);

/** The summands of a formula; one that is no sum is its only summand. */
export const termsOf = (expr: Expr): readonly Expr[] => (expr.kind === "add" ? expr.terms : [expr]);
export const factorsOf = (expr: Expr): readonly Expr[] => (expr.kind === "mul" ? expr.factors : [expr]);

/** Whether the node is abs or sign, which are not smooth where their argument changes sign. */
export function isKink(node: Expr): boolean {
  return node.kind === "call" && (node.name === "abs" || node.name === "sign");
}

/** The polynomial with these coefficients, from the constant term up. */
export function polynomialIn(variable: Expr, coefficients: readonly Expr[]): Expr {
  return add(...coefficients.map((coefficient, k) => mul(coefficient, pow(variable, num(k)))));
}

/** The point that lies a share of the way from one point to another. */
export function pointBetween(from: Expr, to: Expr, share: Expr): Expr {
  return add(from, mul(share, sub(to, from)));
}
