import { Q, rational, type Rational } from "@seriatim/numbers";
import { call, num, pow, type Expr } from "../../expression.js";
import type { Exact } from "../kernels.js";
import {
  addPolys,
  exactQuotient,
  mulPolys,
  powerOfPoly,
  subPolys,
  substituteInPoly,
  sumOfProducts,
} from "../polynomial/arithmetic.js";
import { splitLinearFactors, squareFreeFactors, type Factor } from "../polynomial/factor.js";
import {
  coefficientsIn,
  degrees,
  exponentOf,
  mulMonomials,
  splitContent,
  UNIT,
  variablePoly,
  variablesOf,
  withExponent,
} from "../polynomial/terms.js";
import type { Monomial, Poly } from "../polynomial/terms.js";
import type { Writer } from "./writer.js";

/** One way to write a value: scale * monomial * the powers of the sums * the extra factors. */
export interface Form {
  readonly scale: Rational;
  readonly monomial: Monomial;
  readonly sums: readonly Factor[];
  readonly extras: readonly Expr[];
  readonly aliases: ReadonlyMap<number, Expr>;
}

/** The form `start` times the product of the powers, factored. */
function factored(writer: Writer, start: Form, powers: readonly Factor[]): Form {
  const { kernels } = writer.field;
  let { scale, monomial } = start;
  const sums: Factor[] = [];
  for (const { poly, power } of powers) {
    const { content, primitive } = splitContent(poly);
    scale = Q.mul(scale, Q.powRational(rational(content), rational(power)));
    let rest = primitive;
    // cos^2 - 1 = -sin^2, and the other way round.
    for (const index of variablesOf(rest).filter((i) => kernels[i].kind === "cos" || kernels[i].kind === "sin")) {
      const partner = kernels[index].kind === "cos" ? index + 1 : index - 1;
      for (let next; (next = exactQuotient(rest, subPolys(variablePoly(index, 2), UNIT))); rest = next) {
        monomial = mulMonomials(monomial, withExponent([], partner, 2 * power));
        if (power % 2 !== 0) scale = Q.neg(scale);
      }
    }
    for (const factor of squareFreeFactors(rest)) {
      const inSymbols = variablesOf(factor.poly).every((i) => kernels[i].kind === "symbol");
      const isAtom = writer.field.atoms.inUse.some((atom) => atom.root && exactQuotient(atom.poly, factor.poly));
      if (factor.poly.length === 1) monomial = mulMonomials(monomial, factor.poly[0].monomial, factor.power * power);
      else {
        const parts = inSymbols && !isAtom ? splitLinearFactors(factor.poly) : [factor.poly];
        sums.push(...parts.map((part) => ({ poly: part, power: factor.power * power })));
      }
    }
  }
  return { ...start, scale, monomial, sums };
}

/** p with cos^2 replaced by 1 - sin^2. */
function inSines(writer: Writer, p: Poly): Poly {
  const cosines = variablesOf(p).filter((index) => writer.field.kernels[index].kind === "cos");
  return cosines.reduce((poly, index) => {
    const square = subPolys(UNIT, variablePoly(index + 1, 2));
    const parts = [...coefficientsIn(poly, index)].map(([exponent, coefficient]): [Poly, Poly] => [
      coefficient,
      mulPolys(variablePoly(index, exponent % 2), powerOfPoly(square, exponent >> 1)),
    ]);
    return sumOfProducts(parts);
  }, p);
}

/** Puts exp(2 a) = (1 + T)/(1 - T) for each argument a of a hyperbolic function; 1 - T^2 is then 1/cosh(a)^2. */
function inHyperbolicTangents(writer: Writer, start: Form, original: readonly Factor[]): Form | undefined {
  const { field } = writer;
  const aliases = new Map<number, Expr>();
  const extras: Expr[] = [];
  let powers = original;
  for (const { argument, growing } of field.hyperbolicArguments) {
    const { numerator, denominator } = field.current(growing);
    const [index, ...others] = variablesOf(numerator, denominator);
    const stride = 2 * (degrees(numerator)[index] ?? degrees(denominator)[index]);
    const fits = powers.every(({ poly }) => poly.every((term) => exponentOf(term, index) % stride === 0));
    const occurs = powers.some(({ poly }) => variablesOf(poly).includes(index));
    if (others.length > 0 || !fits || !occurs || aliases.has(index) || field.kernels[index].kind !== "exp") continue;
    const [plus, minus] = [addPolys(UNIT, variablePoly(index)), subPolys(UNIT, variablePoly(index))];
    let [pluses, minuses] = [0, 0];
    powers = powers.map(({ poly, power }) => {
      const deflated = poly.map((term) => ({
        ...term,
        monomial: withExponent(term.monomial, index, exponentOf(term, index) / stride),
      }));
      let rest = substituteInPoly(deflated, index, plus, minus);
      minuses -= power * (degrees(deflated)[index] ?? 0);
      for (let next; (next = exactQuotient(rest, plus)); rest = next) pluses += power;
      return { poly: rest, power };
    });
    const squares = pluses * minuses > 0 ? Math.sign(pluses) * Math.min(Math.abs(pluses), Math.abs(minuses)) : 0;
    const leftOver = [
      { poly: plus, power: pluses - squares },
      { poly: minus, power: minuses - squares },
    ];
    powers = [...powers, ...leftOver.filter(({ power }) => power !== 0)];
    const angle = writer.inner(numerator === UNIT ? field.neg(argument) : argument);
    aliases.set(index, call("tanh", angle));
    extras.push(pow(call("cosh", angle), num(-2 * squares)));
  }
  return aliases.size > 0 ? factored(writer, { ...start, aliases, extras }, powers) : undefined;
}

/** The ways to write value / the product of the divisors. Only the first is given unless `thorough`. */
export function formsOf(writer: Writer, value: Exact, divisors: readonly Exact[], thorough: boolean): Form[] {
  const scale = divisors.reduce((quotient, divisor) => Q.div(quotient, divisor.scale), value.scale);
  const start: Form = { scale, monomial: [], sums: [], extras: [], aliases: new Map() };
  const powers = [
    { poly: value.numerator, power: 1 },
    { poly: value.denominator, power: -1 },
    ...[...new Set(divisors)].map((divisor) => ({
      poly: divisor.numerator,
      power: -divisors.filter((d) => d === divisor).length,
    })),
  ];
  const forms = [factored(writer, start, powers)];
  if (!thorough) return forms;
  const sines = powers.map(({ poly, power }) => ({ poly: inSines(writer, poly), power }));
  if (sines.some(({ poly }, i) => poly !== powers[i].poly)) {
    forms.push(factored(writer, start, sines), factored(writer, start, [sines[0], ...powers.slice(1)]));
    // Left unfactored, the numerator can be turned into multiple angles as a whole.
    const below = factored(writer, start, powers.slice(1));
    forms.push({ ...below, sums: [powers[0], ...below.sums].filter(({ poly }) => poly !== UNIT) });
  }
  const tangents = inHyperbolicTangents(writer, start, powers);
  return tangents ? [tangents, ...forms] : forms;
}
