import { doubles, rational, SeriatimError, simplestRationalNear, type Rational } from "@seriatim/numbers";
import { EXPONENT_GAP, type Exponent } from "@seriatim/series";
import { residualOf } from "@seriatim/symbolic";
import { Equations, localExpansions } from "../../local/index.js";
import type { Decomposition, Functions } from "./components.js";

const LARGEST_DENOMINATOR = 1_000_000n;

function rationalExponent({ size }: Exponent<unknown>): Rational {
  const exponent = simplestRationalNear(doubles.toRational(size), rational(1, 10n ** 13n));
  if (exponent.d <= LARGEST_DENOMINATOR) return exponent;
  throw new SeriatimError(
    "no-expansion",
    `The series at the starting point has the exponent ${size}, which is no simple fraction.`,
    "Use the reference solver.",
  );
}

/**
 * The differential transform of the solution with given initial data: its series at the origin, through the exponent
 * `degree`. The coefficients come one at a time from the transformed equations.
 */
export function differentialTransform<T>(work: Decomposition<T>, data: Functions<T>, degree: number): Functions<T> {
  const { sums, coefficients, control } = work;
  const { problem, origin } = work.splitting;
  const equations = new Equations(problem.variables[0], problem.unknowns, problem.equations.map(residualOf));
  const [expansion] = localExpansions<T>({
    equations,
    field: coefficients.field,
    point: coefficients.fromExpr(origin),
    direction: 1,
    mentions: [],
    free: ({ unknown, exponent, log }) =>
      sums.coefficientOf(data[unknown], { exponent: rationalExponent(exponent), log }),
  });
  while (expansion.reach() < degree + EXPONENT_GAP) {
    control.check();
    expansion.advance();
  }
  return expansion.terms.map((terms) =>
    sums.collect(
      terms
        .filter(({ exponent }) => exponent.size < degree + EXPONENT_GAP)
        .flatMap(({ exponent, coefficient }) =>
          coefficient.map((value, log) => ({ exponent: rationalExponent(exponent), log, coefficient: value })),
        ),
    ),
  );
}
