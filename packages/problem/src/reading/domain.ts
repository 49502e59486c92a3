import { attempt, floats, type BigFloat } from "@seriatim/numbers";
import {
  INFINITY,
  evaluate,
  faultAt,
  infiniteSign,
  keyOf,
  parseEnds,
  parseExpression,
  sub,
  substitute,
  symbolsOf,
  toText,
  unknownsOf,
} from "@seriatim/symbolic";
import type { Expr, Range } from "@seriatim/symbolic";
import { invalidProblem } from "./file.js";
import type { System } from "./statements.js";
import { checkConstant } from "./values.js";

type Interval = readonly [Expr, Expr];
type Order = (a: Expr, b: Expr) => number;

const COMPARISON_BITS = 256;

/** Compares points. A parameter without a value is taken to be large and positive, as L is in u(L) = 0. */
function orderOfPoints(parameters: ReadonlyMap<string, Expr>): Order {
  return (first, second) => {
    const [a, b] = [substitute(first, parameters), substitute(second, parameters)];
    if (infiniteSign(a) !== 0 || infiniteSign(b) !== 0) return infiniteSign(a) - infiniteSign(b);
    const gap = sub(a, b);
    if (gap.kind === "number") return Math.sign(Number(gap.value.n));
    const field = floats(COMPARISON_BITS);
    const letters = symbolsOf(gap).sort();
    const large = (name: string): BigFloat => field.fromNumber(2 ** 20 * (1 + letters.indexOf(name)));
    const value = attempt(
      () => evaluate(gap, field, (leaf) => (leaf.kind === "symbol" ? large(leaf.name) : undefined)),
      "undefined",
    );
    if (value) return field.sign(value);
    throw invalidProblem(
      `One of the points ${toText(first)} and ${toText(second)} is not a real number.`,
      "Check them.",
    );
  };
}

/** The interval that the text states, and the end of a history. */
function statedRanges(ranges: readonly Range[], { names, histories }: System): { interval?: Interval; start?: Expr } {
  let interval: Interval | undefined;
  let start: Expr | undefined;
  for (const range of ranges) {
    const { variable = names.variables[0], span, after } = range;
    if (!names.variables.includes(variable)) {
      throw faultAt(
        span,
        "invalid-problem",
        `${variable} is not a variable, so it has no interval`,
        `Remove this, or give ${variable} a value.`,
      );
    }
    const { from, to } = parseEnds(range, names);
    if (to && after && histories.includes(after)) start = to;
    else if (from && to && variable === names.variables[0]) {
      if (interval)
        throw faultAt(
          span,
          "invalid-problem",
          "A second interval is given",
          "Keep one. Equations that change from one interval to the next are not read.",
        );
      interval = [from, to];
    }
  }
  return { interval, start };
}

/** The interval that is given, or else the one that the conditions span. One point alone spans none. */
export function domainOf(
  given: readonly string[] | undefined,
  ranges: readonly Range[],
  system: System,
  parameters: ReadonlyMap<string, Expr>,
): Interval | undefined {
  const { names, conditions } = system;
  const order = orderOfPoints(parameters);
  const { interval, start } = statedRanges(ranges, system);
  const ends = given?.map((text) => parseExpression(text, names)) ?? interval ?? (start && [start, INFINITY]);
  if (ends) {
    const [left, right] = ends.map((end) => checkConstant("The domain", end, names)).sort(order);
    if (order(left, right) === 0)
      throw invalidProblem(`The domain is the single point ${toText(left)}.`, "Give two different ends.");
    if (start && order(start, left) !== 0) {
      throw invalidProblem(
        `The history ends at ${toText(start)}, but the domain starts at ${toText(left)}.`,
        "Make them agree.",
      );
    }
    return [left, right];
  }
  const points = unknownsOf(...conditions.flatMap(({ left, right }) => [left, right]))
    .flatMap((term) => term.at?.slice(0, 1) ?? [])
    .filter((point) => !symbolsOf(point).some((name) => names.variables.includes(name)));
  const sorted = [...new Map(points.map((point) => [keyOf(point), point])).values()].sort(order);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  return sorted.length > 1 && order(first, last) < 0 ? [first, last] : undefined;
}
