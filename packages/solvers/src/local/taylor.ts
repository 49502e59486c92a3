import { factorize, type AnalyticField } from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";
import type { OdeSystem } from "./ode-system.js";

export interface TaylorStart<T> {
  readonly x: T;
  /** The series are in s, where the variable is x + step * s. */
  readonly step: T;
  /** A consistent jet. An explicit system needs only the state. */
  readonly jet: readonly T[];
  readonly parameter?: (name: string) => T;
}

/** The Taylor series of every entry of a jet. `extend(count)` must be called before `count` coefficients are read. */
export interface JetSeries<T> {
  readonly series: readonly Series<T>[];
  extend(count: number): void;
}

type Solver<T> = (rightSide: readonly T[]) => T[];

/** The matrix of the partial derivatives with respect to the highest derivatives, given the values of all partials. */
export function highestJacobian<T>(system: OdeSystem, zero: T, partials: readonly T[]): T[][] {
  const matrix = system.unknowns.map(() => system.unknowns.map(() => zero));
  system.reduced.partials.forEach(({ equation, unknown, order }, p) => {
    if (order === system.orders[unknown]) matrix[equation][unknown] = partials[p];
  });
  return matrix;
}

/** Factors that matrix at a jet. Fails with `singular-matrix` or `undefined` at a singular point. */
export function factorizeHighest<T>(
  system: OdeSystem,
  field: AnalyticField<T>,
  { x, jet, parameter }: Omit<TaylorStart<T>, "step">,
): Solver<T> {
  const values = system.reduced.in(field, true, parameter)(x, system.reader(jet));
  return factorize(field, highestJacobian(system, field.zero, values.slice(system.unknowns.length)));
}

/** The Taylor expansion of an ODE or DAE about a regular point, over any field, and its derivatives by the state. */
export class TaylorExpansion<T> implements JetSeries<T> {
  readonly series: readonly Series<T>[];
  readonly extend: (count: number) => void;
  private readonly solveHighest?: Solver<T>;
  private partials?: Series<T>[];

  constructor(
    private readonly system: OdeSystem,
    private readonly field: AnalyticField<T>,
    private readonly start: TaylorStart<T>,
    readonly algebra = new SeriesAlgebra(field),
  ) {
    this.solveHighest = system.explicit ? undefined : factorizeHighest(system, field, start);
    const solved = this.solve(start.jet, (jet) => this.evaluate(jet, false));
    this.series = solved.series;
    this.extend = solved.extend;
  }

  /** The solution of the linearised equations that starts from a change `state` of the state. */
  variation(state: readonly T[]): JetSeries<T> {
    const { system, algebra } = this;
    const partials = (this.partials ??= this.evaluate(this.series, true).slice(system.unknowns.length));
    const own = this.solve(state, (jet) => {
      const sums = system.unknowns.map(() => algebra.polynomial([]));
      system.reduced.partials.forEach(({ equation, unknown, order }, p) => {
        const term = algebra.mul(partials[p], jet[system.position(unknown, order)]);
        sums[equation] = algebra.add(sums[equation], term);
      });
      return sums;
    });
    return {
      series: own.series,
      extend: (count) => {
        this.extend(count);
        own.extend(count);
      },
    };
  }

  /** The variable as a series. */
  variable(): Series<T> {
    return this.algebra.polynomial([this.start.x, this.start.step]);
  }

  private evaluate(jet: readonly Series<T>[], withPartials: boolean): Series<T>[] {
    const { parameter } = this.start;
    const symbols = parameter && ((name: string): Series<T> => this.algebra.polynomial([parameter(name)]));
    return this.system.reduced.in(this.algebra, withPartials, symbols)(this.variable(), this.system.reader(jet));
  }

  /**
   * Lower derivatives are integrals of the highest ones, w. Coefficient k of the residual is J w[k] plus what is known,
   * so it is computed with w[k] = 0 and then solved for; an explicit system needs no second look.
   */
  private solve(start: readonly T[], residualsOf: (jet: readonly Series<T>[]) => Series<T>[]): JetSeries<T> {
    const { system, algebra, field, solveHighest } = this;
    const { stateSize } = system;
    const known = system.unknowns.map((_, j) => start.slice(stateSize + j, stateSize + j + 1));
    const series: Series<T>[] = system.slots.map(({ unknown, order }, position) => {
      if (position >= stateSize) {
        return solveHighest ? algebra.open(known[unknown]) : algebra.define((k) => field.neg(residuals[unknown].at(k)));
      }
      const rate = system.position(unknown, order + 1);
      return algebra.define((k) =>
        k === 0 ? start[position] : algebra.grading.overExponent(field.mul(this.start.step, series[rate].at(k - 1)), k),
      );
    });
    const none = algebra.polynomial([]);
    const residuals = residualsOf(solveHighest ? series : series.map((entry, p) => (p < stateSize ? entry : none)));
    let done = solveHighest ? known[0].length : 0;
    const extend = (count: number): void => {
      for (; done < count; done++) {
        const values = residuals.map((residual) => residual.at(done));
        solveHighest?.(values).forEach((value, j) => known[j].push(field.neg(value)));
        algebra.ledger.rollBack();
      }
    };
    return { series, extend };
  }
}
