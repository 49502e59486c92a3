import { floats, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { bind, compile, differentiate, evaluate, infiniteSign, type Expr, type UnknownExpr } from "@seriatim/symbolic";
import type { Problem } from "@seriatim/problem";
import type { NumericSolution } from "../../solution.js";

const GUARD_BITS = 64;
const MAX_DOUBLINGS = 6;

type Evaluator = (point: readonly Expr[]) => BigFloat;

/** The variables by which a term is differentiated, once for each differentiation. */
export function derivativesIn({ order, partials }: UnknownExpr, variables: readonly string[]): string[] {
  return [...new Array<string>(order).fill(variables[0]), ...partials];
}

/**
 * An approximation that is one formula for each unknown. Long alternating sums cancel heavily, so each value is taken
 * at rising precision until two results agree.
 */
export function formulaSolution(
  { variables, unknowns }: Problem,
  formulas: readonly Expr[],
  bits: number,
  facts: NumericSolution["facts"],
): NumericSolution {
  const evaluators = new Map<string, Evaluator>();
  const evaluatorOf = (term: UnknownExpr, precision: number): Evaluator => {
    const by = derivativesIn(term, variables);
    const key = [precision, term.name, ...by].join(" ");
    const known = evaluators.get(key);
    if (known) return known;
    const field = floats(precision);
    const program = compile([
      by.reduce((expr, name) => differentiate(expr, name), formulas[unknowns.indexOf(term.name)]),
    ]);
    const run = bind(program, field);
    const places = program.leaves.map((leaf) => (leaf.kind === "symbol" ? variables.indexOf(leaf.name) : -1));
    const evaluator: Evaluator = (point) => run(places.map((place) => evaluate(point[place], field)))[0];
    evaluators.set(key, evaluator);
    return evaluator;
  };
  const valueOf = (term: UnknownExpr): BigFloat => {
    const point = term.at ?? [];
    if (point.some((coordinate) => infiniteSign(coordinate) !== 0)) {
      throw new SeriatimError("outside-domain", "This approximation has no value at infinity.", "Take a finite point.");
    }
    const field = floats(bits);
    let precision = bits + GUARD_BITS;
    let value = evaluatorOf(term, precision)(point);
    for (let doubling = 0; doubling < MAX_DOUBLINGS; doubling++) {
      const previous = value;
      value = evaluatorOf(term, (precision *= 2))(point);
      if (field.magnitude(field.sub(value, previous)) <= Math.max(field.magnitude(value), -bits) - bits) break;
    }
    return value;
  };
  return { bits, facts, valueOf };
}
