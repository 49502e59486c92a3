import { Control, floats, formatFloat, hasCode, SeriatimError, type BigFloat } from "@seriatim/numbers";
import { evaluate, toText, type Expr } from "@seriatim/symbolic";
import type { NumericSolution, Runner } from "../solution.js";
import { BeyondEnding } from "./piecewise.js";
import { agreeingDigits, bitsWanted, judge, type Accuracy, type Confirmed, type Verdict } from "./verdict.js";

export interface Confirmation {
  readonly values: ReadonlyMap<string, Confirmed>;
  /** The two runs that agreed, the more precise one last. */
  readonly runs: readonly [NumericSolution, NumericSolution];
}

/** The numbers to be confirmed, by name. */
export type Measure = (solution: NumericSolution) => Map<string, BigFloat> | Promise<Map<string, BigFloat>>;

interface Run {
  readonly bits: number;
  readonly milliseconds: number;
  readonly solution: NumericSolution;
  /** The numbers, unless the solution ended before one of them. */
  readonly numbers?: Map<string, BigFloat>;
  readonly ended?: BeyondEnding;
}

const GUARD_BITS = 16;
const MAX_RUNS = 14;
/** A zero is looked into with more precision only while a run takes less time than this. */
const QUICK_RUN_MS = 1500;

const rough = floats(64);

/** Compares each run with the one before, and says what precision the next one needs. */
class Referee {
  /** The latest pair of runs, if it agreed. */
  accepted?: Confirmation;
  /** How often in a row more precision has brought no more digits. */
  stalls = 0;
  private weakest?: { name: string; bits: number; shortfall: number; values: BigFloat[] };
  private readonly retries = { rounding: 1, tiny: 2 };
  private mismatches = 0;

  constructor(private readonly accuracy: Accuracy) {}

  /** The least precision for the next run, or undefined if none is needed. */
  compare(before: Run, after: Run): number | undefined {
    this.accepted = undefined;
    if (before.ended && after.ended) this.confirmEnding(before.ended, after.ended, after.bits);
    const [earlier, later] = [before.numbers, after.numbers];
    if (!earlier || !later || [...earlier.keys()].join() !== [...later.keys()].join()) {
      return this.mismatches++ > 0 ? 1.5 * before.bits : 0;
    }
    const verdicts = [...later].map(([name, value]) => ({
      name,
      ...judge({ value: earlier.get(name) as BigFloat, bits: before.bits }, { value, bits: after.bits }, this.accuracy),
    }));
    const [worst] = verdicts.toSorted((a, b) => b.shortfall - a.shortfall);
    if (worst?.shortfall > 0) {
      this.noteShortfall(
        worst,
        before.bits,
        [earlier, later].map((numbers) => numbers.get(worst.name) as BigFloat),
      );
      // Where no digit agrees, as in chaos, the difference says nothing of how far off the runs are.
      const missing = Math.max(
        worst.shortfall + 12,
        worst.shortfall > bitsWanted(this.accuracy) - 16 ? before.bits : 0,
      );
      return before.bits + Math.min(3 * before.bits, missing);
    }
    this.accepted = {
      values: new Map(verdicts.map(({ name, confirmed }) => [name, confirmed])),
      runs: [before.solution, after.solution],
    };
    const doubts = new Set(verdicts.map(({ doubt }) => doubt));
    if (doubts.has("tiny") && this.retries.tiny-- > 0) return 0;
    if (doubts.has("zero") && after.milliseconds < QUICK_RUN_MS) return 2.5 * after.bits;
    return doubts.has("rounding") && this.retries.rounding-- > 0 ? 0 : undefined;
  }

  failure(): SeriatimError {
    if (!this.weakest) {
      return new SeriatimError(
        "unconfirmed",
        "No two runs agree on where the solution ends, or on how many zeros it has.",
        "The solution is too sensitive to its data; shorten the domain.",
      );
    }
    const { name, values } = this.weakest;
    const digits = agreeingDigits(values[0], values[1], this.accuracy.digits);
    return new SeriatimError(
      "unconfirmed",
      `Runs at rising precision agree on ${digits > 0 ? `only ${digits} digit(s) of ${name}: ${formatFloat(values[1], digits)}` : `no digit of ${name}`}.`,
      digits > 0 ? "Ask for fewer digits." : "The value may be infinite, or not determined by the conditions.",
    );
  }

  /** The place of a blow-up is a result like any other. Throws it once two runs agree on it. */
  private confirmEnding(before: BeyondEnding, { ending, variable, code }: BeyondEnding, bits: number): void {
    if (before.code !== code) return;
    const digits = agreeingDigits(before.ending.x, ending.x, Math.min(this.accuracy.digits, 30));
    if (digits >= Math.min(8, this.accuracy.digits)) throw new BeyondEnding(ending, variable, digits);
    if ([before.ending, ending].every(({ x }) => rough.magnitude(x) < -Math.min(bits, 150) / 2)) {
      throw new BeyondEnding({ ...ending, x: rough.zero }, variable);
    }
  }

  private noteShortfall(
    { name, shortfall, confirmed }: Verdict & { name: string },
    bits: number,
    values: BigFloat[],
  ): void {
    const last = this.weakest?.name === name ? this.weakest : undefined;
    if (last && bits - last.bits < 64) return;
    const stalled = last && !rough.isZero(confirmed.value) && last.shortfall - shortfall < (bits - last.bits) / 16;
    this.stalls = stalled ? this.stalls + 1 : 0;
    this.weakest = { name, bits, shortfall, values };
  }
}

async function runOnce(runner: Runner, measure: Measure, bits: number): Promise<Run> {
  const started = Date.now();
  const solution = await runner(bits);
  const run = (outcome: Pick<Run, "numbers" | "ended">): Run => ({
    bits,
    milliseconds: Date.now() - started,
    solution,
    ...outcome,
  });
  try {
    return run({ numbers: await measure(solution) });
  } catch (error) {
    if (error instanceof BeyondEnding) return run({ ended: error });
    throw error;
  }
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
  const first = Math.max(64, bitsWanted(accuracy) + GUARD_BITS);
  const referee = new Referee(accuracy);
  let previous = await runOnce(runner, measure, first);
  let needed: number | undefined = 0;
  for (let count = 1; needed !== undefined && count < MAX_RUNS && referee.stalls < 2; count++) {
    await control.breathe();
    const bits = Math.ceil(Math.max(needed, previous.bits + 20 + previous.bits / 64));
    if (bits > 4 * first + 6000) break;
    const run = await runOnce(runner, measure, bits).catch((error: unknown) => {
      // A run that only sought to improve on an accepted answer may fail without harm.
      if (referee.accepted && hasCode(error, "unconfirmed", "no-convergence", "work-limit")) return undefined;
      throw error;
    });
    if (!run) break;
    needed = referee.compare(previous, run);
    previous = run;
  }
  if (referee.accepted) return referee.accepted;
  throw referee.failure();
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
