import type { BigFloat } from "@seriatim/numbers";
import type { UnknownExpr } from "@seriatim/symbolic";

/** One computed solution at one working precision. It makes no claim about how many of its digits are right. */
export interface NumericSolution {
  readonly bits: number;
  /**
   * The value of a point term such as u'(1/3), u(inf) or u_x(0.1, 2), whose arguments are exact constants. Fails with
   * `outside-domain` where the solution does not reach.
   */
  valueOf(term: UnknownExpr): BigFloat;
  /** What tells this run from another, for the evidence: steps, orders, degree, cut-off. */
  readonly facts: Readonly<Record<string, string | number>>;
  /** Sentences for the user, such as what was assumed to make the solution unique. */
  readonly notes?: readonly string[];
}

/**
 * A way to compute a solution again and again. Each call must differ from the one before in more than precision (other
 * steps, degree or cut-off), and aims at an error of 2^-bits. Digits are confirmed by comparing successive runs.
 */
export type Runner = (bits: number) => Promise<NumericSolution>;
