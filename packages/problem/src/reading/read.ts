import { doubles } from "@seriatim/numbers";
import {
  evaluate,
  infiniteSign,
  parseEquation,
  parseExpression,
  residualOf,
  unknownsOf,
  type Expr,
  type ParseContext,
} from "@seriatim/symbolic";
import type { Problem, Statement } from "../model.js";

/** A problem as it stands in a YAML or JSON file. */
export interface ProblemFile {
  readonly title?: string;
  readonly variable?: string;
  readonly variables?: readonly string[];
  readonly unknowns?: readonly string[];
  readonly equations: readonly string[];
  readonly conditions?: readonly string[];
  readonly domain?: readonly string[];
  readonly parameters?: Readonly<Record<string, string>>;
  readonly guess?: Readonly<Record<string, string>>;
}

/** A gallery name, inline equations, the text of a YAML or JSON file, or its content as an object. */
export type ProblemInput = string | ProblemFile;

export type ProblemOverrides = Pick<ProblemFile, "parameters" | "domain" | "guess">;

/** What the parser needs to read further text, such as a candidate or a point value, about this problem. */
export function contextOf(problem: Problem): ParseContext {
  return { unknowns: problem.unknowns, variables: problem.variables };
}

export async function readProblem(input: ProblemInput, overrides: ProblemOverrides = {}): Promise<Problem> {
  let file: ProblemFile;
  if (typeof input !== "string") file = input;
  else if (input.trim().startsWith("{")) file = JSON.parse(input) as ProblemFile;
  else {
    const parts = input.split(";").map((part) => part.trim());
    const isCondition = (part: string): boolean => unknownsOf(residualOf(parseEquation(part))).every((term) => term.at);
    file = { equations: parts.filter((part) => !isCondition(part)), conditions: parts.filter(isCondition) };
  }
  const variables = file.variables ?? [file.variable ?? "x"];
  const unknowns = file.unknowns ?? [
    ...new Set(unknownsOf(...file.equations.map((text) => residualOf(parseEquation(text)))).map((term) => term.name)),
  ];
  const context = { variables, unknowns };
  const statement = (text: string): Statement => ({ ...parseEquation(text, context), text });
  const table = (entries: Record<string, string>): Map<string, Expr> =>
    new Map(Object.entries(entries).map(([name, text]) => [name, parseExpression(text, context)]));
  const conditions = (file.conditions ?? []).map(statement);
  const place = (point: Expr): number => infiniteSign(point) * 1e300 || evaluate(point, doubles);
  const given = (overrides.domain ?? file.domain)?.map((text) => parseExpression(text));
  const points =
    given ??
    unknownsOf(...conditions.map(residualOf))
      .flatMap((term) => term.at?.slice(0, 1) ?? [])
      .sort((a, b) => place(a) - place(b));
  return {
    title: file.title,
    variables,
    unknowns,
    equations: file.equations.map(statement),
    conditions,
    domain:
      given || (points.length > 1 && place(points[0]) < place(points[points.length - 1]))
        ? [points[0], points[points.length - 1]]
        : undefined,
    parameters: table({ ...file.parameters, ...overrides.parameters }),
    guess: table({ ...file.guess, ...overrides.guess }),
  };
}
