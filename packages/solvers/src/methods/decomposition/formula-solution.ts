import { attempt, Control, floats, SeriatimError, undefinedValue, type BigFloat } from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import {
  derivativesIn,
  differentiate,
  evaluate,
  functionOf,
  infiniteSign,
  toText,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { floatExpansions } from "../../local/index.js";
import type { NumericSolution } from "../../solution.js";
import { PowerSums } from "./power-sums.js";

const GUARD_BITS = 64;
const MAX_DOUBLINGS = 6;
/** How many orders a limit may cancel. */
const LIMIT_DEGREE = 8;

type Evaluator = (point: readonly Expr[]) => BigFloat;

/** The limit from the right, for a formula such as x*log(x) that has no value at the point itself. */
function limitAt(expr: Expr, point: Expr, bits: number): BigFloat | undefined {
  const field = floatExpansions(bits);
  const sums = new PowerSums(field, LIMIT_DEGREE, new Control());
  const near = sums.variableAbout(evaluate(point, field));
  const expansion = (): BigFloat =>
    sums.valueAt(
      evaluate(expr, sums, () => near),
      field.zero,
    );
  return attempt(expansion, "undefined", "no-expansion");
}

function evaluator(expr: Expr, variables: readonly string[], bits: number): Evaluator {
  const field = floats(bits);
  const run = functionOf(field, [expr], variables);
  return (point) => {
    const value =
      attempt(() => run(point.map((coordinate) => evaluate(coordinate, field)))[0], "undefined") ??
      (variables.length === 1 && limitAt(expr, point[0], bits));
    if (!value) throw undefinedValue(`The approximation, or this derivative of it, at ${point.map(toText).join(", ")}`);
    return value;
  };
}

/**
 * An approximation that is one formula for each unknown. Long alternating sums cancel heavily, so each value is taken
 * at rising precision until two results agree. A value that is only rounding noise at both is zero.
 */
export function formulaSolution(
  { variables, unknowns }: Problem,
  formulas: readonly Expr[],
  bits: number,
  facts: NumericSolution["facts"],
): NumericSolution {
  const evaluators = new Map<string, Evaluator>();
  const valueAt = (term: UnknownExpr, precision: number): BigFloat => {
    const by = derivativesIn(term, variables);
    const key = [precision, term.name, ...by].join(" ");
    if (!evaluators.has(key)) {
      const derivative = by.reduce((expr, name) => differentiate(expr, name), formulas[unknowns.indexOf(term.name)]);
      evaluators.set(key, evaluator(derivative, variables, precision));
    }
    return (evaluators.get(key) as Evaluator)(term.at ?? []);
  };
  const valueOf = (term: UnknownExpr): BigFloat => {
    if (term.at?.some(infiniteSign)) {
      throw new SeriatimError("outside-domain", "This approximation has no value at infinity.", "Take a finite point.");
    }
    const field = floats(bits);
    let precision = bits + GUARD_BITS;
    let value = valueAt(term, precision);
    for (let doubling = 0; doubling < MAX_DOUBLINGS; doubling++) {
      const previous = value;
      value = valueAt(term, (precision *= 2));
      const [size, change] = [value, field.sub(value, previous)].map(field.magnitude);
      if (change <= size - bits) return value;
      if (change < -4 * bits && size < change) return field.zero;
    }
    throw new SeriatimError("unconfirmed", `${toText(term)} is lost in cancellation.`, "Take a nearer point.");
  };
  return { bits, facts, valueOf };
}
