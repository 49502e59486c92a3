import {
  add,
  derivation,
  keyOf,
  mul,
  ONE,
  replace,
  simplify,
  substitute,
  symbol,
  unknown,
  ZERO,
  type Expr,
  type UnknownExpr,
} from "@seriatim/symbolic";

/** The normal form of an expression in which each unknown term counts as a symbol of its own. */
function simplifyWithUnknowns(expr: Expr): Expr {
  if (expr.kind === "unknown" || expr.kind === "number") return expr;
  const names = new Map<string, string>();
  const terms = new Map<string, Expr>();
  const masked = replace(expr, (node) => {
    if (node.kind !== "unknown") return undefined;
    const name = names.get(keyOf(node)) ?? `${node.name}#${names.size}`;
    names.set(keyOf(node), name);
    terms.set(name, node);
    return symbol(name);
  });
  return substitute(simplify(masked), terms);
}

/** The derivatives of f(u, v) are f_u and f_v. Where the arguments are not single letters they are f_a, f_b, ... */
function slotNames(at: readonly Expr[]): string[] {
  const letters = at.map((argument) =>
    argument.kind === "symbol" || (argument.kind === "unknown" && keyOf(argument) === keyOf(unknown(argument.name)))
      ? argument.name
      : "",
  );
  const areLetters = letters.every((letter, i) => letter.length === 1 && letters.indexOf(letter) === i);
  return areLetters ? letters : at.map((_, i) => String.fromCharCode(97 + i));
}

/** The partial derivative by one of the arguments `args`. Every other unknown term is an abstract function. */
export function partialOfNonlinearity(f: Expr, by: UnknownExpr, args: readonly UnknownExpr[]): Expr {
  const keys = args.map(keyOf);
  const derivative = derivation(f, (leaf, recur) => {
    if (leaf.kind === "symbol") return ZERO;
    if (keys.includes(keyOf(leaf))) return keyOf(leaf) === keyOf(by) ? ONE : ZERO;
    const { name, order, partials, at = [] } = leaf;
    if (at.length === 1) return mul(recur(at[0]), unknown(name, order + 1, at));
    return add(...slotNames(at).map((slot, i) => mul(recur(at[i]), unknown(name, 0, at, [...partials, slot]))));
  });
  return simplifyWithUnknowns(derivative);
}
