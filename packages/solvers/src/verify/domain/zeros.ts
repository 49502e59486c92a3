import { ballSign, floats, Q, rational, simplestRationalNear, type Rational } from "@seriatim/numbers";
import {
  add,
  call,
  constant,
  differentiate,
  div,
  infiniteSign,
  mul,
  num,
  pow,
  sqrt,
  sub,
  symbolsOf,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import { BITS, comparePoints, constantSign, ifPossible } from "../../constant-signs.js";
import { criticalsOf } from "./criticals.js";
import {
  approximately,
  enclosure,
  fieldOf,
  genericPoint,
  narrowed,
  pointIn,
  rangeOf,
  signAt,
  type Region,
} from "./region.js";
import { signThroughout } from "./sign.js";

/** A zero that is known exactly, or a stretch in which one could not be ruled out. */
export type Zero = { readonly at: Expr } | { readonly from: Expr; readonly to: Expr };

const MAX_BOXES = 3000;
const MAX_DEPTH = 70;
const END_DERIVATIVES = 6;
/** Just off the middle, so that a simple zero does not fall on the edge of a box. */
const SPLIT = rational(127, 256);

/** The factors that can vanish. */
export function vanishingFactors(expr: Expr): Expr[] {
  if (expr.kind === "mul") return expr.factors.flatMap(vanishingFactors);
  if (expr.kind === "pow")
    return expr.exponent.kind === "number" && expr.exponent.value.n < 0n ? [] : vanishingFactors(expr.base);
  if (expr.kind === "call" && (expr.name === "abs" || expr.name === "sign")) return vanishingFactors(expr.argument);
  return symbolsOf(expr).length > 0 ? [expr] : [];
}

/** All real roots, if the formula is a polynomial of degree 1 or 2. */
function polynomialRoots(expr: Expr, variable: string, field: ExactField): Expr[] | undefined {
  const quotient = field.asQuotientIn(field.fromExpr(expr), variable);
  if (!quotient || quotient.numerator.length > 3) return undefined;
  const [c, b, a] = quotient.numerator.map((coefficient) => field.toExpr(coefficient));
  if (!constantSign(a ?? b ?? c)) return undefined;
  const tidy = (root: Expr): Expr => field.toExpr(field.fromExpr(root));
  if (!a) return b ? [tidy(div(mul(num(-1), c), b))] : [];
  const discriminant = sub(pow(b, num(2)), mul(num(4), a, c));
  const sign = constantSign(discriminant);
  if (sign === undefined) return undefined;
  return sign < 0 ? [] : [-1, 1].map((way) => tidy(div(sub(mul(num(way), sqrt(discriminant)), b), mul(num(2), a))));
}

/** Simple closed forms close to a number. */
function closedFormsNear(x: Rational): Expr[] {
  const ways: [(value: Expr) => Expr, (value: Expr) => Expr][] = [
    [(v) => v, (q) => q],
    [(v) => div(v, constant("pi")), (q) => mul(q, constant("pi"))],
    [(v) => mul(v, v), (q) => mul(num(x.n < 0n ? -1 : 1), sqrt(q))],
    [(v) => mul(v, v, v), (q) => pow(q, num(1, 3))],
    [(v) => call("exp", v), (q) => call("log", q)],
    [(v) => call("log", v), (q) => call("exp", q)],
  ];
  const real = floats(BITS);
  if (real.magnitude(real.fromRational(x)) > 12) ways.length = 2;
  return ways.flatMap(
    ([forth, back]) =>
      ifPossible(() => back(num(simplestRationalNear(approximately(forth(num(x))), rational(1, 10n ** 10n))))) ?? [],
  );
}

/** The leftmost short stretch on which neither an enclosure nor monotony shows the formula not to vanish. */
function firstDoubt(expr: Expr, variable: string, region: Region): { from: Expr; to: Expr } | undefined {
  const whole = rangeOf(region, variable);
  const slope = ifPossible(() => differentiate(expr, variable));
  const signOver = (formula: Expr, from: Expr, to: Expr): number | undefined => {
    const ball = enclosure(formula, narrowed(region, variable, from, to));
    return ball && ballSign(ball);
  };
  const isClear = (from: Expr, to: Expr, depth: number): boolean => {
    if (signOver(expr, from, to)) return true;
    if (from === whole.from || to === whole.to) {
      return depth % 8 === 2 && !!signThroughout(expr, narrowed(region, variable, from, to), END_DERIVATIVES);
    }
    const start = slope && signOver(slope, from, to) && signOver(expr, from, from);
    return !!start && start === signOver(expr, to, to);
  };
  let boxes = 0;
  const search = (from: Expr, to: Expr, depth: number): { from: Expr; to: Expr } | undefined => {
    if (isClear(from, to, depth)) return undefined;
    if (depth >= MAX_DEPTH) return { from, to };
    if (++boxes > MAX_BOXES) return { from, to: whole.to };
    const far = infiniteSign(to) ? 1 : infiniteSign(from) ? -1 : 0;
    const edge = far > 0 ? from : to;
    const middle =
      far && !infiniteSign(edge)
        ? add(num(approximately(edge)), num(BigInt(far) << BigInt(depth)))
        : num(pointIn({ from, to }, SPLIT));
    // A stretch far out is long, so it needs more halvings.
    const [left, right] = [far > 0 ? 0 : depth + 1, far < 0 ? 0 : depth + 1];
    return (
      search(from, middle, infiniteSign(from) ? depth + 1 : left) ??
      search(middle, to, infiniteSign(to) ? depth + 1 : right)
    );
  };
  return search(whole.from, whole.to, 0);
}

function zeroOfFactor(expr: Expr, variable: string, region: Region, field: ExactField): Zero | undefined {
  const { from, to } = rangeOf(region, variable);
  const place = (x: Expr): (number | undefined)[] => [comparePoints(from, x), comparePoints(x, to)];
  const isInside = (x: Expr): boolean => place(x).every((order) => order === -1);
  const roots = ifPossible(() => polynomialRoots(expr, variable, field));
  if (roots?.every((root) => !place(root).includes(undefined))) {
    const at = roots.find(isInside);
    return at && { at };
  }
  const doubt = firstDoubt(expr, variable, region);
  if (!doubt || infiniteSign(doubt.from) || infiniteSign(doubt.to)) return doubt;
  const centre = Q.mul(Q.add(approximately(doubt.from), approximately(doubt.to)), rational(1, 2));
  const vanishes = (x: Expr): boolean => signAt(expr, new Map([[variable, x]])) === 0;
  const at = closedFormsNear(centre).find((x) => isInside(x) && vanishes(x));
  return at ? { at } : doubt;
}

/**
 * Some zero of a formula that is analytic, and not identically zero, on the open range of its one variable. Undefined
 * only if it certainly has none. A point that is returned may turn out not to be a zero.
 */
export function findZero(expr: Expr, variable: string, region: Region): Zero | undefined {
  if (symbolsOf(expr).length === 0 || signThroughout(expr, region, 0)) return undefined;
  const field = fieldOf(region, genericPoint({ ...region, variables: [variable] }));
  const isAnalytic = (formula: Expr): boolean =>
    criticalsOf(formula).every((critical) => signThroughout(critical.expr, region, 1));
  for (const written of vanishingFactors(expr)) {
    if (signThroughout(written, region, 0)) continue;
    const normal = ifPossible(() => field.toExpr(field.fromExpr(written)));
    const parts = normal && vanishingFactors(normal);
    for (const factor of parts?.every(isAnalytic) ? parts : [written]) {
      const zero = zeroOfFactor(factor, variable, region, field);
      if (zero) return zero;
    }
  }
  return undefined;
}
