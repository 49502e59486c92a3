import { absInteger, floorRational, positivePower, Q, rational, type Rational } from "@seriatim/numbers";
import type { ExactField } from "./field.js";
import type { Exact } from "./kernels.js";
import { coordinates, plainMultiple } from "./lattice.js";

/** The cosine and the sine of an angle, or a nonzero multiple of the two. */
export type Direction = readonly [Exact, Exact];

/** cos(n a) is expanded in cos(a) up to this n. */
const MAX_MULTIPLE = 200n;

/** The direction of the sum of two angles. */
export function rotate(field: ExactField, [c, s]: Direction, [x, y]: Direction): Direction {
  return [field.dot([c, field.neg(s)], [x, y]), field.dot([s, c], [x, y])];
}

export function multipleOf(field: ExactField, [c, s]: Direction, n: bigint): Direction {
  if (n === 0n) return [field.one, field.zero];
  return positivePower<Direction>((a, b) => rotate(field, a, b), [c, n < 0n ? field.neg(s) : s], absInteger(n));
}

/** The direction of pi/n, for the prime powers n that give short radicals. */
function directionOfPiOver(field: ExactField, n: bigint): Direction {
  const root = (a: Exact): Exact => field.powRational(a, rational(1, 2));
  const fraction = (above: number, below: number): Exact => field.fromRational(rational(above, below));
  if (n <= 2n) return n === 1n ? [fraction(-1, 1), field.zero] : [field.zero, field.one];
  const cosine =
    n === 3n
      ? fraction(1, 2)
      : n === 5n
        ? field.add(fraction(1, 4), root(fraction(5, 16)))
        : root(field.scale(field.add(field.one, directionOfPiOver(field, n / 2n)[0]), rational(1, 2)));
  return [cosine, root(field.sub(field.one, field.mul(cosine, cosine)))];
}

/** Angles that are multiples of pi over this number have their sines in radicals. */
export const RADICAL_DIVISIONS = 120n;

/** The direction of q pi, through the partial fractions of q. Its denominator divides RADICAL_DIVISIONS. */
function directionOfTurn(field: ExactField, q: Rational): Direction {
  const part = [8n, 4n, 2n, 3n, 5n].find((divisor) => q.d % divisor === 0n);
  if (!part) return multipleOf(field, directionOfPiOver(field, 1n), q.n % 2n);
  let count = 1n;
  while (Q.sub(q, rational(count, part)).d !== q.d / part) count++;
  const step = multipleOf(field, directionOfPiOver(field, part), count);
  return rotate(field, step, directionOfTurn(field, Q.sub(q, rational(count, part))));
}

export function directionOfInverse(field: ExactField, kind: "asin" | "atan", u: Exact): Direction {
  const square = field.mul(u, u);
  if (kind === "asin") return [field.powRational(field.sub(field.one, square), rational(1, 2)), u];
  const cosine = field.powRational(field.add(field.one, square), rational(-1, 2));
  return [cosine, field.mul(u, cosine)];
}

function newAngle(field: ExactField, argument: Exact): Direction {
  const cosine = field.kernel(field.addKernel({ kind: "cos", argument }));
  const value = field.sub(field.one, field.mul(cosine, cosine));
  return [cosine, field.kernel(field.addKernel({ kind: "sin", argument }, { degree: 2, value }))];
}

function throughKernels(field: ExactField, a: Exact): Direction {
  const angles = field.live("cos");
  const multiples = coordinates(
    field,
    a,
    angles.map(({ argument }) => argument),
    MAX_MULTIPLE,
  );
  if (!multiples) {
    const sign = field.current(a).scale.n < 0n ? -1n : 1n;
    return multipleOf(field, newAngle(field, field.scale(a, rational(sign))), sign);
  }
  const parts = angles.map(({ argument, index }, i) => {
    const { n, d } = multiples[i];
    if (d === 1n) return multipleOf(field, [field.kernel(index), field.kernel(index + 1)], n);
    const finer = newAngle(field, field.scale(argument, rational(1, d)));
    multipleOf(field, finer, d).forEach((value, offset) => field.retire(index + offset, value));
    return multipleOf(field, finer, n);
  });
  return parts.reduce((x, y) => rotate(field, x, y));
}

/** cos(a) and sin(a), as polynomials in the cosines and sines of angles that are independent over the rationals. */
export function directionOf(field: ExactField, a: Exact): Direction {
  if (field.isZero(a)) return [field.one, field.zero];
  for (const [name, parity] of field.options.parities ?? []) {
    const halfTurns = field.mul(field.constant("pi"), field.symbol(name));
    const multiple = plainMultiple(field, a, halfTurns);
    if (multiple.d !== 1n || multiple.n === 0n) continue;
    const rest = directionOf(field, field.sub(a, field.scale(halfTurns, multiple)));
    return rotate(field, directionOfTurn(field, rational(multiple.n * BigInt(parity))), rest);
  }
  for (const kernel of field.live("pi", "asin", "atan")) {
    let multiple = plainMultiple(field, a, field.kernel(kernel.index));
    if (kernel.kind !== "pi") multiple = rational(absInteger(multiple.n) > MAX_MULTIPLE ? 0n : multiple.n / multiple.d);
    else if (RADICAL_DIVISIONS % multiple.d !== 0n) multiple = rational(floorRational(Q.add(multiple, multiple)), 2);
    if (multiple.n === 0n) continue;
    const known =
      kernel.kind === "pi"
        ? directionOfTurn(field, multiple)
        : multipleOf(field, directionOfInverse(field, kernel.kind, kernel.argument), multiple.n);
    return rotate(field, known, directionOf(field, field.sub(a, field.scale(field.kernel(kernel.index), multiple))));
  }
  return throughKernels(field, a);
}
