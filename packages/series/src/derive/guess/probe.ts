import {
  floats,
  fromInteger,
  plainDot,
  rational,
  seededRandom,
  type AnalyticField,
  type BigFloat,
} from "@seriatim/numbers";
import { evaluate, keyOf, type Exact, type ExactField, type Leaf } from "@seriatim/symbolic";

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
  private readonly kernels: BigFloat[] = [];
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
    const { reals } = this;
    let image = this.images.get(value);
    if (!image) {
      const { scale, numerator, denominator } = this.exact.current(value);
      const [above, below] = [numerator, denominator].map((terms) =>
        reals.dot(
          terms.map(({ coefficient }) => fromInteger(reals, coefficient)),
          terms.map(({ monomial }) =>
            monomial.reduce(
              (product, n, kernel) => (n === 0 ? product : reals.mul(product, this.powerOf(kernel, n))),
              reals.one,
            ),
          ),
        ),
      );
      image = reals.scale(reals.div(above, below), scale);
      this.images.set(value, image);
    }
    return image;
  }

  private powerOf(kernel: number, exponent: number): BigFloat {
    const { exact, reals } = this;
    const ofSymbol = (leaf: Leaf): BigFloat => {
      const known = this.symbols.get(keyOf(leaf)) ?? reals.fromNumber(0.3 + this.random() / 2);
      this.symbols.set(keyOf(leaf), known);
      return known;
    };
    this.kernels[kernel] ??= evaluate(exact.toExpr(exact.kernel(kernel)), reals, ofSymbol);
    return reals.powRational(this.kernels[kernel], rational(exponent));
  }
}
