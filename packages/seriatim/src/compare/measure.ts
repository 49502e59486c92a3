import {
  attempt,
  bitsForDigits,
  Control,
  decimalToString,
  floats,
  roundToPlaces,
  SeriatimError,
  type BigFloat,
  type ControlOptions,
} from "@seriatim/numbers";
import type { Problem } from "@seriatim/problem";
import { residualOfApproximation, runMethod, valueIn, type Approximation } from "@seriatim/solvers";
import type { Expr } from "@seriatim/symbolic";
import type { Decimal } from "decimal.js";
import { toDecimal } from "../public-numbers.js";
import type { Run } from "./plan.js";
import type { ComparisonRow } from "./types.js";

/** A quantity, and its value in the reference solution. */
export interface Target {
  readonly expr: Expr;
  readonly truth: BigFloat;
}

export interface Yardstick {
  readonly problem: Problem;
  /** Errors below 10^-digits count as zero. */
  readonly digits: number;
  readonly samples: readonly (Target & { readonly x: number })[];
  readonly quantities: ReadonlyMap<string, Target>;
}

export interface Measurement {
  readonly row: ComparisonRow;
  /** The number of basis functions, terms or iterations, where the method reports it. */
  readonly size?: number;
}

/** Places computed beyond the smallest error that is shown, so that the digits shown of it are right. */
export const SPARE_PLACES = 8;

function measured(
  approximation: Approximation,
  { problem, digits, samples, quantities }: Yardstick,
  control: Control,
): Omit<ComparisonRow, "method" | "settings" | "seconds"> {
  const field = floats(bitsForDigits(digits + SPARE_PLACES) + 128);
  const shown = (size: BigFloat): Decimal =>
    toDecimal(
      field.magnitude(size) < -bitsForDigits(digits)
        ? "0"
        : decimalToString(roundToPlaces(size, digits + SPARE_PLACES)),
    );
  const errorOf = ({ expr, truth }: Target): Decimal | undefined => {
    control.check();
    const value = attempt(() => valueIn(approximation, expr), "undefined", "outside-domain");
    return value && shown(field.abs(field.sub(value, truth)));
  };
  const largest = new Map<number, Decimal>();
  let missed = 0;
  for (const sample of samples) {
    const error = errorOf(sample);
    if (!error) missed++;
    else if (!largest.get(sample.x)?.gte(error)) largest.set(sample.x, error);
  }
  const errors = [...quantities].flatMap(([name, target]) => {
    const error = errorOf(target);
    return error ? [[name, error] as const] : [];
  });
  const residual = residualOfApproximation(problem, approximation);
  return {
    error: [...largest.values()].sort((a, b) => b.cmp(a))[0],
    errors: Object.fromEntries(errors),
    residual: residual && shown(residual.largest),
    profile: [...largest].map(([x, error]) => [x, error.toNumber()] as const).sort(([a], [b]) => a - b),
    remarks: missed > 0 ? [`It gives no value at ${missed} of the ${samples.length} samples, which are left out.`] : [],
  };
}

/** Runs one method under its own limits. Whatever goes wrong becomes the row's failure. */
export async function measure(
  { method, settings, varied }: Run,
  yardstick: Yardstick,
  limits: ControlOptions,
): Promise<Measurement> {
  const control = new Control(limits);
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const label = { method: method.name, settings: Object.fromEntries(settings), varied };
  try {
    const approximation = await runMethod(method.name, yardstick.problem, {
      settings,
      digits: yardstick.digits + SPARE_PLACES,
      control,
    });
    const seconds = elapsed();
    const { size } = approximation.facts;
    const row = { ...label, seconds, ...measured(approximation, yardstick, control) };
    return { row, size: typeof size === "number" ? size : undefined };
  } catch (error) {
    const { code, message, hint } =
      error instanceof SeriatimError ? error : new SeriatimError("internal", `${error}`, "Please report this fault.");
    return {
      row: { ...label, seconds: elapsed(), failure: { code, message, hint }, errors: {}, profile: [], remarks: [] },
    };
  }
}
