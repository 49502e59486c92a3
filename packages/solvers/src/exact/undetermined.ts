import { factorial, rational } from "@seriatim/numbers";
import {
  CoarseLattice,
  Exponents,
  GeneralizedAlgebra,
  Lattice,
  noExpansion,
  powerOf,
  type GeneralizedSeries,
} from "@seriatim/series";
import { infiniteSign, mul, num, substitute, symbol, unknown, type Exact } from "@seriatim/symbolic";
import { eliminate, type Relation } from "./elimination.js";
import { constantNames, describedConstant, evenlySpaced, type ExactExpansion } from "./expansion.js";
import { functionalResiduals, gridOf } from "./functional-terms.js";
import { slotName, type LocalProblem } from "./local-problem.js";

const MAX_STEPS = 200;

const coefficientName = (j: number, k: number): string => `#${k} ${j}`;
const indexOf = (name: string): number => parseInt(name.slice(1));

/** Each coefficient starts as a symbol, and each coefficient of a residual is solved for the highest symbol in it. */
class UndeterminedCoefficients {
  /** A coefficient that has been met but not solved for is its own symbol. */
  private readonly values = new Map<string, Exact>();
  private readonly met = new Set<string>();
  /** For each unknown, how many coefficients the residuals have read. */
  private readonly read: number[];
  private running?: { algebra: GeneralizedAlgebra<Exact>; residuals: GeneralizedSeries<Exact>[] };
  private done = 0;

  constructor(
    private readonly local: LocalProblem,
    private readonly steps: number,
  ) {
    this.read = local.problem.unknowns.map(() => 0);
  }

  valueOf(j: number, k: number): Exact {
    return this.values.get(coefficientName(j, k)) ?? this.local.field.symbol(coefficientName(j, k));
  }

  openIn(value: Exact): string[] {
    return this.local.field.symbols(value).filter((name) => name.startsWith("#"));
  }

  assign(name: string, value: Exact): void {
    const { field } = this.local;
    for (const [other, old] of this.values) {
      if (!this.openIn(old).includes(name)) continue;
      this.values.set(other, field.substitute(old, name, value));
      this.running = undefined;
    }
    this.values.set(name, value);
  }

  impose(relations: readonly Relation[]): void {
    const { field } = this.local;
    const variables = relations.flatMap(({ expr }) => this.openIn(field.fromExpr(expr)));
    variables.sort((a, b) => indexOf(b) - indexOf(a));
    for (const [name, value] of eliminate(field, relations, variables)[0]) this.assign(name, value);
  }

  /** Goes on until `count` coefficients of each unknown are settled. */
  extend(count: number): void {
    const { field, problem } = this.local;
    // A hidden constraint reaches a coefficient at most one power later for each unknown.
    const lookAhead = (1 + this.read.length) * this.steps;
    try {
      while (Math.min(...this.read) < count + lookAhead) {
        const { algebra, residuals } = (this.running ??= this.start());
        const coefficients = residuals.map(({ body }) => body.at(this.done));
        if (coefficients.some((inLogs) => inLogs.length > 1)) throw noExpansion("the equation brings in a logarithm");
        this.impose(
          coefficients.flatMap((inLogs, i) =>
            inLogs.map((value) => ({
              expr: field.toExpr(value),
              source: `the equation ${problem.equations[i].text} as a power series with these conditions`,
            })),
          ),
        );
        for (const name of this.met) if (!this.values.has(name)) this.values.set(name, field.symbol(name));
        this.met.clear();
        algebra.bodies.ledger.rollBack();
        if (++this.done > 4 * (count + lookAhead) + 40 * this.steps)
          throw noExpansion("the equations do not fix every unknown");
      }
    } catch (error) {
      throw error instanceof CoarseLattice ? noExpansion("its exponents are not evenly spaced") : error;
    }
  }

  private start(): { algebra: GeneralizedAlgebra<Exact>; residuals: GeneralizedSeries<Exact>[] } {
    const { field } = this.local;
    const exponents = new Exponents(field);
    const algebra = new GeneralizedAlgebra(
      new Lattice(exponents, [exponents.rational(rational(1, this.steps))]),
      field.one,
    );
    const unknowns = this.read.map((_, j) => ({
      shift: exponents.zero,
      body: algebra.bodies.define((k) => {
        this.read[j] = Math.max(this.read[j], k + 1);
        if (!this.values.has(coefficientName(j, k))) {
          algebra.bodies.ledger.tainted = true;
          this.met.add(coefficientName(j, k));
        }
        return field.isZero(this.valueOf(j, k)) ? [] : [this.valueOf(j, k)];
      }),
    }));
    return { algebra, residuals: functionalResiduals(this.local, algebra, unknowns) };
  }
}

/**
 * The series by undetermined coefficients. It is slow, but asks nothing of the structure: it serves pantograph and Caputo
 * equations, and DAEs whose index is higher than their pattern shows.
 */
export function undeterminedExpansion(local: LocalProblem): ExactExpansion {
  const { field, problem, place } = local;
  const { steps, order } = gridOf(local);
  if (infiniteSign(place.point)) throw noExpansion("delayed arguments and Caputo terms are not expanded at infinity");
  if (steps > MAX_STEPS) throw noExpansion("its exponents lie too close together");
  const solver = new UndeterminedCoefficients(local, steps);
  const indices = (count: number): [number, number][] =>
    problem.unknowns.flatMap((_, j) => Array.from({ length: count }, (_, k): [number, number] => [j, k]));

  // The derivatives below the highest are continuous, which rules out the first fractional powers.
  const mentioned = local.mentioned();
  const smooth = Math.max(order - 1, ...mentioned.map((slot) => slot.order));
  for (const [j, k] of indices(smooth * steps)) if (k % steps !== 0) solver.assign(coefficientName(j, k), field.zero);
  const inCoefficients = new Map(
    mentioned.map((slot) => [
      slotName(slot),
      mul(num(factorial(slot.order)), symbol(coefficientName(slot.unknown, slot.order * steps))),
    ]),
  );
  solver.impose(local.relations().map(({ expr, source }) => ({ expr: substitute(expr, inCoefficients), source })));

  const head = (order + 1) * steps;
  solver.extend(head);
  const open = indices(head).filter(([j, k]) => solver.openIn(solver.valueOf(j, k)).includes(coefficientName(j, k)));
  const names = constantNames(
    local.names(),
    open.map(([, k]) => k / steps),
  );
  const free = open.map(([j, k], i) => {
    const isWhole = k % steps === 0;
    solver.assign(
      coefficientName(j, k),
      field.scale(field.symbol(names[i]), rational(1, isWhole ? factorial(k / steps) : 1)),
    );
    const owner = problem.unknowns[j];
    return isWhole
      ? { name: names[i], meaning: unknown(owner, k / steps, [place.point]) }
      : describedConstant(names[i], "the coefficient of ", powerOf(place, num(k, steps)), " in ", unknown(owner));
  });
  const coefficients = (j: number, count: number): Exact[] => {
    solver.extend(count);
    const values = Array.from({ length: count }, (_, k) => solver.valueOf(j, k));
    if (values.some((value) => solver.openIn(value).length > 0))
      throw noExpansion("the equations leave more than the first coefficients open");
    return values;
  };
  const parts = problem.unknowns.map((_, j) => [evenlySpaced(field, (count) => coefficients(j, count), steps)]);
  return { field, place, parts, free, unused: local.unused, notes: [] };
}
