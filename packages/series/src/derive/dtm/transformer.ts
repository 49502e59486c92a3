import { factorial, SeriatimError } from "@seriatim/numbers";
import {
  add,
  call,
  constant,
  differentiate,
  div,
  factorsOf,
  FUNCTION_DERIVATIVES,
  hasUnknown,
  isNumber,
  keyOf,
  mul,
  nodesOf,
  num,
  ONE,
  pow,
  replace,
  simplify,
  sub,
  substitute,
  symbol,
  symbolsOf,
  toText,
  unknownsOf,
  ZERO,
  type Equation,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { entryOf, factorialOf, Names, sumOver } from "../notation.js";
import { collected, convolution, multiplyOut, type Factor, type Product } from "./products.js";

/** The transform of a part of a formula that is not a polynomial in the unknowns. */
export interface Auxiliary {
  readonly name: string;
  /** The function that it is the transform of. */
  readonly of: Expr;
  /** Its entry at the origin. Where this is given, the rule holds for all other indices. */
  readonly initial?: Equation;
  readonly rule: Equation;
}

/** Up to this power, u^n is written as nested sums. */
const MAX_NESTED_POWER = 5n;

function noTransform(what: Expr, why: string): SeriatimError {
  return new SeriatimError(
    "no-expansion",
    `${toText(what)} has no differential transform: ${why}.`,
    "Expand about another point, or multiply the equation through. The series command allows other powers.",
  );
}

/** Writes formulas in the unknowns as formulas in their differential transforms about `point`. */
export class Transformer {
  readonly indices: readonly Expr[];
  /** The name of the transform of each unknown. */
  readonly sequences: ReadonlyMap<string, string>;
  readonly auxiliaries: Auxiliary[] = [];
  readonly names: Names;
  private readonly named = new Map<string, Factor>();
  private readonly runners: Expr[] = [];

  constructor(
    private readonly variables: readonly string[],
    unknowns: readonly string[],
    private readonly point: readonly Expr[],
    formulas: readonly Expr[],
  ) {
    this.names = new Names([...variables, ...unknowns, ...symbolsOf(...formulas, ...point)]);
    this.indices = variables.map(() => symbol(this.names.fresh("k", "h", "l", "n", "m")));
    const capital = (name: string): string => name[0].toUpperCase() + name.slice(1);
    this.sequences = new Map(unknowns.map((name) => [name, this.names.fresh(capital(name))]));
  }

  /** The formula multiplied out, its other functions replaced by auxiliary sequences. */
  expand(expr: Expr): Product[] {
    return collected(this.products(expr))
      .map((product) => ({ ...product, coefficient: simplify(product.coefficient) }))
      .filter(({ coefficient }) => !isNumber(coefficient, 0));
  }

  /** Entry `indices` of the transform of a sum of products. */
  write(products: readonly Product[]): Expr {
    return add(
      ...products.map((p) =>
        mul(
          p.coefficient,
          convolution(p, this.indices, (i) => this.runner(i)),
        ),
      ),
    );
  }

  private runner(i: number): Expr {
    return (this.runners[i] ??= symbol(this.names.fresh("r", "s", "p", "q", "i", "j")));
  }

  private isConstant(expr: Expr): boolean {
    return !hasUnknown(expr) && !symbolsOf(expr).some((name) => this.variables.includes(name));
  }

  private product(coefficient: Expr, ...factors: Factor[]): Product[] {
    return [{ coefficient, powers: this.variables.map(() => 0), factors }];
  }

  private products(expr: Expr): Product[] {
    if (this.isConstant(expr)) return this.product(expr);
    const times = (parts: readonly Expr[]): Product[] =>
      parts.reduce((left, part) => collected(multiplyOut(left, this.products(part))), this.product(ONE));
    switch (expr.kind) {
      case "symbol": {
        const v = this.variables.indexOf(expr.name);
        const [offset] = this.product(this.point[v]);
        const power = { coefficient: ONE, powers: offset.powers.with(v, 1), factors: [] };
        return isNumber(this.point[v], 0) ? [power] : [offset, power];
      }
      case "unknown":
        return this.product(ONE, this.derivativeFactor(expr));
      case "add":
        return expr.terms.flatMap((term) => this.products(term));
      case "mul":
        return times(expr.factors);
      case "pow": {
        const n = expr.exponent.kind === "number" && expr.exponent.value.d === 1n ? expr.exponent.value.n : undefined;
        if (n === undefined) break;
        if (expr.base.kind === "mul") return times(expr.base.factors.map((factor) => pow(factor, num(n))));
        const base = this.products(expr.base);
        if (base.length === 1 && base[0].factors.length === 0) {
          const powers = base[0].powers.map((power) => power * Number(n));
          return [{ coefficient: pow(base[0].coefficient, num(n)), powers, factors: [] }];
        }
        if (n < 0n) break;
        if (n <= MAX_NESTED_POWER) return times(new Array<Expr>(Number(n)).fill(expr.base));
        const half = this.sequenceOf(pow(expr.base, num(n / 2n)));
        return multiplyOut(this.product(ONE, half, half), n % 2n === 0n ? this.product(ONE) : base);
      }
      case "caputo":
        throw noTransform(expr, "its order is not a whole number");
    }
    return this.product(ONE, this.sequenceOf(expr));
  }

  private ordersOf(term: UnknownExpr): number[] {
    return this.variables.map((name) => term.order + term.partials.filter((partial) => partial === name).length);
  }

  private derivativeFactor(term: UnknownExpr): Factor {
    const sequence = this.sequences.get(term.name);
    if (!sequence) throw noTransform(term, `${term.name} is not one of the unknowns`);
    const scales = this.variables.map((name, v) => {
      const [argument, point] = [term.at?.[v] ?? symbol(name), this.point[v]];
      const scale = simplify(div(sub(argument, point), sub(symbol(name), point)));
      if (!this.isConstant(scale)) throw noTransform(term, "its argument does not keep the point of expansion fixed");
      return scale;
    });
    const orders = this.ordersOf(term);
    return { sequence, orders, scales, reach: orders[0] };
  }

  private atOrigin(expr: Expr): Expr {
    const entry = (term: UnknownExpr): Expr => {
      const { sequence, orders } = this.derivativeFactor(term);
      const indices = orders.map((order) => num(order));
      return mul(...orders.map((order) => num(factorial(order))), entryOf(sequence, indices));
    };
    const point = new Map(this.variables.map((name, v) => [name, this.point[v]]));
    return substitute(
      replace(expr, (node) => (node.kind === "unknown" ? entry(node) : undefined)),
      point,
    );
  }

  /** The plain sequence that is the transform of `expr`. It is defined on first use. */
  private sequenceOf(expr: Expr): Factor {
    const plain = { orders: this.variables.map(() => 0), scales: this.variables.map(() => ONE) };
    if (expr.kind === "unknown" && !expr.at && !this.ordersOf(expr).some(Boolean)) return this.derivativeFactor(expr);
    let factor = this.named.get(keyOf(expr));
    if (!factor) {
      const reach = Math.max(-Infinity, ...unknownsOf(expr).map((term) => this.ordersOf(term)[0]));
      factor = { sequence: this.names.fresh("F", "G", "H", "K", "L", "M", "N", "P", "Q", "R"), reach, ...plain };
      this.named.set(keyOf(expr), factor);
      const place = this.auxiliaries.length;
      const left = entryOf(factor.sequence, this.indices);
      const recursive = this.generalTerm(expr) ? undefined : this.recursion(expr, factor.sequence);
      const origin = this.indices.map(() => ZERO);
      const initial = recursive && { left: entryOf(factor.sequence, origin), right: this.atOrigin(expr) };
      const right = recursive ?? this.generalTerm(expr) ?? this.write(this.expand(expr));
      this.auxiliaries.splice(place, 0, { name: factor.sequence, of: expr, initial, rule: { left, right } });
    }
    return factor;
  }

  /** exp, sin and cos of b + a*x have the transforms a^k/k! times exp(b), sin(b + k*pi/2) and cos(b + k*pi/2). */
  private generalTerm(expr: Expr): Expr | undefined {
    if (expr.kind !== "call" || !["exp", "sin", "cos"].includes(expr.name) || hasUnknown(expr)) return undefined;
    const slopes = this.variables.map((name) => differentiate(expr.argument, name));
    if (!slopes.every((slope) => this.isConstant(slope) && !isNumber(slope, 0))) return undefined;
    const turn = expr.name === "exp" ? ZERO : mul(num(1, 2), add(...this.indices), constant("pi"));
    return mul(
      ...slopes.map((slope, v) => pow(slope, this.indices[v])),
      call(expr.name, add(this.atOrigin(expr.argument), turn)),
      ...this.indices.map((index) => div(ONE, factorialOf(index))),
    );
  }

  /**
   * With D the operator that multiplies an entry by the sum of its indices, f = g^p has g Df = p f Dg, and any other
   * function has Df = f'(g) Dg. Undefined for a polynomial, which needs no recursion.
   */
  private recursion(expr: Expr, name: string): Expr | undefined {
    if (expr.kind === "pow" && !this.isConstant(expr.exponent)) {
      const power = mul(expr.exponent, call("log", expr.base));
      return this.chainRule(power, name);
    }
    if (expr.kind === "call") {
      const slope = FUNCTION_DERIVATIVES[expr.name](expr.argument);
      this.checkRegular(expr, this.atOrigin(expr.name === "abs" ? div(ONE, expr.argument) : slope));
      const factors = factorsOf(slope);
      const varying = mul(...factors.filter((factor) => !this.isConstant(factor)));
      const rule = this.chainRule(expr.argument, this.sequenceOf(varying).sequence);
      return mul(...factors.filter((factor) => this.isConstant(factor)), rule);
    }
    if (expr.kind !== "pow") return undefined;
    const { base, exponent } = expr;
    if (exponent.kind === "number" && exponent.value.d === 1n && exponent.value.n > 0n) return undefined;
    this.checkRegular(expr, div(ONE, this.atOrigin(base)));
    const { sequence } = this.sequenceOf(base);
    const total = add(...this.indices);
    const sum = this.pairing(sequence, name, (own) => sub(mul(simplify(add(exponent, ONE)), own), total));
    const origin = this.indices.map(() => ZERO);
    return mul(div(ONE, mul(total, entryOf(sequence, origin))), sum);
  }

  private checkRegular(expr: Expr, value: Expr): void {
    const dividesByZero = (node: Expr): boolean => node.kind === "pow" && isNumber(node.base, 0);
    if (nodesOf(value).some(dividesByZero)) throw noTransform(expr, "it is singular at the point of expansion");
  }

  private chainRule(argument: Expr, slope: string): Expr {
    const sum = this.pairing(this.sequenceOf(argument).sequence, slope, (own) => own);
    return mul(div(ONE, add(...this.indices)), sum);
  }

  /** The sum of weight(r) * first(r) * second(k - r). With one variable the term r = 0 is left out. */
  private pairing(first: string, second: string, weight: (total: Expr) => Expr): Expr {
    const { indices } = this;
    const own = indices.map((_, v) => this.runner(v));
    const rest = indices.map((index, v) => sub(index, own[v]));
    const body = mul(weight(add(...own)), entryOf(first, own), entryOf(second, rest));
    return own.reduceRight((inner, index, v) => sumOver(index, own.length === 1 ? ONE : ZERO, indices[v], inner), body);
  }
}
