import {
  attempt,
  bracketedRoot,
  evaluatePolynomial,
  floats,
  sizeBound,
  type BigFloat,
  type FunctionName,
  type RealField,
} from "@seriatim/numbers";
import { SeriesAlgebra, type Series } from "@seriatim/series";

import { bind, compile, hasUnknown, nodesOf, type Expr } from "@seriatim/symbolic";
import type { OdeSystem } from "../../local/index.js";

const STEEP_FUNCTIONS: readonly FunctionName[] = ["exp", "sinh", "cosh", "tanh", "erf"];
const SWITCH_SAMPLES = 32;

/** The series engine, noting the arguments of the functions whose series can mislead a step. */
export class WatchedAlgebra extends SeriesAlgebra<BigFloat> {
  private readonly exponents = new Set<Series<BigFloat>>();
  private readonly switches = new Set<Series<BigFloat>>();

  constructor(override readonly field: RealField<BigFloat>) {
    super(field);
  }

  override apply(name: FunctionName, a: Series<BigFloat>): Series<BigFloat> {
    if (a.length > 1 && STEEP_FUNCTIONS.includes(name)) this.exponents.add(a);
    if (a.length > 1 && name === "sign") this.switches.add(a);
    return name === "gamma" && a.length > 1 ? this.gamma(a) : super.apply(name, a);
  }

  /**
   * log2, up to `most`, of the share of the step over which no exponent changes by more than `allowance` or half its size. A pulse such
   * as exp(-10^6 (x - 1)^2) leaves no trace in the series from afar, and would otherwise be stepped over.
   */
  safeShare(allowance: number, most: number): number {
    let share = most;
    for (const exponent of this.exponents) {
      const [first, ...rest] = exponent.coefficients.slice(0, 5).map((value) => sizeBound(value) - 1);
      const limit = Math.max(Math.log2(allowance), first - 2);
      rest.forEach((size, k) => (share = Math.min(share, (limit - size) / (k + 1))));
    }
    return share;
  }

  /** The first s in [0, reach] at which the argument of an abs or sign changes sign. */
  firstSwitch(reach: BigFloat, count: number): BigFloat | undefined {
    const { field } = this;
    let first: BigFloat | undefined;
    for (const argument of this.switches) {
      const polynomial = argument.take(count);
      const valueAt = (s: BigFloat): BigFloat => evaluatePolynomial(field, polynomial, s);
      const sample = (i: number): BigFloat => field.mul(first ?? reach, field.fromNumber(i / SWITCH_SAMPLES));
      const opposite = -field.sign(this.signOf(argument));
      const crossed = Array.from({ length: SWITCH_SAMPLES }).findIndex(
        (_, i) => field.sign(valueAt(sample(i + 1))) === opposite,
      );
      if (crossed >= 0) first = bracketedRoot(field, valueAt, sample(crossed), sample(crossed + 1));
    }
    return first;
  }

  /**
   * gamma(s) = z^s e^-z times the sum of z^k / (s (s + 1) ... (s + k)), up to a tail of about z^s e^-z. The identity holds
   * for every s but the poles, and so for series; z is large enough to make the tail negligible.
   */
  private gamma(s: Series<BigFloat>): Series<BigFloat> {
    const { field } = this;
    const size = Math.abs(field.toNumber(s.at(0)));
    const z = Math.ceil(field.bits * Math.LN2 + (size + 4) * Math.log(field.bits + size));
    const number = (value: number): Series<BigFloat> => this.polynomial([field.fromNumber(value)]);
    let term = this.div(number(1), s);
    const terms = [term];
    for (let k = 1; k < Math.E * z + size; k++)
      terms.push((term = this.div(this.mul(number(z), term), this.add(s, number(k)))));
    const sum = this.define((k) => terms.reduce((total, next) => field.add(total, next.at(k)), field.zero));
    return this.mul(this.apply("exp", this.sub(this.mul(s, this.apply("log", number(z))), number(z))), sum);
  }

  /** At a zero either sign will do: if it is the wrong one, the step ends at once, just past the switch. */
  protected override signOf(a: Series<BigFloat>): BigFloat {
    return this.field.isZero(a.at(0)) ? this.field.one : this.field.apply("sign", a.at(0));
  }
}

/** Makes the function that gives the longest interval from x that no pulse in the data of the equations can hide in. */
export function pulseLimit(system: OdeSystem): (x: number, allowance: number) => number {
  const isSteepData = (node: Expr): boolean =>
    node.kind === "call" && STEEP_FUNCTIONS.includes(node.name) && !hasUnknown(node);
  const data = nodesOf(...system.original.residuals).filter(isSteepData);
  const field = floats(53);
  const program = compile(data);
  return (x, allowance) => {
    if (data.length === 0) return Infinity;
    const algebra = new WatchedAlgebra(field);
    const variable = algebra.polynomial([field.fromNumber(x), field.one]);
    attempt(
      () => bind(program, algebra)(program.leaves.map(() => variable)).forEach((series) => series.take(5)),
      "undefined",
    );
    return 2 ** algebra.safeShare(allowance, Infinity);
  };
}
