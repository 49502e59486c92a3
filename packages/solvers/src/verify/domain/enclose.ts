import type { AnalyticField, Ball } from "@seriatim/numbers";
import { evaluate, memoized, type Expr, type Leaf } from "@seriatim/symbolic";

/**
 * The formula in ball arithmetic. Unlike a compiled program it keeps each power whole: as a product of two balls, a
 * square would seem able to be negative.
 */
export function enclose(expr: Expr, field: AnalyticField<Ball>, valueOf: (leaf: Leaf) => Ball): Ball {
  return memoized<Ball>((node, recur) => {
    switch (node.kind) {
      case "number":
        return field.fromRational(node.value);
      case "add":
        return node.terms.map(recur).reduce(field.add);
      case "mul":
        return node.factors.map(recur).reduce(field.mul);
      case "pow":
        return node.exponent.kind === "number"
          ? field.powRational(recur(node.base), node.exponent.value)
          : field.pow(recur(node.base), recur(node.exponent));
      case "call":
        return field.apply(node.name, recur(node.argument));
      case "constant":
      case "infinity":
        return evaluate(node, field);
      default:
        return valueOf(node);
    }
  })(expr);
}
