import { add, call, caputo, mul, pow, type Expr, type UnknownExpr } from "./expression.js";

export function children(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case "add":
      return expr.terms;
    case "mul":
      return expr.factors;
    case "pow":
      return [expr.base, expr.exponent];
    case "call":
      return [expr.argument];
    case "caputo":
      return [expr.operand, expr.order];
    case "unknown":
      return expr.at ?? [];
    default:
      return [];
  }
}

/** The same operation on transformed children. */
export function mapChildren(expr: Expr, transform: (child: Expr) => Expr): Expr {
  const old = children(expr);
  const parts = old.map((child) => transform(child));
  if (parts.every((part, i) => part === old[i])) return expr;
  switch (expr.kind) {
    case "add":
      return add(...parts);
    case "mul":
      return mul(...parts);
    case "pow":
      return pow(parts[0], parts[1]);
    case "call":
      return call(expr.name, parts[0]);
    case "caputo":
      return caputo(parts[0], parts[1]);
    case "unknown":
      return { ...expr, at: parts };
    default:
      return expr;
  }
}

/** A recursive function of expressions that visits a shared subexpression once. */
export function memoized<T>(visit: (expr: Expr, recur: (child: Expr) => T) => T): (expr: Expr) => T {
  const seen = new Map<Expr, T>();
  const recur = (expr: Expr): T => {
    if (!seen.has(expr)) seen.set(expr, visit(expr, recur));
    return seen.get(expr) as T;
  };
  return recur;
}

/** Replaces, from the top down, each node for which `replacement` gives an expression. */
export function replace(expr: Expr, replacement: (node: Expr) => Expr | undefined): Expr {
  return memoized<Expr>((node, recur) => replacement(node) ?? mapChildren(node, recur))(expr);
}

export function substitute(expr: Expr, symbols: ReadonlyMap<string, Expr>): Expr {
  return replace(expr, (node) => (node.kind === "symbol" ? symbols.get(node.name) : undefined));
}

export function substituteValue(expr: Expr, name: string, value: Expr): Expr {
  return substitute(expr, new Map([[name, value]]));
}

/** Every node, parents first. */
export function nodesOf(...exprs: readonly Expr[]): Expr[] {
  const nodes = new Set<Expr>();
  const visit = (node: Expr): void => {
    if (nodes.has(node)) return;
    nodes.add(node);
    children(node).forEach(visit);
  };
  exprs.forEach(visit);
  return [...nodes];
}

export function symbolsOf(...exprs: readonly Expr[]): string[] {
  return [...new Set(nodesOf(...exprs).flatMap((node) => (node.kind === "symbol" ? [node.name] : [])))];
}

export function unknownsOf(...exprs: readonly Expr[]): UnknownExpr[] {
  return nodesOf(...exprs).filter((node) => node.kind === "unknown");
}

export function hasUnknown(expr: Expr): boolean {
  return unknownsOf(expr).length > 0;
}

function label(expr: Expr): string {
  if (expr.kind === "number") return `${expr.value.n}/${expr.value.d}`;
  if (expr.kind === "unknown") return `unknown ${expr.name} ${expr.order} ${expr.partials.join(" ")}`;
  return "name" in expr ? `${expr.kind} ${expr.name}` : expr.kind;
}

/** A string that two expressions share exactly when they have the same structure. */
export function keyOf(expr: Expr): string {
  const parts = children(expr);
  return parts.length === 0 ? label(expr) : `${label(expr)}(${parts.map(keyOf).join(",")})`;
}
