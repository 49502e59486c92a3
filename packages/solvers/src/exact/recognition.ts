import { attempt, floats, Q, rational, simplestRationalNear, type BigFloat, type Rational } from "@seriatim/numbers";
import { add, call, constant, evaluate, mul, num, ONE, sqrt, type Expr } from "@seriatim/symbolic";

/** How many digits of a number are needed to recognise it. */
export const RECOGNITION_DIGITS = 24;
const TOLERANCE = rational(1, 10n ** 20n);
/** Chance gives a fraction within the tolerance a height near 10^10. */
const MOST_HEIGHT = 100_000n;
const MOST_TRACE = 100;

const real = floats(128);

function fractionNear(value: BigFloat): Rational | undefined {
  const q = simplestRationalNear(real.toRational(value), TOLERANCE);
  return q.d <= MOST_HEIGHT && q.n <= MOST_HEIGHT && -q.n <= MOST_HEIGHT ? q : undefined;
}

/** The value as p +- sqrt(q), where 2p is a small integer. */
function asSurd(value: BigFloat): Expr | undefined {
  for (let k = 0; k <= 2 * MOST_TRACE; k++) {
    const centre = rational(k % 2 === 0 ? k / 2 : -(k + 1) / 2, 2);
    const offset = real.sub(value, real.fromRational(centre));
    const square = fractionNear(real.mul(offset, offset));
    if (square) return add(num(centre), mul(num(Math.sign(real.toNumber(offset))), sqrt(num(square))));
  }
  return undefined;
}

/** A guess at the exact form of a number: a fraction, a fraction of pi, e or 1/e, a surd, or the logarithm of one. */
export function recognise(value: BigFloat): Expr | undefined {
  for (const unit of [ONE, constant("pi"), constant("e"), call("exp", num(-1))]) {
    const share = fractionNear(real.div(value, evaluate(unit, real)));
    if (share) return mul(num(share), unit);
  }
  const power = Math.abs(real.toNumber(value)) < 12 ? attempt(() => real.apply("exp", value), "undefined") : undefined;
  const fraction = power && fractionNear(power);
  if (fraction && !Q.isZero(fraction)) return call("log", num(fraction));
  const surd = power && asSurd(power);
  return asSurd(value) ?? (surd && call("log", surd));
}
