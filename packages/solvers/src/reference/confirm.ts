import {
  bitsForDigits,
  Control,
  decimalToString,
  floats,
  formatFloat,
  hasCode,
  roundToDigits,
  roundToPlaces,
  SeriatimError,
  type BigFloat,
} from "@seriatim/numbers";
import { evaluate, toText, type Expr } from "@seriatim/symbolic";
import type { NumericSolution, Runner } from "../solution.js";
import { BeyondEnding } from "./piecewise.js";

/** Significant digits, or decimal places if those are given. */
export interface Accuracy {
  readonly digits: number;
  readonly places?: number;
}

export interface Confirmed {
  /** From the more precise run, or zero if it cannot be told from zero. */
  readonly value: BigFloat;
  /** The difference between the two runs, and never less than the rounding of the more precise one. */
  readonly error: BigFloat;
  /** The digits asked for. */
  readonly text: string;
}

export interface Confirmation {
  readonly values: ReadonlyMap<string, Confirmed>;
  /** The two runs that agreed, the more precise one last. */
  readonly runs: readonly [NumericSolution, NumericSolution];
}

/** The numbers to be confirmed, by name. */
export type Measure = (solution: NumericSolution) => Map<string, BigFloat> | Promise<Map<string, BigFloat>>;

const GUARD_BITS = 24;
/** Runs must agree this many bits beyond the last digit shown. */
const MARGIN_BITS = 8;
const MAX_RUNS = 14;
/** Before a value is called zero it is looked for this far below the digits asked, if runs are quick. */
const ZERO_SEARCH = { bits: 500, milliseconds: 1500 };
const LOG10_2 = Math.log10(2);

const rough = floats(64);

export function showDigits(value: BigFloat, { digits, places }: Accuracy): string {
  if (rough.isZero(value)) return "0";
  return places === undefined
    ? decimalToString(roundToDigits(value, digits), 20)
    : decimalToString(roundToPlaces(value, places), Infinity);
}

/** A power of ten that is at least `error`. */
export function showBound(error: BigFloat): string {
  return rough.isZero(error) ? "0" : `1e${Math.ceil(rough.magnitude(error) * LOG10_2)}`;
}

/** How many leading digits two values share. */
export function agreeingDigits(a: BigFloat, b: BigFloat, most: number): number {
  return Math.min(most, Math.floor((rough.magnitude(b) - rough.magnitude(rough.sub(a, b))) * LOG10_2 - 1.5) || 0);
}

interface Verdict {
  readonly confirmed: Confirmed;
  /** By how many bits the earlier run falls short; zero or less if it does not. */
  readonly shortfall: number;
  /** Whether more precision could still change what is shown, though what is shown is right. */
  readonly wavering?: "zero" | "rounding";
}

function judge(earlier: BigFloat, value: BigFloat, bits: number, accuracy: Accuracy): Verdict {
  const size = rough.magnitude(value);
  const rounding = rough.ldexp(rough.one, (size === -Infinity ? 0 : Math.ceil(size)) - bits);
  const error = rough.add(rough.abs(rough.sub(value, earlier)), rounding);
  const errorSize = rough.magnitude(error);
  const wanted = bitsForDigits(accuracy.places ?? accuracy.digits) + MARGIN_BITS;
  if (size < errorSize + 2) {
    const confirmed = { value: rough.zero, error: rough.add(error, rough.abs(value)), text: "0" };
    const exact = rough.isZero(value) && rough.isZero(earlier);
    const wavering = accuracy.places === undefined && !exact && errorSize > -wanted - ZERO_SEARCH.bits;
    return { confirmed, shortfall: errorSize + wanted, wavering: wavering ? "zero" : undefined };
  }
  const field = floats(bits + 64);
  const [low, text, high] = [field.sub(value, error), value, field.add(value, error)].map((x) =>
    showDigits(x, accuracy),
  );
  const shortfall = errorSize + wanted - (accuracy.places === undefined ? size : 0);
  return { confirmed: { value, error, text }, shortfall, wavering: low === high ? undefined : "rounding" };
}

interface Run {
  readonly bits: number;
  readonly solution: NumericSolution;
  readonly outcome: Map<string, BigFloat> | BeyondEnding;
}

/**
 * Runs the solver at rising precision until two successive runs agree on every number to beyond the digits asked.
 * This is evidence, not proof. It never pads: if the runs do not come to agree, it fails with `unconfirmed`.
 */
export async function confirm(
  runner: Runner,
  measure: Measure,
  accuracy: Accuracy,
  control = new Control(),
): Promise<Confirmation> {
  const first = Math.max(64, bitsForDigits(accuracy.places ?? accuracy.digits) + GUARD_BITS);
  let previous: Run | undefined;
  let [bits, stalls, tieBreaks] = [first, 0, 0];
  let best: { bits: number; shortfall: number; name: string; values: BigFloat[] } | undefined;
  let acceptable: Confirmation | undefined;
  for (let count = 0; count < MAX_RUNS && stalls < 2 && bits < 4 * first + 6000; count++) {
    const started = Date.now();
    const solution = await runner(bits).catch((error: unknown) => {
      // A run that only sought to improve on an acceptable answer may fail without harm.
      if (acceptable && hasCode(error, "unconfirmed", "no-convergence", "work-limit")) return undefined;
      throw error;
    });
    if (!solution) break;
    const run: Run = { bits, solution, outcome: await measured(measure, solution) };
    await control.breathe();
    let needed = 0;
    if (previous) {
      const [before, after] = [previous.outcome, run.outcome];
      if (before instanceof BeyondEnding && after instanceof BeyondEnding) {
        const digits = agreeingDigits(before.ending.x, after.ending.x, Math.min(accuracy.digits, 30));
        if (digits >= Math.min(8, accuracy.digits) && before.code === after.code)
          throw new BeyondEnding(after.ending, after.variable, digits);
        if (
          rough.magnitude(after.ending.x) < Math.min(-bits / 2, rough.magnitude(before.ending.x) - 4) ||
          rough.isZero(after.ending.x)
        ) {
          throw new BeyondEnding({ ...after.ending, x: rough.zero }, after.variable);
        }
      }
      if (
        before instanceof BeyondEnding ||
        after instanceof BeyondEnding ||
        [...before.keys()].join() !== [...after.keys()].join()
      ) {
        needed = count > 1 ? 1.5 * previous.bits : 0;
      } else {
        const verdicts = [...after].map(([name, value]) => ({
          name,
          ...judge(before.get(name) as BigFloat, value, bits, accuracy),
        }));
        const worst = verdicts.reduce<(typeof verdicts)[number] | undefined>(
          (most, next) => (most && most.shortfall >= next.shortfall ? most : next),
          undefined,
        );
        if (worst && worst.shortfall > 0) {
          const lost = rough.isZero(worst.confirmed.value);
          // Digits that do not come with more precision point to a value that the method cannot reach.
          if (best && best.name === worst.name && previous.bits - best.bits >= 64)
            stalls = best.shortfall - worst.shortfall < (previous.bits - best.bits) / 16 && !lost ? stalls + 1 : 0;
          if (!best || best.name !== worst.name || previous.bits - best.bits >= 64) {
            best = {
              bits: previous.bits,
              shortfall: worst.shortfall,
              name: worst.name,
              values: [before, after].map((map) => map.get(worst.name) as BigFloat),
            };
          }
          const chaotic = worst.shortfall > first - GUARD_BITS - 8;
          needed =
            previous.bits + Math.min(3 * previous.bits, Math.max(worst.shortfall + 12, chaotic ? previous.bits : 0));
        } else {
          acceptable = {
            values: new Map(verdicts.map(({ name, confirmed }) => [name, confirmed])),
            runs: [previous.solution, solution],
          };
          const seeking =
            verdicts.some(({ wavering }) => wavering === "zero") && Date.now() - started < ZERO_SEARCH.milliseconds;
          if (seeking) needed = 2.5 * bits;
          else if (!verdicts.some(({ wavering }) => wavering === "rounding") || tieBreaks++ > 0) return acceptable;
          else needed = 0;
        }
        if (!acceptable || (worst && worst.shortfall > 0)) acceptable = undefined;
      }
    }
    previous = run;
    bits = Math.ceil(Math.max(needed, bits + 20 + bits / 64));
  }
  if (acceptable) return acceptable;
  throw previous?.outcome instanceof BeyondEnding ? unconfirmedEnding() : unconfirmed(best, accuracy);
}

async function measured(measure: Measure, solution: NumericSolution): Promise<Run["outcome"]> {
  try {
    return await measure(solution);
  } catch (error) {
    if (error instanceof BeyondEnding) return error;
    throw error;
  }
}

function unconfirmedEnding(): SeriatimError {
  return new SeriatimError(
    "unconfirmed",
    "Every run ended early, each at another place.",
    "The solution is too sensitive to its data; shorten the domain.",
  );
}

function unconfirmed(best: { name: string; values: BigFloat[] } | undefined, accuracy: Accuracy): SeriatimError {
  const digits = best ? agreeingDigits(best.values[0], best.values[1], accuracy.digits) : 0;
  const known =
    best && digits > 0 ? `only on ${digits} digit(s): ${formatFloat(best.values[1], digits)}` : "on no digit";
  return new SeriatimError(
    "unconfirmed",
    `Runs at rising precision agree ${known}${best ? ` for ${best.name}` : ""}.`,
    digits > 0 ? "Ask for fewer digits." : "The value may be infinite, or not determined by the conditions.",
  );
}

/** The value of a formula in point terms, such as u(1) + u'(1). */
export function valueIn(solution: NumericSolution, expr: Expr): BigFloat {
  return evaluate(expr, floats(solution.bits + 32), (leaf) =>
    leaf.kind === "unknown" && leaf.at ? solution.valueOf(leaf) : undefined,
  );
}

/** The confirmed values of some formulas in point terms, in their order, and the runs that agreed on them. */
export async function confirmValues(
  runner: Runner,
  exprs: readonly Expr[],
  { control, ...accuracy }: Accuracy & { readonly control?: Control },
): Promise<{ values: Confirmed[]; runs: Confirmation["runs"] }> {
  const names = exprs.map(toText);
  const measure: Measure = (solution) => new Map(exprs.map((expr, k) => [names[k], valueIn(solution, expr)]));
  const { values, runs } = await confirm(runner, measure, accuracy, control);
  return { values: names.map((name) => values.get(name) as Confirmed), runs };
}
