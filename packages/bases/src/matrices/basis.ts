import { factorize, rational, SeriatimError, transpose, type Control, type LinearSolver } from "@seriatim/numbers";
import { mul, num, ONE, sub, type Expr } from "@seriatim/symbolic";
import { isOrthogonal, type FamilyChoice } from "../family.js";
import { polynomialsOf, recurrenceOf, type Scalars } from "../polynomials.js";
import { Coordinates, padded, powerRecurrence, type Vector } from "./coordinates.js";

/**
 * How the variable t of the polynomials follows from x: over [0, 1] on each equal cell; as x itself; as
 * ((x - from)/(to - from))^power; or as x^power/(x^power + scale) on the half line.
 */
export type BasisMap =
  | { readonly kind: "cell" | "natural" }
  | { readonly kind: "power"; readonly power: Expr }
  | { readonly kind: "rational"; readonly power: Expr; readonly scale: Expr };

/** The column of functions Phi, listed cell by cell. */
export interface Basis {
  readonly choice: FamilyChoice;
  /** The number of functions on a cell. */
  readonly count: number;
  readonly cells: number;
  readonly map: BasisMap;
  /** [0, 1] for the natural and the rational map, which ignore it. */
  readonly from: Expr;
  readonly to: Expr;
  /** The functions are the Haar combinations of the cells' constants. */
  readonly haar?: boolean;
}

export function noSuchMatrix(reason: string, hint: string): SeriatimError {
  return new SeriatimError("no-such-matrix", reason, hint);
}

/** The polynomials of one cell, in the family itself if it has a recurrence, and otherwise in powers of t. */
export class CellPolynomials<T> {
  readonly coordinates: Coordinates<T>;
  readonly functions: readonly Vector<T>[];
  /** One more than the highest degree. */
  readonly span: number;
  readonly width: T;
  private solveSquare?: LinearSolver<T>;
  private solveGram?: LinearSolver<T>;
  private means: Vector<T> = [];

  constructor(
    readonly scalars: Scalars<T>,
    readonly basis: Basis,
    readonly control: Control,
  ) {
    const { field, value } = scalars;
    const { choice, count, map, from, to, cells } = basis;
    const placement = map.kind === "natural" ? "natural" : "cell";
    const recurrence = isOrthogonal(choice) ? recurrenceOf(scalars, choice, placement) : powerRecurrence(field);
    const coordinates = (this.coordinates = new Coordinates(field, recurrence, control));
    this.functions = isOrthogonal(choice)
      ? Array.from({ length: count }, (_, m) => coordinates.unit(m))
      : polynomialsOf(scalars, choice, count);
    this.span = Math.max(...this.functions.map((vector) => vector.length));
    this.width = value(mul(sub(to, from), num(1, cells)));
  }

  /** Whether the family's first n functions span the polynomials of degree below n, and do not depend on n. */
  get isNested(): boolean {
    const { family } = this.basis.choice;
    return !("list" in family) || family.truncates === true;
  }

  /** The mean values over the cell, in x, of the first `count` working polynomials. */
  plainMoments(count: number): Vector<T> {
    const { coordinates } = this;
    const { field, value } = this.scalars;
    const { map } = this.basis;
    if (this.means.length >= count) return this.means;
    if (map.kind === "power") {
      const means = Array.from({ length: count }, (_, k) =>
        field.div(field.one, field.add(field.one, field.scale(value(map.power), rational(k)))),
      );
      return (this.means = coordinates.inPowers(count).map((powers) => field.dot(powers, means)));
    }
    const atOne = coordinates.valuesAt(field.one, count + 1);
    return (this.means = Array.from({ length: count }, (_, m) =>
      field.dot(coordinates.integrate(coordinates.unit(m), field.zero), atOne),
    ));
  }

  /** Row m: the functional with these moments, applied to function m times each of `count` working polynomials. */
  innerProducts(moments: (count: number) => Vector<T>, count: number): Vector<T>[] {
    const { coordinates, span } = this;
    const { field } = this.scalars;
    const length = span + count;
    // The rows shorten as the recurrence runs; what is lost at their ends is never read.
    const rows = coordinates.run(span, moments(length), (row) =>
      coordinates.functionalTimesT(padded(field, row, length)),
    );
    return this.functions.map((vector) => padded(field, coordinates.combine(vector, rows), count));
  }

  gram(moments: (count: number) => Vector<T>): T[][] {
    const { field } = this.scalars;
    const rows = this.innerProducts(moments, this.span);
    return isOrthogonal(this.basis.choice)
      ? rows.map((row) => [...row])
      : rows.map((row) => this.functions.map((vector) => field.dot(vector, row)));
  }

  /** The coefficients of the best approximation in the mean square, from the inner products with the functions. */
  fromInnerProducts(products: Vector<T>): T[] {
    this.solveGram ??= factorize(
      this.scalars.field,
      this.gram((count) => this.plainMoments(count)),
    );
    return this.solveGram(products);
  }

  /**
   * Expands polynomials in the functions. What they do not span is cut off: by dropping the higher terms of a nested
   * family, and by least squares in any other.
   */
  expander(longest: number): (vector: Vector<T>) => { coefficients: T[]; exact: boolean } {
    const { field } = this.scalars;
    const { count, choice } = this.basis;
    if (isOrthogonal(choice))
      return (vector) => ({ coefficients: padded(field, vector, count), exact: vector.length <= count });
    if (this.span === count && longest <= count) {
      const solve = (this.solveSquare ??= factorize(
        field,
        transpose(this.functions.map((vector) => padded(field, vector, count))),
      ));
      return (vector) => ({
        coefficients: vector.length === 0 ? padded(field, vector, count) : solve(padded(field, vector, count)),
        exact: true,
      });
    }
    if (this.isNested) {
      const longer = new CellPolynomials(this.scalars, { ...this.basis, count: longest }, this.control).expander(
        longest,
      );
      return (vector) => ({ coefficients: longer(vector).coefficients.slice(0, count), exact: vector.length <= count });
    }
    const products = this.innerProducts((length) => this.plainMoments(length), longest);
    return (vector) => {
      const coefficients = this.fromInnerProducts(products.map((row) => field.dot(vector, row)));
      const rest = this.coordinates.combine([field.neg(field.one), ...coefficients], [vector, ...this.functions]);
      return { coefficients, exact: rest.length === 0 };
    };
  }

  /** The integral of the family's weight: in x over a cell, and in the family's own variable under any other map. */
  get weightedMass(): Expr | undefined {
    const { choice, map, from, to, cells } = this.basis;
    if (!isOrthogonal(choice)) return undefined;
    return mul(
      choice.family.mass(choice.parameters),
      map.kind === "cell" ? mul(sub(to, from), num(1, 2 * cells)) : ONE,
    );
  }
}
