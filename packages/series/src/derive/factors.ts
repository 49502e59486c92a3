import {
  attempt,
  differentiatePolynomial,
  dividePolynomials,
  polynomialGcd,
  polynomialRing,
  rational,
  type Polynomial,
} from "@seriatim/numbers";
import {
  factorsOf,
  keyOf,
  parseExpression,
  polynomialIn,
  replace,
  substitute,
  symbol,
  toText,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { eitherRoot, likelySign } from "./radicals.js";

export interface PolynomialFactor {
  /** Monic. */
  readonly factor: Polynomial<Exact>;
  readonly multiplicity: number;
}

/** nerdamer cannot be interrupted, so it only gets what it answers quickly. */
const NERDAMER_LIMITS = { degree: 12, characters: 1200 };
const VARIABLE = "#s";

export function polynomialExpr(field: ExactField, polynomial: Polynomial<Exact>, variable: Expr): Expr {
  return polynomialIn(
    variable,
    polynomial.map((coefficient) => field.toExpr(coefficient)),
  );
}

/** Yun's decomposition into powers of coprime, square-free polynomials. */
export function squareFreeParts(field: ExactField, polynomial: Polynomial<Exact>): PolynomialFactor[] {
  const over = (a: Polynomial<Exact>, b: Polynomial<Exact>): Polynomial<Exact> =>
    dividePolynomials(field, a, b).quotient;
  const parts: PolynomialFactor[] = [];
  let [rest, slope] = [polynomial, differentiatePolynomial(field, polynomial)];
  for (let multiplicity = 0; rest.length > 1; multiplicity++) {
    const factor = polynomialGcd(field, rest, slope);
    if (multiplicity > 0 && factor.length > 1) parts.push({ factor, multiplicity });
    rest = over(rest, factor);
    slope = polynomialRing(field).sub(over(slope, factor), differentiatePolynomial(field, rest));
  }
  return parts;
}

/** nerdamer's factorization of a polynomial. It sees only plain names of our own, and nothing it says is trusted. */
async function suggestedByNerdamer(expr: Expr): Promise<Expr> {
  const hidden = new Map<string, Expr>();
  const names = new Map<string, string>();
  const masked = replace(expr, (node) => {
    const isPower = node.kind === "pow" && node.exponent.kind === "number" && node.exponent.value.d === 1n;
    if (isPower || node.kind === "number" || node.kind === "add" || node.kind === "mul") return undefined;
    const name = names.get(keyOf(node)) ?? `v${names.size}`;
    names.set(keyOf(node), name);
    hidden.set(name, node);
    return symbol(name);
  });
  if (toText(masked).length > NERDAMER_LIMITS.characters) return expr;
  const { default: nerdamer } = await import("nerdamer");
  // @ts-expect-error This add-on has no types; loading it registers factor.
  await import("nerdamer/Algebra.js");
  try {
    return substitute(parseExpression(nerdamer(`factor(${toText(masked)})`).toString()), hidden);
  } catch {
    return expr;
  }
}

/** A proper divisor among the factors of a written product, checked by division. */
function divisorIn(field: ExactField, polynomial: Polynomial<Exact>, product: Expr): Polynomial<Exact> | undefined {
  return factorsOf(product)
    .map((factor) => field.asQuotientIn(field.fromExpr(factor), VARIABLE)?.numerator ?? [])
    .filter((divisor) => divisor.length > 1 && divisor.length < polynomial.length)
    .find((divisor) => dividePolynomials(field, polynomial, divisor).remainder.length === 0);
}

/** A real divisor of a monic quadratic, of s^3 + c or of s^4 + p s^2 + q, in radicals. */
function radicalDivisor(field: ExactField, polynomial: Polynomial<Exact>): Polynomial<Exact> | undefined {
  const { zero, one } = field;
  const realRoot = (q: Exact, p: Exact): Exact | undefined => {
    const middle = field.scale(p, rational(-1, 2));
    const square = field.sub(field.mul(middle, middle), q);
    return likelySign(field, square) === -1 ? undefined : field.add(middle, eitherRoot(field, square));
  };
  const [c0, c1, c2, c3] = polynomial;
  if (polynomial.length === 3) {
    const root = realRoot(c0, c1);
    return root && [field.neg(root), one];
  }
  if (polynomial.length === 4 && field.isZero(c1) && field.isZero(c2)) {
    const sign = field.fromInteger(likelySign(field, c0) ?? 1);
    return [field.mul(sign, field.powRational(field.mul(sign, c0), rational(1, 3))), one];
  }
  if (polynomial.length !== 5 || !field.isZero(c1) || !field.isZero(c3)) return undefined;
  const square = realRoot(c0, c2);
  if (square) return [field.neg(square), zero, one];
  const root = eitherRoot(field, c0);
  return [root, eitherRoot(field, field.sub(field.add(root, root), c2)), one];
}

async function split(field: ExactField, polynomial: Polynomial<Exact>): Promise<Polynomial<Exact>[]> {
  const monic = polynomial.map((coefficient) => field.div(coefficient, polynomial[polynomial.length - 1]));
  if (monic.length <= 2) return [monic];
  const written = field.toExpr(field.fromExpr(polynomialExpr(field, monic, symbol(VARIABLE))));
  const isHard = monic.length > 3 && monic.length <= NERDAMER_LIMITS.degree + 1;
  const divisor =
    divisorIn(field, monic, written) ??
    (isHard ? divisorIn(field, monic, await suggestedByNerdamer(written)) : undefined) ??
    attempt(() => radicalDivisor(field, monic), "undefined");
  const division = divisor && dividePolynomials(field, monic, divisor);
  if (!division || division.remainder.length > 0) return [monic];
  return [...(await split(field, divisor)), ...(await split(field, division.quotient))];
}

/** Splits a polynomial into real linear and quadratic factors, as far as that can be done. The product is always right. */
export async function realFactors(field: ExactField, polynomial: Polynomial<Exact>): Promise<PolynomialFactor[]> {
  const found: PolynomialFactor[] = [];
  for (const { factor, multiplicity } of squareFreeParts(field, polynomial)) {
    for (const piece of await split(field, factor)) found.push({ factor: piece, multiplicity });
  }
  return found;
}

/** A monic quadratic as (s - centre)^2 + width^2. */
export function completeSquare(field: ExactField, [c0, c1]: Polynomial<Exact>): { centre: Expr; width: Expr } {
  const centre = field.scale(c1, rational(-1, 2));
  const width = eitherRoot(field, field.sub(c0, field.mul(centre, centre)));
  return { centre: field.toExpr(centre), width: field.toExpr(width) };
}
