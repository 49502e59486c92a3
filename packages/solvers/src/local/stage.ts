import {
  binomial,
  differentiatePolynomial,
  evaluatePolynomial,
  rational,
  rowReduce,
  trimPolynomial,
  type Polynomial,
} from "@seriatim/numbers";
import { EXPONENT_GAP, noExpansion, type Exponent, type Term } from "@seriatim/series";
import type { LinearPart } from "./linear-part.js";
import type { FreeConstant, Head, Site } from "./site.js";

/**
 * The term of each unknown at one stage e. The coefficients c are polynomials in L = log t and solve
 * M(e + d/dL) c = -residuals. Each resonance at e allows one more power of L, and leaves one coefficient open.
 */
export function solveStage<T>(
  site: Site<T>,
  part: LinearPart<T>,
  head: Head<T>,
  stage: Exponent<T>,
  residuals: readonly Polynomial<T>[],
): Term<T>[] {
  const { field, exponents } = site;
  const powers = part.unknownOffsets.map((offset) => exponents.add(stage, offset));
  const multiplicity = part.resonances.filter((resonance) => exponents.same(resonance, stage)).length;
  const logCount = Math.max(1, ...residuals.map((residual) => residual.length)) + multiplicity;
  if (powers.length === 1 && logCount === 1 && powers[0].size > head.settled[0] + EXPONENT_GAP) {
    // Nearly every stage of a single equation is this one division.
    const factor = evaluatePolynomial(field, part.matrix[0][0], stage.value);
    return [
      { exponent: powers[0], coefficient: residuals[0].map((residual) => field.neg(field.div(residual, factor))) },
    ];
  }
  const logs = Array.from({ length: logCount }, (_, log) => log);
  const columns: FreeConstant<T>[] = logs
    .toReversed()
    .flatMap((log) => powers.map((exponent, unknown) => ({ unknown, exponent, log })))
    .filter(({ unknown, exponent }) => exponent.size > head.settled[unknown] + EXPONENT_GAP);
  // Elimination leaves the last columns open, so those that the conditions fix go there.
  const isPrescribed = (column: FreeConstant<T>): number => Number(site.prescribed(column) !== undefined);
  if (multiplicity > 0) columns.sort((a, b) => isPrescribed(a) - isPrescribed(b));

  const derivatives = part.matrix.map((row) =>
    row.map((entry) => {
      let polynomial = entry;
      return logs.map((times) => {
        if (times > 0) polynomial = differentiatePolynomial(field, polynomial);
        return evaluatePolynomial(field, polynomial, stage.value);
      });
    }),
  );
  const augmented = logs
    .toReversed()
    .flatMap((power) =>
      residuals.map((residual, i) => [
        ...columns.map(({ unknown, log }) =>
          log < power ? field.zero : field.scale(derivatives[i][unknown][log - power], rational(binomial(log, power))),
        ),
        field.neg(residual[power] ?? field.zero),
      ]),
    );
  const { rows, pivots } = rowReduce(field, augmented);
  if (pivots.includes(columns.length)) throw noExpansion("the leading terms do not balance");

  const values = columns.map((column, c) => (pivots.includes(c) ? field.zero : site.choose(column, head.free)));
  const solved = pivots.map((_, r) => field.sub(rows[r][columns.length], field.dot(values, rows[r])));
  pivots.forEach((c, r) => (values[c] = solved[r]));
  const coefficients = powers.map(() => logs.map(() => field.zero));
  columns.forEach(({ unknown, log }, c) => (coefficients[unknown][log] = values[c]));
  return powers.map((exponent, j) => ({ exponent, coefficient: trimPolynomial(field, coefficients[j]) }));
}
