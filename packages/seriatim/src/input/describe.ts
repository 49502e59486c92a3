import {
  freeSymbols,
  gallery,
  readProblem,
  type GalleryEntry,
  type ProblemFile,
  type ProblemInput,
  type ProblemOverrides,
} from "@seriatim/problem";
import { toText, type Equation, type Expr } from "@seriatim/symbolic";
import { problemBlocks } from "../output/problem.js";
import { paragraph, type Presentable } from "../output/report.js";

export interface Description extends Presentable {
  /** The problem with nothing left to infer, in plain notation. It reads back as the same problem. */
  readonly problem: ProblemFile;
}

export interface Examples extends Presentable {
  readonly examples: readonly GalleryEntry[];
}

const equationText = ({ left, right }: Equation): string => `${toText(left)} = ${toText(right)}`;
const texts = (values: ReadonlyMap<string, Expr>): [string, string][] =>
  [...values].map(([name, value]) => [name, toText(value)]);

/** How a problem is understood, without solving it. */
export async function describe(input: ProblemInput, overrides: ProblemOverrides = {}): Promise<Description> {
  const read = await readProblem(input, overrides);
  const problem = {
    version: 1 as const,
    title: read.title,
    variables: read.variables,
    unknowns: read.unknowns,
    equations: read.equations.map(equationText),
    conditions: read.conditions.map(equationText),
    domain: read.domain?.map(toText),
    parameters: Object.fromEntries<string | null>([
      ...texts(read.parameters),
      ...freeSymbols(read).map((name) => [name, null] as const),
    ]),
    guess: Object.fromEntries(texts(read.guess)),
  };
  return {
    problem,
    toJSON: () => ({ status: "ok", problem }),
    report: () => problemBlocks(read),
  };
}

/** The gallery, as a report. */
export function examples(): Examples {
  const entries = gallery();
  return {
    examples: entries,
    toJSON: () => ({ status: "ok", examples: entries.map((entry) => ({ ...entry })) }),
    report: () => [
      {
        kind: "table",
        header: ["name", "kind", "problem"],
        rows: entries.map(({ name, kind, title }) => [name, kind, title]),
      },
      paragraph('"seriatim show NAME" prints one, and "seriatim solve NAME" solves it.'),
    ],
  };
}
