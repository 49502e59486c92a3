import Decimal from "decimal.js";

const Wide = Decimal.clone({ precision: 1200 });

/** Expects `got` within one unit in the last of `digits` significant digits of `want`. */
export function expectDigits(got, want, digits) {
  const truth = new Wide(want);
  const unit = new Wide(10).pow((truth.isZero() ? 0 : truth.e + 1) - digits);
  const close = new Wide(got ?? NaN).minus(truth).abs().lte(unit.times(1.01));
  expect(close ? want : got).toBe(want);
}
