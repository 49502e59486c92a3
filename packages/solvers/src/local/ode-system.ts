import { analyseStructure, type Structure } from "@seriatim/problem";
import {
  add,
  differentiate,
  div,
  isNumber,
  partialDerivative,
  replace,
  unknown,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { Equations, type Slot } from "./equations.js";

export function isLinear(expr: Expr): boolean {
  return unknownsOf(...unknownsOf(expr).map((term) => partialDerivative(expr, term))).length === 0;
}

/**
 * An ODE or a DAE of any index, as an implicit ODE for the highest derivatives. Equation i is differentiated c[i] times
 * (Pryce 2001); its lower derivatives become constraints, which hold everywhere once they hold at one point.
 *
 * A jet lists the state, which is every lower derivative, and then the highest derivative of each unknown.
 */
export class OdeSystem {
  readonly structure: Structure;
  /** The equations as written. */
  readonly original: Equations;
  /** One equation for each highest derivative. */
  readonly reduced: Equations;
  /** Relations within the state, each with the equation it comes from and how often that was differentiated. */
  readonly constraints: readonly { readonly expr: Expr; readonly equation: number; readonly times: number }[];
  /** Whether reduced equation j reads "highest derivative of unknown j + (terms in the state)". */
  readonly explicit: boolean;
  readonly slots: readonly Slot[];
  readonly stateSize: number;
  private readonly positions: number[][];

  constructor(
    readonly variable: string,
    readonly unknowns: readonly string[],
    residuals: readonly Expr[],
  ) {
    this.structure = analyseStructure(residuals, unknowns);
    const { equationOffsets, unknownOffsets, transversal } = this.structure;
    const chains = residuals.map((residual, i) => {
      const chain = [residual];
      for (let times = 0; times < equationOffsets[i]; times++) chain.push(differentiate(chain[times], variable));
      return chain;
    });
    this.constraints = chains.flatMap((chain, equation) =>
      chain.slice(0, -1).map((expr, times) => ({ expr, equation, times })),
    );
    const highest = unknowns.map((_, j) => chains[transversal.indexOf(j)].at(-1) as Expr);
    const solved = highest.map((residual, j) => this.solvedFor(residual, j));
    this.explicit = solved.every((form) => form !== undefined);
    this.original = new Equations(variable, unknowns, residuals);
    this.reduced = new Equations(variable, unknowns, this.explicit ? (solved as Expr[]) : highest);
    const state = unknownOffsets.flatMap((top, j) =>
      Array.from({ length: top }, (_, order) => ({ unknown: j, order })),
    );
    this.stateSize = state.length;
    this.slots = [...state, ...unknownOffsets.map((order, j) => ({ unknown: j, order }))];
    this.positions = unknowns.map(() => []);
    this.slots.forEach((slot, position) => (this.positions[slot.unknown][slot.order] = position));
  }

  /** The highest derivative of each unknown. */
  get orders(): readonly number[] {
    return this.structure.unknownOffsets;
  }

  /** Where a derivative stands in a jet. */
  position(unknownIndex: number, order: number): number {
    return this.positions[unknownIndex][order];
  }

  /** A jet in the form that `Equations` reads. */
  reader<V>(jet: readonly V[]): (unknownIndex: number, order: number) => V {
    return (unknownIndex, order) => jet[this.positions[unknownIndex][order]];
  }

  /** Whether the equation of an unknown says only that it does not change, as for an eigenvalue. */
  isConstant(unknownIndex: number): boolean {
    return this.orders[unknownIndex] === 1 && this.reduced.residuals[unknownIndex].kind === "unknown";
  }

  /** Whether the equations are linear in the unknowns. */
  get isLinear(): boolean {
    return this.original.residuals.every(isLinear);
  }

  isHighest(term: Expr): boolean {
    return term.kind === "unknown" && term.order === this.orders[this.unknowns.indexOf(term.name)];
  }

  private solvedFor(residual: Expr, j: number): Expr | undefined {
    const top = unknown(this.unknowns[j], this.orders[j]);
    const factor = partialDerivative(residual, top);
    const others = unknownsOf(residual).filter((term) => term.name !== top.name);
    if ([...others, ...unknownsOf(factor)].some((term) => this.isHighest(term))) return undefined;
    if (isNumber(factor, 0)) return undefined;
    return add(
      top,
      div(
        replace(residual, (node) => (this.isHighest(node) ? ZERO : undefined)),
        factor,
      ),
    );
  }
}
