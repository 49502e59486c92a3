import { infiniteSign, solvedFor, sub, unknownsOf, type Expr } from "@seriatim/symbolic";
import type { Model } from "./model.js";
import { objection } from "./objection.js";
import { signOf } from "./sign.js";

/** Objects unless there is one condition for each order, at points of the interval. */
export function checkConditions({ orders, conditions, from, to }: Model): void {
  const wanted = orders.reduce((sum, order) => sum + order, 0);
  if (conditions.length !== wanted) {
    throw objection(`the equations need ${wanted} condition(s), and the problem has ${conditions.length}`);
  }
  const inside = (point: Expr): boolean =>
    infiniteSign(point) > 0 ||
    ((signOf(sub(point, from)) ?? -1) >= 0 && (infiniteSign(to) > 0 || signOf(sub(point, to)) !== 1));
  if (!unknownsOf(...conditions).every(({ at }) => at && inside(at[0]))) {
    throw objection("a condition is not at a point of the interval");
  }
}

/** The value that some condition gives on its own to a derivative of an unknown at a point. */
export function givenValue({ conditions }: Model, name: string, order: number, point: Expr): Expr | undefined {
  const isPoint = (other: Expr): boolean =>
    infiniteSign(point) || infiniteSign(other)
      ? infiniteSign(point) === infiniteSign(other)
      : signOf(sub(other, point)) === 0;
  for (const condition of conditions) {
    const [term, ...others] = unknownsOf(condition);
    if (others.length === 0 && term?.name === name && term.order === order && term.at && isPoint(term.at[0])) {
      return solvedFor(condition, term);
    }
  }
  return undefined;
}

/** For each unknown its value and derivatives at the left end, if the conditions are just these. */
export function initialData(model: Model): Expr[][] | undefined {
  const data = model.unknowns.map((name, j) =>
    Array.from({ length: model.orders[j] }, (_, order) => givenValue(model, name, order, model.from)),
  );
  return data.flat().every((value) => value !== undefined) ? (data as Expr[][]) : undefined;
}
