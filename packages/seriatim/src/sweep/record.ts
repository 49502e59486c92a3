import { EXIT_STATUS, SeriatimError } from "@seriatim/numbers";
import { pointAt, pointCount, type Plan } from "./plan.js";
import type { Shard, SweepJournal, SweepRow } from "./types.js";

const FORMAT = "seriatim-sweep";
const VERSION = 1;

export const WHOLE: Shard = [1, 1];

/** All that a journal holds. */
export interface SweepRecord {
  readonly plan: Plan;
  readonly shard: Shard;
  readonly rows: readonly SweepRow[];
}

/** The points of a shard for which there is no row yet. */
export function missingIndices({ plan, shard: [part, count], rows }: SweepRecord): number[] {
  const present = new Set(rows.map((row) => row.index));
  const all = Array.from({ length: pointCount(plan.over) }, (_, index) => index);
  return all.filter((index) => index % count === part - 1 && !present.has(index));
}

export function rowLine(row: SweepRow): string {
  return `${JSON.stringify(row)}\n`;
}

/** JSON Lines: a heading with the version and the plan, then a line for each point. */
export function writeRecord({ plan, shard, rows }: SweepRecord): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...plan, shard })}\n${rows.map(rowLine).join("")}`;
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || value === null || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const tableOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);
const shaped =
  (checks: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(checks).every(([key, check]) => check(value[key]));

const isRecords = listOf(tableOf(optional(isText)));
const isSolution = shaped({
  values: tableOf(isText),
  zeros: tableOf(listOf(isText)),
  atZeros: optional(tableOf(isRecords)),
  table: optional(isRecords),
  notes: listOf(isText),
});
const isFailure = shaped({ code: (code) => Object.hasOwn(EXIT_STATUS, String(code)), message: isText, hint: isText });
const isHeading = shaped({
  problem: shaped({ variables: listOf(isText), title: optional(isText) }),
  options: isObject,
  over: listOf(shaped({ name: isText, values: listOf(isText) })),
  shard: isShard,
});

export function isShard(shard: unknown): boolean {
  return (
    Array.isArray(shard) && shard.length === 2 && shard.every(Number.isInteger) && 1 <= shard[0] && shard[0] <= shard[1]
  );
}

function isRowOf({ over }: Plan, row: Record<string, unknown>): row is SweepRow {
  const { index, status, solutions } = row;
  if (typeof index !== "number" || !Number.isInteger(index) || index < 0 || index >= pointCount(over)) return false;
  if (JSON.stringify(row.parameters) !== JSON.stringify(pointAt(over, index))) return false;
  return status === "ok"
    ? isSolution(row) && optional(listOf(isSolution))(solutions)
    : status === "error" && isFailure(row);
}

function parseLine(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** Reads what `writeRecord` wrote. A last line that was cut off in the writing is dropped; other damage is refused. */
export function readRecord({ name, text }: Pick<SweepJournal, "name" | "text">): SweepRecord {
  const refusal = (cause: string, hint: string): SeriatimError => new SeriatimError("file", `${name} ${cause}.`, hint);
  const [first, ...lines] = text.trimStart().split("\n");
  const heading = parseLine(first);
  if (heading.format !== FORMAT) throw refusal("is not the journal of a sweep", "Name another file.");
  if (heading.version !== VERSION) {
    throw refusal(
      `has version ${heading.version}, and this release reads version ${VERSION}`,
      "Use the release that wrote it.",
    );
  }
  if (!isHeading(heading)) throw refusal("is damaged at line 1", "Remove the file, and run the sweep again.");
  const { problem, options, over, shard } = heading as unknown as Plan & { shard: Shard };
  const plan = { problem, options, over };
  const rows = new Map<number, SweepRow>();
  lines.forEach((line, i) => {
    const row = parseLine(line);
    if (isRowOf(plan, row)) rows.set(row.index, row);
    else if (line.trim() && i < lines.length - 1) {
      throw refusal(`is damaged at line ${i + 2}`, "Delete that line, and run the sweep again to fill the gap.");
    }
  });
  return { plan, shard, rows: [...rows.values()] };
}
