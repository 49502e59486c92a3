import { attempt, doubles } from "@seriatim/numbers";
import { bindParameters, type Problem, type Statement } from "@seriatim/problem";
import { Names, type Place, type SeriesField } from "@seriatim/series";
import {
  evaluate,
  infiniteSign,
  replace,
  residualOf,
  symbol,
  symbolsOf,
  unknownsOf,
  ZERO,
  type Exact,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { isLinear, type SiteOptions, type Slot } from "../local/index.js";
import type { Relation } from "./elimination.js";

/** The symbol that stands for a derivative at the point. No user can write its name. */
export const slotName = ({ unknown, order }: Slot): string => `#${unknown}.${order}`;

/** A problem in one variable as it is seen from one point. */
export class LocalProblem {
  readonly problem: Problem;
  readonly place: Place;
  readonly residuals: readonly Expr[];
  /** The conditions that mention no other point. */
  readonly conditions: readonly Statement[];
  /** The conditions u(point) = inf or -inf, which are not among them. */
  readonly poles: readonly { readonly unknown: number; readonly sign: number }[];
  readonly unused: readonly Statement[];

  /** By default the point is the left end, or failing a condition there, the first point that has one. */
  constructor(
    given: Problem,
    readonly field: SeriesField,
    about?: Expr,
  ) {
    const problem = (this.problem = bindParameters(given));
    const pointsOf = (condition: Statement): Expr[] =>
      unknownsOf(residualOf(condition)).map((term) => term.at?.[0] ?? symbol(problem.variables[0]));
    const points = problem.conditions
      .flatMap(pointsOf)
      .filter((point) => !infiniteSign(point) && !symbolsOf(point).includes(problem.variables[0]));
    const left = problem.domain && !infiniteSign(problem.domain[0]) ? problem.domain[0] : undefined;
    const point = about ?? points.find((p) => left && this.coincide(p, left)) ?? points[0] ?? left ?? ZERO;
    const isRightEnd = problem.domain !== undefined && this.coincide(point, problem.domain[1]);
    this.place = { variable: problem.variables[0], point, direction: infiniteSign(point) || (isRightEnd ? -1 : 1) };
    this.residuals = problem.equations.map(residualOf);
    const here = problem.conditions.filter((c) => pointsOf(c).every((p) => this.coincide(p, point)));
    this.unused = problem.conditions.filter((condition) => !here.includes(condition));
    this.poles = here.flatMap(({ left, right }) =>
      left.kind === "unknown" && left.order === 0 && infiniteSign(right)
        ? [{ unknown: this.slotOf(left).unknown, sign: infiniteSign(right) }]
        : [],
    );
    this.conditions = here.filter(
      ({ left, right }) => !(left.kind === "unknown" && left.order === 0 && infiniteSign(right)),
    );
  }

  /** The names that free constants must avoid. */
  names(): Names {
    const { variables, unknowns, conditions, parameters } = this.problem;
    const symbols = symbolsOf(...this.residuals, ...conditions.map(residualOf), this.place.point);
    return new Names([...variables, ...unknowns, ...parameters.keys(), ...symbols]);
  }

  isLeftEnd(): boolean {
    return !this.problem.domain || this.coincide(this.place.point, this.problem.domain[0]);
  }

  isLinear(): boolean {
    return this.residuals.every(isLinear);
  }

  /** Whether zero satisfies the equations and the conditions at the point. */
  admitsZero(): boolean {
    const vanishes = (residual: Expr): boolean =>
      this.field.isZero(this.field.fromExpr(replace(residual, (node) => (node.kind === "unknown" ? ZERO : undefined))));
    return attempt(() => [...this.residuals, ...this.conditions.map(residualOf)].every(vanishes), "undefined") ?? false;
  }

  site({ point, direction }: Place): Pick<SiteOptions<Exact>, "field" | "point" | "direction" | "parameter"> {
    const { field } = this;
    const parameter = (name: string): Exact => field.symbol(name);
    return { field, point: infiniteSign(point) ? undefined : field.fromExpr(point), direction, parameter };
  }

  slotOf(term: UnknownExpr): Slot {
    return { unknown: this.problem.unknowns.indexOf(term.name), order: term.order };
  }

  /** The derivatives that the conditions take at the point, each once. */
  mentioned(): Slot[] {
    const slots = unknownsOf(...this.conditions.map(residualOf)).map((term) => this.slotOf(term));
    return [...new Map(slots.map((slot) => [slotName(slot), slot])).values()];
  }

  /** A formula at the point, each derivative replaced by the symbol of its slot. */
  atPoint(expr: Expr): Expr {
    return replace(expr, (node) => {
      if (node.kind === "unknown") return symbol(slotName(this.slotOf(node)));
      return node.kind === "symbol" && node.name === this.place.variable ? this.place.point : undefined;
    });
  }

  relations(): Relation[] {
    return this.conditions.map((condition) => ({ expr: this.atPoint(residualOf(condition)), source: condition.text }));
  }

  /** The value of a formula in the variable at the point, as a double, if it has one. */
  estimateAt(expr: Expr): number | undefined {
    return attempt(() => evaluate(this.atPoint(expr), doubles), "undefined", "missing-parameter", "invalid-problem");
  }

  private coincide(a: Expr, b: Expr): boolean {
    if (infiniteSign(a) || infiniteSign(b)) return infiniteSign(a) === infiniteSign(b);
    return this.field.equal(this.field.fromExpr(a), this.field.fromExpr(b));
  }
}
