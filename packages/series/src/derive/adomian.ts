import { factorial, SeriatimError, type Control } from "@seriatim/numbers";
import {
  add,
  isNumber,
  keyOf,
  mul,
  num,
  pow,
  replace,
  symbol,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { partialOfNonlinearity } from "./nonlinearity.js";
import { partitionCounts, partitionTable, type Partition } from "./partitions.js";

/** All the polynomials of one request together. A_0 to A_45 of an abstract f(u) have 540 635 terms. */
const MAX_ADOMIAN_TERMS = 600_000;

/** A mixed derivative of the nonlinearity: `times[j]` differentiations by argument j. */
interface Derivative {
  readonly times: readonly number[];
  readonly value: Expr;
}

interface Monomial {
  readonly factors: readonly Expr[];
  readonly denominator: bigint;
}

/** The derivatives up to `order` that are not zero, lowest first. It fails as soon as they bring too many terms. */
function derivativesOf(f: Expr, args: readonly UnknownExpr[], order: number, control?: Control): Derivative[] {
  const counts = partitionCounts(order);
  const termsOf = (times: readonly number[]): number =>
    times
      .map((k) => counts.map((row) => row[k] ?? 0))
      .reduce((a, b) => a.map((_, n) => a.slice(0, n + 1).reduce((sum, value, i) => sum + value * b[n - i], 0)))
      .reduce((sum, value) => sum + value);
  const found: Derivative[] = [{ times: args.map(() => 0), value: f }];
  let total = 0;
  for (const { times, value } of found) {
    control?.check();
    total += termsOf(times);
    if (total > MAX_ADOMIAN_TERMS) {
      throw new SeriatimError(
        "input-limit",
        `A_0 to A_${order} would have more than ${MAX_ADOMIAN_TERMS} terms.`,
        "Ask for a lower order.",
      );
    }
    if (times.reduce((sum, k) => sum + k) === order) continue;
    for (let j = Math.max(0, times.findLastIndex(Boolean)); j < args.length; j++) {
      const next = partialOfNonlinearity(value, args[j], args);
      if (!isNumber(next, 0)) found.push({ times: times.with(j, times[j] + 1), value: next });
    }
  }
  return found;
}

/** Component i of u is the symbol ui, and that of u' is ui'. */
function component(term: UnknownExpr, i: number): Expr {
  const name = /\d$/.test(term.name) ? `${term.name}_${i}` : `${term.name}${i}`;
  return term.order === 0 && term.partials.length === 0 && !term.at ? symbol(name) : { ...term, name };
}

/**
 * The terms of C(n, k) in Duan's recursion, for several arguments. For one, the recursion unrolls to a term
 * u1^m1 u2^m2 ... / (m1! m2! ...) for each partition of n into k parts, so no like terms ever need collecting.
 */
function monomialTable(args: readonly UnknownExpr[]): (n: number, times: readonly number[]) => Monomial[] {
  const partitions = partitionTable();
  const powers = args.map((): Expr[][] => []);
  const factorials: bigint[] = [];
  const extended = (start: Monomial, j: number, partition: Partition): Monomial => {
    const factors = [...start.factors];
    let { denominator } = start;
    for (let link: Partition | undefined = partition; link; link = link.rest) {
      const { part, times } = link;
      factors.push(((powers[j][part] ??= [])[times] ??= pow(component(args[j], part), num(times))));
      if (times > 1) denominator *= factorials[times] ??= factorial(times);
    }
    return { factors, denominator };
  };
  const list = (n: number, times: readonly number[]): Monomial[] => {
    const j = times.findLastIndex(Boolean);
    if (j < 0) return n === 0 ? [{ factors: [], denominator: 1n }] : [];
    const found: Monomial[] = [];
    for (let share = n; share >= times[j]; share--) {
      for (const start of list(n - share, times.slice(0, j))) {
        for (const partition of partitions(share, times[j])) found.push(extended(start, j, partition));
      }
    }
    return found;
  };
  return list;
}

function termOf({ factors, denominator }: Monomial): Expr {
  if (denominator === 1n && factors.length <= 1) return factors[0] ?? num(1);
  return { kind: "mul", factors: denominator === 1n ? factors : [num({ n: 1n, d: denominator }), ...factors] };
}

/** Whether a derivative is a number times powers of components, and so belongs inside each monomial. */
function isMonomial(expr: Expr, isComponent: (expr: Expr) => boolean): boolean {
  if (expr.kind === "mul") return expr.factors.every((factor) => isMonomial(factor, isComponent));
  return expr.kind === "pow" ? isComponent(expr.base) && expr.exponent.kind === "number" : isComponent(expr);
}

/**
 * A_0 to A_order of a nonlinearity in the named unknowns and their derivatives: A_n is the coefficient of p^n in
 * f(u0 + u1 p + u2 p^2 + ...). Any other function in `f`, such as g(u), stays abstract.
 */
export function adomianPolynomials(f: Expr, unknowns: readonly string[], order: number, control?: Control): Expr[] {
  const terms = unknownsOf(f).filter((term) => unknowns.includes(term.name));
  const args = [...new Map(terms.map((term) => [keyOf(term), term])).values()];
  if (args.length === 0) return Array.from({ length: order + 1 }, (_, n) => (n === 0 ? f : num(0)));
  const isPlain = (expr: Expr): boolean =>
    expr.kind === "number" || expr.kind === "symbol" || (expr.kind === "unknown" && !expr.at);
  const derivatives = derivativesOf(f, args, order, control).map(({ times, value }) => ({
    times,
    value: replace(value, (node) =>
      node.kind === "unknown" && unknowns.includes(node.name) ? component(node, 0) : undefined,
    ),
  }));
  const monomials = monomialTable(args);
  return Array.from({ length: order + 1 }, (_, n) => {
    control?.check();
    const parts = derivatives.flatMap(({ times, value }) => {
      const list = monomials(n, times).map(termOf);
      if (isMonomial(value, isPlain)) return list.map((term) => mul(value, term));
      if (list.length === 0) return [];
      return [mul(list.length === 1 ? list[0] : { kind: "add", terms: list }, value)];
    });
    return parts.length > 1 && n > 0 ? { kind: "add", terms: parts } : add(...parts);
  });
}
