import { factorial, rational, type Polynomial } from "@seriatim/numbers";
import {
  EXPONENT_GAP,
  Exponents,
  GeneralizedAlgebra,
  type ExpansionField,
  type Exponent,
  type GeneralizedSeries,
  type Lattice,
  type Term,
} from "@seriatim/series";
import type { Equations, Slot } from "./equations.js";

/** A coefficient that the equations leave open: that of t^exponent log(t)^log in one unknown. */
export interface FreeConstant<T> {
  readonly unknown: number;
  readonly exponent: Exponent<T>;
  readonly log: number;
}

/** A derivative that a condition takes at the point, so that it must be finite there, and its value if that is given. */
export interface Mention<T> extends Slot {
  readonly value?: T;
}

export interface SiteOptions<T> {
  readonly equations: Equations;
  readonly field: ExpansionField<T>;
  /** The small variable is t = direction * (x - point), or t = direction / x if there is no point: at infinity. */
  readonly point?: T;
  readonly direction: 1 | -1;
  readonly mentions: readonly Mention<T>[];
  /** The value of a free constant. It is asked more than once, and must answer the same each time. */
  readonly free: (constant: FreeConstant<T>) => T;
  readonly parameter?: (name: string) => T;
  /** Coefficients are those of powers of t / scale. The default is 1. */
  readonly scale?: T;
  /** The lowest exponent to look for. By default an unknown is bounded, unless a condition at infinity lets it grow. */
  readonly lowestExponent?: number;
  /** If given, families whose linearised equations have fewer power-law modes than this are passed over. */
  readonly modes?: number;
}

/** The terms found so far. No further term of unknown j has an exponent of settled[j] or less. */
export interface Head<T> {
  readonly terms: Term<T>[][];
  readonly settled: number[];
  readonly free: FreeConstant<T>[];
}

export function copyHead<T>({ terms, settled, free }: Head<T>): Head<T> {
  return { terms: terms.map((list) => [...list]), settled: [...settled], free: [...free] };
}

/** The equations evaluated on a head, whose later coefficients are open. */
export interface Evaluation<T> {
  readonly algebra: GeneralizedAlgebra<T>;
  /** The residuals, then the partial derivatives if they were asked for. */
  readonly outputs: GeneralizedSeries<T>[];
  /** Takes in the terms and the settled exponents that the head has gained. */
  update(): void;
}

/** The equations near one point, in the small variable, with what the conditions say there. */
export class Site<T> {
  readonly field: ExpansionField<T>;
  readonly exponents: Exponents<T>;
  readonly scale: T;
  /** d/dx = rate * s^lift * (s d/ds), where s = t / scale. */
  readonly rate: T;
  readonly lift: 1 | -1;

  constructor(readonly options: SiteOptions<T>) {
    const { field, point, direction } = options;
    this.field = field;
    this.exponents = new Exponents(field);
    this.scale = options.scale ?? field.one;
    this.lift = point === undefined ? 1 : -1;
    this.rate = field.scale(
      point === undefined ? field.neg(this.scale) : field.div(field.one, this.scale),
      rational(direction),
    );
  }

  /** The exponent of the term that gives a derivative its value at the point. */
  exponentOfOrder(order: number): number {
    return order === 0 ? 0 : -this.lift * order;
  }

  /** The derivative of that order, at the point, of that power of s. */
  derivativeOfPower(order: number): T {
    const perOrder = this.lift < 0 ? this.rate : this.field.neg(this.rate);
    return this.field.scale(this.field.powRational(perOrder, rational(order)), rational(factorial(order)));
  }

  /** What the conditions make the coefficient of s^exponent log(t)^log, if they fix it. */
  prescribed({ unknown, exponent, log }: FreeConstant<T>): T | undefined {
    const mentions = this.options.mentions.filter((mention) => mention.unknown === unknown);
    if (mentions.some(({ order }) => this.isInfinite(exponent, log, order))) return this.field.zero;
    const whole = log === 0 ? this.exponents.toInteger(exponent) : undefined;
    const given = mentions.find(({ order, value }) => value !== undefined && this.exponentOfOrder(order) === whole);
    return given?.value === undefined ? undefined : this.field.div(given.value, this.derivativeOfPower(given.order));
  }

  /** The coefficient of a term that the equations leave open. One that the conditions leave open too joins `free`. */
  choose(constant: FreeConstant<T>, free: FreeConstant<T>[]): T {
    const prescribed = this.prescribed(constant);
    if (prescribed !== undefined) return prescribed;
    free.push(constant);
    const value = this.options.free(constant);
    return this.options.scale === undefined
      ? value
      : this.field.mul(value, this.field.pow(this.scale, constant.exponent.value));
  }

  /** Whether a derivative of t^exponent log(t)^log is unbounded at the point. */
  isInfinite(exponent: Exponent<T>, log: number, order: number): boolean {
    const excess = exponent.size - this.exponentOfOrder(order);
    if (excess > -EXPONENT_GAP) return excess < EXPONENT_GAP && log > 0;
    const whole = this.exponents.toInteger(exponent);
    return log > 0 || whole === undefined || whole < 0 || this.lift > 0;
  }

  evaluate(head: Head<T>, lattice: Lattice<T>, withPartials: boolean): Evaluation<T> {
    const { field, exponents, scale } = this;
    const { equations, point, direction, parameter } = this.options;
    const algebra = new GeneralizedAlgebra(lattice, scale);
    const known = head.terms.map((): Polynomial<T>[] => []);
    const taken = head.terms.map(() => 0);
    const update = (): void => {
      head.terms.forEach((terms, j) => {
        if (terms.length === 0) return;
        const first = terms[0].exponent;
        const count = lattice.countUpTo(head.settled[j] - first.size);
        while (known[j].length < count) known[j].push([]);
        for (; taken[j] < terms.length; taken[j]++) {
          known[j][lattice.require(exponents.sub(terms[taken[j]].exponent, first))] = terms[taken[j]].coefficient;
        }
      });
      algebra.bodies.ledger.rollBack();
    };
    update();
    const derivatives = head.terms.map((terms, j) => [
      terms.length === 0 ? algebra.zero : { shift: terms[0].exponent, body: algebra.bodies.open(known[j]) },
    ]);
    const factor = algebra.monomial(this.rate, exponents.integer(this.lift));
    const derivative = (j: number, order: number): GeneralizedSeries<T> =>
      (derivatives[j][order] ??= algebra.mul(factor, algebra.euler(derivative(j, order - 1))));
    const signed = field.scale(scale, rational(direction));
    const x =
      point === undefined
        ? algebra.monomial(field.div(field.one, signed), exponents.integer(-1))
        : algebra.add(algebra.monomial(point), algebra.monomial(signed, exponents.integer(1)));
    const symbols = parameter && ((name: string): GeneralizedSeries<T> => algebra.monomial(parameter(name)));
    return { algebra, outputs: equations.in(algebra, withPartials, symbols)(x, derivative), update };
  }
}
