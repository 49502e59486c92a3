import { worstVerdict, type JudgedEntry } from "@seriatim/solvers";
import { replace, symbol, toText, type Expr } from "@seriatim/symbolic";
import { paragraph, type Block } from "../output/report.js";
import { pointText } from "../solve/grid.js";
import type { Outcome } from "./outcome.js";
import type { Check, TableEntry } from "./types.js";

/** Such as u'(0.5), or u(1) for m = 3. */
function labelOf({ quantity, parameters }: JudgedEntry): string {
  const asPrinted = (node: Expr): Expr | undefined =>
    node.kind === "unknown" ? { ...node, at: node.at?.map((point) => symbol(pointText(point))) } : undefined;
  const setting = [...parameters].map(([name, value]) => `${name} = ${pointText(value)}`).join(", ");
  return toText(replace(quantity, asPrinted)) + (setting && ` for ${setting}`);
}

function entryOf(entry: JudgedEntry): TableEntry {
  const { line, column, printed, marked, reference, error, correctDigits, printedDigits, status } = entry;
  return {
    line,
    column,
    of: labelOf(entry),
    printed: printed.text,
    marked,
    reference,
    error,
    correctDigits,
    printedDigits,
    status,
  };
}

function checkOf(column: string, entries: readonly TableEntry[]): Check {
  const count = (status: TableEntry["status"]): number => entries.filter((entry) => entry.status === status).length;
  const [worst] = entries.filter(({ status }) => status === "wrong").sort((a, b) => a.correctDigits - b.correctDigits);
  if (worst) {
    const share =
      entries.length === 1
        ? ""
        : `${count("wrong")} of ${entries.length} entries ${count("wrong") === 1 ? "is" : "are"} wrong. `;
    const reason = `${share}${worst.of} has ${worst.correctDigits} correct digit${worst.correctDigits === 1 ? "" : "s"} of ${worst.printedDigits}.`;
    return { of: column, verdict: "refuted", residual: worst.error, reason };
  }
  const ways = (["rounded", "truncated"] as const).filter((status) => count(status) > 0);
  const how = ["", `, as ${ways[0]} values`, ", some rounded and some truncated"][ways.length];
  return { of: column, verdict: "agrees", reason: `Every printed digit is correct${how}.` };
}

/** The outcome of checking printed values: one check for each column. */
export function tableOutcome(result: { entries: readonly JudgedEntry[]; notes: readonly string[] }): Outcome {
  const entries = result.entries.map(entryOf);
  const columns = [...new Set(entries.map(({ column }) => column))].map((name) => ({
    name,
    own: entries.filter(({ column }) => column === name),
  }));
  const checks = columns.map(({ name, own }) => checkOf(name, own));
  const labelled = columns.length > 1 ? ["column"] : [];
  const rows = columns.flatMap(({ name, own }) =>
    own.map((entry) => [
      ...labelled.map(() => name),
      entry.of,
      entry.marked,
      entry.reference,
      entry.error,
      `${entry.correctDigits} of ${entry.printedDigits}`,
      entry.status,
    ]),
  );
  const blocks: Block[] = [
    {
      kind: "table",
      header: [...labelled, "value", "printed", "reference", "error", "correct digits", "status"],
      rows,
    },
    ...checks.map(({ of, reason = "" }) => paragraph(columns.length > 1 ? `${of}: ${reason}` : reason)),
  ];
  return {
    data: { verdict: worstVerdict(checks.map(({ verdict }) => verdict)), checks, entries, notes: result.notes },
    blocks,
  };
}
