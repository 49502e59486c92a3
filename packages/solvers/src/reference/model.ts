import { bitLength, compareRationals, doubles, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { requireParameterValues, type Problem } from "@seriatim/problem";
import {
  evaluate,
  infiniteSign,
  keyOf,
  nodesOf,
  residualOf,
  toText,
  unknownsOf,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { floatExpansions, OdeSystem, type Slot } from "../local/index.js";

/** An equation among point values, with the words by which the user knows it. */
export interface Condition {
  readonly residual: Expr;
  readonly text: string;
}

export const pointOf = (term: UnknownExpr): Expr => (term.at as readonly Expr[])[0];

/** A problem in one variable with a value for every parameter, as the reference solver reads it. */
export class Model {
  readonly system: OdeSystem;
  readonly conditions: readonly Condition[];
  /** The distinct points of the conditions, in increasing order. */
  readonly points: readonly Expr[];
  /** Bits enough to hold the longest number in the problem, so that no digit of the input is lost in every run alike. */
  readonly literalBits: number;
  private readonly places = new Map<string, BigFloat>();
  private readonly exact;

  constructor(
    readonly problem: Problem,
    readonly domain: readonly [Expr, Expr],
    /** Unknowns of the user's that are derivatives of others here. */
    readonly aliases: ReadonlyMap<string, UnknownExpr> = new Map(),
  ) {
    requireParameterValues(problem);
    const equations = problem.equations.map(residualOf);
    this.system = new OdeSystem(problem.variables[0], problem.unknowns, equations);
    this.conditions = problem.conditions.map((condition) => ({
      residual: residualOf(condition),
      text: condition.text,
    }));
    const residuals = this.conditions.map(({ residual }) => residual);
    this.literalBits = nodesOf(...equations, ...residuals, ...domain).reduce(
      (most, node) =>
        node.kind === "number" ? Math.max(most, Math.min(bitLength(node.value.n), bitLength(node.value.d))) : most,
      0,
    );
    this.exact = floatExpansions(256 + this.literalBits);
    const terms = unknownsOf(...residuals);
    const loose = terms.find((term) => !term.at);
    if (loose)
      throw new SeriatimError(
        "invalid-problem",
        `A condition holds ${toText(loose)} without a point.`,
        `Write ${toText(loose)}(0), say.`,
      );
    const sorted = terms.map(pointOf).sort((a, b) => this.compare(a, b));
    this.points = sorted.filter((point, i) => i === 0 || this.compare(sorted[i - 1], point) < 0);
    if (this.compare(...domain) >= 0) {
      throw new SeriatimError(
        "invalid-problem",
        "The domain must run from a smaller to a larger value.",
        "Swap its ends.",
      );
    }
    this.points.forEach((point) => this.requireInside(point));
  }

  /** The order of two exact points, either of which may be infinite. */
  compare(a: Expr, b: Expr): number {
    if (infiniteSign(a) || infiniteSign(b)) return Math.sign(infiniteSign(a) - infiniteSign(b));
    if (a.kind === "number" && b.kind === "number") return compareRationals(a.value, b.value);
    const [first, second] = [a, b].map((point) => {
      const key = keyOf(point);
      if (!this.places.has(key)) this.places.set(key, evaluate(point, this.exact));
      return this.places.get(key) as BigFloat;
    });
    return this.exact.sign(this.exact.sub(first, second));
  }

  requireInside(point: Expr): void {
    if (this.compare(point, this.domain[0]) >= 0 && this.compare(point, this.domain[1]) <= 0) return;
    throw new SeriatimError(
      "outside-domain",
      `${this.system.variable} = ${toText(point)} lies outside the domain [${this.domain.map(toText).join(", ")}].`,
      "Choose a point inside it, or widen it with --domain A:B.",
    );
  }

  slotOf(term: UnknownExpr): Slot {
    const alias = this.aliases.get(term.name);
    return { unknown: this.system.unknowns.indexOf((alias ?? term).name), order: term.order + (alias?.order ?? 0) };
  }

  /** The conditions that concern one point only. */
  conditionsAt(point: Expr): Condition[] {
    return this.conditions.filter(({ residual }) =>
      unknownsOf(residual).every((term) => this.compare(pointOf(term), point) === 0),
    );
  }

  /** The power of x at which the conditions at an infinite point let an unknown grow: 1 for u'(inf) = 1. */
  growthAt(point: Expr, unknownIndex: number): number {
    const orders = unknownsOf(...this.conditions.map(({ residual }) => residual))
      .filter((term) => term.name === this.system.unknowns[unknownIndex] && this.compare(pointOf(term), point) === 0)
      .map((term) => term.order);
    return orders.length > 0 ? Math.min(...orders) : 0;
  }
}

/** A point as a double, for meshes and guesses. */
export function roughly(point: Expr): number {
  return infiniteSign(point) * Infinity || evaluate(point, doubles);
}
