import { absInteger, gcd } from "@seriatim/numbers";

/** The exponent of each variable, without trailing zeros. */
export type Monomial = readonly number[];

export interface Term {
  readonly monomial: Monomial;
  readonly coefficient: bigint;
}

/** A polynomial over the integers: its nonzero terms in falling lexicographic order, the last variable weighing most. */
export type Poly = readonly Term[];

export const constantPoly = (value: bigint): Poly => (value === 0n ? [] : [{ monomial: [], coefficient: value }]);
export const UNIT: Poly = [{ monomial: [], coefficient: 1n }];
export const isConstant = (p: Poly): boolean => p.length === 0 || p[0].monomial.length === 0;
export const monomialPoly = (monomial: Monomial): Poly => [{ monomial, coefficient: 1n }];
export const exponentOf = (term: Term, variable: number): number => term.monomial[variable] ?? 0;

export function trimmed(exponents: number[]): Monomial {
  while (exponents.length > 0 && exponents[exponents.length - 1] === 0) exponents.pop();
  return exponents;
}

export function withExponent(monomial: Monomial, variable: number, exponent: number): Monomial {
  const length = Math.max(monomial.length, variable + 1);
  return trimmed(Array.from({ length }, (_, i) => (i === variable ? exponent : (monomial[i] ?? 0))));
}

export const variablePoly = (variable: number, exponent = 1): Poly =>
  monomialPoly(withExponent([], variable, exponent));

/** a * b^power. Exponents may come out negative. */
export function mulMonomials(a: Monomial, b: Monomial, power = 1): Monomial {
  const product = [...a];
  for (let i = 0; i < b.length; i++) product[i] = (product[i] ?? 0) + power * b[i];
  return trimmed(product);
}

export function compareMonomials(a: Monomial, b: Monomial): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** The sum of terms given in any order. */
export function collect(terms: readonly Term[]): Poly {
  const sum: Term[] = [];
  for (const term of [...terms].sort((a, b) => compareMonomials(b.monomial, a.monomial))) {
    const last = sum[sum.length - 1];
    if (!last || compareMonomials(last.monomial, term.monomial) !== 0) sum.push(term);
    else sum[sum.length - 1] = { monomial: term.monomial, coefficient: last.coefficient + term.coefficient };
  }
  return sum.filter((term) => term.coefficient !== 0n);
}

export function equalPolys(a: Poly, b: Poly): boolean {
  const same = (term: Term, i: number): boolean =>
    term.coefficient === b[i].coefficient && compareMonomials(term.monomial, b[i].monomial) === 0;
  return a === b || (a.length === b.length && a.every(same));
}

/** The degree in each variable. */
export function degrees(p: Poly): number[] {
  const highest = new Array<number>(p[0]?.monomial.length ?? 0).fill(0);
  for (const { monomial } of p) {
    for (let i = 0; i < monomial.length; i++) if (monomial[i] > highest[i]) highest[i] = monomial[i];
  }
  return highest;
}

export function variablesOf(...polys: readonly Poly[]): number[] {
  return [...new Set(polys.flatMap((p) => degrees(p).flatMap((degree, i) => (degree > 0 ? [i] : []))))];
}

/** The largest monomial that divides every term. */
export function monomialContent(p: Poly): Monomial {
  const common = [...p[p.length - 1].monomial];
  for (const { monomial } of p) for (let i = 0; i < common.length; i++) common[i] = Math.min(common[i], monomial[i]);
  return trimmed(common);
}

/** p * monomial^power, for a power that leaves no exponent negative. */
export function shiftPoly(p: Poly, monomial: Monomial, power = 1): Poly {
  if (monomial.length === 0) return p;
  return p.map((term) => ({ monomial: mulMonomials(term.monomial, monomial, power), coefficient: term.coefficient }));
}

export function scalePoly(p: Poly, factor: bigint): Poly {
  if (factor === 1n) return p;
  return factor === 0n ? [] : p.map(({ monomial, coefficient }) => ({ monomial, coefficient: coefficient * factor }));
}

/** p = content * primitive, where the second has coprime coefficients and leads with a positive one. p is not zero. */
export function splitContent(p: Poly): { content: bigint; primitive: Poly } {
  let content = absInteger(p[p.length - 1].coefficient);
  for (let i = 0; i < p.length - 1 && content !== 1n; i++) content = gcd(content, p[i].coefficient % content);
  if (p[0].coefficient < 0n) content = -content;
  if (content === 1n) return { content, primitive: p };
  return {
    content,
    primitive: p.map(({ monomial, coefficient }) => ({ monomial, coefficient: coefficient / content })),
  };
}

export const primitivePart = (p: Poly): Poly => splitContent(p).primitive;

/** p as a sum of monomials in the chosen variables, each times a polynomial in the others. */
export function groupBy(p: Poly, chosen: (variable: number) => boolean): { monomial: Monomial; rest: Poly }[] {
  const groups = new Map<string, { monomial: Monomial; rest: Term[] }>();
  for (const term of p) {
    const monomial = trimmed(term.monomial.map((exponent, i) => (chosen(i) ? exponent : 0)));
    const key = monomial.join();
    const group = groups.get(key) ?? { monomial, rest: [] };
    groups.set(key, group);
    group.rest.push({ monomial: mulMonomials(term.monomial, monomial, -1), coefficient: term.coefficient });
  }
  return [...groups.values()];
}

/** The nonzero coefficients of p as a polynomial in one variable, by exponent. */
export function coefficientsIn(p: Poly, variable: number): Map<number, Poly> {
  return new Map(groupBy(p, (i) => i === variable).map(({ monomial, rest }) => [monomial[variable] ?? 0, rest]));
}
