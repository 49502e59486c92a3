import { decimalToString, floats, formatFloat, roundToDigits, type Control } from "@seriatim/numbers";
import type { PrintedTable, Problem } from "@seriatim/problem";
import { substitute, toText, unknownsOf } from "@seriatim/symbolic";
import { confirmValues, referenceRunner } from "../../reference/index.js";
import { entriesOf, type Entry } from "./entries.js";
import { judgeDigits, lastPlaceOf, printedDigitsOf, type DigitJudgement } from "./digits.js";

export interface JudgedEntry extends Entry, DigitJudgement {
  /** The true value, to a few more digits than were printed. */
  readonly reference: string;
  /** Printed minus true. */
  readonly error: string;
}

/** The reference is confirmed this far beyond the last printed digit, to tell rounding from truncation. */
const EXTRA_DIGITS = 8;
const SHOWN_EXTRA_DIGITS = 3;

async function judge(
  entries: readonly Entry[],
  given: Problem,
  control: Control,
): Promise<{ judged: JudgedEntry[]; notes: readonly string[] }> {
  const problem = { ...given, parameters: new Map([...given.parameters, ...entries[0].parameters]) };
  const quantities = entries.map(({ quantity }) => substitute(quantity, problem.parameters));
  const digits =
    entries.reduce((most, { printed }) => Math.max(most, printedDigitsOf(printed) || -lastPlaceOf(printed)), 1) +
    EXTRA_DIGITS;
  const runner = await referenceRunner(problem, {
    control,
    terms: quantities.flatMap((quantity) => unknownsOf(quantity)),
  });
  const { values, runs } = await confirmValues(runner, quantities, { digits, control });
  const real = floats(runs[1].bits + 64);
  const judged = entries.map((entry, i) => {
    const { value, error: slack } = values[i];
    const judgement = judgeDigits(entry.printed, real.toRational(value), real.toRational(slack));
    const error = real.sub(real.fromRational(entry.printed.value), value);
    const isLost = real.magnitude(error) < Math.max(real.magnitude(slack), real.magnitude(value) - runs[0].bits) + 10;
    const reference = real.isZero(value) ? "0" : formatFloat(value, judgement.printedDigits + SHOWN_EXTRA_DIGITS);
    return {
      ...entry,
      ...judgement,
      reference,
      error: isLost || real.isZero(error) ? "0" : decimalToString(roundToDigits(error, 2), 1),
    };
  });
  return { judged, notes: runs[1].notes ?? [] };
}

/** Judges each printed value against the reference solution. `columns` names the columns in place of the headings. */
export async function verifyTable(
  problem: Problem,
  table: PrintedTable,
  { columns, control }: { columns?: readonly string[]; control: Control },
): Promise<{ entries: JudgedEntry[]; notes: string[] }> {
  const { entries, notes } = entriesOf(table, problem, columns);
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = [...entry.parameters].map(([name, value]) => `${name}=${toText(value)}`).join();
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(entry);
  }
  const results: JudgedEntry[][] = [];
  for (const group of groups.values()) {
    const result = await judge(group, problem, control);
    results.push(result.judged);
    notes.push(...result.notes);
  }
  return { entries: results.flat().sort((a, b) => a.line - b.line), notes: [...new Set(notes)] };
}
