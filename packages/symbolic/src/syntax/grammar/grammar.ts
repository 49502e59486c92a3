import { add, isNumber, neg, num, ONE, type Expr } from "../../expression.js";
import { hasUnknown, symbolsOf, unknownsOf } from "../../traverse.js";
import { checkLimit } from "../limits.js";
import {
  asGroup,
  faultAt,
  isSign,
  isSum,
  quoted,
  splitAt,
  typed,
  type Group,
  type Span,
  type Token,
  type Tokens,
} from "../notation/tokens.js";
import { derivativeOf, exactDecimal, powerOf, productOf, reciprocalOf, sumOf, valueOfFunction } from "./arithmetic.js";
import { Cursor } from "./cursor.js";
import { readFunction } from "./functions.js";
import { readDerivative, readEvaluation, readPoint } from "./points.js";
import type { Scope } from "./scope.js";
import { readName } from "./terms.js";

const divisionByZero = (at: Span): Error => faultAt(at, "syntax", "This is a division by zero", "Correct the divisor.");

/**
 * sum = product (("+" | "-") product)*      product = signed (("*" | "/") signed | power)*
 * signed = ("+" | "-")* power               power = postfix ("^" signed)?
 * A product without a sign binds like one with it: 2/x y' is (2/x)*y'.
 */
export class Grammar {
  private depth = 0;
  /** A bracket is read once, even if it is first tried as a list of arguments. */
  private readonly lists = new Map<Group, Expr[]>();

  constructor(readonly scope: Scope) {}

  /** All of the tokens, as one formula. */
  formula(tokens: Tokens, within: Span): Expr {
    const cursor = new Cursor(this.scope.separate(tokens), within);
    const value = this.sum(cursor);
    if (!cursor.peek()) return value;
    throw cursor.unexpected("an operator", isSign(cursor.peek(), ",") ? "Write decimals with a point." : undefined);
  }

  /** The formulas between the commas of a bracket. */
  list(bracket: Group): Expr[] {
    const list = this.lists.get(bracket) ?? splitAt(bracket.items, ",").map((item) => this.formula(item, bracket));
    this.lists.set(bracket, list);
    return list;
  }

  /** Whether the formula changes with the variable. Where none is declared, any symbol may be it. */
  varies(expr: Expr): boolean {
    const { variables } = this.scope;
    const isVariable = (name: string): boolean => variables.length === 0 || variables.includes(name);
    return hasUnknown(expr) || symbolsOf(expr).some(isVariable);
  }

  private sum(cursor: Cursor): Expr {
    const terms = [this.product(cursor)];
    for (;;) {
      if (cursor.take("+")) terms.push(this.product(cursor));
      else if (cursor.take("-")) terms.push(neg(this.product(cursor)));
      else return sumOf(terms);
    }
  }

  private product(cursor: Cursor): Expr {
    const factors = [this.signed(cursor)];
    for (;;) {
      if (cursor.take("*")) factors.push(this.signed(cursor));
      else if (cursor.take("/")) factors.push(this.divisor(cursor));
      else if (cursor.nextFactor()) factors.push(this.juxtaposed(cursor));
      else return productOf(factors);
    }
  }

  private divisor(cursor: Cursor): Expr {
    const first = cursor.peek() as Token;
    const divisor = this.signed(cursor);
    const next = cursor.nextFactor();
    if (next && !next.spaced && (cursor.previous.kind !== "group" || asGroup(next))) {
      const [a, b] = [typed(first, cursor.previous), typed(next)];
      const cause = `It is not clear whether ${quoted(b)} stands above or below the fraction bar`;
      throw faultAt(next, "ambiguous", cause, `Write /(${a}*${b}) or /${a}*${b}.`);
    }
    if (isNumber(divisor, 0)) throw divisionByZero(first);
    return reciprocalOf(divisor);
  }

  /** A factor with no sign before it. It cannot be a number, as in x 2 or 1 000, unless that is the base of a power. */
  juxtaposed(cursor: Cursor): Expr {
    if (cursor.peek()?.kind === "number" && (cursor.previous.kind === "number" || !isSign(cursor.peek(1), "^"))) {
      throw cursor.unexpected("an operator", "Write * for a product or ^ for a power, and no spaces within a number.");
    }
    return this.power(cursor);
  }

  private signed(cursor: Cursor): Expr {
    let negative = false;
    while (cursor.take("+") || cursor.take("-")) negative = negative !== isSign(cursor.previous, "-");
    const value = this.power(cursor);
    return negative ? neg(value) : value;
  }

  power(cursor: Cursor): Expr {
    checkLimit("nesting", this.depth++);
    let value = this.postfix(cursor);
    if (cursor.take("^")) {
      const first = cursor.peek() as Token;
      const exponent = this.signed(cursor);
      const next = cursor.nextFactor();
      if (cursor.previous.text === "1" && isSign(cursor.peek(), "/") && cursor.peek(1)?.kind === "number") {
        throw faultAt(
          first,
          "ambiguous",
          "This exponent may be meant as a fraction",
          "Put it in parentheses, as in x^(1/2).",
        );
      }
      if (value.kind === "constant" && value.name === "e" && next && !next.spaced && cursor.previous.kind !== "group") {
        const [a, b] = [typed(first, cursor.previous), typed(next)];
        const hint = `Write e^(${a}*${b}) or e^(${a})*${b}.`;
        throw faultAt(next, "ambiguous", `It is not clear whether ${quoted(b)} belongs to the exponent`, hint);
      }
      if (isNumber(value, 0) && exponent.kind === "number" && exponent.value.n < 0n) throw divisionByZero(first);
      value = powerOf(value, exponent);
    }
    this.depth--;
    return value;
  }

  private postfix(cursor: Cursor): Expr {
    const bracket = asGroup(cursor.peek(), "([{");
    let value = this.atom(cursor);
    const primes = cursor.peek();
    if (primes?.kind === "primes" && cursor.previous.kind === "group" && !isSign(cursor.peek(-2), "^")) {
      const { variables } = this.scope;
      if (variables.length > 1) {
        throw faultAt(primes, "ambiguous", "A prime does not say which variable is meant", "Write d/dx (...).");
      }
      const [variable = "x"] = variables;
      checkLimit("derivativeOrder", primes.text.length);
      value = derivativeOf(value, [...primes.text].fill(variable), [variable]);
      cursor.skip();
    }
    if (
      bracket &&
      !isSum(bracket.items) &&
      asGroup(cursor.peek())?.spaced === false &&
      unknownsOf(value).some((term) => term.order > 0 && !term.at)
    ) {
      value = readPoint(this, bracket, value, cursor);
    }
    if (cursor.take("!")) value = valueOfFunction("gamma", add(value, ONE));
    return value;
  }

  atom(cursor: Cursor): Expr {
    const token = cursor.peek();
    if (!token || token.kind === "primes" || (token.kind === "sign" && token.text !== "|")) {
      throw cursor.unexpected("a number, a name or a bracket");
    }
    cursor.skip();
    switch (token.kind) {
      case "group":
        return this.bracket(token);
      case "derivative":
        return readDerivative(this, token, cursor);
      case "evaluation":
        return readEvaluation(this, token);
      case "name":
        return readFunction(this, token, cursor) ?? readName(this, token, cursor);
      case "number": {
        const value = exactDecimal(token.text);
        if (value) return num(value);
        throw faultAt(token, "syntax", `${quoted(token.text)} is not a number`, "Check the formula there.");
      }
      default:
        return this.absoluteValue(cursor);
    }
  }

  private bracket(bracket: Group): Expr {
    const list = this.list(bracket);
    if (list.length > 1) {
      const comma = bracket.items.find((item) => isSign(item, ",")) as Token;
      throw faultAt(comma, "syntax", "A comma stands inside a formula", "Write decimals with a point.");
    }
    return bracket.text === "\\left|" ? valueOfFunction("abs", list[0]) : list[0];
  }

  private absoluteValue(cursor: Cursor): Expr {
    const outer = cursor.insideBars;
    cursor.insideBars = true;
    const value = this.sum(cursor);
    if (!cursor.take("|")) throw cursor.unexpected("a closing bar", "Write abs(...) for an absolute value.");
    cursor.insideBars = outer;
    return valueOfFunction("abs", value);
  }
}
