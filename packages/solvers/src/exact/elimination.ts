import { attempt, SeriatimError, type FunctionName } from "@seriatim/numbers";
import type { SeriesField } from "@seriatim/series";
import {
  add,
  call,
  children,
  div,
  evaluate,
  mul,
  neg,
  ONE,
  pow,
  sub,
  symbolsOf,
  ZERO,
  type Exact,
  type Expr,
} from "@seriatim/symbolic";
import { rootsInField } from "../local/roots.js";

/** expr = 0, with the words that name it in a message. */
export interface Relation {
  readonly expr: Expr;
  readonly source: string;
}

/** The variables that were solved for, in terms of the others. */
export type Assignment = ReadonlyMap<string, Exact>;

const INVERSES: Partial<Record<FunctionName, FunctionName>> = {
  exp: "log",
  log: "exp",
  sin: "asin",
  cos: "acos",
  tan: "atan",
  asin: "sin",
  atan: "tan",
  sinh: "asinh",
  cosh: "acosh",
  tanh: "atanh",
  asinh: "sinh",
  atanh: "tanh",
};

/** The principal solution of expr = target, for a variable that occurs in one place. */
function isolated(expr: Expr, variable: string, target: Expr): Expr | undefined {
  if (expr.kind === "symbol") return target;
  const [inner, ...again] = children(expr).filter((child) => symbolsOf(child).includes(variable));
  if (again.length > 0) return undefined;
  const others = children(expr).filter((child) => child !== inner);
  if (expr.kind === "add") return isolated(inner, variable, sub(target, add(...others)));
  if (expr.kind === "mul") return isolated(inner, variable, div(target, mul(...others)));
  if (expr.kind === "pow" && inner === expr.base)
    return isolated(inner, variable, pow(target, div(ONE, expr.exponent)));
  const inverse = expr.kind === "call" && INVERSES[expr.name];
  return inverse ? isolated(inner, variable, call(inverse, target)) : undefined;
}

/** The real roots of value = 0 in one variable, the largest first; undefined if none can be written down. */
function rootsOf(field: SeriesField, value: Exact, variable: string): Exact[] | undefined {
  const polynomial = field.asQuotientIn(value, variable)?.numerator;
  if (polynomial?.length === 2) return [field.neg(field.div(polynomial[0], polynomial[1]))];
  if (polynomial) {
    const { roots, rest } = rootsInField(field, polynomial);
    const distinct = roots.filter((root, i) => roots.findIndex((other) => field.equal(root, other)) === i).reverse();
    if (distinct.length === 0 && rest.length > 3) return undefined;
    return distinct.sort((a, b) => (field.estimate(b) ?? 0) - (field.estimate(a) ?? 0));
  }
  const solves = (candidate: Expr): boolean =>
    field.isZero(field.substitute(value, variable, field.fromExpr(candidate)));
  const root = [isolated(field.toExpr(value), variable, ZERO), ZERO, ONE, neg(ONE)].find(
    (candidate) => candidate && attempt(() => solves(candidate), "undefined"),
  );
  return root && [field.fromExpr(root)];
}

function contradiction([source, ...causes]: readonly string[]): SeriatimError {
  const list = causes.length > 1 ? `${causes.slice(0, -1).join(", ")} and ${causes.at(-1)}` : causes[0];
  return new SeriatimError(
    "contradictory-conditions",
    list ? `No series satisfies ${source} together with ${list}.` : `No series satisfies ${source}.`,
    "Correct or drop one of these conditions.",
  );
}

/**
 * The real solutions of a small nonlinear system, found by solving one relation for one variable at a time. Where there
 * is a choice, the variables listed first are solved for, so the last ones stay free. Symbols that are not listed are
 * taken to be generic. Fails with `contradictory-conditions`, naming the relations at fault, if there is no solution.
 */
export function eliminate(
  field: SeriesField,
  relations: readonly Relation[],
  variables: readonly string[],
): Assignment[] {
  let failure: readonly string[] = [];
  const search = (pending: readonly Relation[], known: Assignment, causes: Map<string, string[]>): Assignment[] => {
    if (pending.length === 0) return [known];
    const openIn = (names: readonly string[]): string[] => variables.filter((v) => !known.has(v) && names.includes(v));
    const queue = pending
      .map((relation) => ({ relation, names: symbolsOf(relation.expr) }))
      .sort((a, b) => openIn(a.names).length - openIn(b.names).length);
    for (const { relation, names } of queue) {
      const value = evaluate(relation.expr, field, (leaf) =>
        leaf.kind === "symbol" && known.has(leaf.name) ? known.get(leaf.name) : field.fromExpr(leaf),
      );
      const rest = pending.filter((other) => other !== relation);
      if (field.isZero(value)) return search(rest, known, causes);
      const sources = [...new Set([relation.source, ...names.flatMap((name) => causes.get(name) ?? [])])];
      const open = openIn(field.symbols(value));
      for (const variable of open) {
        const roots = rootsOf(field, value, variable);
        if (!roots) continue;
        if (roots.length === 0) failure = sources;
        return roots.flatMap((root) => {
          const next = new Map([...known].map(([name, old]) => [name, field.substitute(old, variable, root)]));
          return search(rest, next.set(variable, root), new Map(causes).set(variable, sources));
        });
      }
      if (open.length > 0) continue;
      failure = sources;
      return [];
    }
    throw new SeriatimError(
      "inexact",
      `The values at the point cannot be found exactly from ${pending.map(({ source }) => source).join(" and ")}.`,
      "Give them as further conditions, or use solve for digits.",
    );
  };
  const solutions = search(relations, new Map(), new Map());
  if (solutions.length === 0) throw contradiction(failure);
  return solutions;
}
