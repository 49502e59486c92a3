import { SeriatimError } from "@seriatim/numbers";
import {
  ZERO,
  faultAt,
  isNumber,
  parseClause,
  quoted,
  replace,
  symbolsOf,
  unknown,
  unknownsOf,
} from "@seriatim/symbolic";
import type { Clause, Expr, UnknownExpr } from "@seriatim/symbolic";
import type { Statement } from "../model.js";
import type { Draft, Line } from "./draft.js";
import { invalidProblem } from "./file.js";
import { distinct } from "./inference.js";
import type { Names } from "./names.js";

export interface System {
  readonly names: Names;
  readonly equations: readonly Statement[];
  readonly conditions: readonly Statement[];
  /** The conditions that give an unknown of a delay equation before the interval. */
  readonly histories: readonly Clause[];
}

type Parsed = Line & { readonly statement: Statement; readonly terms: readonly UnknownExpr[] };

const statementsOf = (lines: readonly Parsed[]): Statement[] => lines.map((line) => line.statement);

/** Whether the term is taken where some variable is fixed. */
function isPointValue({ at }: UnknownExpr, variables: readonly string[]): boolean {
  return at?.some((arg) => !symbolsOf(arg).some((name) => variables.includes(name))) ?? false;
}

function parseLines(draft: Draft, names: Names): Parsed[] {
  const parse = (context: Names): Parsed[] =>
    draft.lines.map((line) => {
      const statement = { ...parseClause(line.clause, context), text: line.clause.text };
      return { ...line, statement, terms: unknownsOf(statement.left, statement.right) };
    });
  // Once the free symbols are known, gamma(1 - u) beside a bare gamma, or ab beside a and b, is seen for what it is.
  const symbols = symbolsOf(...statementsOf(parse(names)).flatMap(({ left, right }) => [left, right]));
  const free = symbols.filter((name) => !names.variables.includes(name) && (name.length === 1 || name === "gamma"));
  const lines = parse({ ...names, parameters: [...names.parameters, ...free] });
  const empty = lines.find((line) => line.terms.length === 0)?.clause;
  if (!empty) return lines;
  const hint = `Each equation and condition must hold one of: ${names.unknowns.join(", ")}.`;
  throw faultAt(empty.span, "invalid-problem", `${quoted(empty.text)} says nothing about an unknown`, hint);
}

function sortLines(draft: Draft, names: Names): { equations: Parsed[]; conditions: Parsed[]; histories: Parsed[] } {
  const lines = parseLines(draft, names);
  const isPoint = (term: UnknownExpr): boolean => isPointValue(term, names.variables);
  const isDelayed =
    names.variables.length === 1 && lines.some(({ terms }) => terms.some((term) => term.at && !isPoint(term)));
  const histories = lines.filter(
    ({ statement: { left }, terms, clause, listedAsCondition }) =>
      isDelayed &&
      terms.length === 1 &&
      left === terms[0] &&
      left.order === 0 &&
      !left.at &&
      (listedAsCondition || draft.ranges.some((range) => range.after === clause && range.to)),
  );
  const changing = new Set(
    lines.flatMap(({ terms, statement }) =>
      terms.length === 1 && statement.left === terms[0] && terms[0].order === 1 && isNumber(statement.right, 0)
        ? []
        : terms
            .filter((term) => !isPoint(term) && (term.at || term.order + term.partials.length > 0))
            .map((term) => term.name),
    ),
  );
  const conditions = lines.filter((line) => {
    const loose = line.terms.find((term) => !isPoint(term) && (changing.has(term.name) || term.order > 0));
    if (histories.includes(line)) return true;
    if (!line.listedAsCondition || !loose) return !loose && line.terms.some(isPoint);
    const hint = `Give it an argument, as in ${loose.name}(0), or list this under the equations.`;
    throw faultAt(
      line.clause.span,
      "invalid-problem",
      `In the condition ${quoted(line.clause.text)}, ${loose.name} is not taken at a point`,
      hint,
    );
  });
  return { equations: lines.filter((line) => !conditions.includes(line)), conditions, histories };
}

function miscount(equations: readonly Parsed[], unknowns: readonly string[], hint: string): SeriatimError {
  const count = equations.length === 1 ? "is 1 equation" : `are ${equations.length} equations`;
  return invalidProblem(
    `There ${count} for the unknown${unknowns.length === 1 ? "" : "s"} ${unknowns.join(", ")}.`,
    hint,
  );
}

/** The unknowns that lack an equation. They must be those that are never differentiated or given an argument. */
function missingConstants(
  equations: readonly Parsed[],
  conditions: readonly Parsed[],
  draft: Draft,
  names: Names,
): string[] {
  const terms = equations.flatMap((line) => line.terms);
  const applied = new Set(
    equations.flatMap(({ survey }) => survey.mentions.filter(({ args }) => args?.[0]).map(({ name }) => name)),
  );
  const plain = names.unknowns.filter((name) =>
    terms.every((term) => term.name !== name || (term.order + term.partials.length === 0 && !term.at)),
  );
  const mentioned = new Set(
    [...terms, ...conditions.flatMap((line) => line.terms.filter((term) => !term.at))].map((term) => term.name),
  );
  const stray = plain.find((name) => applied.has(name) || !mentioned.has(name));
  if (stray && applied.has(stray)) {
    throw new SeriatimError(
      "unknown-name",
      `${stray} is not a known function, and has no equation of its own.`,
      `Write out ${stray}, or add an equation for it.`,
    );
  }
  if (stray)
    throw new SeriatimError("unknown-name", `${stray} is in no equation.`, "Check its spelling, or add its equation.");
  const isDeclared = (name: string): boolean => draft.unknowns !== undefined || draft.guess.has(name);
  if (
    names.variables.length === 1 &&
    plain.length === names.unknowns.length - equations.length &&
    plain.every(isDeclared)
  )
    return plain;
  throw miscount(
    equations,
    names.unknowns,
    "Give one equation for each unknown; for an unknown constant c it is c' = 0.",
  );
}

/** In a condition, an unknown constant is taken at the first point that any condition has. */
function withConstantsPlaced(
  conditions: readonly Parsed[],
  histories: readonly Parsed[],
  constants: readonly string[],
  names: Names,
): Statement[] {
  const point = conditions.flatMap((line) => line.terms).find((term) => term.at)?.at;
  return conditions.map((line) => {
    const { statement, clause } = line;
    if (histories.includes(line)) return statement;
    const refuse = (what: string): never => {
      throw faultAt(
        clause.span,
        "invalid-problem",
        `The condition ${quoted(clause.text)} holds ${what}`,
        "Put in its value at the point.",
      );
    };
    const placed = (side: Expr): Expr =>
      replace(side, (node) => {
        if (node.kind === "symbol" && names.variables.length === 1 && node.name === names.variables[0])
          refuse(`the variable ${node.name}`);
        if (node.kind !== "unknown" || node.at) return undefined;
        return constants.includes(node.name) ? unknown(node.name, 0, point) : refuse(`${node.name} without a point`);
      });
    return { left: placed(statement.left), right: placed(statement.right), text: statement.text };
  });
}

/** Sorts the statements into equations and conditions, and completes the unknowns, so that each has one equation. */
export function systemOf(draft: Draft, names: Names): System {
  const { equations, conditions, histories } = sortLines(draft, names);
  if (equations.length === 0) throw invalidProblem("The problem has conditions but no equation.", "Add the equation.");
  const known = [...names.variables, ...names.parameters];
  const freeIn = (lines: readonly Parsed[]): string[] =>
    symbolsOf(...statementsOf(lines).flatMap(({ left, right }) => [left, right])).filter(
      (name) => !known.includes(name),
    );
  // A symbol with a guess is sought. Spare equations determine the symbols that are left, as in a constrained system.
  const spare = equations.length - names.unknowns.length;
  const guessed = freeIn([...equations, ...conditions]).filter((name) => draft.guess.has(name));
  const algebraic = !draft.unknowns && spare > 0 && freeIn(equations).length === spare ? freeIn(equations) : [];
  const more = distinct([...guessed, ...algebraic]);
  if (more.length > 0) return systemOf(draft, { ...names, unknowns: [...names.unknowns, ...more] });
  if (spare > 0) {
    const hint =
      freeIn(equations).length > spare
        ? `Give values to those of ${freeIn(equations).join(", ")} that are parameters.`
        : `Give one equation for each unknown. A condition needs its point, as in ${names.unknowns[0]}(0) = 1.`;
    throw miscount(equations, names.unknowns, hint);
  }
  const added = spare < 0 ? missingConstants(equations, conditions, draft, names) : [];
  const all = [
    ...statementsOf(equations),
    ...added.map((name) => ({ left: unknown(name, 1), right: ZERO, text: `${name}' = 0` })),
  ];
  const constants = all.flatMap(({ left, right }) =>
    left.kind === "unknown" && left.order === 1 && isNumber(right, 0) ? [left.name] : [],
  );
  return {
    names,
    equations: all,
    conditions: withConstantsPlaced(conditions, histories, constants, names),
    histories: histories.map((line) => line.clause),
  };
}
