import { bind, compile, infiniteSign, type Exact, type Expr } from "@seriatim/symbolic";
import { GeneralizedAlgebra, type GeneralizedSeries } from "../generalized/algebra.js";
import { Exponents } from "../generalized/exponent.js";
import { Lattice, refining } from "../generalized/lattice.js";
import type { SeriesField } from "./field.js";
import { termsBelow, type ExactTerm, type Place } from "./terms.js";

/** The user's variable as a series in the small one. */
export function variableAt(
  algebra: GeneralizedAlgebra<Exact>,
  field: SeriesField,
  place: Place,
): GeneralizedSeries<Exact> {
  const linear = (exponent: number): GeneralizedSeries<Exact> =>
    algebra.monomial(field.fromInteger(place.direction), algebra.exponents.integer(exponent));
  return infiniteSign(place.point) ? linear(-1) : algebra.add(algebra.monomial(field.fromExpr(place.point)), linear(1));
}

/** The terms of a formula with exponents below `order`. Poles, removable singularities and logarithms are allowed. */
export function expandFormula(field: SeriesField, place: Place, formula: Expr, order: number): ExactTerm[] {
  const program = compile([formula]);
  const holder = { lattice: new Lattice(new Exponents(field)) };
  return refining(holder, () => {
    const { lattice } = holder;
    const algebra = new GeneralizedAlgebra(lattice, field.one);
    const leaves = program.leaves.map((leaf) =>
      leaf.kind === "symbol" && leaf.name === place.variable
        ? variableAt(algebra, field, place)
        : algebra.monomial(field.fromExpr(leaf)),
    );
    const [{ shift, body }] = bind(program, algebra)(leaves);
    const terms = body
      .take(Math.min(body.length, lattice.countUpTo(order - shift.size)))
      .map((coefficient, k) => ({ exponent: algebra.exponents.add(shift, lattice.at(k)), coefficient }));
    return termsBelow(field, terms, order);
  });
}
