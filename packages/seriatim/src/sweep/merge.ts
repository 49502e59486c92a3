import { SeriatimError } from "@seriatim/numbers";
import { difference } from "./plan.js";
import { missingIndices, readRecord, WHOLE } from "./record.js";
import { resultOf } from "./result.js";
import type { Sweep, SweepJournal, SweepRow } from "./types.js";

export async function merge(journals: readonly Pick<SweepJournal, "name" | "text">[]): Promise<Sweep> {
  if (journals.length === 0)
    throw new SeriatimError("invalid-option", "There is nothing to merge.", "Name the shards.");
  const records = journals.map(readRecord);
  const [{ plan, shard }] = records;
  const rows = new Map<number, SweepRow>();
  records.forEach((record, i) => {
    const mismatch = difference(plan, record.plan);
    if (mismatch) {
      const message = `${journals[i].name} holds a sweep with ${mismatch}, unlike ${journals[0].name}.`;
      throw new SeriatimError("file", message, "Merge only the shards of one command.");
    }
    for (const row of record.rows) if (rows.get(row.index)?.status !== "ok") rows.set(row.index, row);
  });
  const whole = { plan, shard: WHOLE, rows: [...rows.values()] };
  const missing = missingIndices(whole);
  if (missing.length === 0) return resultOf(whole);
  const parts = [...new Set(missing.map((index) => (index % shard[1]) + 1))].sort((a, b) => a - b);
  throw new SeriatimError(
    "file",
    `The shards hold only ${rows.size} of the ${rows.size + missing.length} points.`,
    `Finish and include shard ${parts.map((part) => `${part}/${shard[1]}`).join(", ")}.`,
  );
}
