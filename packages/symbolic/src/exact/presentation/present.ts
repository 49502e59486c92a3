import { gcd, lcm, Q, rational, type Rational } from "@seriatim/numbers";
import { call, isNumber, mul, num, pow, type Expr } from "../../expression.js";
import { children, keyOf, memoized } from "../../traverse.js";
import type { ExactField } from "../field.js";
import type { Exact } from "../kernels.js";
import type { Factor } from "../polynomial/factor.js";
import { degrees, mulMonomials, trimmed, UNIT, variablesOf, type Monomial, type Poly } from "../polynomial/terms.js";
import { restoreDivisors } from "../rationalize.js";
import { formsOf, type Form } from "./forms.js";
import { writeMonomial } from "./monomials.js";
import { summandsOf, writeArgument, writeSum, type Summand } from "./sums.js";
import { fourierSummands, hyperbolicSummands } from "./waves.js";
import type { Writer } from "./writer.js";

/** Beyond these sizes only the plain factored form is tried. */
const MAX_REWRITTEN_TERMS = 600;
const MAX_REWRITTEN_DEGREE = 250;

type Style = "plain" | "hyperbolic" | "fourier";

/** About the length of the formula in print. */
function lengthOf(expr: Expr): number {
  return memoized<number>((node, recur) => {
    if (node.kind === "number") return 1 + (`${node.value.n}`.length + `${node.value.d}`.length) / 8;
    return children(node).reduce((sum, child) => sum + recur(child), node.kind === "call" ? 2 : 1);
  })(expr);
}

/** The rational whose removal leaves coprime integers, the first of them positive. */
function contentOf(summands: readonly Summand[]): Rational {
  const above = summands.reduce((g, { coefficient }) => gcd(g, coefficient.n), 0n);
  const below = summands.reduce((m, { coefficient }) => lcm(m, coefficient.d), 1n);
  return rational(summands[0].coefficient.n < 0n ? -above : above, below);
}

/** Puts divisors last, and writes sin^k / cos^n as tan^k / cos^(n - k), and likewise for the hyperbolic pair. */
function tidyProduct(product: Expr): Expr {
  if (product.kind !== "mul") return product;
  const powers = product.factors.map((factor) =>
    factor.kind === "pow" && factor.exponent.kind === "number" && factor.exponent.value.d === 1n
      ? { base: factor.base, power: factor.exponent.value.n }
      : { base: factor, power: 1n },
  );
  for (const above of powers) {
    const { base, power } = above;
    if (base.kind !== "call" || (base.name !== "sin" && base.name !== "sinh") || power < 0n) continue;
    const key = keyOf(call(base.name === "sin" ? "cos" : "cosh", base.argument));
    const below = powers.find((other) => other.power <= -power && keyOf(other.base) === key);
    if (!below) continue;
    above.base = call(base.name === "sin" ? "tan" : "tanh", base.argument);
    below.power += power;
  }
  const isDivisor = (factor: Expr): boolean =>
    factor.kind === "pow" && factor.exponent.kind === "number" && factor.exponent.value.n < 0n;
  return mul(...powers.map(({ base, power }) => pow(base, num(power))).sort((a, b) => +isDivisor(a) - +isDivisor(b)));
}

function hyperbolicKernels(field: ExactField): Set<number> {
  const values = field.hyperbolicArguments.map(({ growing }) => field.current(growing));
  const variables = variablesOf(...values.flatMap(({ numerator, denominator }) => [numerator, denominator]));
  return new Set(variables.filter((index) => field.kernels[index].kind === "exp"));
}

/** Writes a form. With `absorb`, its exponential factor is multiplied into the longest sum. */
function write(base: Writer, form: Form, style: Style, absorb: boolean): Expr {
  const writer = { ...base, aliases: form.aliases };
  const { field } = writer;
  const chosen = style === "hyperbolic" ? hyperbolicKernels(field) : new Set<number>();
  // A sum of exponentials is centred, so that exp(2 a) + 1 becomes 2 exp(a) cosh(a).
  const centre = (p: Poly): Monomial => trimmed(degrees(p).map((degree, i) => (chosen.has(i) ? degree / 2 : 0)));
  let monomial = form.sums.reduce((m, { poly, power }) => mulMonomials(m, centre(poly), power), form.monomial);
  const [longest] = form.sums.filter(({ power }) => power === 1).sort((a, b) => b.poly.length - a.poly.length);
  const isExp = (index: number): boolean => field.kernels[index].kind === "exp" && !form.aliases.has(index);
  const absorbed = absorb && longest ? trimmed(monomial.map((exponent, i) => (isExp(i) ? exponent : 0))) : [];
  monomial = mulMonomials(monomial, absorbed, -1);
  const isPlain = (sum: Factor): boolean =>
    sum.poly.length > 1 && centre(sum.poly).length === 0 && (sum !== longest || absorbed.length === 0);
  const written = writeMonomial(writer, monomial, form.sums.filter(isPlain));
  let scale = form.scale;
  const sums = [...written.sums, ...form.sums.filter((sum) => !isPlain(sum))].map((sum) => {
    const shift = mulMonomials(sum === longest ? absorbed : [], centre(sum.poly), -1);
    const summands =
      style === "fourier"
        ? fourierSummands(writer, sum.poly)
        : centre(sum.poly).length > 0
          ? hyperbolicSummands(writer, sum.poly, shift, chosen)
          : summandsOf(writer, sum.poly, shift);
    const content = contentOf(summands);
    scale = Q.mul(scale, Q.powRational(content, rational(sum.power)));
    return { summands, factor: Q.div(Q.one, content), power: sum.power };
  });
  sums.sort((a, b) => a.summands.length - b.summands.length);
  // -(a - b)/2 reads better as (b - a)/2, and -(a + b) as -a - b.
  const [only] = sums;
  if (sums.length === 1 && only.power === 1 && isNumber(mul(written.expr, ...form.extras), 1) && scale.n < 0n) {
    const isDifference = only.summands.length === 2 && only.summands[1].coefficient.n * only.factor.n < 0n;
    if (isDifference || scale.n === -scale.d) [scale, only.factor] = [Q.neg(scale), Q.neg(only.factor)];
  }
  const powers = sums.map(({ summands, factor, power }) => pow(writeSum(summands, factor), num(power)));
  return tidyProduct(mul(num(scale), written.expr, ...powers, ...form.extras));
}

/** The shortest of the ways to write a value. */
function shortest(writer: Writer, value: Exact): Expr {
  const { field } = writer;
  const q = field.toRational(value);
  if (q) return num(q);
  const { rest, divisors } = restoreDivisors(field, value);
  const polys = [rest.numerator, rest.denominator];
  const variables = variablesOf(...polys, ...divisors.map(({ numerator }) => numerator));
  const has = (kind: string): boolean => variables.some((index) => field.kernels[index].kind === kind);
  const thorough = polys.every(
    (p) => p.length <= MAX_REWRITTEN_TERMS && degrees(p).every((d) => d <= MAX_REWRITTEN_DEGREE),
  );
  const hyperbolic = hyperbolicKernels(field);
  const candidates = formsOf(writer, rest, divisors, thorough).flatMap((form) => {
    const ways: [Style, boolean][] = [["plain", false]];
    if (has("exp")) ways.push(["plain", true]);
    if (form.aliases.size > 0) return [write(writer, form, "plain", false)];
    if (variables.some((index) => hyperbolic.has(index))) ways.unshift(["hyperbolic", false], ["hyperbolic", true]);
    if (has("cos") && thorough) ways.push(["fourier", false]);
    return ways.map(([style, absorb]) => write(writer, form, style, absorb));
  });
  const lengths = candidates.length > 1 ? candidates.map(lengthOf) : [0];
  return candidates[lengths.indexOf(Math.min(...lengths))];
}

/** A value as a compact formula. Arguments and exponents that are polynomials are written out term by term. */
export function present(field: ExactField, value: Exact): Expr {
  const written = new Map<string, Expr>();
  const textOf = (p: Poly): string =>
    p.map(({ monomial, coefficient }) => `${coefficient}:${monomial.join()}`).join(" ");
  const inner = (argument: Exact): Expr => {
    const { scale, numerator, denominator } = field.current(argument);
    if (numerator === UNIT && denominator === UNIT) return num(scale);
    const key = [scale.n, scale.d, textOf(numerator), textOf(denominator)].join("/");
    if (!written.has(key)) {
      const hasWaves = variablesOf(numerator).some((i) => ["exp", "cos"].includes(field.kernels[i].kind));
      written.set(
        key,
        denominator !== UNIT || hasWaves
          ? shortest(writer, argument)
          : writeArgument(summandsOf(writer, numerator), scale),
      );
    }
    return written.get(key) as Expr;
  };
  const writer: Writer = { field, aliases: new Map(), inner };
  return shortest(writer, value);
}
