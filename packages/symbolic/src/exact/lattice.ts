import { absInteger, Q, rational, rowReduce, type Rational } from "@seriatim/numbers";
import type { Fractions } from "./fractions.js";
import type { Exact } from "./kernels.js";
import { dividePolys, mulPolys } from "./polynomial/arithmetic.js";
import { gcdOfPolys } from "./polynomial/gcd.js";
import { equalPolys, monomialPoly, UNIT } from "./polynomial/terms.js";

/** Rational numbers q with target = the sum of q[i] * vectors[i], if there are any. */
function combination(ring: Fractions, target: Exact, vectors: readonly Exact[]): Rational[] | undefined {
  const values = [...vectors, target].map((value) => ring.current(value));
  const common = values.reduce(
    (m, { denominator }) => mulPolys(m, dividePolys(denominator, gcdOfPolys(m, denominator))),
    UNIT,
  );
  const equations = new Map<string, Rational[]>();
  values.forEach(({ scale, numerator, denominator }, column) => {
    for (const { monomial, coefficient } of ring.reduce(mulPolys(numerator, dividePolys(common, denominator)))) {
      const row = equations.get(monomial.join()) ?? values.map(() => Q.zero);
      row[column] = Q.mul(scale, rational(coefficient));
      equations.set(monomial.join(), row);
    }
  });
  const { rows, pivots } = rowReduce(Q, [...equations.values()]);
  if (pivots.includes(vectors.length)) return undefined;
  return vectors.map((_, column) => rows[pivots.indexOf(column)]?.[vectors.length] ?? Q.zero);
}

/**
 * The target as a rational combination of the arguments of existing kernels, with no numerator or denominator above
 * the limit. Arguments that are too far apart for that, such as x and x/10^40, get unrelated kernels.
 */
export function coordinates(
  ring: Fractions,
  target: Exact,
  basis: readonly Exact[],
  limit: bigint,
): Rational[] | undefined {
  const isSmall = (q: Rational): boolean => absInteger(q.n) <= limit && q.d <= limit;
  const solution = combination(ring, target, basis);
  if (!solution || solution.every(isSmall)) return solution;
  for (let i = basis.length - 1; i >= 0; i--) {
    const single = combination(ring, target, [basis[i]]);
    if (single && isSmall(single[0])) return basis.map((_, j) => (i === j ? single[0] : Q.zero));
  }
  return undefined;
}

/** The rational multiple of a product of kernels that stands as a term of its own in a polynomial value. */
export function plainMultiple(ring: Fractions, value: Exact, product: Exact): Rational {
  const { scale, numerator, denominator } = ring.current(value);
  const term = numerator.find(({ monomial }) => equalPolys(monomialPoly(monomial), product.numerator));
  return term && denominator === UNIT ? Q.mul(scale, rational(term.coefficient)) : Q.zero;
}
