import { Q, rational, rationalToNumber, type Rational } from "@seriatim/numbers";
import { add, factorsOf, isNumber, mul, num, pow, type Expr } from "../../expression.js";
import { mulMonomials, variablesOf, type Monomial, type Poly } from "../polynomial/terms.js";
import { writeMonomial } from "./monomials.js";
import { compareKernels, type Writer } from "./writer.js";

export interface Summand {
  readonly coefficient: Rational;
  readonly expr: Expr;
}

/** The terms of p * shift, highest degree first. */
export function summandsOf(writer: Writer, p: Poly, shift: Monomial = []): Summand[] {
  const { field } = writer;
  const order = variablesOf(p).sort((i, j) => compareKernels(field, i, j));
  const weights = order.map((index) => {
    const kernel = field.kernels[index];
    return kernel.kind === "root" ? rationalToNumber(rational(1, kernel.degree)) : 1;
  });
  const keyed = p.map((term) => {
    const exponents = order.map((index) => term.monomial[index] ?? 0);
    return { term, key: [exponents.reduce((sum, exponent, i) => sum + exponent * weights[i], 0), ...exponents] };
  });
  keyed.sort((a, b) => b.key.map((value, i) => value - a.key[i]).find((difference) => difference !== 0) ?? 0);
  return keyed.map(({ term }) => {
    const { expr } = writeMonomial(writer, mulMonomials(term.monomial, shift));
    // A root of a negative atom may bring out a sign.
    const [first, ...others] = factorsOf(expr);
    const coefficient = rational(term.coefficient);
    return first.kind === "number"
      ? { coefficient: Q.mul(coefficient, first.value), expr: mul(...others) }
      : { coefficient, expr };
  });
}

/** factor times the sum. Of two terms, a positive one comes first. */
export function writeSum(summands: readonly Summand[], factor: Rational = Q.one): Expr {
  const scaled = summands.map(({ coefficient, expr }) => ({ coefficient: Q.mul(coefficient, factor), expr }));
  if (scaled.length === 2 && scaled[0].coefficient.n < 0n && scaled[1].coefficient.n > 0n) scaled.reverse();
  return add(...scaled.map(({ coefficient, expr }) => mul(num(coefficient), expr)));
}

/** The same, with a root of a number put below where that is simpler: x/sqrt(26) rather than sqrt(26)*x/26. */
export function writeArgument(summands: readonly Summand[], factor: Rational): Expr {
  const terms = summands.map((summand): Summand => {
    const coefficient = Q.mul(summand.coefficient, factor);
    const [root, ...others] = summand.expr.kind === "mul" ? summand.expr.factors : [];
    const radicand = root?.kind === "pow" && isNumber(mul(num(2), root.exponent), 1) ? root.base : undefined;
    const moved = radicand?.kind === "number" ? Q.mul(coefficient, radicand.value) : coefficient;
    if (!radicand || moved.d === coefficient.d) return { coefficient, expr: summand.expr };
    return { coefficient: moved, expr: mul(...others, pow(radicand, num(-1, 2))) };
  });
  return writeSum(terms);
}
