import { SeriatimError } from "@seriatim/numbers";
import {
  num,
  ONE,
  partialDerivative,
  pointBetween,
  replace,
  substituteValue,
  unknownsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import type { Model } from "../methods/spectral/model.js";
import { signOf } from "../methods/spectral/sign.js";
import { splitTerms } from "../methods/spectral/terms.js";

/**
 * Refuses a start at which the constant is a solution and the equation has no Lipschitz bound, as in D^(1/2) u = sqrt(u)
 * from u = 0: the solution may leave the constant at any time.
 */
export function checkUniqueStart(
  { residuals, unknowns, variable, from, to }: Model,
  initial: readonly (readonly Expr[])[],
): void {
  const atRest = (expr: Expr): Expr =>
    replace(expr, (node) => {
      if (node.kind === "caputo") return ZERO;
      if (node.kind !== "unknown") return undefined;
      return node.order > 0 ? ZERO : (initial[unknowns.indexOf(node.name)][0] ?? ONE);
    });
  // A point at which a coefficient is unlikely to vanish by chance.
  const inside = pointBetween(from, to, num(5, 13));
  const isResting = initial.every((values) => values.slice(1).every((value) => signOf(value) === 0));
  if (!isResting || residuals.some((residual) => signOf(substituteValue(atRest(residual), variable, inside)) !== 0))
    return;
  const rests = residuals
    .flatMap(splitTerms)
    .map(({ rest }) => replace(rest, (node) => (node.kind === "caputo" ? ONE : undefined)));
  const slopes = rests.flatMap((rest) =>
    unknownsOf(rest)
      .filter(({ at }) => !at)
      .map((term) => partialDerivative(rest, term)),
  );
  if (slopes.every((slope) => signOf(substituteValue(atRest(slope), variable, inside)) !== undefined)) return;
  throw new SeriatimError(
    "not-unique",
    "The solution is not unique: the constant is one, and others can leave it, since the equation has an infinite slope there.",
    "Start from other initial values.",
  );
}
