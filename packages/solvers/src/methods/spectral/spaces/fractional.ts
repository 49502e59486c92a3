import { familyJets, polynomialsOf, type FamilyChoice } from "@seriatim/bases";
import { fromInteger, powersOf, SeriatimError, undefinedValue, type Polynomial } from "@seriatim/numbers";
import { div, num, pow, sub, ZERO, type Expr } from "@seriatim/symbolic";
import type { CaputoOperator, Space, Term } from "../engine/space.js";
import type { Stage } from "../engine/stage.js";
import { DISTANCE, mappedSpace } from "./mapped.js";

/** With s = (x - a)/(b - a), the functions s^leading P[j](s^power) for j < count, and then s^k for k < wholePowers. */
export interface FractionalBasis {
  readonly choice: FamilyChoice;
  readonly count: number;
  readonly power: Expr;
  readonly leading?: Expr;
  readonly wholePowers?: number;
}

/** The whole number that a value is, up to rounding. */
function wholeNumber<T>(stage: Stage<T>, value: T): number | undefined {
  const nearest = Math.round(stage.real().toNumber(value));
  return stage.compare(value, fromInteger(stage.field, nearest)) === 0 ? nearest : undefined;
}

export function ceilingOf<T>(stage: Stage<T>, order: T): number {
  return wholeNumber(stage, order) ?? Math.ceil(stage.real().toNumber(order));
}

/**
 * For the exponents e = first + k step, the factors in D^order y^e = Gamma(e + 1) / Gamma(e + 1 - order) y^(e - order).
 * Whole powers below the order give zero. Where 1/step is whole, all but the first few follow by recurrence.
 */
function powerRule<T>(stage: Stage<T>, first: T, step: T, count: number): (order: T) => T[] {
  const field = stage.real();
  const exponents = Array.from({ length: count }, (_, k) => field.add(first, field.mul(step, fromInteger(field, k))));
  const period = wholeNumber(stage, field.div(field.one, step)) ?? Infinity;
  const numerators: T[] = [];
  const recent: { order: T; factors: T[] }[] = [];
  return (order) => {
    const known = recent.find((entry) => stage.compare(entry.order, order) === 0);
    if (known) return known.factors;
    const derivatives = ceilingOf(stage, order);
    const factors: T[] = [];
    const lag = wholeNumber(stage, field.div(order, step)) ?? Infinity;
    exponents.forEach((e, k) => {
      const earlier = factors[k - period];
      if (earlier && !field.isZero(earlier)) return factors.push(field.div(field.mul(earlier, e), field.sub(e, order)));
      if (stage.compare(e, fromInteger(field, derivatives - 1)) <= 0) {
        if (wholeNumber(stage, e) === undefined) throw undefinedValue("The Caputo derivative of so low a power");
        return factors.push(field.zero);
      }
      const above = field.add(e, field.one);
      const below = numerators[k - lag] ?? field.apply("gamma", field.sub(above, order));
      return factors.push(field.div((numerators[k] ??= field.apply("gamma", above)), below));
    });
    if (recent.push({ order, factors }) > 8) recent.shift();
    return factors;
  };
}

/** For k < count, the Caputo derivative of derivative r of s^(first + k step), taken at the term's affine argument. */
function caputoOfPowers<T>(
  stage: Stage<T>,
  start: T,
  length: T,
  first: T,
  step: T,
  count: number,
): (term: Term<T>) => T[] {
  const rules: ReturnType<typeof powerRule<T>>[] = [];
  return (term) => {
    const field = stage.real();
    const { x, order, slope } = term.caputo as CaputoOperator<T>;
    const [y, reached] = [field.sub(x, start), field.sub(term.at as T, start)];
    const lowered = field.sub(first, fromInteger(field, term.order));
    const outer = field.div(field.pow(y, field.neg(order)), powersOf(field, length, term.order + 1)[term.order]);
    const s = field.div(field.mul(slope, y), length);
    const moments = ((): T[] => {
      if (stage.compare(reached, field.mul(slope, y)) === 0) {
        const factors = (rules[term.order] ??= powerRule(stage, lowered, step, count))(order);
        const lowest = field.pow(s, lowered);
        return powersOf(field, field.pow(s, step), count).map((power, k) =>
          field.mul(factors[k], field.mul(lowest, power)),
        );
      }
      if (!field.isZero(first) || wholeNumber(stage, step) !== 1) throw shiftedFractionalPower();
      // The moments of (shift + s)^k come from those of s^k as in Pascal's triangle.
      const shift = field.sub(field.div(reached, length), s);
      const factors = (rules[0] ??= powerRule(stage, first, step, count))(order);
      let row = powersOf(field, s, count).map((power, k) => field.mul(factors[k], power));
      const shifted = new Array<T>(term.order).fill(field.zero);
      for (; shifted.length < count; row = row.slice(1).map((next, j) => field.add(next, field.mul(shift, row[j])))) {
        shifted.push(row[0]);
      }
      return shifted;
    })();
    return moments.slice(0, count).map((moment, k) => {
      let factor = outer;
      const exponent = field.add(first, field.mul(step, fromInteger(field, k)));
      for (let i = 0; i < term.order; i++) factor = field.mul(factor, field.sub(exponent, fromInteger(field, i)));
      return field.mul(factor, moment);
    });
  };
}

function shiftedFractionalPower(): SeriatimError {
  return new SeriatimError(
    "method-not-applicable",
    "The Caputo derivative of a fractional power at a shifted argument has no closed form.",
    "Use a polynomial basis, with mu = 1.",
  );
}

/** A global space on a finite interval whose functions have Caputo derivatives in closed form. */
export function fractionalSpace<T>(
  stage: Stage<T>,
  { from, to }: { from: Expr; to: Expr },
  basis: FractionalBasis,
): Space<T> {
  const { field, value } = stage;
  const { choice, count, power, leading = ZERO, wholePowers = 0 } = basis;
  const s = div(DISTANCE, sub(to, from));
  const extras = Array.from({ length: wholePowers }, (_, k) => pow(s, num(k)));
  const mapping = { map: pow(s, power), multiplier: pow(s, leading), extras };
  const space = mappedSpace(stage, from, mapping, familyJets(stage, choice, count), count);
  const [start, length] = [value(from), value(sub(to, from))];
  const ofPowers = caputoOfPowers(stage, start, length, value(leading), value(power), count);
  const ofExtras = caputoOfPowers(stage, start, length, field.zero, field.one, wholePowers);
  let polynomials: Polynomial<T>[] | undefined;
  return {
    ...space,
    formOf: (term) => {
      if (!term.caputo) return space.formOf(term);
      const moments = ofPowers(term);
      polynomials ??= polynomialsOf(stage, choice, count);
      const entries = polynomials.map((polynomial) => field.dot(polynomial, moments));
      return { start: 0, entries: wholePowers > 0 ? [...entries, ...ofExtras(term)] : entries, constant: field.zero };
    },
  };
}
