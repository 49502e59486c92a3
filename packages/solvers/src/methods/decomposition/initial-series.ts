import { SeriatimError, type Control } from "@seriatim/numbers";
import { analyseStructure, type Problem } from "@seriatim/problem";
import { EXPONENT_GAP, sumOfTerms, type ExactTerm } from "@seriatim/series";
import { add, mul, residualOf, toText, type Expr } from "@seriatim/symbolic";
import { exactExpansions, type ExactExpansion } from "../../exact/index.js";
import { originOf } from "./problem-class.js";

/** The exact series of an initial value problem, ODE or DAE. */
export class InitialSeries {
  readonly expansion: ExactExpansion;
  readonly notes: readonly string[];
  /** In a DAE, the steps that give degree N in the positions give fewer terms of the velocities and multipliers. */
  private readonly lags: readonly number[];

  constructor(problem: Problem, control: Control) {
    const branches = exactExpansions(problem, { about: originOf(problem), order: 1, control });
    [this.expansion] = branches;
    const open = this.expansion.free.map(({ meaning }) => (typeof meaning === "string" ? meaning : toText(meaning)));
    if (open.length > 0) {
      throw new SeriatimError(
        "missing-conditions",
        `The conditions leave ${open.join(", ")} open.`,
        "Add a condition.",
      );
    }
    const { index, unknownOffsets } = analyseStructure(problem.equations.map(residualOf), problem.unknowns);
    this.lags = unknownOffsets.map((offset) => (index > 0 ? Math.max(...unknownOffsets) - offset : 0));
    this.notes = [
      ...this.expansion.notes,
      ...(branches.length > 1 ? [`The data allow ${branches.length} solutions; a guess chooses between them.`] : []),
    ];
  }

  /** The terms of unknown j that a transform of this degree yields. */
  polynomial(j: number, degree: number): Expr {
    return this.sumOf(j, degree - this.lags[j], () => true);
  }

  /** The same terms, one degree at a time. */
  monomials(j: number, degree: number): Expr[] {
    const count = Math.max(0, degree - this.lags[j] + 1);
    return Array.from({ length: count }, (_, n) => this.sumOf(j, n, ({ size }) => size > n - 1 + EXPONENT_GAP));
  }

  private sumOf(j: number, degree: number, isWanted: (term: ExactTerm) => boolean): Expr {
    const { field, place, parts } = this.expansion;
    return add(
      ...parts[j].map(({ factor, terms }) =>
        mul(factor, sumOfTerms(field, place, terms(degree + 2 * EXPONENT_GAP).filter(isWanted))),
      ),
    );
  }
}
