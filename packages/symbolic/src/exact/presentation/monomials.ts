import { rational, type Rational } from "@seriatim/numbers";
import { call, constant, mul, num, pow, type Expr } from "../../expression.js";
import type { ExactField } from "../field.js";
import type { Atom, Exact } from "../kernels.js";
import type { Factor } from "../polynomial/factor.js";
import { equalPolys, groupBy, variablePoly, variablesOf, type Monomial, type Poly } from "../polynomial/terms.js";

/** How the parts of a value are written. */
export interface Writer {
  readonly field: ExactField;
  /** Variables that stand for something other than their kernel. */
  readonly aliases: ReadonlyMap<number, Expr>;
  /** A value as a sum of terms, for arguments and exponents. */
  inner(value: Exact): Expr;
}

/** An exponent that is a multiple of 1/2. */
export const halves = (exponent: number): Rational => rational(2 * exponent, 2);

/** The sum of exponent * argument over the kernels of a monomial, all of which have an argument. */
export function combinedArgument(field: ExactField, monomial: Monomial): Exact {
  const terms = monomial.map((exponent, index) => {
    const kernel = field.kernels[index];
    return exponent !== 0 && "argument" in kernel ? field.scale(kernel.argument, halves(exponent)) : field.zero;
  });
  return field.sum(terms);
}

function sizeOf({ field, inner }: Writer, atoms: readonly Atom[]): Expr {
  const product = field.product(atoms.map(({ value }) => value));
  const sign = field.toRational(field.product(atoms.map((atom) => atom.sign)));
  return sign ? inner(field.scale(product, sign)) : call("abs", inner(product));
}

function kernelExpr(writer: Writer, index: number): Expr {
  const kernel = writer.field.kernels[index];
  if (kernel.kind === "symbol") return kernel.expr;
  if (kernel.kind === "pi") return constant("pi");
  return "atom" in kernel
    ? call("log", sizeOf(writer, [kernel.atom]))
    : call(kernel.kind, writer.inner(kernel.argument));
}

/** exp(c log|a| + r) is |a|^c exp(r): moves such terms to `powers` and returns r. */
function withoutLogarithms(field: ExactField, exponent: Exact, raise: (atom: Atom, power: Exact) => void): Exact {
  const { scale, numerator, denominator } = field.current(exponent);
  let rest = exponent;
  for (const group of groupBy(numerator, (index) => field.kernels[index].kind === "log")) {
    const index = group.monomial.length - 1;
    const kernel = field.kernels[index];
    if (kernel?.kind !== "log" || group.monomial.reduce((a, b) => a + b) !== 1) continue;
    const power = field.scale(field.div(field.fromPoly(group.rest), field.fromPoly(denominator)), scale);
    raise(kernel.atom, power);
    rest = field.sub(rest, field.mul(power, field.kernel(index)));
  }
  return rest;
}

/** Joins sqrt(2) sqrt(13) into sqrt(26), and sqrt|a| sqrt|b| into sqrt(a b) where only the product has a known sign. */
function powerExprs(writer: Writer, powers: ReadonlyMap<Atom, Exact>): Expr[] {
  const { field } = writer;
  const groups: { atoms: Atom[]; power: Exact; kind: string }[] = [];
  for (const [atom, power] of powers) {
    const kind = field.toRational(atom.value) ? "number" : field.toRational(atom.sign) ? "alone" : "unsigned";
    const group = groups.find((other) => kind !== "alone" && other.kind === kind && field.equal(other.power, power));
    if (group) group.atoms.push(atom);
    else groups.push({ atoms: [atom], power, kind });
  }
  groups.sort((a, b) => +(b.kind === "number") - +(a.kind === "number"));
  return groups.map(({ atoms, power }) => pow(sizeOf(writer, atoms), writer.inner(power)));
}

const RANKS = ["pi", "symbol", "log", "gamma", "asin", "atan", "erf", "sign", "root", "exp", "sin", "cos"];

/** The order in which kernels are written, which does not depend on the order in which symbols were met. */
export function compareKernels(field: ExactField, i: number, j: number): number {
  const [a, b] = [field.kernels[i], field.kernels[j]];
  if (a.kind === "symbol" && b.kind === "symbol") return a.name.length - b.name.length || (a.name < b.name ? -1 : 1);
  return RANKS.indexOf(a.kind) - RANKS.indexOf(b.kind) || i - j;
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
  const { field, aliases } = writer;
  const powers = new Map<Atom, Exact>();
  const raise = (atom: Atom, power: Exact): void =>
    void powers.set(atom, field.add(powers.get(atom) ?? field.zero, power));
  const isExp = (index: number): boolean => field.kernels[index].kind === "exp" && !aliases.has(index);
  const indices = monomial
    .flatMap((exponent, index) => (exponent === 0 ? [] : [index]))
    .sort((i, j) => compareKernels(field, i, j));
  const exponent = indices.some(isExp)
    ? withoutLogarithms(
        field,
        combinedArgument(
          field,
          monomial.map((power, i) => (isExp(i) ? power : 0)),
        ),
        raise,
      )
    : field.zero;
  let factors: Factor[] = [...sums];
  for (const index of indices) {
    const kernel = field.kernels[index];
    if (kernel.kind === "root") raise(kernel.atom, field.fromRational(rational(monomial[index], kernel.degree)));
    else if (!isExp(index)) factors.push({ poly: variablePoly(index), power: monomial[index] });
  }
  const take = (p: Poly): number => {
    const found = variablesOf(p).some((i) => aliases.has(i))
      ? undefined
      : factors.find(({ poly }) => equalPolys(poly, p));
    factors = factors.filter((factor) => factor !== found);
    return found?.power ?? 0;
  };
  const extras: Expr[] = [];
  for (const atom of powers.keys()) {
    const sign = field.toRational(atom.sign);
    const power = sign ? take(atom.poly) : 0;
    raise(atom, field.fromInteger(power));
    if (sign && power % 2 !== 0) extras.push(num(sign));
  }
  for (const index of indices) {
    const kernel = field.kernels[index];
    const power = kernel.kind === "sign" ? take(field.toPoly(kernel.argument)) : 0;
    if (kernel.kind !== "sign" || power === 0) continue;
    const base = writer.inner(kernel.argument);
    extras.push(pow(power % 2 !== 0 && take(variablePoly(index)) ? call("abs", base) : base, num(power)));
  }
  const singles = factors.flatMap(({ poly, power }) => {
    const index = poly[0].monomial.length - 1;
    return poly.length > 1 ? [] : [pow(aliases.get(index) ?? kernelExpr(writer, index), num(power))];
  });
  const growth = field.equal(exponent, field.one) ? constant("e") : call("exp", writer.inner(exponent));
  const parts = [...powerExprs(writer, powers), ...extras, ...singles];
  const isCircular = (part: Expr): boolean => (part.kind === "pow" ? isCircular(part.base) : part.kind === "call");
  const isNumeric = (part: Expr): boolean => part.kind === "pow" && part.base.kind === "number";
  const rank = (part: Expr): number =>
    isNumeric(part) ? 0 : isCircular(part) ? 3 : part === growth ? 2 : singles.includes(part) ? 1 : 1.5;
  return {
    expr: mul(...[growth, ...parts].sort((a, b) => rank(a) - rank(b))),
    sums: factors.filter(({ poly }) => poly.length > 1),
  };
}
