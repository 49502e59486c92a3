import { rational, type Algebra, type FunctionName } from "@seriatim/numbers";

/** Where an argument tends to: a zero of the cosine, 1 or -1, or an infinity. */
export type Approach = { readonly to: "pole" } | { readonly to: "unit" | "infinity"; readonly sign: 1 | -1 };

/**
 * A function near a point where it has no Taylor series, written with roots, logarithms and functions that have one
 * there. Undefined if the function is regular at that point, or has no such form.
 */
export function nearSingularity<V>(algebra: Algebra<V>, name: FunctionName, a: V, approach: Approach): V | undefined {
  if (approach.to === "pole") return algebra.div(algebra.apply("sin", a), algebra.apply("cos", a));
  const times = (n: number, d: number, value: V): V => algebra.mul(algebra.fromRational(rational(n, d)), value);
  const root = (value: V): V => algebra.powRational(value, rational(1, 2));
  const { to, sign } = approach;
  const [one, halfPi, size] = [
    algebra.fromRational(rational(1)),
    times(1, 2, algebra.constant("pi")),
    times(sign, 1, a),
  ];
  const odd = (value: V): V => times(sign, 1, value);
  const logOfSum = (shift: V): V =>
    algebra.apply("log", algebra.add(size, root(algebra.add(algebra.mul(a, a), shift))));
  const halfAngle = (inverse: FunctionName, gap: V): V => times(2, 1, algebra.apply(inverse, root(times(1, 2, gap))));
  const arcsine = (): V => odd(algebra.sub(halfPi, halfAngle("asin", algebra.sub(one, size))));
  switch (`${name} ${to}`) {
    case "asinh infinity":
      return odd(logOfSum(one));
    case "acosh infinity":
      return sign > 0 ? logOfSum(algebra.neg(one)) : undefined;
    case "asin unit":
      return arcsine();
    case "acos unit":
      return algebra.sub(halfPi, arcsine());
    case "acosh unit":
      return sign > 0 ? halfAngle("asinh", algebra.sub(a, one)) : undefined;
    case "atanh unit":
      return times(1, 2, algebra.apply("log", algebra.div(algebra.add(one, a), algebra.sub(one, a))));
    default:
      return undefined;
  }
}
