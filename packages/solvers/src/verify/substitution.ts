import { SeriatimError } from "@seriatim/numbers";
import { isFunctional, type Problem, type Statement } from "@seriatim/problem";
import {
  add,
  call,
  differentiate,
  INFINITY,
  mapChildren,
  memoized,
  mul,
  num,
  ONE,
  sub,
  substitute,
  symbolsOf,
  toText,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";
import { comparePoints, ifPossible, isZero } from "../constant-signs.js";
import { caputoOf } from "./caputo.js";
import type { Claim } from "./claim.js";
import { criticalsOf, distinct, type Critical } from "./domain/criticals.js";
import { fieldOf, rangeOf } from "./domain/region.js";
import { limitOf, type Limit } from "./limits/limit.js";

/** u(x) = ..., the values that a delay equation reads before its domain starts. */
export function isHistory(problem: Problem, { left }: Statement): boolean {
  return left.kind === "unknown" && !left.at && isFunctional(problem);
}

/** Puts candidates into formulas, and keeps what the result depends on. */
export class Substitution {
  /** Those of the values put in; the ones of the formula itself come from `criticalsIn`. */
  private readonly criticals: Critical[] = [];
  /** Formulas that limits took not to vanish. */
  readonly nonzero: Expr[] = [];
  /** The point values that turned out infinite. */
  readonly infinite: { term: UnknownExpr; sign: number }[] = [];

  constructor(private readonly claim: Claim) {}

  readonly into = memoized<Expr>((node, recur) => {
    if (node.kind === "unknown") return this.valueOf(node, node.at?.map(recur));
    if (node.kind !== "caputo") return mapChildren(node, recur);
    const derivative = caputoOf(recur(node.operand), recur(node.order), this.claim.region);
    this.criticals.push(...criticalsOf(derivative));
    return derivative;
  });

  /** They are taken before substituting, since a factor that becomes zero would hide those of its neighbours. */
  criticalsIn(...formulas: readonly Expr[]): Critical[] {
    const own = formulas
      .flatMap((formula) => criticalsOf(formula))
      .map((critical) => ({ ...critical, expr: this.into(critical.expr) }));
    return distinct([...this.criticals, ...own]);
  }

  private valueOf(term: UnknownExpr, at: readonly Expr[] | undefined): Expr {
    const { problem, candidates } = this.claim;
    const { variables } = problem;
    const steps = [...term.partials, ...new Array<string>(term.order).fill(variables[0])];
    const derivativeOf = (formula: Expr): Expr => steps.reduce((expr, name) => differentiate(expr, name), formula);
    const candidate = candidates.get(term.name) as Expr;
    if (!at) {
      this.criticals.push(...criticalsOf(candidate, term.name));
      return derivativeOf(candidate);
    }
    const isFixed = at.map((argument) => !symbolsOf(argument).some((name) => variables.includes(name)));
    const history = problem.conditions.find(
      (condition) => isHistory(problem, condition) && toText(condition.left) === term.name,
    );
    const moved = (formula: Expr, places: readonly Expr[]): Expr =>
      substitute(formula, new Map(variables.map((name, i) => [name, places[i]])));
    if (history && !isFixed[0]) {
      // The history holds before the left end and the candidate after it. Each is only ever read on its own side.
      const start = rangeOf(this.claim.region, variables[0]).from;
      const gap = sub(at[0], start);
      this.criticals.push(...criticalsOf(call("sign", gap)));
      const sides = [history.right, candidate].map((formula, i) => {
        const way = num(2 * i - 1);
        const place = [add(start, mul(num(1, 2), add(gap, mul(way, call("abs", gap)))))];
        this.criticals.push(...criticalsOf(moved(formula, place)));
        return mul(num(1, 2), add(ONE, mul(way, call("sign", gap))), moved(derivativeOf(formula), place));
      });
      return add(...sides);
    }
    const value = variables.reduce(
      (expr, name, i) => (isFixed[i] ? this.limit(term, expr, name, at[i]) : expr),
      derivativeOf(candidate),
    );
    this.criticals.push(...criticalsOf(moved(isFixed.includes(true) ? value : candidate, at)));
    return moved(value, at);
  }

  /** The limit from inside the domain. */
  private limit(term: UnknownExpr, expr: Expr, variable: string, point: Expr): Expr {
    const { region } = this.claim;
    const field = fieldOf(region);
    const { to } = rangeOf(region, variable);
    const isRightEnd = ifPossible(() => comparePoints(point, to) === 0 || isZero(sub(point, to), field));
    const limit: Limit = limitOf(expr, { variable, point, side: isRightEnd ? -1 : 1 }, field);
    if (limit.kind === "unknown") {
      throw new SeriatimError(
        "unsupported",
        `The limit ${toText(term)} was not found. ${limit.reason}`,
        "Check it by hand.",
      );
    }
    this.nonzero.push(...limit.nonzero.map((value) => field.toExpr(value)));
    if (limit.kind === "finite") return field.toExpr(limit.value);
    this.infinite.push({ term, sign: limit.sign });
    return mul(num(limit.sign), INFINITY);
  }
}
