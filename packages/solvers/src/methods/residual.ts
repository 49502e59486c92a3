import { attempt, floats, type BigFloat } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import {
  add,
  bind,
  compile,
  evaluate,
  infiniteSign,
  mul,
  num,
  residualOf,
  sub,
  substitute,
  ZERO,
  type Expr,
  type Leaf,
} from "@seriatim/symbolic";
import type { NumericSolution } from "../solution.js";
import { intervalOf } from "./interval.js";

/** A solution that also knows its Caputo derivatives. */
export interface FractionalSolution extends NumericSolution {
  caputoAt(term: Extract<Leaf, { kind: "caputo" }>, point: Expr): BigFloat;
}

export interface Residual {
  /** The largest absolute value of left - right, over all equations and sample points. */
  readonly largest: BigFloat;
  /** Where it was found: one coordinate for each variable. */
  readonly at: readonly Expr[];
  /** How many points were sampled. */
  readonly points: number;
}

const SAMPLES = 20;

/** Points at the shares (j + 0.83)/20 of the interval, which are no method's nodes. An infinite end is mapped in. */
function samplePoints(problem: Problem): Expr[][] {
  const [from, to] = intervalOf(problem);
  return Array.from({ length: SAMPLES }, (_, j) => {
    const [part, whole] = [100 * j + 83, 100 * SAMPLES];
    const start = infiniteSign(from) ? sub(infiniteSign(to) ? ZERO : to, num(whole - part, part)) : from;
    const finiteShare = infiniteSign(from) ? ZERO : mul(num(part, whole), sub(to, from));
    const first = add(start, infiniteSign(to) ? num(part, whole - part) : finiteShare);
    return [first, ...problem.variables.slice(1).map((_, axis) => num((100 * (7 + 4 * axis) * j + 83) % whole, whole))];
  });
}

/**
 * How far an approximation is from satisfying the equations. Space variables of a PDE are sampled in (0, 1). Points at
 * which the residual has no value are passed over; the result is undefined if that leaves none.
 */
export function residualOfApproximation(
  given: Problem,
  solution: NumericSolution | FractionalSolution,
): Residual | undefined {
  const problem = bindParameters(given);
  const field = floats(solution.bits);
  const program = compile(problem.equations.map(residualOf));
  if (program.leaves.some((leaf) => leaf.kind === "caputo") && !("caputoAt" in solution)) return undefined;
  const residuals = bind(program, field);
  const sizeAt = (point: readonly Expr[]): BigFloat => {
    const place = new Map(problem.variables.map((name, axis) => [name, point[axis]]));
    const valueOf = (leaf: Leaf): BigFloat => {
      if (leaf.kind === "symbol") return evaluate(substitute(leaf, place), field);
      if (leaf.kind === "caputo") return (solution as FractionalSolution).caputoAt(leaf, point[0]);
      return solution.valueOf({ ...leaf, at: leaf.at?.map((argument) => substitute(argument, place)) ?? point });
    };
    return residuals(program.leaves.map(valueOf))
      .map((value) => field.abs(value))
      .reduce((a, b) => (field.compare(a, b) < 0 ? b : a));
  };
  const found = samplePoints(problem).flatMap((at) => {
    const largest = attempt(() => sizeAt(at), "undefined", "outside-domain", "missing-parameter");
    return largest ? [{ largest, at }] : [];
  });
  if (found.length === 0) return undefined;
  return { ...found.reduce((a, b) => (field.compare(a.largest, b.largest) < 0 ? b : a)), points: found.length };
}
