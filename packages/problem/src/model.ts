import { SeriatimError } from "@seriatim/numbers";
import { nodesOf, residualOf, substitute, symbolsOf, type Equation, type Expr } from "@seriatim/symbolic";

/** An equation or a condition, with the words it was given in. */
export interface Statement extends Equation {
  readonly text: string;
}

export interface Problem {
  readonly title?: string;
  /** One name for an ODE or a DAE. For a PDE the evolution variable comes first. */
  readonly variables: readonly string[];
  /** An unknown constant, such as an eigenvalue, is an unknown with the equation lam' = 0. */
  readonly unknowns: readonly string[];
  readonly equations: readonly Statement[];
  readonly conditions: readonly Statement[];
  /** The interval of the first variable; an end may be inf or -inf. Absent if neither given nor plain from the conditions. */
  readonly domain?: readonly [Expr, Expr];
  /** Exact values, each free of the others. A symbol that has none stays symbolic. */
  readonly parameters: ReadonlyMap<string, Expr>;
  /** For some unknowns, a rough function near the solution that is meant. */
  readonly guess: ReadonlyMap<string, Expr>;
}

/** The problem with the values of its parameters written into every formula. */
export function bindParameters(problem: Problem): Problem {
  const bound = (expr: Expr): Expr => substitute(expr, problem.parameters);
  const statement = ({ left, right, text }: Statement): Statement => ({ left: bound(left), right: bound(right), text });
  return {
    ...problem,
    equations: problem.equations.map(statement),
    conditions: problem.conditions.map(statement),
    domain: problem.domain && [bound(problem.domain[0]), bound(problem.domain[1])],
    guess: new Map([...problem.guess].map(([name, expr]) => [name, bound(expr)])),
  };
}

/** The parameters that have no value. */
export function freeSymbols(problem: Problem): string[] {
  const exprs = [...[...problem.equations, ...problem.conditions].map(residualOf), ...(problem.domain ?? [])];
  return symbolsOf(...exprs).filter((name) => !problem.variables.includes(name) && !problem.parameters.has(name));
}

/** Fails unless every parameter has a value, as a numeric solution needs. */
export function requireParameterValues(problem: Problem): void {
  const [name] = freeSymbols(problem);
  if (name)
    throw new SeriatimError("missing-parameter", `${name} has no value.`, `Give it one, as in --param ${name}=1.`);
}

/** Whether an equation has a Caputo term, or takes an unknown at a shifted or scaled argument. */
export function isFunctional(problem: Problem): boolean {
  return nodesOf(...problem.equations.map(residualOf)).some(
    (node) => node.kind === "caputo" || (node.kind === "unknown" && node.at !== undefined),
  );
}
