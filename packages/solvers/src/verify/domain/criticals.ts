import { call, children, div, keyOf, num, ONE, pow, sub, symbolsOf, type Expr } from "@seriatim/symbolic";

/**
 * What an operation stands inside: only sums, products and whole powers; also roots or logarithms; or a function that
 * can turn a pole into a jump, as in atan(1/x).
 */
type Setting = "rational" | "branched" | "saturating";

/** A formula is analytic wherever none of its critical quantities vanishes. */
export interface Critical {
  readonly expr: Expr;
  /** What it is the argument of. Under `log` and `root` it must not be negative; `kink` is abs or sign. */
  readonly kind: "pole" | "log" | "root" | "kink";
  /** The operation that it is the argument of. */
  readonly node: Expr;
  readonly setting: Setting;
  /** The unknown whose candidate it is in. Absent if it comes from an equation. */
  readonly owner?: string;
}

const isWhole = (expr: Expr): boolean => expr.kind === "number" && expr.value.d === 1n;

function guarded(node: Expr): Pick<Critical, "expr" | "kind">[] {
  if (node.kind === "pow") {
    const { base, exponent } = node;
    if (exponent.kind !== "number") return [{ expr: base, kind: "root" }];
    if (isWhole(exponent)) return exponent.value.n < 0n ? [{ expr: base, kind: "pole" }] : [];
    return [{ expr: base, kind: exponent.value.n < 0n ? "log" : "root" }];
  }
  if (node.kind !== "call") return [];
  const a = node.argument;
  switch (node.name) {
    case "log":
      return [{ expr: a, kind: "log" }];
    case "tan":
      return [{ expr: call("cos", a), kind: "pole" }];
    case "asin":
    case "acos":
    case "atanh":
      return [{ expr: sub(ONE, pow(a, num(2))), kind: node.name === "atanh" ? "log" : "root" }];
    case "acosh":
      return [{ expr: sub(a, ONE), kind: "root" }];
    case "gamma":
      return symbolsOf(a).length > 0 ? [{ expr: div(ONE, node), kind: "pole" }] : [];
    case "abs":
    case "sign":
      return [{ expr: a, kind: "kink" }];
    default:
      return [];
  }
}

/** The critical quantities of a formula, each after those inside it. */
export function criticalsOf(expr: Expr, owner?: string): Critical[] {
  const found: Critical[] = [];
  const seen = { rational: new Set<Expr>(), branched: new Set<Expr>(), saturating: new Set<Expr>() };
  const visit = (node: Expr, setting: Setting): void => {
    if (seen[setting].has(node)) return;
    seen[setting].add(node);
    const isRational = node.kind === "add" || node.kind === "mul" || (node.kind === "pow" && isWhole(node.exponent));
    const isBranched =
      node.kind === "pow" ? node.exponent.kind === "number" : node.kind === "call" && node.name === "log";
    const within = isRational || setting === "saturating" ? setting : isBranched ? "branched" : "saturating";
    for (const child of children(node)) visit(child, within);
    found.push(...guarded(node).map((critical) => ({ ...critical, node, setting, owner })));
  };
  visit(expr, "rational");
  return distinct(found);
}

export function distinct(criticals: readonly Critical[]): Critical[] {
  const keys = criticals.map(({ expr, kind, setting }) => `${kind} ${setting} ${keyOf(expr)}`);
  return criticals.filter((_, i) => keys.indexOf(keys[i]) === i);
}

export const mustBePositive = ({ kind }: Critical): boolean => kind === "log" || kind === "root";

/** A pole of an equation only interrupts it at a point: the residual goes on beyond it as the same analytic function. */
export const isHarmless = ({ kind, setting, owner }: Critical): boolean =>
  kind === "pole" && setting === "rational" && !owner;
