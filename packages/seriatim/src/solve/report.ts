import { contextOf, type Problem } from "@seriatim/problem";
import { PiecewiseSolution, type Accuracy } from "@seriatim/solvers";
import { parseExpression, toText } from "@seriatim/symbolic";
import { paragraph, type Block, type Inline, type Json } from "../output/report.js";
import type { Answer, TextTable } from "./answer.js";
import type { MethodAnswer } from "./approximation.js";
import type { ReferenceAnswer } from "./reference.js";

export type AnyAnswer = ReferenceAnswer | MethodAnswer;

function structureOf({ runs: [run] }: Answer): { index: number; degreesOfFreedom: number } | undefined {
  if (!(run instanceof PiecewiseSolution)) return undefined;
  const { index, degreesOfFreedom } = run.model.system.structure;
  return { index, degreesOfFreedom };
}

const recordsOf = ({ columns, rows }: TextTable): Json =>
  rows.map((row) => Object.fromEntries(columns.map((column, k) => [column, row[k] || null])));

export function answerJson(answer: AnyAnswer): Record<string, Json | undefined> {
  const { values, zeros, table, notes } = answer;
  const own =
    "evidence" in answer
      ? {
          errors: Object.fromEntries(values.map(({ key, error }) => [key, error])),
          structure: structureOf(answer),
          evidence: { ...answer.evidence },
        }
      : {
          residual: answer.residual,
          approximation: answer.approximation.facts,
          formulas:
            answer.approximation.formulas &&
            Object.fromEntries(answer.approximation.formulas.map(({ label, expr }) => [label, toText(expr)])),
          iterates: answer.iterates && recordsOf(answer.iterates),
        };
  return {
    values: Object.fromEntries(values.map(({ key, text }) => [key, text])),
    zeros: Object.fromEntries(zeros.map(({ key, rows }) => [key, rows.map(([place]) => place)])),
    atZeros: zeros.length > 0 ? Object.fromEntries(zeros.map((list) => [list.key, recordsOf(list)])) : undefined,
    table: table && recordsOf(table),
    ...own,
    notes,
  };
}

/** rightCutOffAt: 20 as "right cut off at 20" */
const factsInWords = (facts: Readonly<Record<string, Json>>): string =>
  Object.entries(facts)
    .map(
      ([name, value]) =>
        `${name.length > 2 ? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`) : name} ${String(value)}`,
    )
    .join(", ");

function evidenceBlocks({ evidence: { runs, difference } }: ReferenceAnswer): Block[] {
  return [
    paragraph(
      difference === "0"
        ? "Confirmed by two runs that agree."
        : `Confirmed by two runs that differ by less than ${difference}, relatively. This is evidence, not proof.`,
    ),
    ...runs.map(({ digits, ...facts }, k) => paragraph(`Run ${k + 1}, at ${digits} digits: ${factsInWords(facts)}.`)),
  ];
}

function approximationBlocks({ approximation, residual }: MethodAnswer, method: string): Block[] {
  const facts = factsInWords(approximation.facts);
  return [
    paragraph(`These are digits of the approximation by ${method}${facts && ` (${facts})`}, not of the true solution.`),
    ...(residual ? [paragraph(`Its largest residual at the sample points is ${residual}.`)] : []),
  ];
}

export function answerBlocks(problem: Problem, answer: AnyAnswer, method: string, { places }: Accuracy): Block[] {
  const formula = (text: string): Inline => (text === "iterate" ? text : parseExpression(text, contextOf(problem)));
  const tableOf = ({ columns, rows }: TextTable): Block => ({ kind: "table", header: columns.map(formula), rows });
  const structure = structureOf(answer);
  const lost = answer.values.filter(({ text, error }) => text === "0" && error && places === undefined);
  return [
    ...(structure?.index
      ? [
          paragraph(
            `A differential-algebraic system of index ${structure.index}, with ${structure.degreesOfFreedom} degree(s) of freedom.`,
          ),
        ]
      : []),
    ...("approximation" in answer ? (answer.approximation.formulas ?? []) : []).map(({ label, expr }): Block => ({
      kind: "formula",
      left: label,
      right: expr,
    })),
    ...answer.values.map(({ key, expr, text }): Block => ({
      kind: "formula",
      left: /\d\.\d|^\w+$/.test(key) ? key : expr,
      right: text,
    })),
    ...(answer.table ? [tableOf(answer.table)] : []),
    ...answer.zeros.flatMap((list) =>
      list.rows.length > 0
        ? [paragraph("Zeros of ", list.expr, ":"), tableOf(list)]
        : [paragraph("No zero of ", list.expr, " was found.")],
    ),
    ...("iterates" in answer && answer.iterates ? [tableOf(answer.iterates)] : []),
    ...lost.map(({ key, error }) => paragraph(`${key} cannot be told from zero: it is less than ${error} in size.`)),
    ...answer.notes.map((note) => paragraph(note)),
    ...("evidence" in answer ? evidenceBlocks(answer) : approximationBlocks(answer, method)),
  ];
}
