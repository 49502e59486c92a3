import { exactMatrix, type Basis, type ExactMatrix } from "@seriatim/bases";
import { Control, SeriatimError } from "@seriatim/numbers";
import { completeSettings, switchSetting } from "@seriatim/solvers";
import {
  add,
  checkCount,
  div,
  isNumber,
  pow,
  quoted,
  sub,
  suggestion,
  symbol,
  toText,
  type Expr,
} from "@seriatim/symbolic";
import type Fraction from "fraction.js";
import { toMathjs } from "../input/mathjs.js";
import { paragraph, type Block } from "../output/report.js";
import { toExactValue } from "../public-numbers.js";
import { namedBasis } from "./basis.js";
import type { MatrixOptions, OperationalMatrix } from "./index.js";
import { KINDS, MATRIX_KINDS, type Posed } from "./kinds.js";

/** The variable of the polynomials, where it is not linear in x. */
function mappedVariable({ map, from, to }: Basis): Expr | undefined {
  const x = symbol("x");
  if (map.kind === "power") return pow(div(sub(x, from), sub(to, from)), map.power);
  return map.kind === "rational" ? div(pow(x, map.power), add(pow(x, map.power), map.scale)) : undefined;
}

function describeBasis(name: string, basis: Basis, normalized: boolean): string {
  const { choice, cells, count, map, from, to, haar } = basis;
  const t = mappedVariable(basis);
  const parameters = choice.family.parameters.map(
    (parameter, i) => `${parameter.name} = ${toText(choice.parameters[i])}`,
  );
  const details = [
    ...parameters,
    ...(t ? [`in t = ${toText(t)}`] : []),
    ...(cells > 1 && !haar ? [`${cells} cells`] : []),
  ];
  const interval = map.kind === "natural" || map.kind === "rational" ? "" : ` on [${toText(from)}, ${toText(to)}]`;
  const functions = `${cells * count} ${normalized ? "normalized " : ""}${name} functions`;
  return `Phi is the column of ${functions}${interval}${details.length > 0 ? ` (${details.join(", ")})` : ""}.`;
}

function relationOf(
  { operation, left }: Posed,
  { factor, exact, rows }: ExactMatrix,
  basis: Basis,
): { relation: string; remarks: string[] } {
  if (operation.kind === "gram" || operation.kind === "values") return { relation: `${left} = M`, remarks: [] };
  if (operation.kind === "monomial") {
    const remarks = [`X is the column of the powers of ${mappedVariable(basis) ? "t" : "x"}, from 1 up.`];
    if (basis.cells > 1) remarks.push("Each row holds on the cell of its function.");
    return { relation: `${left} = M ${operation.inverse ? "Phi" : "X"}(x)`, remarks };
  }
  const widened = rows[0].length > rows.length;
  const remarks = [
    ...(operation.kind === "integral" ? [`I integrates from ${toText(basis.from)} to x.`] : []),
    ...(operation.kind === "derivative" && basis.cells > 1 ? ["This holds inside the cells."] : []),
    ...(widened ? [`Psi continues Phi to ${rows[0].length} functions.`] : []),
    ...(exact ? [] : ["What lies outside the basis is cut off."]),
  ];
  const right = `${isNumber(factor, 1) ? "" : `${toText(factor)} `}M ${widened ? "Psi" : "Phi"}(x)`;
  return { relation: `${left} ${exact ? "=" : "~"} ${right}`, remarks };
}

export function buildMatrix(kindName: string, options: MatrixOptions): OperationalMatrix {
  const kind = MATRIX_KINDS.find((name) => name === kindName);
  if (!kind)
    throw new SeriatimError(
      "invalid-option",
      `There is no matrix ${quoted(String(kindName))}.`,
      suggestion(String(kindName), MATRIX_KINDS),
    );
  const size = checkCount("size", options?.size, "matrixSize");
  const name = String(options.basis);
  const named = namedBasis(name);
  const known = [
    ...KINDS[kind].settings,
    ...named.settings,
    { name: "normalized", meaning: "yes to divide each function by its norm" },
  ];
  const settings = completeSettings(`The ${kind} matrix of the ${name} basis`, known, options.settings);
  const basis = named.build(size, settings);
  const posed = KINDS[kind].pose(settings, basis);
  const normalized = switchSetting(settings, "normalized");
  const control = new Control(options);
  control.report("building the matrix");
  const matrix = exactMatrix(basis, posed.operation, {
    widened: switchSetting(settings, "exact"),
    normalized,
    control,
  });
  const { rows, exact, scaling } = matrix;
  const { relation, remarks } = relationOf(posed, matrix, basis);
  const texts = (entries: readonly (readonly Expr[])[]): string[][] =>
    entries.map((row) => row.map((entry) => toText(entry)));
  const context = (...sentences: string[]): Block => ({ ...paragraph(sentences.join(" ")), context: true });
  const entries = rows.map((row) => row.map(toExactValue));
  return {
    entries,
    relation,
    exact,
    ...(scaling && {
      scaling: scaling.factors.map(toExactValue),
      unscaled: scaling.unscaled.map((row) => row.map(toExactValue)),
    }),
    toMathjs: async () => {
      const mathjs = await import("mathjs");
      const convert = async (entry: Fraction | string): Promise<unknown> =>
        typeof entry === "string" ? toMathjs(entry) : mathjs.fraction(entry.toFraction());
      return mathjs.matrix((await Promise.all(entries.map((row) => Promise.all(row.map(convert))))) as number[][]);
    },
    toJSON: () => ({
      status: "ok",
      matrix: texts(rows),
      relation,
      exact,
      ...(scaling && { scaling: texts([scaling.factors])[0], unscaled: texts(scaling.unscaled) }),
    }),
    report: () => [
      context(describeBasis(name, basis, normalized)),
      context(`${relation}.`, ...remarks),
      { kind: "matrix", name: "M", rows },
    ],
  };
}
