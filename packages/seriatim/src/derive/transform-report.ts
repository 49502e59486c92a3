import { entryOf, smallVariable, type TableEntry, type Transformer } from "@seriatim/series";
import type { NamedConstant } from "@seriatim/solvers";
import { mul, num, pow, toText, unknown, type Equation, type Expr } from "@seriatim/symbolic";
import { paragraph, type Block } from "../output/report.js";
import { toExactValue } from "../public-numbers.js";
import { constantBlock } from "./constant-block.js";
import type { TransformResult } from "./types.js";

export interface Transformation {
  readonly variables: readonly string[];
  readonly point: readonly Expr[];
  readonly transformer: Transformer;
  /** The problem, restated. */
  readonly context: readonly Block[];
  /** The formulas that were transformed, beside the unknowns. */
  readonly subjects: readonly { readonly name: string; readonly of: Expr }[];
  readonly equations: readonly Equation[];
  readonly tables: readonly { readonly name: string; readonly entries: readonly TableEntry[] }[];
  readonly free?: readonly NamedConstant[];
}

const formulaBlock = ({ left, right }: Equation): Block => ({ kind: "formula", left, right });

/** Two variables make a grid for each transform. Otherwise there is one row for each index. */
function tableBlocks({ tables, transformer: { indices } }: Transformation): Block[] {
  if (tables.length === 0) return [];
  if (indices.length !== 2) {
    const rows = tables[0].entries.map(({ index }, row) => [
      ...index.map((k) => num(k)),
      ...tables.map(({ entries }) => entries[row].value),
    ]);
    return [{ kind: "table", header: [...indices, ...tables.map(({ name }) => entryOf(name, indices))], rows }];
  }
  return tables.map(({ name, entries }) => {
    const range = entries.filter(({ index }) => index[0] === 0).map(({ index }) => index[1]);
    return {
      kind: "table",
      header: [indices[0], ...range.map((h) => entryOf(name, [indices[0], num(h)]))],
      rows: range.map((k) => [num(k), ...range.map((h) => entries[k * range.length + h].value)]),
    };
  });
}

function report(transformation: Transformation): Block[] {
  const { variables, point, transformer, context, subjects, equations, free = [] } = transformation;
  const { indices, auxiliaries, sequences } = transformer;
  const power = mul(
    ...variables.map((variable, v) => pow(smallVariable({ variable, point: point[v], direction: 1 }), indices[v])),
  );
  const named = [...subjects, ...[...sequences].map(([of, name]) => ({ name, of: unknown(of) }))];
  const convention =
    variables.length > 1 && auxiliaries.some(({ initial }) => initial)
      ? "A transform is 0 at a negative index, and so is the entry being defined where it stands in its own sum."
      : "A transform is 0 at a negative index.";
  const hasDelta = [...equations, ...auxiliaries.map(({ rule }) => rule)].some(({ left, right }) =>
    /\bdelta\(/.test(toText(left) + toText(right)),
  );
  return [
    ...context,
    { kind: "heading", text: "Differential transform" },
    ...named.map(({ name, of }) =>
      paragraph(entryOf(name, indices), " is the coefficient of ", power, " in ", of, "."),
    ),
    ...equations.map(formulaBlock),
    ...auxiliaries.flatMap(({ name, of, initial, rule }) => [
      paragraph(entryOf(name, indices), " is the transform of ", of, ":"),
      ...(initial ? [initial, rule] : [rule]).map(formulaBlock),
    ]),
    ...(equations.length + auxiliaries.length > 0
      ? [paragraph(`${convention} A rule holds wherever its divisor is not 0.`)]
      : []),
    ...(hasDelta ? [paragraph(entryOf("delta", indices.slice(0, 1)), " is 1 at 0, and 0 elsewhere.")] : []),
    ...tableBlocks(transformation),
    ...free.map(constantBlock),
  ];
}

export function transformResult(transformation: Transformation): TransformResult {
  const { variables, point, transformer, equations, tables } = transformation;
  const auxiliary = transformer.auxiliaries.flatMap(({ initial, rule }) => (initial ? [initial, rule] : [rule]));
  const recurrences = [...equations, ...auxiliary].map(({ left, right }) => `${toText(left)} = ${toText(right)}`);
  const tabulated = <V>(write: (value: Expr) => V): Record<string, { index: readonly number[]; value: V }[]> =>
    Object.fromEntries(
      tables.map(({ name, entries }) => [name, entries.map(({ index, value }) => ({ index, value: write(value) }))]),
    );
  return {
    variables,
    recurrences,
    get tables() {
      return tabulated(toExactValue);
    },
    toJSON: () => ({
      status: "ok",
      variables,
      about: point.map(toText),
      indices: transformer.indices.map(toText),
      recurrences,
      tables: tabulated(toText),
    }),
    report: () => report(transformation),
  };
}
