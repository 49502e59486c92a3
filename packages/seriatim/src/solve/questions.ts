import { SeriatimError } from "@seriatim/numbers";
import { contextOf, type Problem } from "@seriatim/problem";
import type { Accuracy } from "@seriatim/solvers";
import {
  add,
  checkCount,
  infiniteSign,
  num,
  ONE,
  ZERO,
  isNumber,
  nodesOf,
  parseExpression,
  quoted,
  replace,
  substitute,
  suggestion,
  symbolsOf,
  unknown,
  unknownsOf,
  type Expr,
} from "@seriatim/symbolic";
import type { ProblemOptions } from "../options.js";
import { gridPoints, pointText } from "./grid.js";

export interface SolveOptions extends ProblemOptions {
  /** Significant digits. The default is 20. */
  readonly digits?: number;
  /** Decimal places, instead of significant digits. */
  readonly places?: number;
  /** Formulas in point values, such as "u'(0)" or "u(1) + u(2)". A bare point asks for every unknown there. */
  readonly at?: string | readonly string[];
  /** A table over A:B:STEP. */
  readonly grid?: string;
  /** Formulas in the variable and the unknowns whose zeros are wanted, such as "u" or "u'". */
  readonly zeros?: string | readonly string[];
  /** Stop at the first so many zeros of each formula. */
  readonly first?: number;
  /** Look for further solutions of a boundary value problem. */
  readonly all?: boolean;
  /** A method from the literature in place of `auto`, and its settings. */
  readonly method?: string;
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
}

/** A formula, under the text by which it was asked for. */
export interface Question {
  readonly key: string;
  readonly expr: Expr;
}

export interface Questions {
  readonly accuracy: Accuracy;
  readonly values: readonly Question[];
  readonly grid?: readonly Expr[];
  readonly zeros: readonly Question[];
  readonly first?: number;
  /** Whether nothing in particular was asked for. */
  readonly bare: boolean;
}

const DEFAULT_DIGITS = 20;

const listOf = (texts: string | readonly string[] = []): readonly string[] =>
  typeof texts === "string" ? [texts] : texts;

function invalid(message: string, hint: string): SeriatimError {
  return new SeriatimError("invalid-option", message, hint);
}

function formulaAbout(problem: Problem, text: string, allowed: readonly string[]): Expr {
  if (typeof text !== "string") throw invalid("A formula must be given as text.", 'Write it as in "u(0.5)".');
  const expr = substitute(parseExpression(text, contextOf(problem)), problem.parameters);
  const stray =
    unknownsOf(expr).find(({ name }) => !problem.unknowns.includes(name))?.name ??
    symbolsOf(expr).find((name) => !allowed.includes(name));
  if (stray !== undefined) {
    throw new SeriatimError(
      "unknown-name",
      `The problem has no ${stray}, which ${quoted(text)} asks for.`,
      suggestion(stray, [...problem.unknowns, ...allowed]),
    );
  }
  if (nodesOf(expr).some((node) => node.kind === "caputo"))
    throw invalid(`${quoted(text)} holds a Caputo term.`, "Ask for values and whole derivatives.");
  return expr;
}

/** Where an unknown constant is read, since it is the same everywhere. */
function pointOfConstant(problem: Problem, name: string): readonly Expr[] | undefined {
  const isConstant = problem.equations.some(
    ({ left, right }) =>
      left.kind === "unknown" && left.name === name && left.order === 1 && !left.at && isNumber(right, 0),
  );
  const points = [
    ...unknownsOf(...problem.conditions.flatMap(({ left, right }) => [left, right])).flatMap((term) => term.at ?? []),
    ...(problem.domain ?? []),
  ];
  return isConstant
    ? [points.find((point) => nodesOf(point).every((node) => node.kind !== "infinity")) ?? ZERO]
    : undefined;
}

/** The questions in one text given for `at`. */
export function pointQuestions(problem: Problem, text: string): Question[] {
  const parsed = formulaAbout(problem, text, []);
  if (unknownsOf(parsed).length === 0 && problem.variables.length === 1) {
    return problem.unknowns.map((name) => ({ key: `${name}(${pointText(parsed)})`, expr: unknown(name, 0, [parsed]) }));
  }
  const expr = replace(parsed, (node) =>
    node.kind === "unknown" && !node.at ? { ...node, at: pointOfConstant(problem, node.name) } : undefined,
  );
  const incomplete = unknownsOf(expr).find(
    (term) => term.at?.length !== problem.variables.length || unknownsOf(...term.at).length > 0,
  );
  if (incomplete || unknownsOf(expr).length === 0) {
    throw invalid(
      `${quoted(text)} does not name a point.`,
      `Write it as in ${problem.unknowns[0]}(${problem.variables.map(() => "0.5").join(", ")}).`,
    );
  }
  return [{ key: text, expr }];
}

/** What a bare request shows of a PDE: each unknown at the end of the time interval, at two points in space. */
function sampleQuestions({ unknowns, variables, domain, parameters }: Problem): Question[] {
  const end =
    domain && !infiniteSign(domain[1]) ? substitute(domain[1], parameters) : add(domain?.[0] ?? ZERO, num(1, 10));
  return [num(1, 2), ONE].flatMap((place) => {
    const at = [end, ...variables.slice(1).map(() => place)];
    return unknowns.map((name) => ({ key: `${name}(${at.map(pointText).join(", ")})`, expr: unknown(name, 0, at) }));
  });
}

export function accuracyOf({ digits, places }: Pick<SolveOptions, "digits" | "places">): Accuracy {
  if (digits !== undefined && places !== undefined)
    throw invalid("Both digits and places are given.", "Keep one of them.");
  if (places !== undefined) return { digits: checkCount("places", places, "digits", 0) + 1, places };
  return { digits: checkCount("digits", digits ?? DEFAULT_DIGITS, "digits") };
}

export function questionsOf(problem: Problem, options: SolveOptions): Questions {
  const asked = listOf(options.at).flatMap((text) => pointQuestions(problem, text));
  const values = asked.length === 0 && problem.variables.length > 1 ? sampleQuestions(problem) : asked;
  const zeros = listOf(options.zeros).map((key) => ({ key, expr: formulaAbout(problem, key, problem.variables) }));
  const grid = options.grid === undefined ? undefined : gridPoints(options.grid);
  const bare = values.length + zeros.length === 0 && !grid;
  if (problem.variables.length > 1 && (grid || zeros.length > 0)) {
    throw invalid(
      "A partial differential equation is solved at given points only.",
      `Name them, as in --at "${problem.unknowns[0]}(${problem.variables.map(() => "0.1").join(", ")})".`,
    );
  }
  if (options.first !== undefined && zeros.length === 0)
    throw invalid("first counts zeros, but none are asked for.", "Add --zeros, or leave it out.");
  const first = options.first === undefined ? undefined : checkCount("first", options.first, "tableRows");
  return { accuracy: accuracyOf(options), values, zeros, grid, first, bare };
}
