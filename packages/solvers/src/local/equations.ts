import { SeriatimError, type Algebra } from "@seriatim/numbers";
import {
  bind,
  compile,
  isNumber,
  partialDerivative,
  unknown,
  unknownsOf,
  type Expr,
  type Leaf,
} from "@seriatim/symbolic";

/** Derivative number `order` of unknown number `unknown`. */
export interface Slot {
  readonly unknown: number;
  readonly order: number;
}

/** The partial derivative of expression number `equation` with respect to a slot. */
export interface Partial extends Slot {
  readonly equation: number;
}

/** Evaluates expressions, given the variable and each derivative of each unknown. */
export type JetFunction<V> = (x: V, derivative: (unknown: number, order: number) => V) => V[];

/** Expressions in one variable and the derivatives of some unknowns, compiled together with their partial derivatives. */
export class Equations {
  readonly partials: readonly Partial[];
  private readonly plain;
  private readonly linearized;

  constructor(
    readonly variable: string,
    readonly unknowns: readonly string[],
    readonly residuals: readonly Expr[],
  ) {
    const derivatives = residuals.flatMap((residual, equation) => {
      const terms = unknownsOf(residual);
      return unknowns.flatMap((name, index) => {
        const orders = new Set(terms.filter((term) => term.name === name).map((term) => term.order));
        return [...orders]
          .map((order) => ({
            equation,
            unknown: index,
            order,
            expr: partialDerivative(residual, unknown(name, order)),
          }))
          .filter(({ expr }) => !isNumber(expr, 0));
      });
    });
    this.partials = derivatives;
    this.plain = compile(residuals);
    this.linearized = compile([...residuals, ...derivatives.map(({ expr }) => expr)]);
  }

  /** The residuals, followed by the partial derivatives if asked. `parameter` gives the value of any other symbol. */
  in<V>(algebra: Algebra<V>, withPartials = false, parameter?: (name: string) => V): JetFunction<V> {
    const program = withPartials ? this.linearized : this.plain;
    const run = bind(program, algebra);
    const readers = program.leaves.map((leaf: Leaf): ((x: V, derivative: (j: number, order: number) => V) => V) => {
      if (leaf.kind === "symbol" && leaf.name === this.variable) return (x) => x;
      if (leaf.kind === "symbol" && parameter) return () => parameter(leaf.name);
      if (leaf.kind === "symbol") {
        throw new SeriatimError(
          "missing-parameter",
          `${leaf.name} has no value.`,
          `Give it one, as in --param ${leaf.name}=1.`,
        );
      }
      if (leaf.kind === "caputo" || leaf.at) {
        throw new SeriatimError(
          "unsupported",
          "A delayed argument or a Caputo term has no local expansion.",
          "Use solve.",
        );
      }
      const index = this.unknowns.indexOf(leaf.name);
      return (_, derivative) => derivative(index, leaf.order);
    });
    return (x, derivative) => run(readers.map((read) => read(x, derivative)));
  }
}
