import { jacobi, LEGENDRE, zerosOf } from "@seriatim/bases";
import {
  doubles,
  factorial,
  factorize,
  fallingFactorial,
  floats,
  invert,
  multiplyMatrices,
  multiplyVector,
  rational,
  transpose,
  type BigFloat,
  type RealField,
} from "@seriatim/numbers";
import { ONE, ZERO } from "@seriatim/symbolic";
import type { JetFunction, OdeSystem } from "../../local/index.js";

/** One interval. The highest derivative of each unknown is the polynomial through its `rates`, unknown by unknown. */
export interface Cell<T> {
  readonly x: T;
  readonly length: T;
  readonly state: readonly T[];
  readonly rates: readonly T[];
}

/** A cell's equations, linearised in doubles: a change of state moves the rates by -byState times it. */
export interface LinearCell {
  solve(residuals: readonly number[]): number[];
  /** One row for each entry of the state. */
  readonly byState: readonly (readonly number[])[];
  /** The derivatives of the state at the far end by the rates, and by the state with the rates following it. */
  readonly endByRates: readonly (readonly number[])[];
  readonly endByState: readonly (readonly number[])[];
}

/** A conversion of the big floats in which the tables are made. */
type Convert<T> = (value: BigFloat) => T;

/**
 * Collocation for a system of mixed order (Ascher, Christiansen and Russell 1979), at Gauss points for boundary value
 * problems or at Radau points for stiff steps. Residuals are in the field; Jacobians need only doubles.
 */
export class Collocation<T> {
  private readonly nodes: T[];
  /** integrals[k][i][j]: the k-fold integral of Lagrange's polynomial j at node i. The last row is for s = 1. */
  private readonly integrals: T[][][];
  private readonly roughIntegrals: number[][][];
  private readonly toMonomials: T[][];
  /** Rows that give the last two Chebyshev coefficients. */
  private readonly toLastTerms: T[][];
  private readonly residualsAt: JetFunction<T>;
  private readonly linearizedAt: JetFunction<number>;
  readonly wide: RealField<BigFloat>;

  constructor(
    readonly system: OdeSystem,
    readonly field: RealField<T>,
    convert: Convert<T>,
    readonly stages: number,
    kind: "gauss" | "radau",
    /** The field for `polynomials`, whose coefficients cancel by up to 3 bits for each stage. */
    readonly evaluation: RealField<T> = field,
  ) {
    // Powers of s on [0, 1] cost about 2.6 bits a degree.
    const wide = (this.wide = floats(field.bits + 3 * stages + 16));
    const nodes =
      kind === "gauss"
        ? zerosOf(wide, LEGENDRE, stages)
        : [...zerosOf(wide, { family: jacobi, parameters: [ONE, ZERO] }, stages - 1), wide.one];
    const highest = Math.max(...system.orders);
    const powers = [...nodes, wide.one].map((node) => {
      const row = [wide.one];
      while (row.length < stages + highest) row.push(wide.mul(row[row.length - 1], node));
      return row;
    });
    const toMonomials = invert(
      wide,
      powers.slice(0, stages).map((row) => row.slice(0, stages)),
    );
    const integrals = Array.from({ length: highest + 1 }, (_, k) => {
      const ofPowers = powers.map((row) =>
        nodes.map((_, p) => wide.scale(row[p + k], rational(1, fallingFactorial(p + k, k)))),
      );
      return multiplyMatrices(wide, ofPowers, toMonomials);
    });
    const [second, first] = toMonomials.slice(-2);
    const centred = second.map((entry, j) => wide.add(entry, wide.scale(first[j], rational(stages - 1, 2))));
    this.toLastTerms = [first, centred].map((row, k) =>
      row.map((entry) => convert(wide.ldexp(entry, 3 + 2 * k - 2 * stages))),
    );
    this.toMonomials = toMonomials.map((row) => row.map(convert));
    this.nodes = nodes.map(convert);
    this.integrals = integrals.map((matrix) => matrix.map((row) => row.map(convert)));
    this.roughIntegrals = integrals.map((matrix) => matrix.map((row) => row.map(wide.toNumber)));
    this.residualsAt = system.reduced.in(field);
    this.linearizedAt = system.reduced.in(doubles, true);
  }

  pointsOf({ x, length }: Pick<Cell<T>, "x" | "length">): T[] {
    return this.nodes.map((node) => this.field.add(x, this.field.mul(node, length)));
  }

  /** The equations at the nodes, node by node, and the jet at the far end. */
  evaluate(cell: Cell<T>): { residuals: T[]; end: T[] } {
    const jets = this.jetsOf(cell);
    const residuals = this.pointsOf(cell).flatMap((x, i) => this.residualsAt(x, this.system.reader(jets[i])));
    return { residuals, end: jets[this.stages] };
  }

  /** `strength` multiplies the terms of an explicit system other than the highest derivatives. */
  linearize(cell: Cell<T>, strength = 1): LinearCell {
    const { system, field, stages } = this;
    const { stateSize, unknowns, orders, slots } = system;
    const h = field.toNumber(cell.length);
    const jets = this.jetsOf(cell);
    const shares = [...this.nodes.map(field.toNumber), 1];
    /** Adds `weight` times the derivatives of one jet entry at node i to the two rows. */
    const accumulate = (
      i: number,
      unknown: number,
      order: number,
      weight: number,
      byRates: number[],
      byState: number[],
    ): void => {
      const depth = orders[unknown] - order;
      const factor = weight * h ** depth;
      this.roughIntegrals[depth][i].forEach((entry, j) => (byRates[unknown * stages + j] += factor * entry));
      for (let q = 0, term = weight; q < depth; term *= (shares[i] * h) / ++q)
        byState[system.position(unknown, order + q)] += term;
    };
    const blank = (rows: number, columns: number): number[][] =>
      Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
    const size = stages * unknowns.length;
    const [local, coupling] = [blank(size, size), blank(size, stateSize)];
    this.pointsOf(cell).forEach((x, i) => {
      const values = this.linearizedAt(field.toNumber(x), system.reader(jets[i].map(field.toNumber)));
      system.reduced.partials.forEach(({ equation, unknown, order }, p) => {
        const row = i * unknowns.length + equation;
        accumulate(
          i,
          unknown,
          order,
          values[unknowns.length + p] * (order < orders[unknown] ? strength : 1),
          local[row],
          coupling[row],
        );
      });
    });
    const [endByRates, direct] = [blank(stateSize, size), blank(stateSize, stateSize)];
    slots
      .slice(0, stateSize)
      .forEach(({ unknown, order }, row) => accumulate(stages, unknown, order, 1, endByRates[row], direct[row]));
    const solve = factorize(doubles, local);
    const byState = transpose(coupling).map(solve);
    const endByState = direct.map((row, r) => row.map((entry, c) => entry - doubles.dot(endByRates[r], byState[c])));
    return { solve, byState, endByRates, endByState };
  }

  /** log2 of the error in the last state entry of each unknown, judged by the last Chebyshev terms of its rate. */
  errorSizes(cell: Cell<T>): number[] {
    const { field, stages } = this;
    return this.system.orders.map((order, j) => {
      const terms = multiplyVector(field, this.toLastTerms, cell.rates.slice(j * stages, (j + 1) * stages));
      const size = Math.max(field.magnitude(terms[0]), field.magnitude(terms[1]) - 2);
      return order === 0 ? size : size + field.magnitude(cell.length) - Math.log2(4 * stages);
    });
  }

  /** Each entry of the jet as a polynomial in s = (x - cell.x) / cell.length. */
  polynomials(cell: Cell<T>): T[][] {
    const { system, stages, toMonomials, evaluation: field } = this;
    const result: T[][] = [];
    system.orders.forEach((highest, j) => {
      let polynomial = multiplyVector(field, toMonomials, cell.rates.slice(j * stages, (j + 1) * stages));
      for (let order = highest; ; order--) {
        result[system.position(j, order)] = polynomial;
        if (order === 0) break;
        const integral = polynomial.map((term, k) =>
          field.scale(field.mul(term, cell.length), { n: 1n, d: BigInt(k + 1) }),
        );
        polynomial = [cell.state[system.position(j, order - 1)], ...integral];
      }
    });
    return result;
  }

  private jetsOf({ length, state, rates }: Cell<T>): T[][] {
    const { system, field, stages } = this;
    const ratesOf = system.orders.map((_, j) => rates.slice(j * stages, (j + 1) * stages));
    const powersOver = (base: T, divisor: (k: number) => bigint): T[] => {
      let power = field.one;
      return this.integrals.map((_, k) =>
        k === 0 ? power : field.scale((power = field.mul(power, base)), { n: 1n, d: divisor(k) }),
      );
    };
    const lengthPowers = powersOver(length, () => 1n);
    return [...this.nodes, field.one].map((node, i) => {
      const taylor = powersOver(field.mul(node, length), factorial);
      return system.slots.map(({ unknown, order }) => {
        const depth = system.orders[unknown] - order;
        if (depth === 0 && i < stages) return ratesOf[unknown][i];
        let value = field.mul(lengthPowers[depth], field.dot(this.integrals[depth][i], ratesOf[unknown]));
        for (let q = depth - 1; q >= 0; q--)
          value = field.add(value, field.mul(taylor[q], state[system.position(unknown, order + q)]));
        return value;
      });
    });
  }
}

/** The scheme that suits a precision. `variety`, from 0 to 1, changes its number of stages. */
export function preciseCollocation(
  system: OdeSystem,
  bits: number,
  variety: number,
  kind: "gauss" | "radau",
): Collocation<BigFloat> {
  const stages = Math.min(120, Math.ceil(4 + bits / 4.5 + 3 * variety));
  return new Collocation(system, floats(bits + 48), (value) => value, stages, kind, floats(bits + 48 + 3 * stages));
}

/** Applies a solver in doubles to a vector of any size, by scaling it to size one and back. */
export function throughDoubles<T>(
  field: RealField<T>,
  solve: (values: number[]) => number[],
): (values: readonly T[]) => T[] {
  return (values) => {
    const size = Math.round(values.reduce((most, value) => Math.max(most, field.magnitude(value)), -1e6));
    const shift = field.bits > doubles.bits ? size : 0;
    return solve(values.map((value) => field.toNumber(field.ldexp(value, -shift)))).map((value) =>
      field.ldexp(field.fromNumber(value), shift),
    );
  };
}
