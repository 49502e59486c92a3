import { keyOf, num, pointBetween, sub, substituteValue, symbol, unknownsOf, type Expr } from "@seriatim/symbolic";
import type { Model } from "./model.js";
import { signOf } from "./sign.js";

const SAMPLES = 32;

/** The different arguments, other than the variable itself, at which the equations take an unknown. */
export function deviatingArguments({ residuals, variable }: Model): Expr[] {
  const found = new Map(unknownsOf(...residuals).flatMap(({ at }) => (at ? [[keyOf(at[0]), at[0]] as const] : [])));
  found.delete(keyOf(symbol(variable)));
  return [...found.values()];
}

/** Whether some argument falls before the interval, beyond it, or ahead of x, judged at 33 equally spaced x. */
export function argumentRange(model: Model): Record<"before" | "beyond" | "ahead", boolean> {
  const { variable, from, to } = model;
  const points = Array.from({ length: SAMPLES + 1 }, (_, i) => pointBetween(from, to, num(i, SAMPLES)));
  const somewhere = (excess: (argument: Expr, x: Expr) => Expr): boolean =>
    deviatingArguments(model).some((argument) =>
      points.some((x) => signOf(excess(substituteValue(argument, variable, x), x)) === 1),
    );
  return {
    before: somewhere((argument) => sub(from, argument)),
    beyond: somewhere((argument) => sub(argument, to)),
    ahead: somewhere(sub),
  };
}
