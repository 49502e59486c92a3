import { dividePolynomials, evaluatePolynomial, nullSpace, SeriatimError, type Control } from "@seriatim/numbers";
import { bindParameters, type Problem } from "@seriatim/problem";
import type { SeriesField } from "@seriatim/series";
import {
  differentiate,
  div,
  hasUnknown,
  isNumber,
  keyOf,
  nodesOf,
  partialDerivative,
  replace,
  residualOf,
  symbolsOf,
  toText,
  unknownsOf,
  ZERO,
  type Exact,
  type Expr,
} from "@seriatim/symbolic";
import { timeOrder } from "./evolution-form.js";

/** An equation (1 + L) u_t = F, as u_t - u_xxt = F, where L takes derivatives in space with constant weights. */
export interface MixedTerms {
  /** The problem with L left out. */
  readonly problem: Problem;
  /** The w with (1 + L) w = r that is a combination of r and its derivatives. */
  readonly invert: (r: Exact) => Exact;
  readonly note: string;
}

const MOST_IMAGES = 10;
const WAVES = ["exp", "sin", "cos", "sinh", "cosh"];

/** Whether the formula is made of polynomials, exponentials and sinusoids in x. Other Wronskians only swell. */
function isEntire(expr: Expr, x: string): boolean {
  return nodesOf(expr).every((node) => {
    if (!symbolsOf(node).includes(x)) return true;
    if (node.kind === "pow")
      return node.exponent.kind === "number" && node.exponent.value.d === 1n && node.exponent.value.n > 0n;
    if (node.kind !== "call") return true;
    return WAVES.includes(node.name) && !symbolsOf(differentiate(node.argument, x)).includes(x);
  });
}

/** Splits off the mixed terms of one equation in one space variable, if it has some and is of that form. */
export function mixedTerms(given: Problem, field: SeriesField, control?: Control): MixedTerms | undefined {
  const problem = bindParameters(given);
  const { equations, variables } = problem;
  const [time, x] = variables;
  if (equations.length > 1 || variables.length > 2) return undefined;
  const residual = residualOf(equations[0]);
  const terms = [...new Map(unknownsOf(residual).map((term) => [keyOf(term), term])).values()];
  const order = Math.max(...terms.map((term) => timeOrder(term, time)));
  const highest = terms.filter((term) => timeOrder(term, time) === order);
  const plain = highest.find((term) => term.partials.length === order);
  const mixed = highest.filter((term) => term !== plain);
  const isConstant = (weight: Expr): boolean =>
    !isNumber(weight, 0) && !hasUnknown(weight) && !symbolsOf(weight).some((s) => variables.includes(s));
  if (order === 0 || !plain || mixed.length === 0) return undefined;
  if (!highest.every((term) => isConstant(partialDerivative(residual, term)))) return undefined;

  const weights = mixed.map((term) =>
    field.fromExpr(div(partialDerivative(residual, term), partialDerivative(residual, plain))),
  );
  const derivative = (value: Exact, times: number): Exact =>
    times === 0 ? value : derivative(field.differentiate(value, x), times - 1);
  const imageOf = (value: Exact): Exact =>
    field.dot(
      weights,
      mixed.map((term) => derivative(value, term.partials.length - order)),
    );

  // If p(L) r = 0 and p(s) = (1 + s) q(s) + p(-1), then w = -q(L) r / p(-1). The Wronskian of r, L r, ... gives p.
  const invert = (r: Exact): Exact => {
    const most = isEntire(field.toExpr(r), x) ? MOST_IMAGES : 0;
    for (const images = [r]; images.length <= most; images.push(imageOf(images[images.length - 1]))) {
      control?.check();
      const [p] = nullSpace(
        field,
        images.map((_, k) => images.map((image) => derivative(image, k))),
      );
      if (!p) continue;
      const rest = evaluatePolynomial(field, p, field.neg(field.one));
      if (field.isZero(rest) || p.some((weight) => field.symbols(weight).includes(x))) break;
      const { quotient } = dividePolynomials(field, p, [field.one, field.one]);
      return field.neg(field.div(field.dot(quotient, images.slice(0, quotient.length)), rest));
    }
    throw new SeriatimError(
      "unsupported",
      `With the term ${toText(mixed[0])}, each coefficient solves an equation in ${x}, and here no formula was found for it.`,
      "Such a series is derived for data made of polynomials, exponentials and sinusoids.",
    );
  };
  const keys = mixed.map(keyOf);
  const left = replace(residual, (node) => (node.kind === "unknown" && keys.includes(keyOf(node)) ? ZERO : undefined));
  return {
    problem: { ...problem, equations: [{ left, right: ZERO, text: equations[0].text }] },
    invert,
    note: `With the term ${toText(mixed[0])} the initial data allow other solutions too; this one holds only the kinds of function in the data.`,
  };
}
