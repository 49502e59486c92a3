import { balls, factorial, floats, hull, rational, SeriatimError, type Ball } from "@seriatim/numbers";
import { SeriesAlgebra } from "@seriatim/series";
import {
  add,
  call,
  caputo,
  div,
  evaluate,
  infiniteSign,
  mul,
  num,
  ONE,
  pow,
  sub,
  substitute,
  symbol,
  symbolsOf,
  toText,
  ZERO,
} from "@seriatim/symbolic";
import type { Exact, ExactField, Expr } from "@seriatim/symbolic";
import { criticalsOf } from "./domain/criticals.js";
import { fieldOf, rangeOf, type Region } from "./domain/region.js";
import { isWeakly, signThroughout } from "./domain/sign.js";
import { halfDerivativeOf } from "./half-derivative.js";

const MAX_ORDER = 12;
const MAX_EXPANDED_POWER = 200n;
const MAX_SUMMANDS = 64;
const MAX_TAYLOR_TERMS = 100;

interface Power {
  readonly coefficient: Exact;
  readonly exponent: Exact;
}

function beyondReach(message: string): SeriatimError {
  return new SeriatimError("unsupported", message, "Give the order a value, or assume a range for it.");
}

/** The n with n - 1 < order <= n on all of the region. */
export function ceilingOfOrder(order: Expr, region: Region): number {
  for (let n = 1; n <= MAX_ORDER; n++) {
    const room = sub(num(n), order);
    if (!isWeakly(1, room, region) && signThroughout(room, region) !== 1) continue;
    if (signThroughout(sub(order, num(n - 1)), region) === 1) return n;
  }
  throw beyondReach(
    `The order ${toText(order)} is not known to lie between two neighbouring integers. State its range.`,
  );
}

/** The formula as a finite sum of powers of the variable, if it is written as one. */
function powersOf(expr: Expr, variable: string, field: ExactField): Power[] | undefined {
  const gathered = (powers: readonly Power[]): Power[] => {
    const sum: Power[] = [];
    for (const { coefficient, exponent } of powers) {
      const i = sum.findIndex((other) => field.equal(other.exponent, exponent));
      sum[i < 0 ? sum.length : i] = {
        exponent,
        coefficient: field.add(sum[i]?.coefficient ?? field.zero, coefficient),
      };
    }
    return sum.filter(({ coefficient }) => !field.isZero(coefficient));
  };
  const times = (a: readonly Power[], b: readonly Power[]): Power[] =>
    gathered(
      a.flatMap((x) =>
        b.map((y) => ({
          coefficient: field.mul(x.coefficient, y.coefficient),
          exponent: field.add(x.exponent, y.exponent),
        })),
      ),
    );
  if (!symbolsOf(expr).includes(variable))
    return gathered([{ coefficient: field.fromExpr(expr), exponent: field.zero }]);
  if (expr.kind === "symbol") return [{ coefficient: field.one, exponent: field.one }];
  if (expr.kind === "add" || expr.kind === "mul") {
    const parts = (expr.kind === "add" ? expr.terms : expr.factors).map((part) => powersOf(part, variable, field));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return expr.kind === "add" ? gathered(parts.flat()) : parts.reduce(times);
  }
  if (expr.kind !== "pow" || symbolsOf(expr.exponent).includes(variable)) return undefined;
  const [base, power] = [powersOf(expr.base, variable, field), field.fromExpr(expr.exponent)];
  if (base?.length === 1)
    return [{ coefficient: field.pow(base[0].coefficient, power), exponent: field.mul(base[0].exponent, power) }];
  const count = field.toRational(power);
  if (!base || count?.d !== 1n || count.n < 1n || count.n > MAX_EXPANDED_POWER) return undefined;
  return new Array<Power[]>(Number(count.n)).fill(base).reduce(times);
}

/** The formula as a list of terms, with products of sums multiplied out. */
function summands(expr: Expr): Expr[] {
  if (expr.kind === "add") return expr.terms.flatMap(summands);
  if (expr.kind !== "mul") return [expr];
  const factors = expr.factors.map(summands);
  if (factors.reduce((count, { length }) => count * length, 1) > MAX_SUMMANDS) return [expr];
  return factors.reduce((left, right) => left.flatMap((a) => right.map((b) => mul(a, b))));
}

/**
 * The Caputo derivative of a formula, by D^v h^p = gamma(p + 1)/gamma(p + 1 - v) h^(p - v), where h is the distance from
 * the left end; whole powers below the order give zero. Undefined for anything but a sum of powers.
 */
function byPowerRule(operand: Expr, order: Expr, n: number, region: Region): Expr | undefined {
  const [variable] = region.variables;
  const start = rangeOf(region, variable).from;
  const field = fieldOf(region);
  const powers = powersOf(substitute(operand, new Map([[variable, add(symbol(variable), start)]])), variable, field);
  const terms = powers?.map(({ coefficient, exponent }) => {
    const p = field.toExpr(exponent);
    if (p.kind === "number" && p.value.d === 1n && p.value.n >= 0n && p.value.n < n) return ZERO;
    if (signThroughout(sub(p, num(n - 1)), region) !== 1) {
      throw beyondReach(`The power ${toText(p)} is not known to have a Caputo derivative of order ${toText(order)}.`);
    }
    const factor = div(call("gamma", add(p, ONE)), call("gamma", sub(add(p, ONE), order)));
    return mul(field.toExpr(coefficient), factor, pow(sub(symbol(variable), start), sub(p, order)));
  });
  return terms && add(...terms);
}

/** The Caputo derivative of a formula. Where no rule gives it, it stays a Caputo term. */
export function caputoOf(operand: Expr, order: Expr, region: Region): Expr {
  const [variable] = region.variables;
  const start = rangeOf(region, variable).from;
  if (infiniteSign(start)) throw beyondReach("A Caputo derivative needs a domain with a finite left end.");
  const n = ceilingOfOrder(order, region);
  const whole = byPowerRule(operand, order, n, region);
  if (whole || order.kind !== "number" || order.value.d !== 2n) return whole ?? caputo(operand, order);
  const h = sub(symbol(variable), start);
  const terms = summands(operand).map(
    (term) => byPowerRule(term, order, n, region) ?? halfDerivativeOf(term, n, h, region),
  );
  return terms.every((term) => term !== undefined) ? add(...terms) : caputo(operand, order);
}

/**
 * Encloses the Caputo derivative of a smooth function at x. The rule for powers is applied to its Taylor polynomial
 * about the left end, and to the remainder, whose coefficient is enclosed over the whole stretch up to x.
 */
export function encloseCaputo(operand: Expr, variable: string, [start, x, order]: readonly Ball[], bits: number): Ball {
  const [field, real] = [balls(bits), floats(bits)];
  const [n, other] = [order.lower, order.upper].map((end) =>
    typeof end === "number" ? NaN : Math.ceil(real.toNumber(end)),
  );
  if (n !== other || criticalsOf(operand).some(({ kind }) => kind === "kink"))
    throw beyondReach("This Caputo term has no enclosure.");
  const count = Math.min(MAX_TAYLOR_TERMS, Math.ceil(bits / 8));
  const series = new SeriesAlgebra(field);
  const [near, anywhere] = [start, hull(start, x)].map((centre) =>
    evaluate(operand, series, (leaf) =>
      leaf.kind === "symbol" && leaf.name === variable ? series.polynomial([centre, field.one]) : undefined,
    ),
  );
  const h = field.sub(x, start);
  const excess = (k: number): Ball => field.sub(field.fromRational(rational(k)), order);
  let weight = field.scale(
    field.div(field.pow(h, excess(n)), field.apply("gamma", excess(n + 1))),
    rational(factorial(n)),
  );
  let sum = field.zero;
  for (let k = n; k <= count; k++) {
    sum = field.add(sum, field.mul(weight, (k < count ? near : anywhere).at(k)));
    weight = field.scale(field.div(field.mul(weight, h), excess(k + 1)), rational(k + 1));
  }
  return sum;
}
