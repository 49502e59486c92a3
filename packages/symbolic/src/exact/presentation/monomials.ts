import { rational } from "@seriatim/numbers";
import { call, constant, div, mul, num, pow, sqrt, type Expr } from "../../expression.js";
import type { Atom, Exact } from "../kernels.js";
import type { Factor } from "../polynomial/factor.js";
import { equalPolys, groupBy, variablePoly, variablesOf, type Monomial, type Poly } from "../polynomial/terms.js";
import { combinedArgument, compareKernels, type Writer } from "./writer.js";

/** Gathers the factors of a product, merging those that are powers of the same thing. */
class Product {
  /** The exponent of each |atom|. */
  private readonly powers = new Map<Atom, Exact>();
  /** Whole powers of single kernels and of sums. */
  private factors: Factor[];
  private readonly written: Expr[] = [];
  /** The argument of the one exponential. */
  private exponent: Exact;

  constructor(
    private readonly writer: Writer,
    monomial: Monomial,
    sums: readonly Factor[],
  ) {
    const { field, aliases } = writer;
    const isExp = (index: number): boolean => field.kernels[index].kind === "exp" && !aliases.has(index);
    this.exponent = combinedArgument(
      field,
      monomial.map((power, index) => (isExp(index) ? power : 0)),
    );
    this.factors = [...sums];
    const indices = monomial.flatMap((power, index) => (power === 0 || isExp(index) ? [] : [index]));
    for (const index of indices.sort((i, j) => compareKernels(field, i, j))) {
      const kernel = field.kernels[index];
      if (kernel.kind === "root") this.raise(kernel.atom, field.fromRational(rational(monomial[index], kernel.degree)));
      else this.factors.push({ poly: variablePoly(index), power: monomial[index] });
    }
  }

  write(): { expr: Expr; sums: Factor[] } {
    const { field, aliases, inner } = this.writer;
    this.moveLogarithms();
    this.mergeWholePowers();
    this.writeRootOfQuotient();
    this.writeAbsoluteValues();
    const [numeric, symbolic] = this.powerExprs();
    const singles = this.factors.flatMap(({ poly, power }) => {
      const index = poly[0].monomial.length - 1;
      return poly.length > 1 ? [] : [{ base: aliases.get(index) ?? this.kernelExpr(index), power }];
    });
    const [letters, calls] = [false, true].map((isCall) =>
      singles.filter(({ base }) => (base.kind === "call") === isCall).map(({ base, power }) => pow(base, num(power))),
    );
    const growth = field.equal(this.exponent, field.one) ? constant("e") : call("exp", inner(this.exponent));
    return {
      expr: mul(...numeric, ...letters, ...symbolic, growth, ...this.written, ...calls),
      sums: this.factors.filter(({ poly }) => poly.length > 1),
    };
  }

  private raise(atom: Atom, power: Exact): void {
    const { field } = this.writer;
    this.powers.set(atom, field.add(this.powers.get(atom) ?? field.zero, power));
  }

  /** Removes the factor p, and returns its power. */
  private take(p: Poly): number {
    const isAliased = variablesOf(p).some((index) => this.writer.aliases.has(index));
    const found = isAliased ? undefined : this.factors.find(({ poly }) => equalPolys(poly, p));
    this.factors = this.factors.filter((factor) => factor !== found);
    return found?.power ?? 0;
  }

  /** exp(c log|a| + r) = |a|^c exp(r) */
  private moveLogarithms(): void {
    const { field } = this.writer;
    const { scale, numerator, denominator } = field.current(this.exponent);
    for (const { monomial, rest } of groupBy(numerator, (index) => field.kernels[index].kind === "log")) {
      const kernel = field.kernels[monomial.length - 1];
      if (kernel?.kind !== "log" || monomial.reduce((a, b) => a + b) !== 1) continue;
      const power = field.scale(field.div(field.fromPoly(rest), field.fromPoly(denominator)), scale);
      this.raise(kernel.atom, power);
      this.exponent = field.sub(this.exponent, field.mul(power, field.kernel(monomial.length - 1)));
    }
  }

  /** a^k |a|^q = +-|a|^(k + q), where the sign of a is known. */
  private mergeWholePowers(): void {
    const { field } = this.writer;
    for (const atom of this.powers.keys()) {
      const sign = field.toRational(atom.sign);
      const power = sign ? this.take(atom.poly) : 0;
      this.raise(atom, field.fromInteger(power));
      if (sign && power % 2 !== 0) this.written.push(num(sign));
    }
  }

  /** sign(b) sqrt|a| sqrt|b| = b sqrt(a/b), where a and b are known only to have the same sign. */
  private writeRootOfQuotient(): void {
    const { field, inner } = this.writer;
    const half = field.fromRational(rational(1, 2));
    const roots = [...this.powers].filter(([atom, power]) => !field.toRational(atom.sign) && field.equal(power, half));
    const [a, b] = roots.map(([atom]) => atom);
    if (roots.length !== 2 || b.poly.length > 1 || !field.equal(a.sign, b.sign)) return;
    const sign = field.current(b.sign);
    if (this.take(sign.numerator) === 0) return;
    for (const atom of [a, b]) this.powers.delete(atom);
    const power = this.take(b.poly) + 1;
    this.factors.push({ poly: b.poly, power });
    this.written.push(num(sign.scale), sqrt(div(inner(a.value), inner(b.value))));
  }

  /** sign(a) a^k = |a|^k for odd k. */
  private writeAbsoluteValues(): void {
    const { field, inner } = this.writer;
    for (const { poly } of this.factors) {
      const kernel = poly.length === 1 ? field.kernels[poly[0].monomial.length - 1] : undefined;
      const argument = kernel?.kind === "sign" ? kernel.argument : field.one;
      const factor = this.factors.find((other) => equalPolys(other.poly, field.toPoly(argument)));
      if (!factor || factor.power % 2 === 0 || this.take(factor.poly) === 0) continue;
      this.take(poly);
      this.written.push(pow(call("abs", inner(argument)), num(factor.power)));
    }
  }

  /** The powers of numbers and the others. sqrt(2) sqrt(13) is joined into sqrt(26), and sqrt|a| sqrt|b| into one root. */
  private powerExprs(): Expr[][] {
    const { field, inner } = this.writer;
    const groups: { atoms: Atom[]; power: Exact; kind: "number" | "signed" | "unsigned" }[] = [];
    for (const [atom, power] of this.powers) {
      const kind = field.toRational(atom.value) ? "number" : field.toRational(atom.sign) ? "signed" : "unsigned";
      const group = groups.find((other) => kind !== "signed" && other.kind === kind && field.equal(other.power, power));
      if (group) group.atoms.push(atom);
      else groups.push({ atoms: [atom], power, kind });
    }
    return [true, false].map((isNumber) =>
      groups
        .filter(({ kind }) => (kind === "number") === isNumber)
        .map(({ atoms, power }) => pow(this.sizeOf(atoms), inner(power))),
    );
  }

  private sizeOf(atoms: readonly Atom[]): Expr {
    const { field, inner } = this.writer;
    const product = field.product(atoms.map(({ value }) => value));
    const sign = field.toRational(field.product(atoms.map((atom) => atom.sign)));
    return sign ? inner(field.scale(product, sign)) : call("abs", inner(product));
  }

  private kernelExpr(index: number): Expr {
    const kernel = this.writer.field.kernels[index];
    if (kernel.kind === "symbol") return kernel.expr;
    if (kernel.kind === "pi") return constant("pi");
    return "atom" in kernel
      ? call("log", this.sizeOf([kernel.atom]))
      : call(kernel.kind, this.writer.inner(kernel.argument));
  }
}

/**
 * A product of powers of kernels, whose exponents may be negative. Exponentials merge into one, and roots and signs
 * take in the equal factors among `sums`; the other sums are returned.
 */
export function writeMonomial(
  writer: Writer,
  monomial: Monomial,
  sums: readonly Factor[] = [],
): { expr: Expr; sums: Factor[] } {
  return new Product(writer, monomial, sums).write();
}
