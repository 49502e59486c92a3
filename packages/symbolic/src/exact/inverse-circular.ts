import {
  attempt,
  balls,
  ceilRational,
  floats,
  floorRational,
  rational,
  type Ball,
  type Rational,
} from "@seriatim/numbers";
import { directionOf, directionOfInverse, multipleOf, RADICAL_DIVISIONS, rotate, type Direction } from "./circular.js";
import { enclose } from "./enclosure.js";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";

const BITS = 96;

/** Pairs m, k for which m times a new angle is compared with k times each known one. */
const MULTIPLES = [1n, 2n, 3n, 4n].flatMap((m) =>
  [1n, -1n, 2n, -2n, 3n, -3n, 4n, -4n].flatMap((k) =>
    rational(k, m).d === m && (m < 3n || k * k === 1n) ? [[m, k]] : [],
  ),
);

/** The integers in the ball, unless there are many. */
function integersIn({ lower, upper }: Ball): bigint[] {
  if (typeof lower === "number" || typeof upper === "number") return [];
  const real = floats(BITS);
  if (Math.max(real.magnitude(lower), real.magnitude(upper)) > 40) return [];
  // Of a tiny end only the sign matters, and its exact value may be too long to write.
  const exact = (end: typeof lower): Rational =>
    real.magnitude(end) < -2 ? rational(real.sign(end), 4) : real.toRational(end);
  const [first, last] = [ceilRational(exact(lower)), floorRational(exact(upper))];
  return last - first > 8n ? [] : Array.from({ length: Number(last - first + 1n) }, (_, i) => first + BigInt(i));
}

/** j modulo 4 if the direction is that of j pi/4. */
function eighthOfTurn(field: ExactField, [x, y]: Direction): bigint | undefined {
  const index = [y, field.sub(x, y), x, field.add(x, y)].findIndex((value) => field.isZero(value));
  return index < 0 ? undefined : BigInt(index);
}

const slopeOf = (field: ExactField, kind: "asin" | "atan", u: Exact): Direction =>
  kind === "atan" ? [field.one, u] : directionOfInverse(field, kind, u);

/**
 * The angle through pi and one known angle, as in atan(tan(x)) = x - pi. Algebra shows that m angle - k known is a
 * multiple of pi/4, and an enclosure shows which, so the rule is used only where one branch holds.
 */
function throughKnownAngle(field: ExactField, kind: "asin" | "atan", u: Exact): Exact | undefined {
  const algebra = balls(BITS, { whereDefined: true });
  const angle = algebra.apply(kind, enclose(field, u, BITS));
  const inUnits = (ball: Ball, divisions: bigint): bigint[] =>
    integersIn(algebra.div(algebra.mul(ball, algebra.fromRational(rational(divisions))), algebra.constant("pi")));
  const turn = (j: bigint, divisions: bigint): Exact => field.scale(field.constant("pi"), rational(j, divisions));
  for (const j of field.symbols(u).length === 0 ? inUnits(angle, RADICAL_DIVISIONS) : []) {
    const [cosine, sine] = directionOf(field, turn(j, RADICAL_DIVISIONS));
    if (field.equal(sine, kind === "asin" ? u : field.mul(u, cosine))) return turn(j, RADICAL_DIVISIONS);
  }
  for (const kernel of field.live("cos", "asin", "atan")) {
    const known = kernel.kind === "cos" ? kernel.argument : field.kernel(kernel.index);
    const range = enclose(field, known, BITS);
    for (const [m, k] of MULTIPLES) {
      const times = (ball: Ball, n: bigint): Ball => algebra.mul(ball, algebra.fromRational(rational(n)));
      const candidates = inUnits(algebra.sub(times(angle, m), times(range, k)), 4n);
      if (candidates.length === 0) continue;
      const other = kernel.kind === "cos" ? directionOf(field, known) : slopeOf(field, kernel.kind, kernel.argument);
      const residue = eighthOfTurn(
        field,
        rotate(field, multipleOf(field, slopeOf(field, kind, u), m), multipleOf(field, other, -k)),
      );
      const fitting = candidates.filter((j) => (j & 3n) === residue);
      if (fitting.length === 1)
        return field.scale(field.add(field.scale(known, rational(k)), turn(fitting[0], 4n)), rational(1, m));
    }
  }
  return undefined;
}

export function inverseCircular(field: ExactField, kind: "asin" | "atan", u: Exact): Exact {
  if (field.isZero(u)) return u;
  if (field.current(u).scale.n < 0n) return field.neg(inverseCircular(field, kind, field.neg(u)));
  const same = field.live(kind).find(({ argument }) => field.equal(argument, u));
  if (same) return field.kernel(same.index);
  const related = attempt(() => throughKnownAngle(field, kind, u), "inexact", "work-limit");
  return related ?? field.kernel(field.addKernel({ kind, argument: u }));
}
