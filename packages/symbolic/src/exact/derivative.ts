import { rational, SeriatimError } from "@seriatim/numbers";
import { FUNCTION_DERIVATIVES } from "../derivative.js";
import { symbol } from "../expression.js";
import { evaluate } from "../program.js";
import { symbolsOf } from "../traverse.js";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";
import { partialOfPoly } from "./polynomial/arithmetic.js";
import { UNIT, variablesOf, type Poly } from "./polynomial/terms.js";

/** The derivative with respect to one symbol. It remembers the derivative of each kernel. */
export function derivationBy(field: ExactField, name: string): (value: Exact) => Exact {
  const rates = new Map<number, Exact>();
  const ofKernel = (index: number): Exact => {
    const kernel = field.kernels[index];
    if (kernel.kind === "pi") return field.zero;
    if (kernel.kind === "symbol") {
      const { expr } = kernel;
      if (expr.kind === "symbol") return kernel.name === name ? field.one : field.zero;
      if (expr.kind === "unknown" && expr.at && !symbolsOf(expr).includes(name)) return field.zero;
      throw new SeriatimError("unsupported", "An unknown function has no exact derivative.", "Give a formula for it.");
    }
    const inner = "atom" in kernel ? kernel.atom.value : kernel.argument;
    const rate = ofValue(inner);
    if (field.isZero(rate)) return rate;
    if (kernel.kind === "log") return field.div(rate, inner);
    if (kernel.kind === "root") {
      return field.scale(field.mul(field.kernel(index), field.div(rate, inner)), rational(1, kernel.degree));
    }
    return field.mul(
      rate,
      evaluate(FUNCTION_DERIVATIVES[kernel.kind](symbol("a")), field, () => inner),
    );
  };
  const rateOf = (index: number): Exact => {
    if (!rates.has(index)) rates.set(index, ofKernel(index));
    return rates.get(index) as Exact;
  };
  const ofValue = (value: Exact): Exact => {
    const a = field.current(value);
    // The derivative of a kernel may retire others, so the polynomials are read before any is asked for.
    const variables = variablesOf(a.numerator, a.denominator);
    const partials = (p: Poly): Exact[] => variables.map((index) => field.fromPoly(partialOfPoly(p, index)));
    const [above, below, denominator] = [partials(a.numerator), partials(a.denominator), field.fromPoly(a.denominator)];
    const slopes = variables.map(rateOf);
    const first = field.scale(field.dot(above, slopes), a.scale);
    if (a.denominator === UNIT) return first;
    const reciprocal = field.div(field.one, denominator);
    return field.dot([first, field.neg(a)], [reciprocal, field.mul(field.dot(below, slopes), reciprocal)]);
  };
  return ofValue;
}
