import {
  evaluatePolynomial,
  factorial,
  floats,
  formatFloat,
  nullSpace,
  rational,
  realRoots,
  SeriatimError,
  type BigFloat,
  type Control,
  type RealField,
} from "@seriatim/numbers";
import {
  add,
  div,
  evaluate,
  infiniteSign,
  mul,
  num,
  pow,
  sub,
  symbol,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { floatExpansions } from "../../local/index.js";
import type { NumericSolution } from "../../solution.js";
import { formulaSolution } from "./formula-solution.js";
import type { FarLimit } from "./pade-closure.js";
import { adaptiveIntegrator, type Integrator } from "./quadrature.js";
import type { Splitting } from "./splitting.js";

export interface ClosedSeries extends FarLimit {
  /** u^(order) - limit in powers of z = s^(1/lattice), 2 M + 1 coefficients whose Hankel determinant vanishes. */
  readonly coefficients: readonly BigFloat[];
  readonly lattice: number;
  /** The derivatives below `order` at the origin. */
  readonly initial: readonly BigFloat[];
}

/**
 * The [M/M] approximant, whose top numerator coefficient is zero. Any denominator in the null space gives the same
 * function, so a degenerate entry needs only its common power of z cancelled.
 */
function decayingApproximant(field: RealField<BigFloat>, c: readonly BigFloat[]): BigFloat[][] {
  const m = (c.length - 1) / 2;
  const [denominator] = nullSpace(
    field,
    Array.from({ length: m }, (_, i) => c.slice(i + 1, i + 2 + m).reverse()),
  );
  const numerator = Array.from({ length: m }, (_, k) => field.dot(c.slice(0, k + 1).reverse(), denominator));
  const common = denominator.findIndex((value) => !field.isZero(value));
  return [numerator.slice(common), denominator.slice(common)];
}

/**
 * The approximation that the closure defines: the derivative that has a limit is its Pade approximant, and the lower
 * ones are integrals of that. It ends at the first pole.
 */
export function halfLineSolution(
  { problem, origin }: Splitting,
  { order, limit, coefficients, lattice, initial }: ClosedSeries,
  bits: number,
  control: Control,
): NumericSolution {
  const field = floats(bits + 64);
  const [above, below] = decayingApproximant(floatExpansions(bits + 64), coefficients);
  const [pole] = realRoots(field, below).filter((root) => field.sign(root) > 0);
  const end = pole && field.add(evaluate(origin, field), field.powRational(pole, rational(lattice)));
  const s = sub(symbol(problem.variables[0]), origin);
  const polynomial = (list: readonly BigFloat[]): Expr =>
    add(...list.map((value, k) => mul(num(field.toRational(value)), pow(s, num(k, lattice)))));
  const top = formulaSolution(problem, [add(limit, div(polynomial(above), polynomial(below)))], bits, {});
  const limitValue = evaluate(limit, field);
  let integrate: Integrator | undefined;

  /** Cauchy's formula for a repeated integral, in the variable z, plus the initial values. */
  const lowerDerivative = (k: number, distance: BigFloat): BigFloat => {
    const power = order - k - 1;
    const integrand = (z: BigFloat): BigFloat => {
      const rate = field.powRational(z, rational(lattice - 1));
      const kernel = field.powRational(field.sub(distance, field.mul(z, rate)), rational(power));
      const decaying = field.div(evaluatePolynomial(field, above, z), evaluatePolynomial(field, below, z));
      return field.mul(field.mul(rate, kernel), field.add(limitValue, decaying));
    };
    integrate ??= adaptiveIntegrator(field, bits, control);
    const integral = integrate(integrand, field.powRational(distance, rational(1, lattice)));
    const taylor = initial.slice(k).map((value, i) => field.scale(value, rational(1, factorial(i))));
    return field.add(
      evaluatePolynomial(field, taylor, distance),
      field.scale(integral, rational(lattice, factorial(power))),
    );
  };

  const valueOf = (term: UnknownExpr): BigFloat => {
    const [x] = term.at ?? [];
    if (infiniteSign(x) > 0 && term.order >= order) return term.order === order ? limitValue : field.zero;
    const distance = infiniteSign(x) ? undefined : evaluate(sub(x, origin), field);
    if (!distance || field.sign(distance) < 0 || (end && field.compare(evaluate(x, field), end) >= 0)) {
      throw new SeriatimError(
        "outside-domain",
        `The Pade approximant gives no value there${end ? `: it has a pole at ${formatFloat(end, 6)}` : ""}.`,
        "Take a finite point nearer the left end, or another order.",
      );
    }
    if (term.order < order) return lowerDerivative(term.order, distance);
    return top.valueOf({ ...term, order: term.order - order });
  };
  const m = (coefficients.length - 1) / 2;
  const notes = end ? [`The approximant has a pole at ${formatFloat(end, 6)}, and gives no value beyond it.`] : [];
  return { bits, valueOf, facts: { pade: `${m}/${m}` }, notes };
}
