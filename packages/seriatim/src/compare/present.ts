import type { Problem } from "@seriatim/problem";
import { symbol } from "@seriatim/symbolic";
import type { Decimal } from "decimal.js";
import { problemBlocks } from "../output/problem.js";
import { paragraph, type Block, type Json } from "../output/report.js";
import type { Plot, PlotCurve } from "../plot/index.js";
import type { Sampling } from "./samples.js";
import type { Comparison, ComparisonRow } from "./types.js";

interface Findings {
  readonly problem: Problem;
  readonly rows: readonly ComparisonRow[];
  readonly varied?: string;
  readonly sampling: Sampling;
  readonly digits: number;
  readonly at: readonly string[];
  readonly times: boolean;
}

type Column = readonly [heading: string, cell: (row: ComparisonRow) => string | undefined];

const scientific = (size: Decimal, digits: number): string => size.toExponential(digits - 1).replace("e+", "e");

function tableOf({ rows, varied, digits, at, times }: Findings): Block {
  const shown = (size?: Decimal): string | undefined => size && (size.isZero() ? `<1e-${digits}` : scientific(size, 4));
  const columns: (Column | false)[] = [
    ["method", (row) => row.method],
    varied !== undefined && [varied, (row) => row.varied],
    ["error", (row) => (row.failure ? "failed" : shown(row.error))],
    varied !== undefined && ["ratio", (row) => row.ratio?.toPrecision(3).replace("e+", "e")],
    varied !== undefined && ["order", (row) => row.order?.toFixed(2)],
    ...at.map((name): Column => [`error of ${name}`, (row) => shown(row.errors[name])]),
    ["residual", (row) => shown(row.residual)],
    times && ["seconds", (row) => row.seconds.toFixed(3)],
  ];
  const kept = columns.filter((column) => column !== false);
  return {
    kind: "table",
    header: kept.map(([heading]) => heading),
    rows: rows.map((row) => kept.map(([, cell]) => cell(row) ?? "")),
  };
}

function reportOf(findings: Findings): Block[] {
  const { problem, rows, varied, sampling } = findings;
  const where = sampling.axes.flatMap(({ count, from, to }, i) => [
    `${i === 0 ? "" : ", and "}${count} values of `,
    symbol(problem.variables[i]),
    " from ",
    from,
    " to ",
    to,
  ]);
  const remarks = rows.flatMap(({ method, varied: value, failure, remarks }) => {
    const name = value ? `${method} with ${varied} = ${value}` : method;
    return (failure ? [`${failure.message} ${failure.hint}`] : remarks).map((text) => paragraph(`${name}: ${text}`));
  });
  return [
    ...problemBlocks(problem),
    { kind: "heading", text: varied ? "Convergence" : "Comparison" },
    tableOf(findings),
    paragraph("The error is the largest difference from the reference solution at ", ...where, "."),
    ...remarks,
  ];
}

function rowJson(row: ComparisonRow, times: boolean): Json {
  const text = (size?: Decimal): string | undefined => size && (size.isZero() ? "0" : scientific(size, 6));
  return {
    method: row.method,
    settings: row.settings,
    varied: row.varied,
    failure: row.failure,
    error: text(row.error),
    errors: Object.fromEntries(Object.entries(row.errors).map(([name, error]) => [name, text(error)])),
    residual: text(row.residual),
    ratio: row.ratio?.toPrecision(4),
    order: row.order?.toFixed(3),
    seconds: times ? row.seconds.toFixed(3) : undefined,
    remarks: row.remarks,
  };
}

function plotOf({ problem, rows, varied }: Findings): Plot {
  const drawn = rows.filter((row) => !row.failure && (varied === undefined || row.varied !== undefined));
  const methods = [...new Set(drawn.map((row) => row.method))];
  // Values that are not numbers, such as the names of bases, are drawn by their place in the list.
  const values = [...new Set(rows.flatMap((row) => row.varied ?? []))];
  const isNumeric = values.every((value) => Number.isFinite(Number(value)));
  const placeOf = (value = ""): number => (isNumeric ? Number(value) : values.indexOf(value) + 1);
  const curveOf = (method: string): PlotCurve => {
    const own = drawn.filter((row) => row.method === method);
    if (!varied) return { label: method, points: own[0].profile };
    return {
      label: method,
      points: own.map((row) => [placeOf(row.varied), row.error?.toNumber() ?? NaN]),
      markers: true,
    };
  };
  return {
    title: problem.title,
    x: { label: varied ?? problem.variables[0] },
    y: { label: varied ? "largest error" : "error", log: true },
    curves: methods.map(curveOf),
  };
}

export function presentComparison(findings: Findings): Comparison {
  const { rows, varied, digits, times } = findings;
  return {
    rows,
    plot: () => plotOf(findings),
    report: () => reportOf(findings),
    toJSON: () => ({ status: "ok", digits, varied, rows: rows.map((row) => rowJson(row, times)) }),
  };
}
