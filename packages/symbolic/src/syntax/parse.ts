import { FUNCTION_NAMES, parseDecimal, SeriatimError } from "@seriatim/numbers";
import * as build from "../expression.js";
import type { Equation, Expr } from "../expression.js";

export interface ParseContext {
  /** Names that are unknown functions even without a prime or arguments. */
  readonly unknowns?: readonly string[];
  /** The independent variables. */
  readonly variables?: readonly string[];
}

class Parser {
  private index = 0;

  constructor(
    private readonly text: string,
    private readonly context: ParseContext,
  ) {}

  take(pattern: RegExp): string | undefined {
    while (/\s/.test(this.text[this.index] ?? "")) this.index++;
    const match = pattern.exec(this.text.slice(this.index));
    if (match) this.index += match[0].length;
    return match?.[0];
  }

  expect(pattern: RegExp, what: string): string {
    const token = this.take(pattern);
    if (token !== undefined) return token;
    const position = { source: this.text, column: this.index + 1 };
    throw new SeriatimError("syntax", `Expected ${what} at column ${position.column}.`, "Check the formula.", {
      position,
    });
  }

  sum(): Expr {
    const terms = [this.product()];
    for (let sign; (sign = this.take(/^[-+]/));) terms.push(sign === "+" ? this.product() : build.neg(this.product()));
    return build.add(...terms);
  }

  private product(): Expr {
    let value = this.signed();
    for (let op; (op = this.take(/^[*/]/));) value = (op === "*" ? build.mul : build.div)(value, this.signed());
    return value;
  }

  private signed(): Expr {
    const sign = this.take(/^[-+]/);
    if (sign) return sign === "-" ? build.neg(this.signed()) : this.signed();
    const base = this.atom();
    return this.take(/^\^/) ? build.pow(base, this.signed()) : base;
  }

  private list(): Expr[] {
    const items = [this.sum()];
    while (this.take(/^,/)) items.push(this.sum());
    this.expect(/^\)/, "a closing parenthesis");
    return items;
  }

  private atom(): Expr {
    const value = parseDecimal(this.take(/^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?/) ?? "");
    if (value) return build.num(value);
    if (this.take(/^\(/)) return this.list()[0];
    const word = this.expect(/^[A-Za-z]\w*/, "a number, a name or a parenthesis");
    const order = this.take(/^'+/)?.length ?? 0;
    const args = this.take(/^\(/) ? this.list() : undefined;
    const known = FUNCTION_NAMES.find((name) => name === word);
    if (args && known) return build.call(known, args[0]);
    if (args && word === "sqrt") return build.sqrt(args[0]);
    if (args && word === "sech") return build.div(build.ONE, build.call("cosh", args[0]));
    if (args && word === "caputo") return build.caputo(args[0], args[1]);
    if (word === "pi" || word === "e") return build.constant(word);
    if (word === "inf") return build.INFINITY;
    const { unknowns = [], variables = [] } = this.context;
    const plain = args?.every((arg, i) => arg.kind === "symbol" && arg.name === variables[i]);
    const at = plain ? undefined : args;
    const [name, subscript = ""] = word.split("_");
    if (unknowns.includes(name)) return build.unknown(name, order, at, [...subscript]);
    return args || order > 0 ? build.unknown(word, order, at) : build.symbol(word);
  }
}

export function parseExpression(text: string, context: ParseContext = {}): Expr {
  const parser = new Parser(text, context);
  const expr = parser.sum();
  parser.expect(/^$/, "an operator");
  return expr;
}

export function parseEquation(text: string, context: ParseContext = {}): Equation {
  const parser = new Parser(text, context);
  const left = parser.sum();
  const right = parser.take(/^=/) ? parser.sum() : build.ZERO;
  parser.expect(/^$/, "an operator");
  return { left, right };
}
