import { floats, plainConvolution, Q, rationalToNumber, type Control, type Rational } from "@seriatim/numbers";
import type { ExpansionField } from "../generalized/exponent.js";
import { exactField, type Exact, type ExactField } from "@seriatim/symbolic";

export type SeriesField = ExactField & ExpansionField<Exact>;

/** Exact coefficients for series. Products use the quick rational kernel for as long as their factors are rational. */
export function seriesField(control?: Control): SeriesField {
  const field = exactField({ control });
  const estimate = (value: Exact): number | undefined => {
    const ratio = field.toRational(value);
    if (ratio) return rationalToNumber(ratio);
    const near = field.approximate(value, 64);
    return near && floats(64).toNumber(near);
  };
  const convolution = (a: readonly Exact[], b: readonly Exact[]): ((k: number) => Exact) => {
    const left: Rational[] = [Q.zero];
    const right = a === b ? left : [Q.zero];
    const quick = Q.convolution?.(left, right) ?? plainConvolution(Q, left, right);
    const general = plainConvolution(field, a, b);
    return (k) => {
      control?.check();
      for (let i = left.length; i < k; i++) {
        const [x, y] = [field.toRational(a[i]), field.toRational(b[i])];
        if (!x || !y) return general(k);
        [left[i], right[i]] = [x, y];
      }
      return field.fromRational(quick(k));
    };
  };
  return Object.assign(field, { estimate, convolution });
}
