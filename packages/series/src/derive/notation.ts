import { add, call, num, termsOf, unknown, type Expr, type UnknownExpr } from "@seriatim/symbolic";

/** sum(body, index, from, to). Like the entries of a sequence, it is held as a function that has no definition. */
export const sumOver = (index: Expr, from: Expr, to: Expr, body: Expr): Expr =>
  unknown("sum", 0, [body, index, from, to]);

export const entryOf = (sequence: string, indices: readonly Expr[]): UnknownExpr => unknown(sequence, 0, indices);

/** index + offset, with the number last. */
export function shifted(index: Expr, offset: number): Expr {
  const terms = termsOf(index);
  const numbers = terms.filter((term) => term.kind === "number");
  return add(...terms.filter((term) => term.kind !== "number"), add(...numbers, num(offset)));
}

export const factorialOf = (index: Expr): Expr => call("gamma", shifted(index, 1));

/** Hands out names that are not yet in use. */
export class Names {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The first free one of the wishes, or else the first wish with a number after it. */
  fresh(...wishes: readonly string[]): string {
    const name = wishes.find((wish) => !this.taken.has(wish)) ?? this.numbered(wishes[0]);
    this.taken.add(name);
    return name;
  }

  numbered(stem: string): string {
    let n = 1;
    while (this.taken.has(`${stem}${n}`)) n++;
    return this.fresh(`${stem}${n}`);
  }
}
