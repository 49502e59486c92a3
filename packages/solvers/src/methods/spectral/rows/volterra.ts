import type { Rule } from "@seriatim/bases";
import { factorial, powersOf, rational } from "@seriatim/numbers";
import {
  add,
  differentiate,
  mul,
  num,
  polynomialIn,
  solvedFor,
  sub,
  symbol,
  unknown,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import { initialData } from "../conditions.js";
import type { Stage } from "../engine/stage.js";
import type { Row } from "../engine/system.js";
import type { Model } from "../model.js";
import { objection } from "../objection.js";
import { poleOrder } from "../origin.js";
import { joinTerms, splitTerms, type SplitTerm } from "../terms.js";

/** outside(x) = the integral from a to x of plain(t) + (x - t)^(order - 1) / (order - 1)! * weighted(t). */
export interface VolterraForm {
  readonly order: number;
  readonly outside: Expr;
  readonly plain: Expr;
  readonly weighted: Expr;
}

/**
 * Each equation u^(p) = F of an initial value problem, integrated p times. With w = u less its initial Taylor
 * polynomial, a term c(x) u' of a second-order equation is integrated by parts, so that no derivative of u remains.
 */
export function volterraForms(model: Model): VolterraForm[] {
  const { variable, from, unknowns, residuals, orders } = model;
  const data = initialData(model);
  if (!data) throw objection("the conditions are not initial values");
  return unknowns.map((name, j) => {
    const order = orders[j];
    const rate = order > 0 ? solvedFor(residuals[j], unknown(name, order)) : undefined;
    if (!rate) throw objection("an equation cannot be solved for a highest derivative");
    if (poleOrder(rate, model) > 0) throw objection("the equation is singular at the left end");
    const taylor = data[j].map((value, k) => mul(num(1, factorial(k)), value));
    const outside = sub(unknown(name), polynomialIn(sub(symbol(variable), from), taylor));
    const byParts = ({ rest }: SplitTerm): boolean =>
      order === 2 && rest.kind === "unknown" && rest.name === name && rest.order === 1;
    const terms = splitTerms(rate);
    const c = terms.find(byParts)?.coefficient;
    if (!c) return { order, outside, plain: ZERO, weighted: rate };
    const moved = sub(mul(c, data[j][1]), mul(differentiate(c, variable), outside));
    return {
      order,
      outside,
      plain: mul(c, outside),
      weighted: add(joinTerms(terms.filter((t) => !byParts(t))), moved),
    };
  });
}

/** The Volterra equation at each point, with the integral replaced by one rule on the whole of [from, x]. */
export function volterraRows<T>(
  stage: Stage<T>,
  form: VolterraForm,
  from: T,
  points: readonly T[],
  rule: Rule<T>,
): Row<T>[] {
  const { field } = stage;
  const { order, outside, plain, weighted } = form;
  return points.map((x) => {
    const length = field.sub(x, from);
    const samples = [{ expr: outside, x }];
    const weights = [field.neg(field.one)];
    rule.nodes.forEach((z, q) => {
      const t = field.add(from, field.mul(length, z));
      const weight = field.mul(length, rule.weights[q]);
      const kernel = field.scale(powersOf(field, field.sub(x, t), order)[order - 1], rational(1, factorial(order - 1)));
      samples.push({ expr: plain, x: t }, { expr: weighted, x: t });
      weights.push(weight, field.mul(weight, kernel));
    });
    return { samples, weights };
  });
}
