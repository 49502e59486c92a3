import { attempt, doubles } from "@seriatim/numbers";
import { contextOf, readProblem, type Problem } from "@seriatim/problem";
import { evaluate, parseExpression, toText } from "@seriatim/symbolic";
import { problemBlocks } from "../output/problem.js";
import { paragraph, type Block, type Inline } from "../output/report.js";
import type { Plot } from "../plot/index.js";
import { withGreekLetters } from "../plot/labels.js";
import { writeRecord, type SweepRecord } from "./record.js";
import { SOLUTION, tabulate, type Line, type Table } from "./table.js";
import type { Sweep, SweepRow } from "./types.js";

function settingText(entries: readonly (readonly [string, string | undefined])[]): string {
  return entries.map(([name, value]) => (name === SOLUTION ? `solution ${value}` : `${name} = ${value}`)).join(", ");
}

/** A heading that is a formula is typeset as one, provided that it still reads as it was asked for. */
function headingOf(column: string, problem: Problem): Inline {
  const expr = attempt(() => parseExpression(column, contextOf(problem)), "syntax", "ambiguous", "unknown-name");
  return expr && toText(expr) === column ? expr : column;
}

/** Why points failed, and what `solve` remarked. The same words for several points are said once. */
function remarks(rows: readonly SweepRow[]): Block[] {
  const places = new Map<string, string[]>();
  for (const row of rows) {
    for (const remark of row.status === "ok" ? row.notes : [row.message]) {
      if (!places.has(remark)) places.set(remark, []);
      places.get(remark)?.push(settingText(Object.entries(row.parameters)));
    }
  }
  return [...places].map(([remark, where]) =>
    paragraph(where.length === rows.length ? remark : `At ${where.join("; ")}: ${remark}`),
  );
}

function trust({ plan: { options }, rows }: SweepRecord): Block[] {
  if (rows.every((row) => row.status !== "ok")) return [];
  return options.method === "auto"
    ? [paragraph("Each value is confirmed by two different runs. This is evidence, not proof.")]
    : [paragraph(`These are digits of the approximations by ${options.method}, not of the true solutions.`)];
}

/** A curve for each quantity and each setting of the columns other than the abscissa. */
function plotOf({ keys, abscissa, quantities, lines }: Table, title: string | undefined): Plot {
  const settingOf = (line: Line): string =>
    settingText(keys.filter((key) => key !== abscissa).map((key) => [key, line.get(key)]));
  const curves = new Map<string, [number, number][]>();
  for (const line of lines) {
    const place = line.get(abscissa);
    if (place === undefined) continue;
    for (const quantity of quantities) {
      const label = [quantities.length > 1 ? quantity : "", settingOf(line)].filter(Boolean).join(", ");
      if (!curves.has(label)) curves.set(label, []);
      curves.get(label)?.push([evaluate(parseExpression(place), doubles), Number(line.get(quantity) ?? NaN)]);
    }
  }
  return {
    title,
    x: { label: withGreekLetters(abscissa) },
    y: { label: quantities.length > 3 ? "value" : withGreekLetters(quantities.join(", ")) },
    curves: [...curves]
      .filter(([, points]) => points.some(([, y]) => Number.isFinite(y)))
      .map(([label, points]) => ({
        label: withGreekLetters(label),
        points: points.sort(([a], [b]) => a - b),
        markers: points.length <= 40,
      })),
  };
}

export async function resultOf(unordered: SweepRecord): Promise<Sweep> {
  const rows = [...unordered.rows].sort((a, b) => a.index - b.index);
  const record = { ...unordered, rows };
  const { plan, shard } = record;
  const problem = await readProblem(plan.problem);
  return {
    rows,
    toJsonLines: () => writeRecord(record),
    toJSON: () => ({ status: "ok", shard, failed: rows.filter((row) => row.status !== "ok").length, rows }),
    report: () => {
      const { columns, lines } = tabulate(record);
      const cells = lines.map((line) => columns.map((column) => line.get(column) ?? ""));
      return [
        ...problemBlocks(problem),
        { kind: "table", header: columns.map((column) => headingOf(column, problem)), rows: cells },
        ...remarks(rows),
        ...trust(record),
      ];
    },
    plot: () => plotOf(tabulate(record), plan.problem.title),
  };
}
