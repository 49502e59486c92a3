import { Q, rational, type FunctionName, type Rational } from "@seriatim/numbers";
import { call, mul, ONE } from "../../expression.js";
import { groupBy, mulMonomials, trimmed, withExponent, type Monomial, type Poly } from "../polynomial/terms.js";
import { writeMonomial } from "./monomials.js";
import type { Summand } from "./sums.js";
import { combinedArgument, type Writer } from "./writer.js";

/** coefficient * rest * the even or odd function of the angle that `frequency` makes of the kernels' arguments. */
interface Wave {
  readonly frequency: Monomial;
  readonly odd: boolean;
  readonly rest: Monomial;
  readonly coefficient: Rational;
}

/** Turns every frequency positive and adds up like waves. */
function gather(waves: readonly Wave[]): Wave[] {
  const gathered = new Map<string, Wave>();
  for (const wave of waves) {
    const flipped = (wave.frequency.find((multiple) => multiple !== 0) ?? 0) < 0;
    const frequency = flipped ? mulMonomials([], wave.frequency, -1) : wave.frequency;
    const key = `${frequency.join()}|${wave.odd}|${wave.rest.join()}`;
    const coefficient = flipped && wave.odd ? Q.neg(wave.coefficient) : wave.coefficient;
    gathered.set(key, {
      ...wave,
      frequency,
      coefficient: Q.add(gathered.get(key)?.coefficient ?? Q.zero, coefficient),
    });
  }
  return [...gathered.values()].filter((wave) => wave.coefficient.n !== 0n && (!wave.odd || wave.frequency.length > 0));
}

function writeWaves(writer: Writer, waves: readonly Wave[], names: [FunctionName, FunctionName]): Summand[] {
  const { field } = writer;
  const height = ({ frequency }: Wave): number => frequency.reduce((sum, multiple) => sum + Math.abs(multiple), 0);
  return [...waves]
    .sort((a, b) => height(b) - height(a))
    .map(({ frequency, odd, rest, coefficient }) => {
      const angle = writer.inner(combinedArgument(field, frequency));
      const flipped = angle.kind === "mul" && angle.factors[0].kind === "number" && angle.factors[0].value.n < 0n;
      const argument = flipped ? writer.inner(field.neg(combinedArgument(field, frequency))) : angle;
      const wave = frequency.length === 0 ? ONE : call(names[+odd], argument);
      return {
        coefficient: flipped && odd ? Q.neg(coefficient) : coefficient,
        expr: mul(writeMonomial(writer, rest).expr, wave),
      };
    });
}

/** p * shift with each product of the chosen exponentials written as cosh + sinh. */
export function hyperbolicSummands(writer: Writer, p: Poly, shift: Monomial, chosen: ReadonlySet<number>): Summand[] {
  const waves = p.flatMap((term) => {
    const monomial = mulMonomials(term.monomial, shift);
    const frequency = trimmed(monomial.map((exponent, i) => (chosen.has(i) ? exponent : 0)));
    const rest = mulMonomials(monomial, frequency, -1);
    return [false, true].map((odd) => ({ frequency, odd, rest, coefficient: rational(term.coefficient) }));
  });
  return writeWaves(writer, gather(waves), ["cosh", "sinh"]);
}

/** A wave times the cosine or sine of the angle of the kernel `cosine`, by the product-to-sum formulas. */
function timesCircular(wave: Wave, cosine: number, bySine: boolean): Wave[] {
  return [1, -1].map((step) => ({
    frequency: withExponent(wave.frequency, cosine, (wave.frequency[cosine] ?? 0) + step),
    odd: wave.odd !== bySine,
    rest: wave.rest,
    coefficient: Q.mul(wave.coefficient, rational(bySine ? (wave.odd ? -step : step) : 1, 2)),
  }));
}

/** p as a sum of cosines and sines of multiple angles. */
export function fourierSummands(writer: Writer, p: Poly): Summand[] {
  const { kernels } = writer.field;
  const groups = groupBy(p, (index) => kernels[index].kind === "cos" || kernels[index].kind === "sin");
  const waves = groups.flatMap(({ monomial, rest }) => {
    let product: Wave[] = [{ frequency: [], odd: false, rest: [], coefficient: Q.one }];
    monomial.forEach((exponent, index) => {
      const bySine = kernels[index].kind === "sin";
      for (let k = 0; k < exponent; k++)
        product = gather(product.flatMap((wave) => timesCircular(wave, index - +bySine, bySine)));
    });
    return product.flatMap((wave) =>
      rest.map((term) => ({
        ...wave,
        rest: term.monomial,
        coefficient: Q.mul(wave.coefficient, rational(term.coefficient)),
      })),
    );
  });
  return writeWaves(writer, gather(waves), ["cos", "sin"]);
}
