import { floats, sizeBound, plainConvolution, type BigFloat, type RealField } from "@seriatim/numbers";
import type { ExpansionField } from "@seriatim/series";

export type FloatExpansions = ExpansionField<BigFloat> & RealField<BigFloat>;

/** Bits carried beyond those asked, so that rounding noise can be told from a small number. */
const GUARD_BITS = 96;
const NOISE_BITS = 48;
/** Only the first coefficients of a series decide its structure; later ones can take the quick kernel. */
const STRUCTURAL_TERMS = 48;

/** Floats in which a result that is lost in the rounding of its terms is exactly zero. */
export function floatExpansions(bits: number, fieldAt = floats): FloatExpansions {
  const base = fieldAt(bits + GUARD_BITS);

  const cleaned = (result: BigFloat, size: number): BigFloat =>
    sizeBound(result) < size - base.bits + NOISE_BITS ? base.zero : result;
  const field: FloatExpansions = {
    ...base,
    estimate: base.toNumber,
    add: (a, b) => cleaned(base.add(a, b), sizeBound(a)),
    sub: (a, b) => cleaned(base.sub(a, b), sizeBound(a)),
    dot: (a, b) =>
      cleaned(
        base.dot(a, b),
        a.reduce((most, x, i) => Math.max(most, sizeBound(x) + sizeBound(b[i])), -Infinity),
      ),
    apply: (name, a) => {
      const value = base.apply(name, a);
      return name === "sin" || name === "cos" || name === "tan" || name === "log"
        ? cleaned(value, name === "log" ? 0 : sizeBound(a))
        : value;
    },
    convolution: (a, b) => {
      const careful = plainConvolution(field, a, b);
      const quick = base.convolution?.(a, b) ?? careful;
      return (k) => (k < STRUCTURAL_TERMS ? careful(k) : quick(k));
    },
  };
  return field;
}
