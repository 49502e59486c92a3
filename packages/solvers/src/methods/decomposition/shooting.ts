import {
  attempt,
  factorize,
  formatFloat,
  largestMagnitude,
  newton,
  SeriatimError,
  transpose,
  type BigFloat,
  type ErrorCode,
  type LinearSolver,
} from "@seriatim/numbers";
import {
  evaluate,
  nthDerivative,
  residualOf,
  substituteValue,
  toText,
  unknownsOf,
  type Exact,
  type Expr,
} from "@seriatim/symbolic";
import { differenceColumns } from "../../reference/least-squares.js";
import { floatCoefficients } from "./coefficients.js";
import { Decomposition, type Functions } from "./components.js";
import { dataWith, derivativeOrder, describeConstant, type InitialData } from "./initial-data.js";

/** A method that builds its approximation from initial data, as a sum of ever smaller increments. */
export interface Scheme {
  /** The order that was asked for. */
  readonly order: number;
  /** A higher order, at which a root is tried before it is believed. */
  readonly trialOrder: number;
  /** Increments 0 to `order`. */
  increments(work: Decomposition<BigFloat>, data: Functions<BigFloat>, order: number): Functions<BigFloat>[];
}

export interface Shot {
  readonly work: Decomposition<BigFloat>;
  readonly increments: readonly Functions<BigFloat>[];
  readonly note: string;
}

const SEARCH_BITS = 40;
const PLAIN_STARTS = [0, 1, -1, 1 / 2, -1 / 2, 2, -2, 5, -5];
const DEAD_ENDS: ErrorCode[] = ["no-convergence", "singular-matrix", "undefined", "no-expansion"];

/** The far conditions as equations in the open constants, at one precision. */
class FarConditions {
  readonly work: Decomposition<BigFloat>;
  private readonly field;

  constructor(
    exact: Decomposition<Exact>,
    private readonly data: InitialData,
    private readonly scheme: Scheme,
    private readonly bits: number,
  ) {
    const coefficients = floatCoefficients(bits);
    this.field = coefficients.field;
    this.work = new Decomposition(exact.splitting, coefficients, exact.sums.degree, exact.control);
  }

  increments(constants: readonly BigFloat[], order: number): Functions<BigFloat>[] {
    return this.scheme.increments(this.work, dataWith(this.work, this.data, constants), order);
  }

  /** Newton's iteration, with the Jacobian from differences. */
  root(start: readonly BigFloat[], order: number): BigFloat[] | undefined {
    const { work, field, bits } = this;
    const residual = (constants: readonly BigFloat[]): BigFloat[] => {
      const sum = work.add(...this.increments(constants, order));
      return this.data.far.map((condition) => work.pointValue(residualOf(condition), sum));
    };
    const linearize = (at: readonly BigFloat[]): LinearSolver<BigFloat> => {
      const stepSize = Math.ceil(Math.max(0, largestMagnitude(field, at)) - field.bits / 3);
      const stepSizes = at.map(() => stepSize);
      return factorize(field, transpose(differenceColumns(field, residual, at, stepSizes)));
    };
    const options = { accuracy: bits, maxIterations: 30, control: work.control };
    return attempt(() => newton(field, { residual, linearize }, start, options), ...DEAD_ENDS);
  }

  /** Whether the increments at the far points at least halve from the third quarter of the orders to the last. */
  converges(constants: readonly BigFloat[], order: number): boolean {
    const { work, field } = this;
    const [{ unknowns }, terms] = [work.splitting.problem, unknownsOf(...this.data.far.map(residualOf))];
    const probes = terms.flatMap((term) => unknowns.map((name): Expr => ({ ...term, name, order: 0 })));
    const sizes = this.increments(constants, order).map((increment) =>
      largestMagnitude(
        field,
        probes.map((probe) => attempt(() => work.pointValue(probe, increment), "undefined") ?? field.zero),
      ),
    );
    const quarter = Math.floor(sizes.length / 4);
    const last = Math.max(...sizes.slice(-quarter));
    return last <= Math.max(...sizes.slice(-2 * quarter, -quarter), ...sizes.map((size) => size - SEARCH_BITS)) - 1;
  }

  /** The constants that the problem's guess has, if it has one; 0 for any that it does not show. */
  guessed(): BigFloat[] | undefined {
    const { problem, origin } = this.work.splitting;
    const [variable] = problem.variables;
    if (problem.guess.size === 0) return undefined;
    return this.data.open.map(({ unknown, monomial }) => {
      const order = derivativeOrder(monomial);
      const expr = problem.guess.get(problem.unknowns[unknown]);
      if (!expr || order === undefined) return this.field.zero;
      const atOrigin = substituteValue(nthDerivative(expr, variable, order), variable, origin);
      return attempt(() => evaluate(atOrigin, this.field), "undefined") ?? this.field.zero;
    });
  }

  /** A root at the trial order at which the expansion converges. From a plain start it is followed up from low orders. */
  genuineRoot(): BigFloat[] | undefined {
    const { trialOrder } = this.scheme;
    const tryFrom = (start: readonly BigFloat[], shares: readonly number[]): BigFloat[] | undefined => {
      const near = shares.reduce((at, share) => this.root(at, Math.ceil(share * trialOrder)) ?? at, start);
      const root = this.root(near, trialOrder);
      return root && this.converges(root, trialOrder) ? root : undefined;
    };
    const ladder = [1 / 10, 1 / 4, 1 / 2];
    const guess = this.guessed();
    if (guess) return tryFrom(guess, []) ?? tryFrom(guess, ladder);
    for (const value of PLAIN_STARTS) {
      const root = tryFrom(
        this.data.open.map(() => this.field.fromNumber(value)),
        ladder,
      );
      if (root) return root;
    }
    return undefined;
  }
}

/**
 * Fixes the open constants so that the approximation meets the far conditions. Truncation gives those equations
 * spurious roots, at which the expansion does not converge. So a root is first found at a higher order and tested
 * there, and only then followed down to the order that was asked for.
 */
export function shoot(exact: Decomposition<Exact>, data: InitialData, scheme: Scheme, bits: number): Shot {
  const { splitting } = exact;
  const names = data.open.map((constant) => describeConstant(splitting, constant));
  const genuine = new FarConditions(exact, data, scheme, SEARCH_BITS).genuineRoot();
  if (!genuine) {
    throw new SeriatimError(
      "no-convergence",
      `No value of ${names.join(", ")} was found at which the expansion about ${toText(splitting.origin)} converges ` +
        "across the interval and meets the other conditions.",
      "Give a guess near the solution, or raise the order; if the interval is too long for one series, use a collocation method.",
    );
  }
  const precise = new FarConditions(exact, data, scheme, bits);
  const constants = precise.root(genuine, scheme.order);
  if (!constants) {
    throw new SeriatimError(
      "no-convergence",
      `At this order the far conditions have no root near ${names[0]} = ${formatFloat(genuine[0], 6)}, which higher orders find.`,
      "Raise the order.",
    );
  }
  const found = names.map((name, i) => `${name} = ${formatFloat(constants[i], 13)}`).join(", ");
  const note = `The far conditions give ${found}. This root persists at order ${scheme.trialOrder}, where the terms decay.`;
  return { work: precise.work, increments: precise.increments(constants, scheme.order), note };
}
