import { determinantByMinors, polynomialRing, rational, type Polynomial } from "@seriatim/numbers";
import { signatureOffsets } from "@seriatim/problem";
import { EXPONENT_GAP, noExpansion, type Exponent } from "@seriatim/series";
import { rootsInField, rootsLieBelow } from "./roots.js";
import type { Evaluation, Head, Site } from "./site.js";

/**
 * The leading part of the linearised equations. At stage e, a term of unknown j with exponent e + unknownOffsets[j]
 * changes equation i first at the exponent e + equationOffsets[i], by matrix[i][j](e) times its coefficient.
 */
export interface LinearPart<T> {
  readonly equationOffsets: readonly Exponent<T>[];
  readonly unknownOffsets: readonly Exponent<T>[];
  readonly matrix: readonly (readonly Polynomial<T>[])[];
  /** The stages at which the matrix is singular, in increasing order and repeated by multiplicity. */
  readonly resonances: readonly Exponent<T>[];
  /** The degree of its determinant. Below the order of the system, some solutions are not powers at all. */
  readonly degree: number;
  /** False if a resonance that may matter is complex or symbolic, and so is missing from the list. */
  readonly complete: boolean;
  /** Whether later terms can no longer change any of this. */
  readonly stable: boolean;
}

/** Pryce's offsets for real weights: the doubles find the transversal, and the exact exponents follow it. */
function offsetsOf<T>(site: Site<T>, lags: (Exponent<T> | undefined)[][]): [Exponent<T>[], Exponent<T>[]] {
  const { exponents } = site;
  const offsets = signatureOffsets(lags.map((row) => row.map((lag) => -(lag?.size ?? Infinity))));
  if (!offsets) throw noExpansion("the linearised equations do not determine every unknown");
  let equations = lags.map(() => exponents.zero);
  let unknowns = equations;
  for (let round = 0; round <= lags.length; round++) {
    unknowns = lags.map((_, j) =>
      lags
        .flatMap((row, i) => (row[j] ? [exponents.sub(equations[i], row[j])] : []))
        .reduce((most, offset) => (offset.size > most.size ? offset : most)),
    );
    equations = offsets.transversal.map((j, i) => exponents.add(unknowns[j], lags[i][j] as Exponent<T>));
  }
  return [equations, unknowns];
}

export function linearPart<T>(site: Site<T>, head: Head<T>, { algebra, outputs }: Evaluation<T>): LinearPart<T> {
  const { field, exponents, lift } = site;
  const ring = polynomialRing(field);
  const size = head.terms.length;
  const entries = site.options.equations.partials.map((partial, p) => {
    const { term, firmBelow } = algebra.leading(outputs[size + p]);
    const lag = term && exponents.add(term.exponent, exponents.integer(lift * partial.order));
    return { ...partial, term, lag, firmBelow: firmBelow + lift * partial.order };
  });
  const lags = head.terms.map(() => head.terms.map((): Exponent<T> | undefined => undefined));
  for (const { equation, unknown, lag } of entries) {
    if (lag && lag.size < (lags[equation][unknown]?.size ?? Infinity)) lags[equation][unknown] = lag;
  }
  const [equationOffsets, unknownOffsets] = offsetsOf(site, lags);
  const matrix = lags.map((row) => row.map(() => ring.zero));
  let stable = !algebra.tentative;
  for (const { equation, unknown, order, term, lag, firmBelow } of entries) {
    const leadingLag = exponents.sub(equationOffsets[equation], unknownOffsets[unknown]);
    if (firmBelow <= leadingLag.size + EXPONENT_GAP) stable = false;
    if (!term || !lag || !exponents.same(lag, leadingLag)) continue;
    if (term.coefficient.length > 1) throw noExpansion("a logarithm multiplies a leading term of the equation");
    // Each differentiation multiplies a power by its exponent and by the rate, and lifts the exponent.
    let factor = ring.mul(term.coefficient, [field.powRational(site.rate, rational(order))]);
    for (let k = 0; k < order; k++) {
      factor = ring.mul(factor, [exponents.add(unknownOffsets[unknown], exponents.integer(lift * k)).value, field.one]);
    }
    matrix[equation][unknown] = ring.add(matrix[equation][unknown], factor);
  }
  const indicial = determinantByMinors(ring, matrix);
  if (indicial.length === 0) throw noExpansion("the linearised equations are degenerate");
  const { roots, rest } = rootsInField(field, indicial);
  const numeric = roots.filter((root) => field.estimate(root) !== undefined);
  const firstOpen = Math.min(...head.settled.map((settled, j) => settled - unknownOffsets[j].size));
  return {
    equationOffsets,
    unknownOffsets,
    matrix,
    resonances: numeric.map((root) => exponents.of(root)).sort((a, b) => a.size - b.size),
    degree: indicial.length - 1,
    complete: numeric.length === roots.length && rootsLieBelow(field, rest, firstOpen + 1e-4),
    stable,
  };
}
