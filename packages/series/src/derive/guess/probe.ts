import { floats, plainDot, seededRandom, type AnalyticField, type BigFloat } from "@seriatim/numbers";
import { evaluate, keyOf, type Exact, type ExactField } from "@seriatim/symbolic";

const BITS = 768;

/**
 * A cheap stand-in for exact coefficients: floats, with an arbitrary value for each symbol. Most guesses are wrong, and a
 * wrong guess makes exact expressions swell, so each is tried here first. No result is ever taken from it.
 */
export class Probe {
  readonly field: AnalyticField<BigFloat>;
  private readonly reals = floats(BITS);
  private readonly random = seededRandom(1);
  private readonly symbols = new Map<string, BigFloat>();
  private readonly images = new WeakMap<Exact, BigFloat>();

  constructor(private readonly exact: ExactField) {
    const { reals } = this;
    // A sum that has lost half its bits counts as zero.
    const add = (a: BigFloat, b: BigFloat): BigFloat => {
      const sum = reals.add(a, b);
      return reals.magnitude(sum) < reals.magnitude(a) - BITS / 2 ? reals.zero : sum;
    };
    this.field = {
      ...reals,
      add,
      sub: (a, b) => add(a, reals.neg(b)),
      dot: (a, b) => plainDot(this.field, a, b),
      convolution: undefined,
    };
  }

  imageOf(value: Exact): BigFloat {
    const image =
      this.images.get(value) ??
      this.exact.approximate(value, BITS) ??
      evaluate(this.exact.toExpr(value), this.reals, (leaf) => {
        const known = this.symbols.get(keyOf(leaf)) ?? this.reals.fromNumber(0.3 + this.random() / 2);
        this.symbols.set(keyOf(leaf), known);
        return known;
      });
    this.images.set(value, image);
    return image;
  }
}
