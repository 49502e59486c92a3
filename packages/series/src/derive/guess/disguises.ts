import { Q, rational, type FunctionName, type Rational } from "@seriatim/numbers";
import { add, call, mul, num, pow, type Expr } from "@seriatim/symbolic";
import type { SeriesAlgebra } from "../../engine/algebra.js";
import type { Series } from "../../engine/series.js";
import { exponentialOf } from "./antiderivative.js";
import {
  ERROR_FUNCTION,
  EXPONENTIAL,
  FORCED,
  logarithmic,
  POWER_PRODUCT,
  QUADRATIC,
  RATIONAL,
  RICCATI,
  TILTED_RICCATI,
  type Shape,
} from "./shapes.js";

/** An outer function that may hide a shape: h = apply(g) is tested, and g = undo(h, g(0)). */
export interface Disguise {
  readonly shapes: readonly Shape[];
  apply<T>(algebra: SeriesAlgebra<T>, g: Series<T>): Series<T>;
  undo(h: Expr, start: Expr): Expr;
}

export const undisguised = (...shapes: Shape[]): Disguise => ({ shapes, apply: (_, g) => g, undo: (h) => h });

const relative = <T>(algebra: SeriesAlgebra<T>, g: Series<T>): Series<T> =>
  algebra.div(g, algebra.polynomial([g.at(0)]));

/** h = (g/g(0))^n */
function power(n: number): Disguise {
  return {
    shapes: [EXPONENTIAL, RICCATI, logarithmic(1), ...(n === -1 ? [FORCED] : [])],
    apply: (algebra, g) => algebra.powRational(relative(algebra, g), rational(n)),
    undo: (h, start) => mul(start, pow(h, num(1, n))),
  };
}

/** h = outer(scale * (g - g(0))) */
function inside(outer: FunctionName, inverse: FunctionName, scale: Rational, ...shapes: Shape[]): Disguise {
  return {
    shapes,
    apply: (algebra, g) =>
      algebra.apply(outer, algebra.mul(algebra.fromRational(scale), algebra.sub(g, algebra.polynomial([g.at(0)])))),
    undo: (h, start) => add(start, mul(num(Q.div(Q.one, scale)), call(inverse, h))),
  };
}

/** The plain shapes, then the same under outer functions, the simplest first. */
export function disguises(): Disguise[][] {
  const logarithm: Disguise = {
    shapes: [EXPONENTIAL],
    apply: (algebra, g) => algebra.apply("log", relative(algebra, g)),
    undo: (h, start) => mul(start, exponentialOf(h)),
  };
  const scales = [3, 2, 1].flatMap((d) => [rational(-1, d), rational(1, d)]).concat(rational(2), rational(-2));
  return [
    [undisguised(RATIONAL, EXPONENTIAL, POWER_PRODUCT, logarithmic(1))],
    [undisguised(RICCATI, QUADRATIC, FORCED, ERROR_FUNCTION, ...[2, 3, 4, 5].map(logarithmic)), power(-1), logarithm],
    [
      undisguised(TILTED_RICCATI),
      ...[2, -2, 3, -3, 4, -4].map(power),
      inside("sin", "asin", Q.one, RATIONAL, EXPONENTIAL),
      inside("sinh", "asinh", Q.one, RATIONAL, EXPONENTIAL),
      ...scales.map((scale) => inside("exp", "log", scale, EXPONENTIAL)),
      ...[1, 2, 4].map((d) => inside("tan", "atan", rational(1, d), EXPONENTIAL, RICCATI)),
    ],
  ];
}
