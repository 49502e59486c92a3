import { Control, SeriatimError } from "@seriatim/numbers";
import { bindParameters, gallery, readProblem, type Problem, type ProblemInput } from "@seriatim/problem";
import {
  entryOf,
  recurrenceOf,
  seriesField,
  tableOfTerms,
  Transformer,
  transformTable,
  type TableEntry,
} from "@seriatim/series";
import { exactExpansions, termsWithinLimits, type ExactExpansion } from "@seriatim/solvers";
import {
  checkCount,
  infiniteSign,
  keyOf,
  parseExpression,
  parseName,
  residualOf,
  substitute,
  symbol,
  symbolsOf,
  ZERO,
  type Expr,
} from "@seriatim/symbolic";
import type { FormulaInput } from "../input/mathjs.js";
import { problemBlocks } from "../output/problem.js";
import { readNonlinearity } from "./nonlinearity.js";
import { readPoint } from "./reading.js";
import { transformResult, type Transformation } from "./transform-report.js";
import type { TransformOptions, TransformResult } from "./types.js";

const DEFAULT_ORDER = { one: 8, several: 4 };
const MAX_ENTRIES = 20_000;

function readTableOrder({ order }: TransformOptions, dimensions: number): number {
  const checked = checkCount("order", order ?? DEFAULT_ORDER[dimensions > 1 ? "several" : "one"], "order", 0);
  if ((checked + 1) ** dimensions <= MAX_ENTRIES) return checked;
  throw new SeriatimError(
    "input-limit",
    `The table would have more than ${MAX_ENTRIES} entries.`,
    "Ask for a lower order.",
  );
}

function readCoordinates(
  { about }: TransformOptions,
  variables: readonly string[],
  parameters: ReadonlyMap<string, Expr>,
): Expr[] | undefined {
  const point = about?.map((coordinate) => readPoint(coordinate, variables, parameters));
  if (!point || (point.length === variables.length && !point.some(infiniteSign))) return point;
  throw new SeriatimError(
    "invalid-option",
    `The point needs a finite coordinate for each of ${variables.join(", ")}.`,
    "Separate the coordinates by commas.",
  );
}

async function ofFormula(input: FormulaInput, options: TransformOptions, control: Control): Promise<Transformation> {
  const read = readNonlinearity(input, undefined, false);
  const given = Object.entries(options.parameters ?? {});
  const parameters = new Map(given.map(([name, value]) => [parseName(name), parseExpression(String(value))]));
  const formula = substitute(read.formula, parameters);
  const symbols = symbolsOf(formula);
  const inferred =
    read.variables.length > 0 ? read.variables : symbols.length === 1 && read.unknowns.length === 0 ? symbols : ["x"];
  const variables = options.variables?.map(parseName) ?? inferred;
  const point = readCoordinates(options, variables, parameters) ?? variables.map(() => ZERO);
  const transformer = new Transformer(variables, read.unknowns, point, [formula]);
  const shared = { variables, point, transformer, context: [] };
  if (read.unknowns.length > 0) {
    const right = transformer.write(transformer.expand(formula));
    if (transformer.auxiliaries.some(({ rule }) => keyOf(rule.left) === keyOf(right))) {
      return { ...shared, subjects: [], equations: [], tables: [] };
    }
    const left = entryOf(transformer.names.fresh("W", "Z"), transformer.indices);
    return { ...shared, subjects: [{ name: left.name, of: formula }], equations: [{ left, right }], tables: [] };
  }
  const name = transformer.names.fresh("F");
  const table = await transformTable(
    seriesField(control),
    formula,
    variables,
    point,
    readTableOrder(options, variables.length),
    control,
  );
  return { ...shared, subjects: [{ name, of: formula }], equations: [], tables: [{ name, entries: table }] };
}

/** The transforms of the solution: its coefficients in the first variable, each expanded in the others. */
async function solutionTables(
  { field, parts }: ExactExpansion,
  variables: readonly string[],
  point: readonly Expr[],
  order: number,
  control: Control,
): Promise<TableEntry[][]> {
  const tables: TableEntry[][] = [];
  for (const [part, ...others] of parts) {
    if (others.length > 0) return [];
    const terms = await termsWithinLimits(part, order + 1, control);
    tables.push(await tableOfTerms(field, terms, variables, point, order, control));
  }
  return tables;
}

async function ofProblem(problem: Problem, options: TransformOptions, control: Control): Promise<Transformation> {
  const { variables, unknowns } = problem;
  const order = readTableOrder(options, variables.length);
  const given = readCoordinates(options, variables, problem.parameters);
  const expansion =
    problem.conditions.length > 0
      ? exactExpansions(problem, { about: given?.[0], order: order + 1, control })[0]
      : undefined;
  const point = given ?? variables.map((_, v) => (v === 0 && expansion ? expansion.place.point : ZERO));
  const residuals = bindParameters(problem).equations.map(residualOf);
  const free = expansion?.free ?? [];
  const transformer = new Transformer(variables, unknowns, point, [
    ...residuals,
    ...free.map(({ name }) => symbol(name)),
  ]);
  const equations = residuals.map((residual) => recurrenceOf(transformer, residual));
  const names = [...transformer.sequences.values()];
  const tables = expansion ? await solutionTables(expansion, variables, point, order, control) : [];
  return {
    variables,
    point,
    transformer,
    context: problemBlocks(problem),
    subjects: [],
    equations,
    tables: tables.map((entries, j) => ({ name: names[j], entries })),
    free,
  };
}

/** Text is a problem if it has an equals sign or is the name of one in the gallery. */
function isFormula(input: FormulaInput | ProblemInput): input is FormulaInput {
  if (typeof input !== "string") return typeof input === "object" && input !== null && "isNode" in input;
  return !/[=:;]/.test(input) && !gallery().some(({ name }) => name === input.trim());
}

export async function deriveTransform(
  input: FormulaInput | ProblemInput,
  options: TransformOptions,
): Promise<TransformResult> {
  const control = new Control(options);
  return transformResult(
    isFormula(input)
      ? await ofFormula(input, options, control)
      : await ofProblem(await readProblem(input, options), options, control),
  );
}
