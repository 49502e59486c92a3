import { Control, SeriatimError, type ErrorCode } from "@seriatim/numbers";
import type { ProblemInput } from "@seriatim/problem";
import { solve, type SolveOptions } from "../solve/index.js";
import { difference, planOf, pointAt, type Plan } from "./plan.js";
import { isShard, missingIndices, readRecord, rowLine, WHOLE, writeRecord } from "./record.js";
import { resultOf } from "./result.js";
import type { Shard, Sweep, SweepJournal, SweepOptions, SweepOutcome, SweepRow } from "./types.js";

/** These lie in the request and not in a parameter's value, so they end the sweep. */
const FATAL: readonly ErrorCode[] = [
  "syntax",
  "ambiguous",
  "unknown-name",
  "missing-parameter",
  "invalid-option",
  "cancelled",
];
/** These depend on the machine, so a resumed sweep tries such points again. */
const PASSING: readonly ErrorCode[] = ["timeout", "internal"];

function failureOf(error: unknown): SweepOutcome {
  const { code, message, hint, position, details } =
    error instanceof SeriatimError
      ? error
      : new SeriatimError("internal", `The computation broke off: ${String(error)}.`, "Try this point with solve.");
  return { ...details, status: "error", code, message, hint, position: position && { ...position } };
}

export async function solvePoint(input: ProblemInput, options: SolveOptions): Promise<SweepOutcome> {
  return solve(input, options).then((result) => result.toJSON() as SweepOutcome, failureOf);
}

/** The rows that an earlier run of the same sweep has settled. */
function earlierRows(journal: SweepJournal, plan: Plan, shard: Shard): SweepRow[] {
  if (journal.text === "") return [];
  const record = readRecord(journal);
  const otherShard = record.shard.join() === shard.join() ? undefined : `the shard ${record.shard.join("/")}`;
  const mismatch = difference(record.plan, plan) ?? otherShard;
  if (mismatch) {
    throw new SeriatimError(
      "file",
      `${journal.name} holds a sweep with ${mismatch}.`,
      "Name another file, or remove that one.",
    );
  }
  return record.rows.filter((row) => row.status === "ok" || !PASSING.includes(row.code));
}

export async function runSweep(input: ProblemInput, options: SweepOptions): Promise<Sweep> {
  const { shard = WHOLE, journal, pool = { size: 1, run: solvePoint }, signal, timeout, domain, guess } = options;
  if (!isShard(shard)) {
    throw new SeriatimError(
      "invalid-option",
      "A shard K/N needs whole numbers with K from 1 to N.",
      "Write it as in 1/4.",
    );
  }
  if (!(pool.size >= 1))
    throw new SeriatimError("invalid-option", "A sweep needs a thread.", "Allow at least one job.");
  const plan = await planOf(input, options);
  const rows = journal ? earlierRows(journal, plan, shard) : [];
  const record = { plan, shard, rows };
  const queue = missingIndices(record).reverse();
  const total = rows.length + queue.length;
  const control = new Control({ signal, onProgress: options.onProgress });
  const report = (): void => control.report(`${rows.length} of ${total} points done`, rows.length / total);

  // Nothing is written before the first row, so a mistyped command leaves no journal behind to refuse the corrected one.
  let isJournalCurrent = false;
  const keep = (row: SweepRow): void => {
    rows.push(row);
    if (isJournalCurrent) journal?.append(rowLine(row));
    else journal?.replace(writeRecord(record));
    isJournalCurrent = true;
  };

  let isStopped = false;
  const work = async (): Promise<void> => {
    for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
      report();
      const point = pointAt(plan.over, index);
      const request = {
        ...plan.options,
        parameters: { ...options.parameters, ...point },
        domain,
        guess,
        timeout,
        signal,
      };
      const outcome = await pool.run(input, request).catch(failureOf);
      if (isStopped) return;
      if (outcome.status === "error" && FATAL.includes(outcome.code)) {
        throw new SeriatimError(outcome.code, outcome.message, outcome.hint, { position: outcome.position });
      }
      keep({ index, parameters: point, ...outcome });
      await control.breathe();
    }
  };
  await Promise.all(Array.from({ length: Math.min(pool.size, queue.length) }, work)).finally(() => {
    isStopped = true;
    queue.length = 0;
  });

  const result = await resultOf(record);
  journal?.replace(result.toJsonLines());
  return result;
}
