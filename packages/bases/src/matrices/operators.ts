import { attempt, compareRationals, floorRational, fromInteger, Q, rational, type Rational } from "@seriatim/numbers";
import { add, div, evaluate, mul, num, ONE, pow, sub, symbol, type Expr } from "@seriatim/symbolic";
import { noSuchMatrix, type CellPolynomials } from "./basis.js";
import type { Vector } from "./coordinates.js";

/** What an operator makes of each basis function: `factor` times a polynomial on each cell. */
export interface Images<T> {
  /** Indexed by function, then by cell. */
  readonly pieces: readonly (readonly Vector<T>[])[];
  /** A function of x that is no part of the matrix. */
  readonly factor: Expr;
}

/** The argument scale * x + shift. */
export interface Argument {
  readonly scale: Expr;
  readonly shift: Expr;
}

const cellsOf = <T>({ basis }: CellPolynomials<T>): number[] => Array.from({ length: basis.cells }, (_, cell) => cell);

export const distanceOf = <T>({ basis }: CellPolynomials<T>): Expr => sub(symbol("x"), basis.from);

/** Images that stay on the cell of their function. */
export function cellwise<T>(
  cellBasis: CellPolynomials<T>,
  on: (cell: number) => readonly Vector<T>[],
  factor = ONE,
): Images<T> {
  const cells = cellsOf(cellBasis);
  return {
    pieces: cells.flatMap((cell) => on(cell).map((vector) => cells.map((other) => (other === cell ? vector : [])))),
    factor,
  };
}

/** The operator that multiplies t^k by factors[k]. */
export function onPowers<T>(
  { coordinates, span }: CellPolynomials<T>,
  factors: readonly T[],
): (vector: Vector<T>) => Vector<T> {
  const [inPowers, powers] = [coordinates.inPowers(span), coordinates.powers(span)];
  return (vector) =>
    coordinates.combine(
      coordinates.combine(vector, inPowers).map((value, k) => coordinates.field.mul(value, factors[k])),
      powers,
    );
}

/** Within each cell; the jumps at the edges are ignored. */
export function derivativeImages<T>(
  cellBasis: CellPolynomials<T>,
  order: number,
  functions = cellBasis.functions,
): Images<T> {
  const { coordinates, width } = cellBasis;
  const { field, value } = cellBasis.scalars;
  const { map } = cellBasis.basis;
  const timesRest = (vector: Vector<T>): Vector<T> =>
    coordinates.combine([field.one, field.neg(field.one)], [vector, coordinates.timesT(vector)]);
  const isPlain =
    !("power" in map) || (map.kind === "rational" && field.isZero(field.sub(value(map.power), field.one)));
  const step = (vector: Vector<T>, k: number): Vector<T> => {
    const slope = coordinates.differentiate(vector);
    if (!("power" in map)) return coordinates.combine([field.div(field.one, width)], [slope]);
    // dt/dx = (1 - t)^2 / scale for the plain rational map.
    if (isPlain && map.kind === "rational")
      return coordinates.combine([field.div(field.one, value(map.scale))], [timesRest(timesRest(slope))]);
    // Otherwise x dt/dx is power t, or power t (1 - t), and x^r (d/dx)^r is the product of (x d/dx - k) over k < r.
    const euler = coordinates.timesT(map.kind === "rational" ? timesRest(slope) : slope);
    return coordinates.combine([value(map.power), fromInteger(field, -k)], [euler, vector]);
  };
  let images = functions;
  for (let k = 0; k < order; k++) images = images.map((vector) => step(vector, k));
  return cellwise(cellBasis, () => images, isPlain ? ONE : pow(distanceOf(cellBasis), num(-order)));
}

/** Integrals from the left end, or from 0 under the natural map. */
export function integralImages<T>(cellBasis: CellPolynomials<T>, order: number): Images<T> {
  const { coordinates, width, span, functions } = cellBasis;
  const { field, value } = cellBasis.scalars;
  const { map } = cellBasis.basis;
  if (map.kind === "rational") {
    throw noSuchMatrix(
      "The integral of a rational function is unbounded, so no such basis holds it.",
      "Use the derivative matrix.",
    );
  }
  if (map.kind === "power") {
    const factors = Array.from({ length: span }, (_, k) =>
      value(div(ONE, mul(...Array.from({ length: order }, (_, i) => add(mul(num(k), map.power), num(i + 1)))))),
    );
    const images = functions.map(onPowers(cellBasis, factors));
    return cellwise(cellBasis, () => images, pow(distanceOf(cellBasis), num(order)));
  }
  const cells = cellsOf(cellBasis);
  const atOne = coordinates.valuesAt(field.one, span + order);
  // Only the functions of the first cell are integrated; those of the others are the same, moved to the right.
  const first = functions.map((vector) => {
    let pieces = cells.map((cell) => (cell === 0 ? vector : []));
    for (let k = 0; k < order; k++) {
      let carried = field.zero;
      pieces = pieces.map((piece) => {
        const integral = coordinates.integrate(coordinates.combine([width], [piece]), carried);
        carried = field.dot(integral, atOne);
        return integral;
      });
    }
    return pieces;
  });
  return {
    pieces: cells.flatMap((cell) => first.map((pieces) => cells.map((other) => pieces[other - cell] ?? []))),
    factor: ONE,
  };
}

/** The functions at slope * t + shift. */
function substituted<T>({ coordinates, span, functions }: CellPolynomials<T>, slope: T, shift: T): Vector<T>[] {
  const rows = coordinates.run(span, coordinates.unit(0), (vector) =>
    coordinates.combine([slope, shift], [coordinates.timesT(vector), vector]),
  );
  return functions.map((vector) => coordinates.combine(vector, rows));
}

/** A single cell's polynomials continue beyond it. With several cells a function is zero off its own. */
export function delayImages<T>(cellBasis: CellPolynomials<T>, { scale, shift }: Argument): Images<T> {
  const { field, value } = cellBasis.scalars;
  const { map, from, to, cells } = cellBasis.basis;
  // The argument at the left end, in cell widths from there.
  const offset = div(mul(num(cells), sub(add(mul(scale, from), shift), from)), sub(to, from));
  if (map.kind === "rational" || (map.kind === "power" && !field.isZero(value(offset)))) {
    throw noSuchMatrix(
      "A function of this basis at such an argument is not a finite sum of its functions.",
      "Use a polynomial basis.",
    );
  }
  if (map.kind === "power")
    return cellwise(cellBasis, () => substituted(cellBasis, value(pow(scale, map.power)), field.zero));
  if (cells === 1) return cellwise(cellBasis, () => substituted(cellBasis, value(scale), value(offset)));
  const [slope, start] = [scale, offset].map((expr) =>
    attempt(() => evaluate(expr, Q), "inexact", "missing-parameter"),
  );
  const columns = cellsOf(cellBasis).map((cell) => {
    const left = slope && start && Q.add(start, Q.mul(slope, rational(cell)));
    const [low, high] = left && slope ? ([left, Q.add(left, slope)] as Rational[]).sort(compareRationals) : [];
    const source = low ? floorRational(low) : 0n;
    const outside = low && (high.n <= 0n || source >= cells);
    if (!left || !slope || (!outside && compareRationals(high, rational(source + 1n)) > 0)) {
      throw noSuchMatrix(
        "The argument moves a jump of the basis into the inside of a cell.",
        "Shift by a whole number of cells, and scale by the reciprocal of a whole number.",
      );
    }
    return {
      source: Number(source),
      images: substituted(cellBasis, field.fromRational(slope), field.fromRational(Q.sub(left, rational(source)))),
    };
  });
  const pieces = cellsOf(cellBasis).flatMap((cell) =>
    cellBasis.functions.map((_, m) => columns.map(({ source, images }) => (source === cell ? images[m] : []))),
  );
  return { pieces, factor: ONE };
}

/** Each function times the expansion with these coefficients. */
export function productImages<T>(cellBasis: CellPolynomials<T>, coefficients: readonly T[]): Images<T> {
  const { coordinates, functions, span } = cellBasis;
  return cellwise(cellBasis, (cell) => {
    const sum = coordinates.combine(
      coefficients.slice(cell * functions.length, (cell + 1) * functions.length),
      functions,
    );
    const rows = coordinates.run(span, sum, (vector) => coordinates.timesT(vector));
    return functions.map((vector) => coordinates.combine(vector, rows));
  });
}
