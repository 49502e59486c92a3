import { attempt, balls, ballSign, boundSign, exactFloat, intersection, rational, type Ball } from "@seriatim/numbers";
import type { ExactField } from "./field.js";
import type { Exact, Kernel } from "./kernels.js";
import { equalPolys, variablePoly, type Poly } from "./polynomial/terms.js";

const ORIGIN = exactFloat(0n);
const SIGN_PRECISIONS = [64, 256, 1024, 4096];

/** Holds the value wherever it is real, as its symbols range over what the field knows of them. */
export function enclose(field: ExactField, value: Exact, bits: number): Ball {
  const algebra = balls(bits, { whereDefined: true });
  const known = new Map<number, Ball>();
  const ofSymbol = (name: string, index: number): Ball => {
    const point = field.options.near?.get(name);
    if (point) return algebra.fromRational(point);
    const atom = field.atoms.inUse.find(({ poly }) => equalPolys(poly, variablePoly(index)));
    const sign = field.options.signs?.get(name) ?? Number((atom && field.toRational(atom.sign))?.n ?? 0n);
    const learnt = { lower: sign > 0 ? ORIGIN : -Infinity, upper: sign < 0 ? ORIGIN : Infinity };
    return intersection(learnt, field.options.ranges?.get(name) ?? learnt);
  };
  const ofKernel = (kernel: Kernel, index: number): Ball => {
    if (kernel.kind === "symbol") return ofSymbol(kernel.name, index);
    if (kernel.kind === "pi") return algebra.constant("pi");
    if ("argument" in kernel) return algebra.apply(kernel.kind, ofValue(kernel.argument));
    const size = algebra.apply("abs", ofValue(kernel.atom.value));
    return kernel.kind === "log" ? algebra.apply("log", size) : algebra.powRational(size, rational(1, kernel.degree));
  };
  const ofPower = (exponent: number, index: number): Ball[] => {
    if (exponent === 0) return [];
    if (!known.has(index)) known.set(index, ofKernel(field.kernels[index], index));
    return [algebra.powRational(known.get(index) as Ball, rational(exponent))];
  };
  const ofPoly = (p: Poly): Ball =>
    p
      .map((term) =>
        term.monomial.flatMap(ofPower).reduce(algebra.mul, algebra.fromRational(rational(term.coefficient))),
      )
      .reduce(algebra.add);
  const ofValue = (a: Exact): Ball => {
    const { scale, numerator, denominator } = field.current(a);
    return algebra.mul(algebra.fromRational(scale), algebra.div(ofPoly(numerator), ofPoly(denominator)));
  };
  return ofValue(value);
}

/** Whether every symbol in the value has a point to be evaluated at. */
export function isPinned(field: ExactField, value: Exact): boolean {
  return field.symbols(value).every((name) => field.options.near?.has(name));
}

/** The sign of the value wherever it is not zero, if enclosures can tell. */
export function evidentSign(field: ExactField, value: Exact): number | undefined {
  const pinned = isPinned(field, value);
  for (const bits of pinned ? SIGN_PRECISIONS : SIGN_PRECISIONS.slice(0, 1)) {
    const ball = attempt(() => enclose(field, value, bits), "undefined");
    if (!ball || ballSign(ball) === 0) return undefined;
    if (ballSign(ball)) return ballSign(ball);
    if (!pinned && boundSign(ball.lower) * boundSign(ball.upper) === 0) return boundSign(ball.lower) || 1;
  }
  return undefined;
}
