import { symbol, unknown, type Expr } from "../../expression.js";
import { mapChildren, replace, symbolsOf, unknownsOf } from "../../traverse.js";
import { derivativeOf } from "./arithmetic.js";
import type { Cursor } from "./cursor.js";
import type { Grammar } from "./grammar.js";
import { asGroup, faultAt, isSum, quoted, soleName, splitAt, typed } from "../notation/tokens.js";
import type { Derivative, Evaluation, Group, Span, Word } from "../notation/tokens.js";

// Where an unknown is taken: its arguments, and derivatives and values that name their variable.

const isSymbol = (expr: Expr | undefined, name: string): boolean => expr?.kind === "symbol" && expr.name === name;

/**
 * The arguments in the order of the variables, or undefined if they are the variables themselves. An argument that is
 * a variable, or is named as in x = 1, goes to its own place, so u(x, 0) and u(0, x) are the same.
 */
function inOrder(grammar: Grammar, head: Span, bracket: Group): Expr[] | undefined {
  const { variables, context } = grammar.scope;
  const items = splitAt(bracket.items, ",").map((item) => splitAt(item, "="));
  const written = quoted(typed(head, bracket));
  if (items.length !== variables.length) {
    const hint = `The variables are: ${variables.join(", ")}. Write decimals with a point.`;
    throw faultAt(bracket, "syntax", `${written} has ${items.length} argument(s) instead of ${variables.length}`, hint);
  }
  const isNamed = items.some((sides) => sides.length > 1);
  const values = isNamed
    ? items.map((sides) => grammar.formula(sides[sides.length - 1], bracket))
    : grammar.list(bracket);
  const placed = new Map<string, Expr>();
  const others = values.filter((value, i) => {
    const own = symbolsOf(value).filter((name) => variables.includes(name));
    const name =
      items[i].length > 1 ? variableNamed(grammar, soleName(items[i][0]) ?? "?", bracket) : own.length === 1 && own[0];
    if (!name || placed.has(name)) return true;
    placed.set(name, value);
    return false;
  });
  if (context.mixedArgumentOrder && others.length > 1 && !placed.has(variables[0])) {
    const hint = `Name the arguments, as in (${variables.map((name) => `${name} = ...`).join(", ")}).`;
    throw faultAt(bracket, "ambiguous", `It is not clear which argument of ${written} is ${variables[0]}`, hint);
  }
  const at = variables.map((name) => placed.get(name) ?? (others.shift() as Expr));
  return at.every((value, i) => isSymbol(value, variables[i])) ? undefined : at;
}

export function readArguments(grammar: Grammar, name: Word, bracket: Group): Expr[] | undefined {
  const { scope } = grammar;
  if (scope.variables.length > 0 && scope.closed) return inOrder(grammar, name, bracket);
  const args = grammar.list(bracket);
  return args.length === scope.variables.length ? inOrder(grammar, name, bracket) : args;
}

function variableNamed(grammar: Grammar, text: string, at: Span): string {
  const { variables } = grammar.scope;
  const name = grammar.scope.spelling(text);
  if (variables.length === 0 || variables.includes(name)) return name;
  throw faultAt(
    at,
    "unknown-name",
    `${name} is not an independent variable`,
    `The variables are: ${variables.join(", ")}.`,
  );
}

/** The formula with some variables replaced by points, in the arguments of its unknowns too. */
function valueAt(expr: Expr, variables: readonly string[], points: ReadonlyMap<string, Expr>): Expr {
  return replace(expr, (node) => {
    if (node.kind === "symbol") return points.get(node.name);
    if (node.kind !== "unknown") return undefined;
    return mapChildren({ ...node, at: node.at ?? variables.map(symbol) }, (arg) => valueAt(arg, variables, points));
  });
}

/** The variable whose place is the argument of this index, as Derivative[0, 1][u][x, 0] counts them. */
function variableOfSlot(grammar: Grammar, token: Derivative, slot: number): string {
  const written = splitAt(asGroup(token.items[1])?.items ?? [], ",").map(soleName);
  const unnamed = grammar.scope.variables.filter((name) => !written.includes(name));
  const isVariable = (name: string | undefined): boolean => grammar.scope.variables.includes(name ?? "");
  const variable = isVariable(written[slot])
    ? written[slot]
    : unnamed.length === 1 && slot < written.length && unnamed[0];
  if (variable) return variable;
  throw faultAt(
    token,
    "ambiguous",
    "It is not clear which variable is differentiated",
    "Use a subscript, as in u_x(0, t).",
  );
}

/** dy/dx, and dy/dx(0), its value at a point. */
export function readDerivative(grammar: Grammar, token: Derivative, cursor: Cursor): Expr {
  const { scope } = grammar;
  const wrt = token.variables.map((name) =>
    variableNamed(grammar, name.startsWith("#") ? variableOfSlot(grammar, token, Number(name.slice(1))) : name, token),
  );
  const variables = scope.variables.length > 0 ? scope.variables : [...new Set(wrt)];
  let operand = grammar.formula(token.items, token);
  if (operand.kind === "symbol" && !variables.includes(operand.name)) {
    if (scope.closed) {
      const hint = `The unknowns are: ${scope.context.unknowns?.join(", ")}.`;
      throw faultAt(token, "unknown-name", `${operand.name} has a derivative but is not an unknown`, hint);
    }
    operand = unknown(operand.name);
  }
  // In dy(0)/dx the point is put in after the differentiation.
  if (
    operand.kind === "unknown" &&
    operand.at &&
    !operand.at.some((arg) => symbolsOf(arg).some((name) => wrt.includes(name)))
  ) {
    const { name, order, at, partials } = operand;
    return variables.length === 1 ? unknown(name, order + wrt.length, at) : unknown(name, 0, at, [...partials, ...wrt]);
  }
  if (unknownsOf(operand).some((term) => term.at && term.at.length !== variables.length)) {
    throw faultAt(
      token,
      "syntax",
      "The arguments do not match the variables",
      "Give each unknown one argument for each variable.",
    );
  }
  return readPoint(grammar, token, derivativeOf(operand, wrt, variables), cursor);
}

/** The value of a derivative at the point that follows it, if one does: dy/dx(0), (y')[x]. */
export function readPoint(grammar: Grammar, head: Span, value: Expr, cursor: Cursor): Expr {
  const { variables } = grammar.scope;
  const bracket = asGroup(cursor.peek());
  if (!bracket || isSum(bracket.items)) return value;
  const isPoint = (arg: Expr): boolean => arg.kind === "symbol" || !grammar.varies(arg);
  if (!grammar.list(bracket).every(isPoint)) return value;
  cursor.skip();
  const at = variables.length > 0 ? inOrder(grammar, head, bracket) : grammar.list(bracket);
  if (variables.length === 0) return replace(value, (node) => (node.kind === "unknown" ? { ...node, at } : undefined));
  return at ? valueAt(value, variables, new Map(variables.map((name, i) => [name, at[i]]))) : value;
}

export function readEvaluation(grammar: Grammar, token: Evaluation): Expr {
  const variable = variableNamed(grammar, token.variable, token);
  const operand = grammar.formula(token.items, token);
  if (token.text === "limit" && symbolsOf(operand).includes(variable)) {
    const hint = "A condition may hold only the limits of the unknowns and their derivatives. Change the unknown.";
    throw faultAt(token, "unsupported", `${variable} itself stands in a limit`, hint);
  }
  const { variables } = grammar.scope;
  const point = grammar.formula(token.point, token);
  return valueAt(operand, variables.length > 0 ? variables : [variable], new Map([[variable, point]]));
}
