import { fromInteger, invert, rational, transpose } from "@seriatim/numbers";
import { isNumber, ONE, type Expr } from "@seriatim/symbolic";
import { isOrthogonal } from "../family.js";
import { haarCoefficients, haarValues } from "../haar.js";
import { CellPolynomials, noSuchMatrix } from "./basis.js";
import { caputoImages, projectedCaputo, type CaputoOrder } from "./caputo.js";
import { padded, type Vector } from "./coordinates.js";
import {
  delayImages,
  derivativeImages,
  integralImages,
  productImages,
  type Argument,
  type Images,
} from "./operators.js";

export type Operation =
  | { readonly kind: "derivative"; readonly order: number; readonly argument?: Argument }
  | { readonly kind: "integral"; readonly order: number }
  | { readonly kind: "product"; readonly coefficients: readonly Expr[] }
  | { readonly kind: "gram"; readonly weighted: boolean }
  | { readonly kind: "delay"; readonly argument: Argument }
  | ({ readonly kind: "caputo"; readonly argument?: Argument; readonly projected: boolean } & CaputoOrder)
  | { readonly kind: "monomial"; readonly inverse: boolean }
  /** A derivative, or for a negative order a repeated integral, at equally spaced midpoints. */
  | { readonly kind: "values"; readonly order: number };

export interface Assembled<T> {
  readonly rows: readonly (readonly T[])[];
  /** A function of x that multiplies the matrix. */
  readonly factor: Expr;
  /** False if terms outside the basis were cut off. */
  readonly exact: boolean;
}

const withoutFactor = <T>(rows: readonly (readonly T[])[], exact = true): Assembled<T> => ({
  rows,
  factor: ONE,
  exact,
});

/** The rows of the Haar functions, from those of the cells' constants. */
function haarRows<T>({ basis, coordinates }: CellPolynomials<T>, rows: readonly Vector<T>[]): readonly Vector<T>[] {
  const { field } = coordinates;
  return basis.haar
    ? haarValues(field, basis.cells).map((values) => padded(field, coordinates.combine(values, rows), rows[0].length))
    : rows;
}

/** Images in terms of the basis, or if `widened` of as many more functions of the family as make that exact. */
function expand<T>(cellBasis: CellPolynomials<T>, { pieces, factor }: Images<T>, widened: boolean): Assembled<T> {
  const { basis, scalars, control } = cellBasis;
  const longest = pieces.reduce((most, row) => Math.max(most, ...row.map((piece) => piece.length)), 0);
  const count = widened && cellBasis.isNested && !basis.haar ? Math.max(basis.count, longest) : basis.count;
  const expander = (
    count === basis.count ? cellBasis : new CellPolynomials(scalars, { ...basis, count }, control)
  ).expander(longest);
  const zero = expander([]);
  const parts = pieces.map((row) => row.map((piece) => (piece.length === 0 ? zero : expander(piece))));
  const exact = parts.every((row) => row.every((part) => part.exact));
  if (widened && !exact)
    throw noSuchMatrix("No further functions of this basis make the relation exact.", "Leave exact out.");
  const rows = haarRows(
    cellBasis,
    parts.map((row) => row.flatMap((part) => part.coefficients)),
  );
  return { rows: basis.haar ? rows.map((row) => haarCoefficients(scalars.field, row)) : rows, factor, exact };
}

/** The Gram matrix of one cell: in x, or under the family's weight. */
export function cellGram<T>(cellBasis: CellPolynomials<T>, weighted: boolean): T[][] {
  const { field, value } = cellBasis.scalars;
  const mass = weighted ? cellBasis.weightedMass : undefined;
  if (mass) return cellBasis.gram((count) => padded(field, [value(mass)], count));
  if (cellBasis.basis.map.kind === "natural" || cellBasis.basis.map.kind === "rational") {
    throw noSuchMatrix(
      "Without a weight the integrals over an infinite interval diverge.",
      "Use an orthogonal family with weight=family.",
    );
  }
  return cellBasis.gram((count) => cellBasis.plainMoments(count).map((mean) => field.mul(mean, cellBasis.width)));
}

function gram<T>(cellBasis: CellPolynomials<T>, weighted: boolean): Assembled<T> {
  const { field } = cellBasis.scalars;
  const { choice, map, cells, count } = cellBasis.basis;
  const onCell = isOrthogonal(choice) && typeof choice.family.weight === "function";
  if (weighted && !onCell && map.kind !== "natural") {
    throw noSuchMatrix(`The ${choice.family.name} polynomials have no weight on this interval.`, "Set weight=none.");
  }
  const block = cellGram(cellBasis, weighted);
  const rows = Array.from({ length: cells }, (_, cell) =>
    block.map((row) => padded(field, [...padded(field, [], cell * count), ...row], cells * count)),
  );
  return withoutFactor(haarRows(cellBasis, transpose(haarRows(cellBasis, rows.flat()))));
}

function monomials<T>(cellBasis: CellPolynomials<T>, inverse: boolean): Assembled<T> {
  const { coordinates, span, functions, width } = cellBasis;
  const { field, value } = cellBasis.scalars;
  const { map, cells, count, from, haar } = cellBasis.basis;
  if (haar) throw noSuchMatrix("Haar functions are steps, not polynomials.", "Use the kind values for their heights.");
  if (inverse && (cells > 1 || span > count))
    throw noSuchMatrix("This basis does not span the first powers of x.", "Leave inverse out.");
  const rows = Array.from({ length: cells }, (_, cell) => {
    const shift = field.neg(field.add(field.div(value(from), width), fromInteger(field, cell)));
    const powers =
      map.kind === "cell" ? coordinates.inPowers(span, field.div(field.one, width), shift) : coordinates.inPowers(span);
    return functions.map((vector) => padded(field, coordinates.combine(vector, powers), span));
  }).flat();
  return withoutFactor(inverse ? invert(field, rows) : rows);
}

function values<T>(cellBasis: CellPolynomials<T>, order: number): Assembled<T> {
  const { field } = cellBasis.scalars;
  const { map, count } = cellBasis.basis;
  if (map.kind !== "cell")
    throw noSuchMatrix("Midpoints need polynomials on a finite interval.", "Use such a basis, or set an interval.");
  const { pieces } = order < 0 ? integralImages(cellBasis, -order) : derivativeImages(cellBasis, order);
  const atNodes = Array.from({ length: count }, (_, i) =>
    cellBasis.coordinates.valuesAt(
      field.fromRational(rational(2 * i + 1, 2 * count)),
      cellBasis.span + Math.max(0, -order),
    ),
  );
  return withoutFactor(
    haarRows(
      cellBasis,
      pieces.map((row) => row.flatMap((piece) => atNodes.map((node) => field.dot(piece, node)))),
    ),
  );
}

/** The functions of the one cell at an argument, if there is one. */
function composed<T>(cellBasis: CellPolynomials<T>, argument?: Argument): readonly Vector<T>[] {
  if (!argument || (isNumber(argument.scale, 1) && isNumber(argument.shift, 0))) return cellBasis.functions;
  if (cellBasis.basis.cells > 1)
    throw noSuchMatrix("Here an argument needs a single cell.", "Multiply the delay matrix by this one.");
  return delayImages(cellBasis, argument).pieces.map(([piece]) => piece);
}

export function assemble<T>(cellBasis: CellPolynomials<T>, operation: Operation, widened: boolean): Assembled<T> {
  const { haar, cells } = cellBasis.basis;
  const { field, value } = cellBasis.scalars;
  if (haar && (operation.kind === "derivative" || (operation.kind === "values" && operation.order > 0))) {
    throw noSuchMatrix(
      "Haar functions are steps: their derivatives are Dirac deltas, which no sum of Haar functions gives.",
      "Expand the highest derivative in Haar functions, and use the integral matrix.",
    );
  }
  switch (operation.kind) {
    case "derivative":
      return expand(
        cellBasis,
        derivativeImages(cellBasis, operation.order, composed(cellBasis, operation.argument)),
        widened,
      );
    case "integral":
      return expand(cellBasis, integralImages(cellBasis, operation.order), widened);
    case "delay":
      return expand(cellBasis, delayImages(cellBasis, operation.argument), widened);
    case "caputo": {
      const functions = composed(cellBasis, operation.argument);
      if (operation.projected) return withoutFactor(projectedCaputo(cellBasis, operation, functions), false);
      return expand(cellBasis, caputoImages(cellBasis, operation, functions), widened);
    }
    case "product": {
      const given = operation.coefficients.map(value);
      const onCells = haar
        ? padded(field, cellBasis.coordinates.combine(given, haarValues(field, cells)), cells)
        : given;
      return expand(cellBasis, productImages(cellBasis, onCells), widened);
    }
    case "gram":
      return gram(cellBasis, operation.weighted);
    case "monomial":
      return monomials(cellBasis, operation.inverse);
    case "values":
      return values(cellBasis, operation.order);
  }
}
