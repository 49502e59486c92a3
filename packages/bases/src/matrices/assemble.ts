import { fromInteger, invert, rational, transpose, type Ring } from "@seriatim/numbers";
import { isNumber, ONE, type Expr } from "@seriatim/symbolic";
import { isOrthogonal } from "../family.js";
import { haarCoefficients, haarValues } from "../haar.js";
import { CellPolynomials, noSuchMatrix } from "./basis.js";
import { caputoImages, projectedCaputo, type CaputoOrder } from "./caputo.js";
import type { Vector } from "./coordinates.js";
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

const plain = <T>(rows: readonly (readonly T[])[], exact = true): Assembled<T> => ({ rows, factor: ONE, exact });

function padded<T>(ring: Ring<T>, vector: Vector<T>, length: number): T[] {
  return Array.from({ length }, (_, j) => vector[j] ?? ring.zero);
}

/** The rows of the Haar functions, from those of the cells' constants. */
function haarRows<T>({ basis, coordinates }: CellPolynomials<T>, rows: readonly Vector<T>[]): readonly Vector<T>[] {
  const { field } = coordinates;
  return basis.haar
    ? haarValues(field, basis.cells).map((values) => padded(field, coordinates.combine(values, rows), rows[0].length))
    : rows;
}

/** Images in terms of the basis, or if `widened` of as many more functions of the family as make that exact. */
function expand<T>(own: CellPolynomials<T>, { pieces, factor }: Images<T>, widened: boolean): Assembled<T> {
  const { basis, scalars, control } = own;
  const longest = pieces.reduce((most, row) => Math.max(most, ...row.map((piece) => piece.length)), 0);
  const count = widened && own.isNested && !basis.haar ? Math.max(basis.count, longest) : basis.count;
  const expander = (count === basis.count ? own : new CellPolynomials(scalars, { ...basis, count }, control)).expander(
    longest,
  );
  const zero = expander([]);
  const parts = pieces.map((row) => row.map((piece) => (piece.length === 0 ? zero : expander(piece))));
  const exact = parts.every((row) => row.every((part) => part.exact));
  if (widened && !exact)
    throw noSuchMatrix("No further functions of this basis make the relation exact.", "Leave exact out.");
  const rows = haarRows(
    own,
    parts.map((row) => row.flatMap((part) => part.coefficients)),
  );
  return { rows: basis.haar ? rows.map((row) => haarCoefficients(scalars.field, row)) : rows, factor, exact };
}

/** The Gram matrix of one cell: in x, or under the family's weight. */
export function cellGram<T>(own: CellPolynomials<T>, weighted: boolean): T[][] {
  const { field, value } = own.scalars;
  const mass = weighted ? own.weightedMass : undefined;
  if (mass) return own.gram((count) => padded(field, [value(mass)], count));
  if (own.basis.map.kind === "natural" || own.basis.map.kind === "rational") {
    throw noSuchMatrix(
      "Without a weight the integrals over an infinite interval diverge.",
      "Use an orthogonal family with weight=family.",
    );
  }
  return own.gram((count) => own.plainMoments(count).map((mean) => field.mul(mean, own.width)));
}

function gram<T>(own: CellPolynomials<T>, weighted: boolean): Assembled<T> {
  const { field } = own.scalars;
  const { choice, map, cells, count } = own.basis;
  const onCell = isOrthogonal(choice) && typeof choice.family.weight === "function";
  if (weighted && !onCell && map.kind !== "natural") {
    throw noSuchMatrix(`The ${choice.family.name} polynomials have no weight on this interval.`, "Set weight=none.");
  }
  const block = cellGram(own, weighted);
  const rows = Array.from({ length: cells }, (_, cell) =>
    block.map((row) => padded(field, [...padded(field, [], cell * count), ...row], cells * count)),
  );
  return plain(haarRows(own, transpose(haarRows(own, rows.flat()))));
}

function monomials<T>(own: CellPolynomials<T>, inverse: boolean): Assembled<T> {
  const { coordinates, span, functions, width } = own;
  const { field, value } = own.scalars;
  const { map, cells, count, from, haar } = own.basis;
  if (haar) throw noSuchMatrix("Haar functions are steps, not polynomials.", "Use the kind values for their heights.");
  if (inverse && (cells > 1 || span > count))
    throw noSuchMatrix("This basis does not span the first powers of x.", "Leave inverse out.");
  const rows = Array.from({ length: cells }, (_, cell) => {
    const shift = field.neg(field.add(field.div(value(from), width), fromInteger(field, cell)));
    const powers =
      map.kind === "cell" ? coordinates.inPowers(span, field.div(field.one, width), shift) : coordinates.inPowers(span);
    return functions.map((vector) => padded(field, coordinates.combine(vector, powers), span));
  }).flat();
  return plain(inverse ? invert(field, rows) : rows);
}

function values<T>(own: CellPolynomials<T>, order: number): Assembled<T> {
  const { field } = own.scalars;
  const { map, count } = own.basis;
  if (map.kind !== "cell")
    throw noSuchMatrix("Midpoints need polynomials on a finite interval.", "Use such a basis, or set an interval.");
  const { pieces } = order < 0 ? integralImages(own, -order) : derivativeImages(own, order);
  const atNodes = Array.from({ length: count }, (_, i) =>
    own.coordinates.valuesAt(field.fromRational(rational(2 * i + 1, 2 * count)), own.span + Math.max(0, -order)),
  );
  return plain(
    haarRows(
      own,
      pieces.map((row) => row.flatMap((piece) => atNodes.map((node) => field.dot(piece, node)))),
    ),
  );
}

/** The functions of the one cell at an argument, if there is one. */
function composed<T>(own: CellPolynomials<T>, argument?: Argument): readonly Vector<T>[] {
  if (!argument || (isNumber(argument.scale, 1) && isNumber(argument.shift, 0))) return own.functions;
  if (own.basis.cells > 1)
    throw noSuchMatrix("Here an argument needs a single cell.", "Multiply the delay matrix by this one.");
  return delayImages(own, argument).pieces.map(([piece]) => piece);
}

export function assemble<T>(own: CellPolynomials<T>, operation: Operation, widened: boolean): Assembled<T> {
  const { haar, cells } = own.basis;
  const { field, value } = own.scalars;
  if (haar && (operation.kind === "derivative" || (operation.kind === "values" && operation.order > 0))) {
    throw noSuchMatrix(
      "Haar functions are steps: their derivatives are Dirac deltas, which no sum of Haar functions gives.",
      "Expand the highest derivative in Haar functions, and use the integral matrix.",
    );
  }
  switch (operation.kind) {
    case "derivative":
      return expand(own, derivativeImages(own, operation.order, composed(own, operation.argument)), widened);
    case "integral":
      return expand(own, integralImages(own, operation.order), widened);
    case "delay":
      return expand(own, delayImages(own, operation.argument), widened);
    case "caputo": {
      const functions = composed(own, operation.argument);
      if (operation.projected) return plain(projectedCaputo(own, operation, functions), false);
      return expand(own, caputoImages(own, operation, functions), widened);
    }
    case "product": {
      const given = operation.coefficients.map(value);
      const onCells = haar ? padded(field, own.coordinates.combine(given, haarValues(field, cells)), cells) : given;
      return expand(own, productImages(own, onCells), widened);
    }
    case "gram":
      return gram(own, operation.weighted);
    case "monomial":
      return monomials(own, operation.inverse);
    case "values":
      return values(own, operation.order);
  }
}
