import { CHEBYSHEV, isOrthogonal, LEGENDRE, zerosOf, type FamilyChoice } from "@seriatim/bases";
import { rational, SeriatimError } from "@seriatim/numbers";
import type { Expr } from "@seriatim/symbolic";
import type { Stage } from "../engine/stage.js";
import type { Row } from "../engine/system.js";

/** `count` increasing points of [0, 1]. */
export type Nodes = <T>(stage: Stage<T>, count: number) => T[];

/** One row for each point: the formula vanishes there. */
export function collocate<T>(stage: Stage<T>, expr: Expr, points: readonly T[]): Row<T>[] {
  return points.map((x) => ({ samples: [{ expr, x }], weights: [stage.field.one] }));
}

export const midpoints: Nodes = ({ field }, count) =>
  Array.from({ length: count }, (_, i) => field.fromRational(rational(2 * i + 1, 2 * count)));

/**
 * The smallest `count` zeros of the polynomial of degree count + surplus. Laguerre zeros are divided by the largest
 * (Zamiri et al. 2021).
 */
export function familyZeros(choice: FamilyChoice, surplus = 0): Nodes {
  if (!isOrthogonal(choice) || choice.family.weight === "line") {
    throw new SeriatimError(
      "invalid-option",
      `The zeros of the ${choice.family.name} polynomials cannot serve as nodes.`,
      "Set nodes to chebyshev, legendre or midpoints.",
    );
  }
  return (stage, count) => {
    const field = stage.real();
    if (choice.family.weight !== "half-line") return zerosOf(field, choice, count + surplus).slice(0, count);
    const zeros = zerosOf(field, choice, count + surplus, "natural").slice(0, count);
    return zeros.map((zero) => field.div(zero, zeros[count - 1]));
  };
}

export const chebyshevNodes: Nodes = (stage, count) => zerosOf(stage.real(), CHEBYSHEV, count);
export const legendreNodes: Nodes = (stage, count) => zerosOf(stage.real(), LEGENDRE, count);

/** The extrema of T[count], without the left end, where the initial value takes the place of the equation. */
export const lobattoNodes: Nodes = (stage, count) => {
  const field = stage.real();
  return Array.from({ length: count }, (_, i) => {
    const sine = field.apply("sin", field.scale(field.constant("pi"), rational(i + 1, 2 * count)));
    return field.mul(sine, sine);
  });
};
