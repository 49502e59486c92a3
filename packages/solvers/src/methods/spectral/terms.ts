import { add, hasUnknown, keyOf, mul, ONE, type Expr } from "@seriatim/symbolic";

/** coefficient * rest, where only the rest holds unknowns. */
export interface SplitTerm {
  readonly coefficient: Expr;
  readonly rest: Expr;
}

function distribute(expr: Expr): SplitTerm[] {
  if (!hasUnknown(expr)) return [{ coefficient: expr, rest: ONE }];
  if (expr.kind === "add") return expr.terms.flatMap(distribute);
  if (expr.kind !== "mul") return [{ coefficient: ONE, rest: expr }];
  return expr.factors
    .map(distribute)
    .reduce((left, right) =>
      left.flatMap((a) =>
        right.map((b) => ({ coefficient: mul(a.coefficient, b.coefficient), rest: mul(a.rest, b.rest) })),
      ),
    );
}

/** The formula as a sum of terms with different rests. */
export function splitTerms(expr: Expr): SplitTerm[] {
  const terms = new Map<string, SplitTerm>();
  for (const { coefficient, rest } of distribute(expr)) {
    const earlier = terms.get(keyOf(rest));
    terms.set(keyOf(rest), { coefficient: earlier ? add(earlier.coefficient, coefficient) : coefficient, rest });
  }
  return [...terms.values()];
}

export function joinTerms(terms: readonly SplitTerm[]): Expr {
  return add(...terms.map(({ coefficient, rest }) => mul(coefficient, rest)));
}
