import { attempt, largestMagnitude, newton, type BigFloat, type RealField } from "@seriatim/numbers";
import type { OdeSystem } from "../../local/index.js";
import { preciseCollocation, throughDoubles, type Cell, type Collocation } from "./collocation.js";
import type { Retry, Station, Step, Stepper } from "./taylor-stepper.js";

/** Implicit steps of high order for stiff stretches, where Taylor steps are held back by modes that have died out. */
export class RadauStepper implements Stepper {
  readonly field: RealField<BigFloat>;
  private readonly scheme: Collocation<BigFloat>;

  constructor(
    private readonly system: OdeSystem,
    readonly bits: number,
    variety: number,
  ) {
    this.scheme = preciseCollocation(system, bits, variety, "radau");
    this.field = this.scheme.evaluation;
  }

  step(start: Station, length: BigFloat): Step | Retry {
    const { system, scheme, bits } = this;
    const { field, stages } = scheme;
    const size = field.magnitude(length);
    const cellWith = (rates: readonly BigFloat[]): Cell<BigFloat> => ({
      x: start.x,
      length,
      state: start.jet.slice(0, system.stateSize),
      rates,
    });
    // An error in the rate of an unknown counts by what it does to the derivative just below.
    const measured = system.orders.map((order, j) => system.position(j, Math.max(0, order - 1)));
    const lift = system.orders.map((order) => (order > 0 ? size : 0));
    const scalesOf = (...jets: (readonly BigFloat[])[]): number[] => {
      const own = measured.map((position) =>
        largestMagnitude(
          field,
          jets.map((jet) => jet[position]),
        ),
      );
      return own.map((scale) => Math.max(scale, Math.max(...own) - 24));
    };
    const scales = scalesOf(start.jet);
    let solver: ((residuals: readonly BigFloat[]) => BigFloat[]) | undefined;
    let lastStep = 0;
    const equations = {
      residual: (rates: readonly BigFloat[]): BigFloat[] => scheme.evaluate(cellWith(rates)).residuals,
      // Doubles cannot see a small change of the iterate, so the factors are kept from then on.
      linearize: (rates: readonly BigFloat[]) =>
        (solver = solver && lastStep < -40 ? solver : throughDoubles(field, scheme.linearize(cellWith(rates)).solve)),
      stepSize: (step: readonly BigFloat[]): number =>
        (lastStep = Math.max(
          ...scales.map(
            (scale, j) => largestMagnitude(field, step.slice(j * stages, (j + 1) * stages)) + lift[j] - scale,
          ),
        )),
    };
    const guess = system.orders.flatMap((order, j) =>
      new Array<BigFloat>(stages).fill(order > 0 ? field.zero : start.jet[measured[j]]),
    );
    const options = { accuracy: bits, maxIterations: 12 + bits / 12 };
    const rates = attempt(
      () => newton(field, equations, guess, options),
      "no-convergence",
      "undefined",
      "singular-matrix",
    );
    if (!rates) return { nextSize: size - 2 };
    const cell = cellWith(rates);
    const jet = scheme.evaluate(cell).end;
    const endScales = scalesOf(start.jet, jet);
    const excess = Math.max(...scheme.errorSizes(cell).map((error, j) => error - endScales[j])) + bits - 8;
    const nextSize = size + Math.min(2, Math.max(-3, -excess / stages - 0.15));
    if (excess > 0) return { nextSize: Math.min(nextSize, size - 0.4) };
    const polynomials = scheme.polynomials(cell);
    return { start, end: { x: this.field.add(start.x, length), jet }, polynomials, scale: length, nextSize };
  }
}
