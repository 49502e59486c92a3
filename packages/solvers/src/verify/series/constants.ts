import { attempt, floats, type Control } from "@seriatim/numbers";
import { freeSymbols, type Problem } from "@seriatim/problem";
import {
  num,
  substitute,
  symbol,
  symbolsOf,
  toText,
  unknownsOf,
  type Exact,
  type ExactField,
  type Expr,
} from "@seriatim/symbolic";
import type { ExactExpansion } from "../../exact/index.js";
import { confirmValues, referenceRunner } from "../../reference/index.js";

/** Constants that the far conditions fix are computed to this many digits. */
export const CONSTANT_DIGITS = 40;

/** The coefficient of one power, in the claim and in the true series with its free constants. */
export interface Pair {
  readonly claimed: Exact;
  readonly right: Expr;
}

/** The free constants of a true series, as a claim chooses them. */
export class Constants {
  /** What was read off the claim, in sentences. */
  readonly taken: string[] = [];
  /** The constants whose values are digits of the reference solution. */
  readonly computed = new Set<string>();
  private readonly values = new Map<string, Expr>();

  constructor(
    private readonly expansion: ExactExpansion,
    private readonly field: ExactField,
  ) {}

  /** A true coefficient with the values put in. */
  bound(right: Expr): Expr {
    return substitute(right, this.values);
  }

  /** Each constant is read from the first coefficient that is linear in it and holds no other open one. */
  readFrom(pairs: readonly Pair[]): void {
    const { field, values } = this;
    // No name that a user can type starts with #.
    const placeholder = "#";
    for (const { claimed, right } of pairs) {
      const [open, ...others] = this.expansion.free.filter(
        ({ name }) => !values.has(name) && symbolsOf(right).includes(name),
      );
      if (!open || others.length > 0) continue;
      const coefficient = attempt(
        () => field.fromExpr(substitute(right, new Map(values).set(open.name, symbol(placeholder)))),
        "undefined",
      );
      const line = coefficient && field.asQuotientIn(coefficient, placeholder);
      if (line?.numerator.length !== 2 || line.denominator.length !== 1) continue;
      const [constant, slope] = line.numerator;
      values.set(
        open.name,
        field.toExpr(field.div(field.sub(field.mul(claimed, line.denominator[0]), constant), slope)),
      );
      return this.readFrom(pairs);
    }
  }

  /** Where the claim gives a number for a constant that a far condition fixes, puts the true value in its place. */
  async settle(problem: Problem, control: Control): Promise<void> {
    const { free, unused } = this.expansion;
    const isNumber = (name: string): boolean => {
      const value = this.values.get(name);
      return !!value && symbolsOf(value).length + unknownsOf(value).length === 0;
    };
    const numbers = unused.length > 0 ? free.filter(({ name }) => isNumber(name)) : [];
    const measurable = numbers.flatMap(({ name, meaning }) =>
      typeof meaning === "string" || freeSymbols(problem).length > 0 ? [] : [{ name, meaning }],
    );
    for (const { name, meaning } of numbers.filter(
      (constant) => !measurable.some((other) => other.name === constant.name),
    )) {
      this.taken.push(
        `${typeof meaning === "string" ? meaning : toText(meaning)} is ${toText(this.values.get(name) as Expr)}`,
      );
    }
    if (measurable.length === 0) return;
    const meanings = measurable.map(({ meaning }) => meaning);
    const runner = await referenceRunner(problem, { control, terms: unknownsOf(...meanings) });
    const { values } = await confirmValues(runner, meanings, { digits: CONSTANT_DIGITS, control });
    measurable.forEach(({ name }, i) => {
      this.values.set(name, num(floats(53).toRational(values[i].value)));
      this.computed.add(name);
    });
  }
}
