import { Q, SeriatimError, type Algebra, type ConstantName, type FunctionName, type Rational } from "@seriatim/numbers";
import { neg, num, pow, type Expr } from "./expression.js";
import { keyOf, memoized } from "./traverse.js";

/** What a program cannot work out itself and asks its caller for. */
export type Leaf = Extract<Expr, { kind: "symbol" | "unknown" | "caputo" }>;

type Instruction =
  | { readonly op: "leaf"; readonly index: number }
  | { readonly op: "number"; readonly value: Rational }
  | { readonly op: "constant"; readonly name: ConstantName }
  | { readonly op: "add" | "sub" | "mul" | "div" | "pow"; readonly a: number; readonly b: number }
  | { readonly op: "neg"; readonly a: number }
  | { readonly op: "powRational"; readonly a: number; readonly exponent: Rational }
  | { readonly op: "apply"; readonly a: number; readonly name: FunctionName };

/** Expressions as one straight-line program with common subexpressions shared. It runs in any algebra. */
export interface Program {
  readonly leaves: readonly Leaf[];
  readonly instructions: readonly Instruction[];
  /** For each instruction, whether its value depends on no leaf. */
  readonly fixed: readonly boolean[];
  readonly outputs: readonly number[];
}

const hasMinus = (expr: Expr): boolean =>
  expr.kind === "mul" ? hasMinus(expr.factors[0]) : expr.kind === "number" && expr.value.n < 0n;

export function compile(exprs: readonly Expr[]): Program {
  const leaves: Leaf[] = [];
  const instructions: Instruction[] = [];
  const fixed: boolean[] = [];
  const slots = new Map<string, number>();
  const emit = (instruction: Instruction): number => {
    const key = JSON.stringify(instruction, (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value));
    if (!slots.has(key)) {
      slots.set(key, instructions.push(instruction) - 1);
      const operands = [...("a" in instruction ? [instruction.a] : []), ...("b" in instruction ? [instruction.b] : [])];
      fixed.push(instruction.op !== "leaf" && operands.every((slot) => fixed[slot]));
    }
    return slots.get(key) as number;
  };
  const times = (a: number, b: number): number => emit({ op: "mul", a: Math.min(a, b), b: Math.max(a, b) });
  const product = (factors: number[]): number =>
    factors.length === 0
      ? emit({ op: "number", value: Q.one })
      : factors.sort((a, b) => +fixed[b] - +fixed[a]).reduce(times);

  /** Whole and half powers are spelt out, so that u^2, u^3 and u^(3/2) share their parts with their derivatives. */
  const power = (a: number, exponent: Rational): number => {
    const { n, d } = exponent;
    if (d === 1n && n === 1n) return a;
    if (d === 1n && n > 1n && n <= 64n) {
      const half = power(a, { n: n / 2n, d });
      return n % 2n === 0n ? times(half, half) : times(times(half, half), a);
    }
    if (d === 2n && n > 1n) return times(power(a, { n: n / 2n, d: 1n }), power(a, { n: 1n, d }));
    return emit({ op: "powRational", a, exponent });
  };

  const quotient = (factors: readonly Expr[], slotOf: (expr: Expr) => number): number => {
    const above: number[] = [];
    const below: number[] = [];
    for (const factor of factors) {
      if (factor.kind === "pow" && factor.exponent.kind === "number" && factor.exponent.value.n < 0n) {
        below.push(slotOf(pow(factor.base, num(Q.neg(factor.exponent.value)))));
      } else above.push(slotOf(factor));
    }
    return below.reduce((a, b) => emit({ op: "div", a, b }), product(above));
  };

  const slotOf = memoized<number>((expr, recur) => {
    switch (expr.kind) {
      case "number":
        return emit({ op: "number", value: expr.value });
      case "constant":
        return emit({ op: "constant", name: expr.name });
      case "infinity":
        throw new SeriatimError(
          "invalid-problem",
          "inf stands inside a formula.",
          "Use it only as a point, as in u(inf).",
        );
      case "add":
        return expr.terms
          .slice(1)
          .reduce(
            (a, term) =>
              emit(hasMinus(term) ? { op: "sub", a, b: recur(neg(term)) } : { op: "add", a, b: recur(term) }),
            recur(expr.terms[0]),
          );
      case "mul":
        return hasMinus(expr) ? emit({ op: "neg", a: recur(neg(expr)) }) : quotient(expr.factors, recur);
      case "pow":
        if (expr.exponent.kind !== "number") return emit({ op: "pow", a: recur(expr.base), b: recur(expr.exponent) });
        return expr.exponent.value.n < 0n ? quotient([expr], recur) : power(recur(expr.base), expr.exponent.value);
      case "call":
        return emit({ op: "apply", a: recur(expr.argument), name: expr.name });
      default: {
        const known = leaves.findIndex((leaf) => keyOf(leaf) === keyOf(expr));
        return emit({ op: "leaf", index: known >= 0 ? known : leaves.push(expr) - 1 });
      }
    }
  });
  return { outputs: exprs.map(slotOf), leaves, instructions, fixed };
}

function execute<T>(step: Instruction, algebra: Algebra<T>, slots: readonly T[], inputs: readonly T[]): T {
  switch (step.op) {
    case "leaf":
      return inputs[step.index];
    case "number":
      return algebra.fromRational(step.value);
    case "constant":
      return algebra.constant(step.name);
    case "neg":
      return algebra.neg(slots[step.a]);
    case "powRational":
      return algebra.powRational(slots[step.a], step.exponent);
    case "apply":
      return algebra.apply(step.name, slots[step.a]);
    default:
      return algebra[step.op](slots[step.a], slots[step.b]);
  }
}

/** The program as a function from the values of its leaves to its outputs. Constant parts are computed once. */
export function bind<T>(program: Program, algebra: Algebra<T>): (inputs: readonly T[]) => T[] {
  const { instructions, fixed, outputs } = program;
  const slots: T[] = [];
  return (inputs) => {
    const reusable = slots.length;
    for (let i = 0; i < instructions.length; i++) {
      if (i >= reusable || !fixed[i]) slots[i] = execute(instructions[i], algebra, slots, inputs);
    }
    return outputs.map((slot) => slots[slot]);
  };
}

/** Compiles expressions into a function of the named symbols, taken in the order given. */
export function functionOf<T>(
  algebra: Algebra<T>,
  exprs: readonly Expr[],
  names: readonly string[],
): (values: readonly T[]) => T[] {
  const program = compile(exprs);
  const run = bind(program, algebra);
  const places = program.leaves.map((leaf) => names.indexOf(leaf.kind === "symbol" ? leaf.name : ""));
  return (values) => run(places.map((place) => values[place]));
}

function noValue(leaf: Leaf): never {
  const name = leaf.kind === "caputo" ? "caputo" : leaf.name;
  throw new SeriatimError("missing-parameter", `${name} has no value here.`, `Give it one, as in --param ${name}=1.`);
}

/** The value of one expression. To evaluate it many times, `compile` and `bind` it. */
export function evaluate<T>(expr: Expr, algebra: Algebra<T>, valueOf: (leaf: Leaf) => T | undefined = noValue): T {
  const program = compile([expr]);
  return bind(program, algebra)(program.leaves.map((leaf) => valueOf(leaf) ?? noValue(leaf)))[0];
}
